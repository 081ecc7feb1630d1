package org.plumbline.export.internal.colour;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.place.ScanSequence;
import org.plumbline.export.internal.place.ThinnedScans;
import org.plumbline.export.internal.place.TrajectorySpans;

/** Decodes each key picture once, gives it a depth map and an exposure, and stores it for colouring. */
public final class AlbumWriter {
    /** Key pictures taken while the camera moves by the scans' median range. */
    private static final double PER_RANGE = 16;

    /** Metres between them at least: indoors, more would cost a depth map each and show nothing new. */
    private static final double CLOSEST = 0.5;

    /** Bytes that a picture takes for each recorded pixel while it is decoded, and for each reduced one while it waits. */
    private static final int BYTES_A_PIXEL = 12;

    private final List<? extends Pictures> pictures;
    private final List<ThinnedScans> scanners;
    private final Exposures exposures;
    private final List<Stored> stored = new ArrayList<>();

    /** By camera: the blocks that have been black so far. */
    private final Map<Integer, BitSet> unlit = new HashMap<>();

    private record Packed(KeyPicture picture, ByteBuffer colours, ByteBuffer depths) {}

    private record Stored(View view, boolean grey, int colours, int depths) {}

    private AlbumWriter(List<? extends Pictures> pictures, List<ThinnedScans> scanners) {
        this.pictures = pictures;
        this.scanners = scanners;
        exposures = new Exposures(pictures.size());
    }

    /**
     * The album of some of a rig's cameras. It is empty when none of their pictures has a pose and shows anything.
     *
     * @param pictures of every camera, in the rig's order
     */
    public static Album write(
            Path file,
            RigScans rig,
            List<? extends Pictures> pictures,
            List<Integer> cameras,
            Trajectory trajectory,
            int threads,
            Progress progress) {
        List<ThinnedScans> scanners = new ScanSequence(rig.raw(), rig.rig(), trajectory).thinned();
        if (scanners.isEmpty()) {
            return new Album(file, 1, List.of());
        }
        double scale = Math.max(1, rig.corrected(0).medianRange());
        TrajectorySpans spans = new TrajectorySpans(trajectory);
        List<View> views = new ArrayList<>();
        long memory = 1;
        for (int index : cameras) {
            Camera camera = rig.rig().cameras().get(index);
            Pictures own = pictures.get(index);
            Sensor sensor = Sensor.of(index, camera.lens(), own.width(), own.height());
            views.addAll(View.choose(sensor, own, camera.extrinsics(), spans, Math.max(CLOSEST, scale / PER_RANGE)));
            memory = Math.max(
                    memory,
                    BYTES_A_PIXEL * ((long) own.width() * own.height() + (long) sensor.width() * sensor.height()));
        }
        views.sort(Comparator.comparingDouble(View::time));
        Disk.requireRoom(
                file,
                views.stream().map(View::sensor).mapToLong(AlbumWriter::bytes).sum(),
                "colouring (--no-colour does without)");
        AlbumWriter writer = new AlbumWriter(pictures, scanners);
        // The heap, and not the count of threads alone, limits how many pictures are decoded at once.
        try (Workers workers = new Workers((int)
                        Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / 3 / memory)));
                LasOutput out = new LasOutput(file)) {
            AtomicInteger done = new AtomicInteger();
            workers.stream(views.size(), i -> writer.pack(views.get(i)), packed -> {
                packed.ifPresent(each -> writer.store(each, out));
                progress.update("pictures", done.incrementAndGet(), views.size());
            });
        }
        return new Album(file, scale, writer.entries());
    }

    private static long bytes(Sensor sensor) {
        return (long) TileFile.TILE_BYTES
                * (TileFile.tiles(sensor.width(), sensor.height())
                        + TileFile.tiles(sensor.grid().columns(), sensor.grid().rows()));
    }

    private Optional<Packed> pack(View view) {
        Sensor sensor = view.sensor();
        KeyPicture key = KeyPicture.of(view, pictures.get(sensor.index()).read(view.picture()), scanners);
        if (!key.showsAnything()) {
            return Optional.empty();
        }
        byte[] samples = key.picture().samples();
        IntUnaryOperator colour = key.picture().channels() == 1
                ? i -> 0x010101 * (samples[i] & 0xff)
                : i -> (samples[3 * i] & 0xff) | (samples[3 * i + 1] & 0xff) << 8 | (samples[3 * i + 2] & 0xff) << 16;
        return Optional.of(new Packed(
                key,
                TileFile.pack(sensor.width(), sensor.height(), colour),
                TileFile.pack(
                        sensor.grid().columns(),
                        sensor.grid().rows(),
                        i -> Math.min(TileFile.FULL, (int) (1000 * key.limits()[i])))));
    }

    private void store(Packed packed, LasOutput out) {
        KeyPicture key = packed.picture;
        stored.add(new Stored(
                key.view(), key.picture().channels() == 1, append(packed.colours, out), append(packed.depths, out)));
        exposures.add(key);
        float[] brightness = key.brightness();
        BitSet black = new BitSet();
        for (int block = 0; block < brightness.length; block++) {
            if (brightness[block] <= KeyPicture.DARK) {
                black.set(block);
            }
        }
        unlit.computeIfAbsent(key.view().sensor().index(), camera -> black).and(black);
    }

    /** Returns the number of the first tile. */
    private static int append(ByteBuffer tiles, LasOutput out) {
        int first = Math.toIntExact(out.size() / TileFile.TILE_BYTES);
        out.append(tiles);
        return first;
    }

    private List<Album.Entry> entries() {
        double[] gains = exposures.gains();
        return IntStream.range(0, gains.length)
                .mapToObj(i -> {
                    Stored each = stored.get(i);
                    int camera = each.view.sensor().index();
                    return new Album.Entry(
                            each.view,
                            each.grey,
                            each.colours,
                            each.depths,
                            gains[i],
                            exposures.vignetting(camera),
                            Objects.requireNonNull(unlit.get(camera)));
                })
                .toList();
    }
}
