package org.plumbline.export.internal.place;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Vec3;

/** How far one scan saw in each direction, as images on the six faces of a cube around the scanner. */
final class RangeImage {
    /** Cells from a face's middle to its edge: about a degree each. */
    private static final int HALF = 56;
    /** The farthest, in cells, that the rays around a direction may lie. Faces overlap by as much. */
    private static final int WINDOW = 4;

    private static final int SIDE = 2 * (HALF + WINDOW + 1);
    private static final float UNSEEN = Float.POSITIVE_INFINITY;
    private final Vec3 origin;
    /** The nearest return in each cell. */
    private final float[] nearest = new float[6 * SIDE * SIDE];
    /** How far the space is empty in each cell: to the nearest of the returns that surround it, or 0 if none do. */
    private final float[] clear = new float[nearest.length];

    RangeImage(Vec3 origin, double[] xyz) {
        this.origin = origin;
        Arrays.fill(nearest, UNSEEN);
        for (int at = 0; at < xyz.length; at += 3) {
            double x = xyz[at] - origin.x();
            double y = xyz[at + 1] - origin.y();
            double z = xyz[at + 2] - origin.z();
            float range = (float) Math.sqrt(x * x + y * y + z * z);
            enter(cell(0, x, y, z), range);
            enter(cell(2, y, z, x), range);
            enter(cell(4, z, x, y), range);
        }
        for (int cell = 0; cell < clear.length; cell++) {
            if (inner(cell % SIDE) && inner(cell / SIDE % SIDE)) {
                clear[cell] = clearance(cell);
            }
        }
    }

    private static boolean inner(int place) {
        return place >= WINDOW && place < SIDE - WINDOW;
    }

    private void enter(int cell, float range) {
        if (cell >= 0 && range < nearest[cell]) {
            nearest[cell] = range;
        }
    }

    /** The cell on one of a pair of opposite faces, or -1. */
    private static int cell(int face, double along, double u, double v) {
        double scale = HALF / Math.abs(along);
        double column = u * scale + 0.5 * SIDE;
        double row = v * scale + 0.5 * SIDE;
        return column >= 0 && column < SIDE && row >= 0 && row < SIDE
                ? ((face + (along < 0 ? 1 : 0)) * SIDE + (int) row) * SIDE + (int) column
                : -1;
    }

    /**
     * Widens a square until it holds a ray in each quadrant. A surface seen at a slant, or lying between two scan lines,
     * then stops one of them no farther than where it lies in this cell.
     */
    private float clearance(int cell) {
        float least = nearest[cell];
        int quadrants = 0;
        for (int ring = 1; ring <= WINDOW; ring++) {
            for (int row = -ring; row <= ring; row++) {
                for (int column = -ring; column <= ring; column += Math.abs(row) == ring ? 1 : 2 * ring) {
                    float range = nearest[cell + row * SIDE + column];
                    if (range != UNSEEN) {
                        least = Math.min(least, range);
                        quadrants |= row == 0 || column == 0 ? 0 : 1 << ((row > 0 ? 2 : 0) + (column > 0 ? 1 : 0));
                    }
                }
            }
            if (quadrants == 15) {
                return least;
            }
        }
        return 0;
    }

    /** Counts, for each point, whether this image saw through its place or found something there. */
    void vote(double[] xyz, byte[] through, byte[] found) {
        for (int i = 0; i < through.length; i++) {
            double x = xyz[3 * i] - origin.x();
            double y = xyz[3 * i + 1] - origin.y();
            double z = xyz[3 * i + 2] - origin.z();
            int cell = Math.abs(x) >= Math.abs(y) && Math.abs(x) >= Math.abs(z)
                    ? cell(0, x, y, z)
                    : Math.abs(y) >= Math.abs(z) ? cell(2, y, z, x) : cell(4, z, x, y);
            double range = Math.sqrt(x * x + y * y + z * z);
            double margin = 0.3 + 0.01 * range;
            if (cell >= 0 && clear[cell] > range + margin) {
                through[i]++;
            } else if (cell >= 0 && Math.abs(nearest[cell] - range) < margin) {
                found[i]++;
            }
        }
    }
}
