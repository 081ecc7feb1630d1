package org.plumbline.estimation.internal.diagnoses;

import static org.plumbline.core.internal.survey.CarrierMask.CELLS;
import static org.plumbline.core.internal.survey.CarrierMask.COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.CarrierMask;
import org.plumbline.core.internal.survey.Scan;

/** What a scanner usually sees in each cell of a {@link CarrierMask}'s grid, over views that differ: a rest counts once. */
final class UsualRanges {
    /** Fewer views than this do not show what is fixed. */
    static final int FEWEST_VIEWS = 8;

    /** Metres. Nearer changes are people passing, and say nothing of the scanner's own motion. */
    private static final float BYSTANDERS = 1.5f;
    /** The share of cells that must change between two views, over that between two halves of one scan. */
    private static final double CHANGE = 0.12;
    /** The share of the views in which a fixed surface is at its usual range. */
    private static final double STEADY = 0.8;
    /** How many empty cells may lie between a scanner's lines. */
    private static final int WIDEST_GAP = 4;

    /** The median of each cell's nearest return; zero where returns are rare. */
    final float[] range = new float[CELLS];
    /** The farthest range that counts as the usual one. */
    final float[] farthest = new float[CELLS];
    /** Whether nearly every view has the usual range. */
    final boolean[] fixed = new boolean[CELLS];

    private final double[] directions = new double[3 * CELLS];
    private final List<float[]> views = new ArrayList<>();

    UsualRanges(ScanExcerpt excerpt) {
        float[] last = null;
        for (ScanExcerpt.Thinned thinned : excerpt.scans()) {
            Scan scan = thinned.points();
            float[] half = nearest(scan, 0, scan.count() / 2);
            float[] rest = nearest(scan, scan.count() / 2, scan.count());
            if (last == null || changed(last, rest) > changed(half, rest) + CHANGE) {
                last = half;
                views.add(nearer(half, rest));
            }
        }
        for (int cell = 0; cell < CELLS && views.size() >= FEWEST_VIEWS; cell++) {
            summarise(cell);
        }
    }

    private float[] nearest(Scan scan, int from, int to) {
        float[] nearest = new float[CELLS];
        float[] xyz = scan.xyz();
        for (int i = from; i < to; i++) {
            float distance = (float) Math.sqrt(scan.rangeSquared(i));
            if (distance > 0 && !scan.isNoise(i)) {
                int cell = CarrierMask.cellOf(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2], distance);
                nearest[cell] = nearer(nearest[cell], distance);
                for (int axis = 0; axis < 3; axis++) {
                    directions[3 * cell + axis] += xyz[3 * i + axis] / distance;
                }
            }
        }
        return nearest;
    }

    private static float nearer(float a, float b) {
        return a == 0 || (b > 0 && b < a) ? b : a;
    }

    /** Overwrites the second. */
    private static float[] nearer(float[] a, float[] b) {
        for (int cell = 0; cell < CELLS; cell++) {
            b[cell] = nearer(a[cell], b[cell]);
        }
        return b;
    }

    /** Wide enough for an operator's sway, and for a slanted surface's depth within a cell. */
    private static boolean alike(float range, float usual) {
        return Math.abs(range - usual) < 0.08f + 0.15f * usual;
    }

    private static double changed(float[] a, float[] b) {
        int shared = 0;
        int changed = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            if (a[cell] > BYSTANDERS && b[cell] > BYSTANDERS) {
                shared++;
                changed += Math.abs(a[cell] - b[cell]) > 0.08f * b[cell] ? 1 : 0;
            }
        }
        return changed / (shared + 10.0);
    }

    private void summarise(int cell) {
        float[] seen = new float[views.size()];
        int count = 0;
        for (float[] view : views) {
            if (view[cell] > 0) {
                seen[count++] = view[cell];
            }
        }
        if (count < Math.max(4, views.size() / 5)) {
            return;
        }
        Arrays.sort(seen, 0, count);
        range[cell] = seen[count / 2];
        int steady = 0;
        for (int i = 0; i < count; i++) {
            if (alike(seen[i], range[cell])) {
                steady++;
                farthest[cell] = seen[i];
            }
        }
        fixed[cell] = steady >= STEADY * count;
    }

    /** The cell so many rows and columns away; -1 beyond a pole. */
    static int shifted(int cell, int rows, int columns) {
        int other = (cell / COLUMNS + rows) * COLUMNS + Math.floorMod(cell + columns, COLUMNS);
        return other >= 0 && other < CELLS ? other : -1;
    }

    /** The next cell with returns, in steps of so many rows and columns; -1 if there is none near, or no cell to start from. */
    int next(int cell, int rows, int columns) {
        for (int steps = 1; cell >= 0 && steps <= 1 + WIDEST_GAP; steps++) {
            int other = shifted(cell, steps * rows, steps * columns);
            if (other < 0 || range[other] > 0) {
                return other;
            }
        }
        return -1;
    }

    /** The inverse range at a third cell of the plane that is seen in two others in a row with it. */
    double inverseBeyond(int first, int second, int third) {
        return 1 / range[second]
                + (1 / range[second] - 1 / range[first]) * angle(second, third) / Math.max(1e-3, angle(first, second));
    }

    private double angle(int a, int b) {
        Vec3 one = Vec3.at(directions, 3 * a);
        Vec3 other = Vec3.at(directions, 3 * b);
        return Math.atan2(one.cross(other).norm(), one.dot(other));
    }
}
