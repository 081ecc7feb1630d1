package org.plumbline.estimation.internal.diagnoses;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.survey.CarrierMask;
import org.plumbline.core.internal.survey.Scan;

/**
 * The operator or the vehicle, seen by the scanner that it carries: a near surface that keeps its range while the scene
 * changes, and ends at an outline with the scene well behind it. Level ground and the walls of a corridor or a tunnel
 * keep their ranges too, but have no outline: they run on into the distance.
 *
 * @param share of the returns
 * @param farthest metres from the scanner
 */
public record CarrierInView(CarrierMask mask, double share, double farthest) {
    /** Metres: a car's bonnet, from the back of its roof. */
    private static final double REACH = 4;
    /** The ratio of two ranges side by side from which they are of different surfaces. */
    private static final double JUMP = 1.5;
    /** The share of a carrier's border that is outline. */
    private static final double OUTLINED = 0.7;

    private static final int FEWEST_CELLS = 4;
    /** Rows and columns to the four neighbours. */
    private static final int[][] STEPS = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};

    /** Null when none is in view, or the scene changes too little to tell. */
    public static @Nullable CarrierInView find(ScanExcerpt excerpt) {
        UsualRanges usual = new UsualRanges(excerpt);
        double[] reach = new double[CarrierMask.CELLS];
        double farthest = 0;
        BitSet visited = new BitSet();
        for (int cell = 0; cell < reach.length; cell++) {
            if (usual.fixed[cell] && usual.range[cell] < REACH && !visited.get(cell)) {
                BitSet surface = surfaceAt(cell, usual);
                visited.or(surface);
                double range =
                        surface.stream().mapToDouble(i -> usual.range[i]).max().orElse(0);
                if (range < REACH && surface.cardinality() >= FEWEST_CELLS && isOutlined(surface, usual)) {
                    surface.stream().forEach(i -> cover(i, usual, reach));
                    farthest = Math.max(farthest, range);
                }
            }
        }
        if (farthest == 0) {
            return null;
        }
        CarrierMask mask = new CarrierMask(reach);
        return new CarrierInView(mask, share(mask, excerpt), farthest);
    }

    /** The fixed cells that join one without a jump in range. */
    private static BitSet surfaceAt(int seed, UsualRanges usual) {
        BitSet surface = new BitSet();
        surface.set(seed);
        List<Integer> open = new ArrayList<>(List.of(seed));
        while (!open.isEmpty()) {
            int cell = open.remove(open.size() - 1);
            for (int[] step : STEPS) {
                int next = usual.next(cell, step[0], step[1]);
                if (next >= 0
                        && usual.fixed[next]
                        && !surface.get(next)
                        && usual.range[next] < JUMP * usual.range[cell]
                        && usual.range[cell] < JUMP * usual.range[next]) {
                    surface.set(next);
                    open.add(next);
                }
            }
        }
        return surface;
    }

    private static boolean isOutlined(BitSet surface, UsualRanges usual) {
        int border = 0;
        int outline = 0;
        for (int cell = surface.nextSetBit(0); cell >= 0; cell = surface.nextSetBit(cell + 1)) {
            for (int[] step : STEPS) {
                // The cell next to an outline holds some of either side, so the one after it decides.
                int next = usual.next(cell, step[0], step[1]);
                int beyond = usual.next(next, step[0], step[1]);
                if (beyond >= 0
                        && !surface.get(next)
                        && !surface.get(beyond)
                        && JUMP * usual.range[beyond] > usual.range[cell]) {
                    border++;
                    outline += runsOn(cell, beyond, step, usual) ? 0 : 1;
                }
            }
        }
        return outline >= FEWEST_CELLS && outline >= OUTLINED * border;
    }

    /** Whether one surface can hold two cells: at about one range, or on the slope that either side has. */
    private static boolean runsOn(int cell, int beyond, int[] step, UsualRanges usual) {
        int before = usual.next(cell, -step[0], -step[1]);
        int after = usual.next(beyond, step[0], step[1]);
        return usual.range[beyond] < JUMP * usual.range[cell]
                || (before >= 0 && usual.inverseBeyond(before, cell, beyond) * usual.range[beyond] < JUMP)
                || (after >= 0 && usual.inverseBeyond(after, beyond, cell) * usual.range[cell] > 1 / JUMP);
    }

    /** Masks a cell with room for noise and sway, and those around it, which the carrier may fill in part. */
    private static void cover(int cell, UsualRanges usual, double[] reach) {
        for (int rows = -2; rows <= 2; rows++) {
            for (int columns = -2; columns <= 2; columns++) {
                int other = UsualRanges.shifted(cell, rows, columns);
                if (other >= 0) {
                    reach[other] = Math.max(reach[other], 1.15 * usual.farthest[cell] + 0.08);
                }
            }
        }
    }

    private static double share(CarrierMask mask, ScanExcerpt excerpt) {
        double marked = 0;
        double all = 0;
        for (ScanExcerpt.Thinned thinned : excerpt.scans()) {
            Scan points = thinned.points();
            Scan copy = points.select(
                    IntStream.range(0, Math.min(1000, points.count())).toArray());
            copy.noise().clear();
            mask.mark(copy);
            marked += copy.noise().cardinality();
            all += copy.count();
        }
        return marked / all;
    }

    public String warning(String stream) {
        return Text.format(
                "%s: %.1f%% of the returns, up to %.1f m away, stay in place while the scene moves: the operator or the vehicle is in view. They are kept out of the estimate, and classed as noise (7) in the cloud",
                stream, 100 * share, farthest);
    }
}
