package org.plumbline.export.internal.place;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Finds the points of things that moved, by visibility: a few seconds earlier or later, the scanner's rays went straight
 * through the place where such a point lies. Memory is a few seconds' views, whatever the survey's length.
 */
final class MovedThings {
    private static final double VIEW_PERIOD = 0.5;
    private static final int VIEWS_EACH_WAY = 8;
    private static final int CACHED = 64;
    private static final int FEWEST_VOTES = 2;
    private final Placement placement;
    /** The scans that serve as views, and their times. */
    private final int[] viewScans;

    private final double[] viewTimes;
    private final @Nullable Cached[] cache = new Cached[CACHED];

    private record Cached(int index, RangeView view) {}

    MovedThings(Placement placement) {
        this.placement = placement;
        IntStream.Builder chosen = IntStream.builder();
        double due = Double.NEGATIVE_INFINITY;
        for (int scan = 0; scan < placement.scans.size(); scan++) {
            if (placement.start(scan) >= due && placement.coversWhole(scan)) {
                chosen.add(scan);
                due = placement.start(scan) + 0.95 * VIEW_PERIOD;
            }
        }
        viewScans = chosen.build().toArray();
        viewTimes = Arrays.stream(viewScans).mapToDouble(placement::start).toArray();
    }

    /** Which of a scan's points, given in the trajectory's frame, more views see through than find again. */
    BitSet among(int scan, double[] xyz, int count) {
        byte[] through = new byte[count];
        byte[] found = new byte[count];
        int middle = Trajectory.intervalOf(viewTimes, placement.start(scan));
        for (int index = Math.max(0, middle + 1 - VIEWS_EACH_WAY);
                index < Math.min(viewScans.length, middle + 1 + VIEWS_EACH_WAY);
                index++) {
            if (Math.abs(viewTimes[index] - placement.start(scan)) > VIEW_PERIOD / 2) {
                view(index).vote(xyz, through, found);
            }
        }
        BitSet moved = new BitSet(count);
        for (int i = 0; i < count; i++) {
            if (through[i] >= FEWEST_VOTES && through[i] > found[i]) {
                moved.set(i);
            }
        }
        return moved;
    }

    /** No lock is needed: two threads would make equal views. */
    private RangeView view(int index) {
        Cached cached = cache[index % CACHED];
        if (cached == null || cached.index != index) {
            int scan = viewScans[index];
            cached = new Cached(
                    index,
                    new RangeView(placement.origin(scan), placement.sweep(scan).place(placement.scans.read(scan))));
            cache[index % CACHED] = cached;
        }
        return cached.view;
    }
}
