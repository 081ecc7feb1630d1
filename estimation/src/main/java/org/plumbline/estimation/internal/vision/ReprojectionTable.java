package org.plumbline.estimation.internal.vision;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;

/**
 * How well each picture that the adjustment used fits the result. A camera that the adjustment left out has no rows.
 *
 * @param rows in any order
 */
public record ReprojectionTable(List<ReprojectionTable.Fit> rows) {
    /** In the adjustment's folder. */
    public static final String FILE = "reprojection.parquet";

    /**
     * One picture's fit.
     *
     * @param camera its index in the rig
     * @param time on the IMU's clock
     * @param rms of the features' reprojection errors, in pixels
     */
    public record Fit(int camera, double time, int features, double rms) {}

    public List<Fit> of(int camera) {
        return rows.stream().filter(fit -> fit.camera == camera).toList();
    }

    public void write(Path file) {
        new Table()
                .with("camera", rows, Fit::camera)
                .with("time", rows, Fit::time)
                .with("features", rows, Fit::features)
                .with("rms", rows, Fit::rms)
                .write(file);
    }

    /** Empty when no adjustment has judged the pictures. */
    public static Optional<ReprojectionTable> read(Store store) {
        if (!store.has(Stage.GLOBALBA, FILE)) {
            return Optional.empty();
        }
        double[] values = Table.read(store.file(Stage.GLOBALBA, FILE)).interleaved("camera", "time", "features", "rms");
        return Optional.of(new ReprojectionTable(IntStream.iterate(0, at -> at < values.length, at -> at + 4)
                .mapToObj(at -> new Fit((int) values[at], values[at + 1], (int) values[at + 2], values[at + 3]))
                .toList()));
    }
}
