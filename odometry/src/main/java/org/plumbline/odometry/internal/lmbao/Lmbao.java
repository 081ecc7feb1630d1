package org.plumbline.odometry.internal.lmbao;

import java.util.List;
import java.util.OptionalDouble;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Odometry from scans alone. */
public final class Lmbao {
    /** The track is lost when no scan fits the map for so many seconds of scans. */
    private static final double PATIENCE = 5;
    /** So many seconds of scans that fit nothing at the end of a log are not a lost track. */
    private static final double RAGGED_END = 0.5;

    private Lmbao() {}

    /** From a time to a later one, on the scanner's clock. */
    public record Stretch(double start, double end) {}

    /**
     * What the scans showed.
     *
     * @param trajectory {@code worldFromLidar} on the scanner's clock, starting at the identity; it has at least one pose
     * @param unconstrained where the scans left a direction free, and the last velocity carried it
     * @param lostAt the time from which no scan could be placed; the trajectory ends there
     */
    public record Result(Trajectory trajectory, List<Stretch> unconstrained, OptionalDouble lostAt) {}

    /** Tracks the scans from {@code first} up to, and without, {@code end}; there must be at least one. */
    public static Result track(Scans scans, int first, int end, Workers workers, Progress progress) {
        TrackRecord record = new TrackRecord();
        Tracker tracker = new Tracker(workers, record, new Initialiser(scans, end, workers)::motion);
        int unplaced = first;
        Workers.Job<Features> ahead = workers.start(() -> Features.of(scans.read(first)));
        for (int scan = first; scan < end; scan++) {
            Features features = ahead.result();
            int next = scan + 1;
            if (next < end) ahead = workers.start(() -> Features.of(scans.read(next)));
            if (tracker.add(features)) {
                unplaced = next;
            } else if (unplaced > first && scans.time(scan) > scans.time(unplaced) + PATIENCE) {
                break;
            }
            progress.update("odometry", next - first, end - first);
        }
        tracker.finish();
        if (unplaced == first) {
            Trajectory.Builder only = new Trajectory.Builder();
            only.add(scans.time(first), Pose.IDENTITY, Vec3.ZERO, Vec3.ZERO);
            return new Result(
                    only.build(null),
                    List.of(),
                    end - first > 1 ? OptionalDouble.of(scans.time(first)) : OptionalDouble.empty());
        }
        Trajectory trajectory = record.trajectory();
        boolean lost = unplaced < end && scans.time(end - 1) > trajectory.end() + RAGGED_END;
        return new Result(
                trajectory,
                record.unconstrained(),
                lost ? OptionalDouble.of(trajectory.end()) : OptionalDouble.empty());
    }
}
