package org.plumbline.export.internal.ground;

import org.plumbline.estimation.internal.terrain.TerrainBlock;

/**
 * A surface through scattered points, by moving least squares. The points' moments are summed in a pyramid of grids, so a
 * plane is fitted as quickly across a wide gap as among dense points. Places are metres from the south-west corner.
 */
final class Surface {
    /** The coarsest grid's cells are whole blocks. */
    static final int LEVELS = Integer.numberOfTrailingZeros(TerrainBlock.CELLS) + 1;

    /** Sums of 1, x, y, z, xx, xy, yy, xz and yz. */
    private static final int SUMS = 9;

    /** A point's weight against that of one at half the distance. */
    private static final double FALL_OFF = 1.0 / 64;

    private final double[][] moments = new double[LEVELS][];

    /** Cells in a row of each grid, with an empty one before it and two after. */
    private final int[] stride = new int[LEVELS];

    /**
     * The surface at a place.
     *
     * @param gap about how far the nearest point is
     */
    record Plane(double height, double slopeX, double slopeY, double gap) {
        static final Plane NONE = new Plane(Double.NaN, 0, 0, Double.POSITIVE_INFINITY);
    }

    /** The size is in cells of the finest grid. */
    Surface(int width, int depth) {
        for (int level = 0; level < LEVELS; level++) {
            stride[level] = (width >> level) + 3;
            moments[level] = new double[SUMS * stride[level] * ((depth >> level) + 3)];
        }
    }

    static double cellSize(int level) {
        return TerrainBlock.CELL * (1 << level);
    }

    /** A weight of 1 adds a point, and one of -1 takes it away again. */
    void add(double x, double y, double z, int weight) {
        double[] terms = {1, x, y, z, x * x, x * y, y * y, x * z, y * z};
        for (int level = 0; level < LEVELS; level++) {
            int at = index(level, (int) (x / cellSize(level)), (int) (y / cellSize(level)));
            for (int k = 0; k < SUMS; k++) {
                moments[level][at + k] += weight * terms[k];
            }
        }
    }

    boolean hasPoints(int level, int column, int row) {
        return moments[level][index(level, column, row)] > 0;
    }

    private int index(int level, int column, int row) {
        return SUMS * ((row + 1) * stride[level] + column + 1);
    }

    /** Fits to the nine cells around a place in the first grid, from a level on, that has points there, and in the next two. */
    Plane at(double x, double y, int finest) {
        double[] sums = new double[SUMS];
        double gap = Double.POSITIVE_INFINITY;
        double weight = 1;
        for (int level = finest, used = 0; level < LEVELS && used < 3; level++) {
            double nearest = gather(level, x, y, weight, sums);
            gap = used == 0 ? nearest : gap;
            if (sums[0] > 0) {
                used++;
                weight *= FALL_OFF;
            }
        }
        return sums[0] > 0 ? fit(sums, x, y, gap) : Plane.NONE;
    }

    /** Weighs the cells by a quadratic B-spline, which keeps the surface smooth. Returns the distance to the nearest centroid. */
    private double gather(int level, double x, double y, double weight, double[] sums) {
        double[] grid = moments[level];
        double u = x / cellSize(level);
        double v = y / cellSize(level);
        double nearest = Double.POSITIVE_INFINITY;
        for (int north = -1; north <= 1; north++) {
            double ofRow = weight * spline(north, v - (int) v);
            for (int east = -1; east <= 1; east++) {
                int at = index(level, (int) u + east, (int) v + north);
                if (grid[at] > 0) {
                    double share = ofRow * spline(east, u - (int) u);
                    for (int k = 0; k < SUMS; k++) {
                        sums[k] += share * grid[at + k];
                    }
                    if (weight == 1) {
                        double dx = grid[at + 1] / grid[at] - x;
                        double dy = grid[at + 2] / grid[at] - y;
                        nearest = Math.min(nearest, dx * dx + dy * dy);
                    }
                }
            }
        }
        return Math.sqrt(nearest);
    }

    private static double spline(int side, double along) {
        double off = along - 0.5;
        return side == 0 ? 0.75 - off * off : 0.5 * (0.5 + side * off) * (0.5 + side * off);
    }

    private static Plane fit(double[] sums, double x, double y, double gap) {
        double share = 1 / sums[0];
        double meanX = sums[1] * share;
        double meanY = sums[2] * share;
        double meanZ = sums[3] * share;
        // Points on a line say nothing of the slope across it, so it is drawn towards level.
        double damping = 0.001 * (1 + gap * gap);
        double xx = sums[4] * share - meanX * meanX + damping;
        double xy = sums[5] * share - meanX * meanY;
        double yy = sums[6] * share - meanY * meanY + damping;
        double xz = sums[7] * share - meanX * meanZ;
        double yz = sums[8] * share - meanY * meanZ;
        double slopeX = (yy * xz - xy * yz) / (xx * yy - xy * xy);
        double slopeY = (xx * yz - xy * xz) / (xx * yy - xy * xy);
        return new Plane(meanZ + slopeX * (x - meanX) + slopeY * (y - meanY), slopeX, slopeY, gap);
    }
}
