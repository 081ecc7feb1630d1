package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Where the nodes stand in time, and how each scanner's scans between them are cut into slices that move as rigid pieces.
 * Slices are numbered by time and then by scanner.
 *
 * @param scans those that the trajectory covers, node by node and within that scanner by scanner
 * @param bounds the nodes' times on the IMU's clock
 * @param clocks each scanner's, as the adjustment starts. They decide which slice a point is in, for good
 * @param pieces a node ends each, and the next one starts another
 */
public record Schedule(List<Entry> scans, double[] bounds, List<Clock> clocks, Pieces pieces) implements Serializable {
    /** Slices of one scanner from one node to the next. */
    static final int PARTS = 4;

    /** Seconds: a longer hole in a trajectory is not bridged, unless its poses are that sparse throughout. */
    private static final double HOLE = 1.5;

    /** One scan of one scanner, with its start and end on the IMU's clock. */
    public record Entry(int scanner, int scan, double start, double end) implements Serializable {}

    /**
     * A scanner's clock.
     *
     * @param middle of its log, at which its time offset holds
     * @param instant whether each scan was taken, or has been deskewed to, one instant
     */
    public record Clock(Scanner scanner, double middle, boolean instant) implements Serializable {
        /** How often one of its steps is added at a node's time, or one between nodes: -1, 0 or 1. */
        int sign(int step, double time) {
            Intrinsics.ClockStep jump = scanner.intrinsics().clockSteps().get(step);
            double when = scanner.intrinsics().steady(jump.time(), middle)
                    + scanner.extrinsics().timeOffset();
            return jump.sign(jump.time() + (time - when), middle);
        }
    }

    /** For a path of one piece. */
    public static Schedule of(RigScans rig, Trajectory path, DoubleUnaryOperator spanAt, boolean fillGaps) {
        return of(rig, path, Pieces.ONE, spanAt, fillGaps);
    }

    /**
     * Starts a node with a scan whenever the last has served its span.
     *
     * @param spanAt the seconds that a node at a time may serve
     * @param fillGaps whether nodes also stand, a second apart, where there are no scans
     */
    public static Schedule of(
            RigScans rig, Trajectory path, Pieces pieces, DoubleUnaryOperator spanAt, boolean fillGaps) {
        double hole = Math.max(HOLE, 3 * (path.end() - path.start()) / path.size());
        List<Entry> used = new ArrayList<>();
        List<Clock> clocks = new ArrayList<>();
        for (int s = 0; s < rig.size(); s++) {
            Scans scans = rig.corrected(s);
            for (int i = 0; i < scans.size(); i++) {
                double start = scans.time(i) + rig.rig().scanner(s).extrinsics().timeOffset();
                if (covers(path, start, hole)
                        && covers(path, start + scans.duration(i), hole)
                        && pieces.holds(start, start + scans.duration(i))) {
                    used.add(new Entry(s, i, start, start + scans.duration(i)));
                }
            }
            clocks.add(new Clock(
                    rig.rig().scanner(s),
                    rig.uncorrected(s).middle(),
                    IntStream.range(0, scans.size()).allMatch(i -> scans.duration(i) == 0)));
        }
        used.sort(Comparator.comparingDouble(Entry::start));
        double[] bounds = nodes(used, pieces, spanAt, fillGaps);
        used.sort(Comparator.<Entry>comparingInt(entry -> Trajectory.intervalOf(bounds, entry.start))
                .thenComparingInt(Entry::scanner));
        return new Schedule(used, bounds, clocks, pieces);
    }

    private static double[] nodes(List<Entry> scans, Pieces pieces, DoubleUnaryOperator spanAt, boolean fillGaps) {
        DoubleStream.Builder bounds = DoubleStream.builder();
        double due = Double.NEGATIVE_INFINITY;
        double node = due;
        double end = due;
        for (Entry scan : scans) {
            boolean parted = Double.isFinite(end) && pieces.parts(end, scan.start);
            boolean gap = parted || (Double.isFinite(end) && scan.start > end + 0.5);
            if (gap && end > node + 0.01) {
                bounds.add(end);
            }
            for (double time = end + 1; gap && !parted && fillGaps && time < scan.start - 0.2; time++) {
                bounds.add(time);
            }
            if (gap || scan.start >= due) {
                node = scan.start;
                bounds.add(node);
                due = node + Math.max(0.04, spanAt.applyAsDouble(node) - 0.05);
            }
            end = Math.max(end, scan.end);
        }
        return bounds.add(Math.max(end, node + 0.01)).build().toArray();
    }

    private static boolean covers(Trajectory path, double time, double hole) {
        int i = path.indexAt(time);
        return path.size() > 1
                && time > path.start() - 0.15
                && time < path.end() + 0.15
                && (path.time(i + 1) - path.time(i) < hole
                        || Math.min(time - path.time(i), path.time(i + 1) - time) < 0.02);
    }

    int scanners() {
        return clocks.size();
    }

    int slices() {
        return PARTS * scanners() * (bounds.length - 1);
    }

    /** A scanner's slice that holds a time, which is at or after a node. */
    int sliceAt(int scanner, double time, int fromNode) {
        int node = fromNode;
        while (node < bounds.length - 2 && time >= bounds[node + 1]) {
            node++;
        }
        return scanner
                + scanners()
                        * (PARTS * node
                                + Math.min(PARTS - 1, (int)
                                        (PARTS * (time - bounds[node]) / (bounds[node + 1] - bounds[node]))));
    }

    /** Seconds from the middle of a scanner's log to a node's time, or one between nodes. */
    double sinceMiddle(int scanner, double time) {
        return time
                - clocks.get(scanner).middle
                - clocks.get(scanner).scanner.extrinsics().timeOffset();
    }

    /** When a scanner, with its clock as now estimated, was a share of the way through a part: a node's are numbered from PARTS times its own. */
    double timeIn(int scanner, Scanner now, int part, double share) {
        Clock clock = clocks.get(scanner);
        int node = part / PARTS;
        double time =
                bounds[node] + (bounds[node + 1] - bounds[node]) * (part % PARTS + (clock.instant ? 0 : share)) / PARTS;
        double drift = now.intrinsics().clockDrift().value()
                - clock.scanner.intrinsics().clockDrift().value();
        double later = now.extrinsics().timeOffset()
                - clock.scanner.extrinsics().timeOffset()
                + drift * sinceMiddle(scanner, time);
        List<Intrinsics.ClockStep> steps = clock.scanner.intrinsics().clockSteps();
        for (int k = 0; k < steps.size(); k++) {
            later += clock.sign(k, time)
                    * (now.intrinsics().clockSteps().get(k).seconds()
                            - steps.get(k).seconds());
        }
        return time + later;
    }
}
