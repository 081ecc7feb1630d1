package org.plumbline.estimation.internal.vision;

import java.nio.file.Path;
import java.util.Optional;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;

/**
 * Some of the delivered cloud's coloured points, in the trajectory's frame, for the report's plan.
 *
 * @param values x, y, z and the colour as 0xRRGGBB, point by point
 */
public record ColourSample(double[] values) {
    /** In the export's folder. */
    public static final String FILE = "colours.parquet";

    public static final int STRIDE = 4;

    private static final String[] COLUMNS = {"x", "y", "z", "rgb"};

    public void write(Path file) {
        new Table().withInterleaved(values, COLUMNS).write(file);
    }

    /** Empty when the cameras gave the cloud no colour. */
    public static Optional<ColourSample> read(Store store) {
        return store.has(Stage.EXPORT, FILE)
                ? Optional.of(new ColourSample(
                        Table.read(store.file(Stage.EXPORT, FILE)).interleaved(COLUMNS)))
                : Optional.empty();
    }
}
