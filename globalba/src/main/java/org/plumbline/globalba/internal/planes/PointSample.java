package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.util.Arrays;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTables;

/**
 * A share of each scan, the same in every round. A point's chance grows with the square of its range, which evens out the
 * density on the surfaces: near points are many and say little about attitude.
 */
final class PointSample implements Serializable {
    private static final long serialVersionUID = 1;

    /** So many points in all, within bounds on the points for each second of scans; but a sixth of them at least. */
    private static final double POINTS = 6e6;

    private static final double FEWEST_A_SECOND = 30_000;
    private static final double MOST_A_SECOND = 120_000;
    /** Metres: farther returns are too rare to matter. */
    static final double FARTHEST = 5000;

    private final double share;
    private final long points;

    private PointSample(double share, long points) {
        this.share = share;
        this.points = points;
    }

    PointSample(ScanTables tables, Schedule schedule) {
        double all = schedule.scans().stream()
                .mapToDouble(entry -> tables.get(entry.scanner()).count(entry.scan()))
                .sum();
        double seconds = schedule.scans().stream()
                .mapToDouble(entry -> Math.max(0.05, entry.end() - entry.start()))
                .sum();
        share = Math.min(
                1,
                Math.max(Math.min(POINTS, Math.max(POINTS / 6, MOST_A_SECOND * seconds)), FEWEST_A_SECOND * seconds)
                        / all);
        points = (long) (share * all);
    }

    /** A third of a large sample: enough for the rounds in which passes may still disagree. */
    PointSample coarse() {
        double kept = Math.min(1, Math.max(1 / 3.0, POINTS / 3 / points));
        return new PointSample(kept * share, (long) (kept * points));
    }

    /** About how many points there are. */
    long points() {
        return points;
    }

    /** The numbers of the chosen points. */
    int[] of(Scan scan) {
        double certain = share < 1 ? certainRangeSquared(scan) : 0;
        int[] chosen = new int[scan.count()];
        int count = 0;
        long random = Double.doubleToLongBits(scan.time());
        for (int i = 0; i < chosen.length; i++) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            if (scan.rangeSquared(i) > certain * 0x1p-31 * (int) (random >>> 33) && scan.isScenery(i, FARTHEST)) {
                chosen[count++] = i;
            }
        }
        return Arrays.copyOf(chosen, count);
    }

    /** The squared range from which every point is taken, such that the scan gives its share. */
    private double certainRangeSquared(Scan scan) {
        double[] squares = scan.someRangesSquared();
        double low = 1e-3;
        double high = 1e9;
        for (int i = 0; i < 12; i++) {
            double middle = Math.sqrt(low * high);
            double taken = 0;
            for (double square : squares) {
                taken += Math.min(1, square / middle);
            }
            if (taken > share * squares.length) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
