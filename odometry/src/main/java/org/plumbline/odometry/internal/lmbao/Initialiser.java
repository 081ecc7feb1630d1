package org.plumbline.odometry.internal.lmbao;

import java.util.Optional;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Finds the motion with which tracking starts, at any speed and rate of turn. Where the first two scans are ambiguous, a
 * later pair that is not is found, and the scans are tracked backwards from there.
 */
final class Initialiser {
    /** Seconds ahead at which a clear pair is first looked for, doubling up to the second value. */
    private static final double NEAREST = 0.5;

    private static final double FARTHEST = 16;

    private final Scans scans;
    private final int end;
    private final Workers workers;

    /** For a track that ends before a scan, beyond which nothing is looked at. */
    Initialiser(Scans scans, int end, Workers workers) {
        this.end = end;
        this.scans = scans;
        this.workers = workers;
    }

    /** The pose of the second of two successive scans, in the frame of the first. */
    Pose motion(Features first, Features second) {
        MotionSearch here = MotionSearch.between(first, second, workers);
        int start = scans.firstFrom(first.scan().time());
        int tried = start;
        for (double ahead = NEAREST; !here.isClear() && ahead <= FARTHEST; ahead *= 2) {
            int later = scans.firstFrom(first.scan().time() + ahead);
            if (later + 1 >= end) break;
            if (later == tried) continue;
            tried = later;
            MotionSearch there =
                    MotionSearch.between(Features.of(scans.read(later)), Features.of(scans.read(later + 1)), workers);
            if (there.isClear()) {
                return backwards(later, there.firstFromSecond(), start).orElse(here.firstFromSecond());
            }
        }
        return here.firstFromSecond();
    }

    /** Tracks with time reversed, from a scan whose motion to the next is known, and returns that near an earlier one. */
    private Optional<Pose> backwards(int from, Pose motion, int to) {
        TrackRecord record = new TrackRecord();
        Tracker tracker = new Tracker(workers, record, (first, second) -> motion.inverse());
        int earliest = from + 1;
        for (int scan = from + 1; scan >= to; scan--) {
            if (tracker.add(Features.of(scans.read(scan)).reversed())) earliest = scan;
        }
        if (earliest > from || scans.time(earliest) > scans.time(to) + NEAREST) return Optional.empty();
        tracker.finish();
        Trajectory path = record.trajectory();
        double time = scans.time(earliest);
        return Optional.of(path.at(-time).inverse().times(path.at(scans.time(to) - scans.time(to + 1) - time)));
    }
}
