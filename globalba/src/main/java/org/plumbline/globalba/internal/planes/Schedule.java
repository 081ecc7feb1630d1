package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Where the nodes stand in time, and how the scans between them are cut into slices that move as rigid pieces.
 *
 * @param scans the numbers of the scans that the trajectory covers
 * @param bounds the nodes' times on the scanner's clock
 * @param instant whether each scan was taken, or has been deskewed to, one instant
 */
public record Schedule(int[] scans, double[] bounds, boolean instant) implements Serializable {
    /** Slices from one node to the next. */
    static final int PARTS = 4;
    /** Seconds: a longer hole in a trajectory is not bridged, unless its poses are that sparse throughout. */
    private static final double HOLE = 1.5;

    /**
     * Starts a node with a scan whenever the last has served its span.
     *
     * @param spanAt the seconds that a node at a time on the IMU's clock may serve
     * @param fillGaps whether nodes also stand, a second apart, where there are no scans
     */
    public static Schedule of(
            Scans all, Trajectory path, double timeOffset, DoubleUnaryOperator spanAt, boolean fillGaps) {
        double hole = Math.max(HOLE, 3 * (path.end() - path.start()) / path.size());
        int[] used = IntStream.range(0, all.size())
                .filter(i -> covers(path, all.time(i) + timeOffset, hole)
                        && covers(path, all.time(i) + all.duration(i) + timeOffset, hole))
                .toArray();
        DoubleStream.Builder bounds = DoubleStream.builder();
        double due = Double.NEGATIVE_INFINITY;
        double node = due;
        double end = due;
        for (int scan : used) {
            double start = all.time(scan);
            boolean gap = start > end + 0.5 && scan != used[0];
            if (gap && end > node + 0.01) {
                bounds.add(end);
            }
            for (double time = end + 1; gap && fillGaps && time < start - 0.2; time++) {
                bounds.add(time);
            }
            if (gap || start >= due) {
                node = start;
                bounds.add(node);
                due = node + Math.max(0.04, spanAt.applyAsDouble(node + timeOffset) - 0.05);
            }
            end = Math.max(end, start + all.duration(scan));
        }
        bounds.add(Math.max(end, node + 0.01));
        return new Schedule(
                used, bounds.build().toArray(), Arrays.stream(used).allMatch(scan -> all.duration(scan) == 0));
    }

    private static boolean covers(Trajectory path, double time, double hole) {
        int i = path.indexAt(time);
        return path.size() > 1
                && time > path.start() - 0.15
                && time < path.end() + 0.15
                && (path.time(i + 1) - path.time(i) < hole
                        || Math.min(time - path.time(i), path.time(i + 1) - time) < 0.02);
    }

    int slices() {
        return PARTS * (bounds.length - 1);
    }

    /** The slice that holds a time on the scanner's clock, which is at or after a node. */
    int sliceAt(double time, int fromNode) {
        int node = fromNode;
        while (node < bounds.length - 2 && time >= bounds[node + 1]) {
            node++;
        }
        return PARTS * node
                + Math.min(PARTS - 1, (int) (PARTS * (time - bounds[node]) / (bounds[node + 1] - bounds[node])));
    }

    /** The time at a share of the way through a slice. */
    double timeIn(int slice, double share) {
        int node = slice / PARTS;
        return bounds[node] + (bounds[node + 1] - bounds[node]) * (slice % PARTS + (instant ? 0 : share)) / PARTS;
    }
}
