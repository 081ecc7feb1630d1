package org.plumbline.export.internal.place;

import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;

/** Places one scanner's scans in a trajectory's frame, each point by the pose of its own instant. Times are on the IMU's clock. */
final class ScanPoses {
    final Scans scans;
    private final TrajectorySpans spans;
    private final Extrinsics extrinsics;

    ScanPoses(Scans scans, TrajectorySpans spans, Extrinsics extrinsics) {
        this.scans = scans;
        this.spans = spans;
        this.extrinsics = extrinsics;
    }

    double start(int scan) {
        return scans.time(scan) + extrinsics.timeOffset();
    }

    double end(int scan) {
        return start(scan) + scans.duration(scan);
    }

    boolean coversWhole(int scan) {
        return spans.covers(start(scan), end(scan));
    }

    /** The numbers of scans so many seconds apart, of those that have poses throughout. */
    int[] every(double period) {
        IntStream.Builder chosen = IntStream.builder();
        double due = Double.NEGATIVE_INFINITY;
        for (int scan = 0; scan < scans.size(); scan++) {
            if (start(scan) >= due && coversWhole(scan)) {
                chosen.add(scan);
                due = start(scan) + 0.95 * period;
            }
        }
        return chosen.build().toArray();
    }

    double middle(int scan) {
        return (start(scan) + end(scan)) / 2;
    }

    /** Where the scanner was at a time. */
    Vec3 origin(double time) {
        return worldFromLidar(time).position();
    }

    Deskew deskew(int scan) {
        return new Deskew(scans.duration(scan), offset -> worldFromLidar(start(scan) + offset));
    }

    private Pose worldFromLidar(double time) {
        return spans.at(time).times(extrinsics.bodyFromSensor());
    }
}
