package org.plumbline.ingest.internal.collect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.ingest.internal.read.CameraSink;
import org.plumbline.ingest.internal.read.RawPicture;

/** Gathers the inputs' streams of pictures, and hands the pictures themselves on. */
public final class PictureStreams implements CameraSink {
    /** What a camera needs if it is to be used. */
    public static final String NEEDS =
            "Colour and visual odometry need a camera's lens and mounting: under cameras in --rig, or in the log";

    private final Destination destination;
    private final DoubleSupplier recorded;
    private final Map<String, PictureStream> streams = new TreeMap<>();
    private final Set<String> skipped = new TreeSet<>();
    private final Map<String, String> foreign = new TreeMap<>();

    PictureStreams(Destination destination, DoubleSupplier recorded) {
        this.destination = destination;
        this.recorded = recorded;
    }

    void finish(Unused unused, Consumer<String> warn) {
        streams.values().forEach(stream -> stream.finish(warn));
        all().forEach(stream -> skipped.remove(stream.name()));
        foreign.forEach(unused::add);
        skipped.forEach(name -> unused.add(name, destination.whyNoPictures()));
    }

    /** Those that have pictures, in the order of their names. */
    public List<PictureStream> all() {
        return streams.values().stream()
                .filter(stream -> stream.series().size() > 0)
                .toList();
    }

    /** Of every stream of pictures, read or not. */
    public List<String> names() {
        return Stream.concat(all().stream().map(PictureStream::name), skipped.stream())
                .sorted()
                .toList();
    }

    private PictureStream stream(String name) {
        return streams.computeIfAbsent(name, PictureStream::new);
    }

    @Override
    public boolean wants(String stream, boolean calibrated) {
        return destination.wantsPictures(stream, calibrated);
    }

    @Override
    public void skipped(String stream) {
        skipped.add(stream);
    }

    @Override
    public void foreign(String stream, String reason) {
        foreign.put(stream, reason);
    }

    @Override
    public void picture(String stream, double time, RawPicture picture) {
        stream(stream).add(time, recorded.getAsDouble(), picture.size());
        destination.picture(stream, picture);
    }

    @Override
    public void damaged(String stream, String place, DamagedPicture cause) {
        stream(stream).addDamaged(place + ": " + cause.getMessage());
    }

    @Override
    public void lens(String stream, String source, Lens lens, @Nullable PictureSize size) {
        stream(stream).lens = new PictureStream.StatedLens(source, lens, size);
    }

    @Override
    public void unusableLens(String stream, String cause) {
        stream(stream).lensFault = cause;
    }

    @Override
    public void mountingOnImu(String stream, String imu, Pose imuFromCamera) {
        stream(stream).onImus.put(imu, imuFromCamera);
    }

    @Override
    public void mountingOnScanner(String stream, String scans, Pose lidarFromCamera) {
        stream(stream).onScanners.put(scans, lidarFromCamera);
    }
}
