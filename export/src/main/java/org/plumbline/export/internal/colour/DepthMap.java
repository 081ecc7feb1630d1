package org.plumbline.export.internal.colour;

import java.util.List;
import org.plumbline.export.internal.place.ThinnedScans;

/** How far a picture sees in each cell of its {@link DirectionGrid}, from the scans around its time. A point beyond that is hidden. */
final class DepthMap {
    /** Thinned scans before and after the picture. They show what the scanner's field of view leaves out at its own time. */
    private static final int[] OTHER_TIMES = {-45, -32, -22, -15, -10, -6, -3, 3, 6, 10, 15, 22, 32, 45};

    private static final int POINTS_OF_OTHER_TIMES = 4000;

    /** Cells. Gaps of twice this, as between a scanner's lines, are closed. */
    private static final int GAP = 2;

    /** Cells by which the outline of a near thing grows, for errors of calibration and for pixels that mix two colours. */
    private static final int OUTLINE = 1;

    /** Cells each way over which a surface's slope is taken. */
    private static final int BASE = 3;

    /** A point may lie behind the nearest surface by this share of its range, and by so many metres. */
    private static final double SHARE = 0.015;

    private static final double METRES = 0.05;

    /** Cells of slope that are allowed for: one for the cell itself, and one for the outline. */
    private static final float SLOPE = 1 + OUTLINE;

    /** A surface that recedes by more than this share is seen nearly edge on. A pixel then smears metres of it, and it counts as hidden. */
    private static final float MOST_RECESSION = 0.2f;

    private final int columns;
    private final int rows;

    private DepthMap(DirectionGrid grid) {
        columns = grid.columns();
        rows = grid.rows();
    }

    /** Metres, cell by cell; infinite where the scans show nothing, and 0 outside the picture. */
    static float[] of(View view, List<ThinnedScans> scanners) {
        DepthMap map = new DepthMap(view.sensor().grid());
        float[] present = new float[map.columns * map.rows];
        float[] other = new float[present.length];
        for (ThinnedScans scans : scanners) {
            for (int step = -1; step <= 1; step++) {
                draw(view, scans, step, Integer.MAX_VALUE, present);
            }
            for (int step : OTHER_TIMES) {
                draw(view, scans, step, POINTS_OF_OTHER_TIMES, other);
            }
        }
        // Other times only fill what is empty: a car that stood there then hides nothing now.
        float[] nearness = map.closed(present);
        float[] filling = map.closed(other);
        for (int i = 0; i < nearness.length; i++) {
            nearness[i] = nearness[i] > 0 ? nearness[i] : filling[i];
        }
        float[] limits = map.limits(nearness);
        for (int cell = 0; cell < limits.length; cell++) {
            limits[cell] = view.sensor().grid().inPicture().get(cell) ? limits[cell] : 0;
        }
        return limits;
    }

    /** Keeps the largest inverse range in each cell. That is nearly linear across a plane, and 0 for nothing. */
    private static void draw(View view, ThinnedScans scans, int step, int most, float[] nearness) {
        int index = scans.nearest(view.time()) + step;
        if (index < 0 || index >= scans.size()) {
            return;
        }
        double[] xyz = scans.points(index);
        Sight sight = new Sight();
        for (int at = 0, end = 3 * Math.min(most, xyz.length / 3); at < end; at += 3) {
            if (sight.aim(view, xyz, at)) {
                int cell = view.sensor().grid().cell(sight);
                float near = (float) (1 / sight.range);
                if (near > nearness[cell]) {
                    nearness[cell] = near;
                }
            }
        }
    }

    /** A morphological closing: fills the gaps in near surfaces, and leaves their outlines where they are. */
    private float[] closed(float[] nearness) {
        return filter(filter(nearness, GAP, 1), GAP, -1);
    }

    /** The largest value within so many cells each way; with a sign of -1, the least. */
    private float[] filter(float[] values, int radius, int sign) {
        return filterAndTranspose(filterAndTranspose(values, columns, radius, sign), rows, radius, sign);
    }

    private static float[] filterAndTranspose(float[] values, int width, int radius, int sign) {
        float[] out = new float[values.length];
        int height = values.length / width;
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                float best = Float.NEGATIVE_INFINITY;
                for (int k = Math.max(0, column - radius); k <= Math.min(width - 1, column + radius); k++) {
                    best = Math.max(best, sign * values[row * width + k]);
                }
                out[column * height + row] = sign * best;
            }
        }
        return out;
    }

    /** A surface that is seen at a slant recedes within a cell, and must not hide itself. */
    private float[] limits(float[] nearness) {
        float[] receded = new float[nearness.length];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int at = row * columns + column;
                float slope = slope(nearness, at, column, columns, 1) + slope(nearness, at, row, rows, columns);
                receded[at] = nearness[at] - Math.min(SLOPE * slope, MOST_RECESSION * nearness[at]);
            }
        }
        float[] limits = filter(receded, OUTLINE, 1);
        for (int at = 0; at < limits.length; at++) {
            limits[at] = (float) ((1 + SHARE) / limits[at] + METRES);
        }
        return limits;
    }

    /** The smaller of the slopes to the two sides, if they agree in sign: an outline has a step on one side alone. */
    private static float slope(float[] values, int at, int place, int length, int stride) {
        float before = place >= BASE ? values[at] - values[at - BASE * stride] : Float.NaN;
        float after = place + BASE < length ? values[at + BASE * stride] - values[at] : before;
        before = Float.isNaN(before) ? after : before;
        return before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) / BASE : 0;
    }
}
