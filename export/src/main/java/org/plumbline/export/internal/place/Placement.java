package org.plumbline.export.internal.place;

import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Places scans in a trajectory's frame, each point by the pose of its own instant. Times are on the IMU's clock. */
public final class Placement {
    final Scans scans;
    final Trajectory trajectory;
    final Coverage coverage;
    private final Extrinsics extrinsics;

    public Placement(Scans scans, Trajectory trajectory, Extrinsics extrinsics) {
        this.scans = scans;
        this.trajectory = trajectory;
        this.extrinsics = extrinsics;
        coverage = new Coverage(trajectory);
    }

    double start(int scan) {
        return scans.time(scan) + extrinsics.timeOffset();
    }

    double end(int scan) {
        return start(scan) + scans.duration(scan);
    }

    boolean coversWhole(int scan) {
        return coverage.covers(start(scan), end(scan));
    }

    /** Where the scanner was in the middle of a scan. */
    Vec3 origin(int scan) {
        return worldFromLidar((start(scan) + end(scan)) / 2).position();
    }

    Deskew sweep(int scan) {
        return new Deskew(scans.duration(scan), offset -> worldFromLidar(start(scan) + offset));
    }

    private Pose worldFromLidar(double time) {
        return coverage.at(time).times(extrinsics.bodyFromLidar());
    }
}
