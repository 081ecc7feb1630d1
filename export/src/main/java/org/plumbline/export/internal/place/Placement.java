package org.plumbline.export.internal.place;

import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.rig.Mounting;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.core.internal.survey.Sweep;
import org.plumbline.core.internal.survey.Trajectory;

/** Places scans in a trajectory's frame, each point by the pose of its own instant. Times are on the IMU's clock. */
public final class Placement {
    final Scans scans;
    final Trajectory trajectory;
    final Coverage coverage;
    private final Mounting mounting;

    public Placement(Scans scans, Trajectory trajectory, Mounting mounting) {
        this.scans = scans;
        this.trajectory = trajectory;
        this.mounting = mounting;
        coverage = new Coverage(trajectory);
    }

    double start(int scan) {
        return scans.time(scan) + mounting.timeOffset();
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

    Sweep sweep(int scan) {
        return new Sweep(
                scans.duration(scan), mounting.elevationOffset(), offset -> worldFromLidar(start(scan) + offset));
    }

    private Pose worldFromLidar(double time) {
        return coverage.at(time).times(mounting.bodyFromLidar());
    }
}
