package org.plumbline.estimation.internal.features;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Table;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.rig.Camera;

/** One camera's tracked features in the workspace, picture by picture. They are kept in parts, and streamed. */
public record FeatureTable(Path folder, int camera) implements Iterable<Features> {
    /** In the folder of the first stage that needs features. */
    public static final String FOLDER = "features";

    private static final int PICTURES_IN_PART = 256;

    /** Seconds: pictures that follow sooner are passed over, as they show nothing new. */
    private static final double SHORTEST_STEP = 0.06;

    /** Tracks all pictures, and writes the table. */
    public void track(Pictures pictures, Camera calibration, Turns turns, Workers workers, Progress progress) {
        List<Integer> used = new ArrayList<>();
        for (int i = 0; i < pictures.size(); i++) {
            if (used.isEmpty() || pictures.time(i) - pictures.time(used.get(used.size() - 1)) >= SHORTEST_STEP) {
                used.add(i);
            }
        }
        FeatureTracker tracker = new FeatureTracker(calibration.lens(), workers);
        Mat3 bodyFromCamera = calibration.extrinsics().bodyFromSensor().rotation();
        double offset = calibration.extrinsics().timeOffset();
        List<Features> part = new ArrayList<>();
        int[] done = {0};
        workers.stream(used.size(), i -> new PicturePyramid(pictures.readGrey(used.get(i))), picture -> {
            int i = done[0]++;
            double time = pictures.time(used.get(i));
            Mat3 turn = turns.between(pictures.time(used.get(Math.max(0, i - 1))) + offset, time + offset);
            part.add(tracker.track(
                    used.get(i),
                    time,
                    picture,
                    turn.times(bodyFromCamera).transpose().times(bodyFromCamera)));
            if (part.size() == PICTURES_IN_PART || i == used.size() - 1) {
                write(i / PICTURES_IN_PART, part);
                part.clear();
            }
            progress.update("features", i + 1, used.size());
        });
    }

    private Path file(int part) {
        return folder.resolve(Text.format("camera%d-%05d.parquet", camera, part));
    }

    /** A row for each feature in each picture. */
    public void write(int part, List<Features> pictures) {
        double[] rows =
                new double[5 * pictures.stream().mapToInt(Features::size).sum()];
        int at = 0;
        for (Features each : pictures) {
            for (int i = 0; i < each.size(); i++) {
                rows[at++] = each.picture();
                rows[at++] = each.time();
                rows[at++] = each.ids()[i];
                rows[at++] = each.pixels()[2 * i];
                rows[at++] = each.pixels()[2 * i + 1];
            }
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw Disk.cannotWrite(folder, e);
        }
        new Table()
                .withInterleaved(rows, "picture", "time", "feature", "u", "v")
                .write(file(part));
    }

    private List<Features> read(int part) {
        Table table = Table.read(file(part));
        double[] picture = table.numbers("picture");
        double[] feature = table.numbers("feature");
        double[] both = table.interleaved("u", "v");
        List<Features> pictures = new ArrayList<>();
        for (int first = 0, end = 0; first < table.rows(); first = end) {
            while (end < table.rows() && picture[end] == picture[first]) {
                end++;
            }
            Features each = new Features(
                    (int) picture[first],
                    table.numbers("time")[first],
                    new int[end - first],
                    new float[2 * (end - first)]);
            for (int i = first; i < end; i++) {
                each.ids()[i - first] = (int) feature[i];
                each.pixels()[2 * (i - first)] = (float) both[2 * i];
                each.pixels()[2 * (i - first) + 1] = (float) both[2 * i + 1];
            }
            pictures.add(each);
        }
        return pictures;
    }

    /** The pictures that have features, in time order. */
    @Override
    public Iterator<Features> iterator() {
        return IntStream.iterate(0, part -> Files.exists(file(part)), part -> part + 1)
                .boxed()
                .flatMap(part -> read(part).stream())
                .iterator();
    }
}
