package org.plumbline.export.internal.colour;

import java.io.Serializable;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * The directions that a camera sees, in cells of nearly a degree: the pixels of its depth maps. The cells are squares in the
 * stereographic projection, which suits any lens and costs less than the lens's own.
 *
 * @param left the first column, counted from the camera's axis
 * @param inPicture the cells, row by row, of which the picture holds some part
 * @param widest the cosine of the largest angle from the axis that is in the picture
 */
record DirectionGrid(int left, int top, int columns, int rows, BitSet inPicture, double widest)
        implements Serializable {
    /** A cell's side on the axis. */
    private static final double CELL_RADIANS = 0.013;

    private static final double PER_TANGENT = 2 / CELL_RADIANS;

    /** Cells each way that reach 112 degrees from the axis. */
    private static final int HALF = (int) (1.5 * PER_TANGENT);

    /** For pictures of a size. */
    static DirectionGrid of(Lens lens, int width, int height) {
        double margin = lens.fx() * CELL_RADIANS;
        IntSummaryStatistics across = new IntSummaryStatistics();
        IntSummaryStatistics down = new IntSummaryStatistics();
        // With the axis among them, even a picture that holds no direction has a grid.
        across.accept(0);
        down.accept(0);
        BitSet[] seen = new BitSet[2 * HALF];
        double widest = 1;
        double[] pixel = new double[2];
        for (int row = -HALF; row < HALF; row++) {
            seen[row + HALF] = new BitSet();
            for (int column = -HALF; column < HALF; column++) {
                double u = (column + 0.5) / PER_TANGENT;
                double v = (row + 0.5) / PER_TANGENT;
                double square = u * u + v * v;
                if (lens.project(2 * u, 2 * v, 1 - square, pixel) && Sensor.holds(width, height, pixel, margin)) {
                    seen[row + HALF].set(column + HALF);
                    across.accept(column);
                    down.accept(row);
                    widest = Math.min(widest, (1 - square) / (1 + square));
                }
            }
        }
        int columns = across.getMax() - across.getMin() + 1;
        int rows = down.getMax() - down.getMin() + 1;
        BitSet inPicture = new BitSet();
        for (int cell = 0; cell < columns * rows; cell++) {
            inPicture.set(
                    cell, seen[cell / columns + down.getMin() + HALF].get(cell % columns + across.getMin() + HALF));
        }
        return new DirectionGrid(across.getMin(), down.getMin(), columns, rows, inPicture, widest);
    }

    int size() {
        return columns * rows;
    }

    /** Finds the cell of a sight whose coordinates are set. False when it has none. */
    boolean locate(Sight sight) {
        double scale = PER_TANGENT / (sight.range + sight.z);
        double column = sight.x * scale - left;
        double row = sight.y * scale - top;
        sight.column = (int) column;
        sight.row = (int) row;
        return column >= 0 && column < columns && row >= 0 && row < rows;
    }

    int cell(Sight sight) {
        return sight.row * columns + sight.column;
    }
}
