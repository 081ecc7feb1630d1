package org.plumbline.core.internal.survey;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.plumbline.core.internal.store.Table;

/**
 * Where a scanner sees its own carrier: for each cell of a grid of directions, the range up to which returns are the
 * carrier's. The rows are even steps in the sine of the elevation, and the columns go once round the z axis.
 */
public final class CarrierMask {
    public static final int ROWS = 40;
    public static final int COLUMNS = 128;
    public static final int CELLS = ROWS * COLUMNS;

    private final double[] reach;
    private final double farthest;

    /** Metres for each cell; zero where the view is free. */
    public CarrierMask(double[] reach) {
        this.reach = reach;
        farthest = Arrays.stream(reach).max().orElse(0);
    }

    /** The cell of a point at a range above zero. The azimuth is measured along a diamond, which needs no arc tangent. */
    public static int cellOf(float x, float y, float z, float range) {
        float side = y / (Math.abs(x) + Math.abs(y) + Float.MIN_NORMAL);
        float quarters = x < 0 ? 2 - side : y < 0 ? 4 + side : side;
        int row = Math.max(0, Math.min(ROWS - 1, (int) ((z / range + 1) * (0.5f * ROWS))));
        return row * COLUMNS + Math.min(COLUMNS - 1, (int) (quarters * (0.25f * COLUMNS)));
    }

    /** Marks the carrier's returns in a scan as noise. */
    public void mark(Scan scan) {
        float[] xyz = scan.xyz();
        for (int i = 0; i < scan.count(); i++) {
            double square = scan.rangeSquared(i);
            if (square < farthest * farthest) {
                float range = (float) Math.sqrt(square);
                if (range < reach[cellOf(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2], range)]) {
                    scan.noise().set(i);
                }
            }
        }
    }

    /** Where the mask of a table of scans lies, if it has one. */
    public static Path beside(Path scans) {
        return scans.resolveSibling("carrier_" + scans.getFileName());
    }

    public static CarrierMask read(Path file) {
        Table table = Table.read(file);
        double[] cells = table.numbers("cell");
        double[] ranges = table.numbers("range");
        double[] reach = new double[CELLS];
        for (int i = 0; i < cells.length; i++) {
            reach[(int) cells[i]] = ranges[i];
        }
        return new CarrierMask(reach);
    }

    public void write(Path file) {
        int[] cells = IntStream.range(0, CELLS).filter(cell -> reach[cell] > 0).toArray();
        new Table()
                .with("cell", Arrays.stream(cells).asDoubleStream().toArray())
                .with(
                        "range",
                        Arrays.stream(cells).mapToDouble(cell -> reach[cell]).toArray())
                .write(file);
    }
}
