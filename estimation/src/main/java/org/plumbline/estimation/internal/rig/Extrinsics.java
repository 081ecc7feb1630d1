package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * Where the scanner sits in space and time. Its seven unknowns, in the solvers' order: a turn about the body's axes, the
 * lever arm, the time offset.
 *
 * @param bodyFromLidar boresight and lever arm
 * @param timeOffset seconds: t_imu = t_lidar + timeOffset
 */
public record Extrinsics(Pose bodyFromLidar, double timeOffset) implements Serializable {
    public static final int SIZE = 7;
    public static final Extrinsics IDENTITY = new Extrinsics(Pose.IDENTITY, 0);

    public Extrinsics withBoresight(Mat3 rotation) {
        return new Extrinsics(new Pose(rotation, bodyFromLidar.position()), timeOffset);
    }

    public Extrinsics withTimeOffset(double seconds) {
        return new Extrinsics(bodyFromLidar, seconds);
    }

    /** After a step in the seven unknowns. */
    public Extrinsics moved(double[] step, int at) {
        return new Extrinsics(bodyFromLidar.moved(Vec3.at(step, at), Vec3.at(step, at + 3)), timeOffset + step[at + 6]);
    }

    /** The step that leads from another mounting to this one. */
    public double[] minus(Extrinsics o) {
        double[] step = new double[SIZE];
        So3.log(bodyFromLidar.rotation().times(o.bodyFromLidar.rotation().transpose()))
                .into(step, 0);
        bodyFromLidar.position().minus(o.bodyFromLidar.position()).into(step, 3);
        step[6] = timeOffset - o.timeOffset;
        return step;
    }
}
