package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * Where a scanner or a camera sits in space and time. Its seven unknowns, in the solvers' order: a turn about the body's axes, the
 * lever arm, the time offset.
 *
 * @param bodyFromSensor boresight and lever arm
 * @param timeOffset seconds: t_imu = t_sensor + timeOffset
 */
public record Extrinsics(Pose bodyFromSensor, double timeOffset) implements Serializable {
    public static final int SIZE = 7;
    public static final Extrinsics IDENTITY = new Extrinsics(Pose.IDENTITY, 0);

    /** A mounting from a file's matrix and shift; null unless they are a rotation, but for rounding, and under 100 m. */
    public static @Nullable Pose rigid(Mat3 rotation, Vec3 shift) {
        Mat3 square = rotation.times(rotation.transpose()).plus(Mat3.IDENTITY, -1);
        boolean turns = rotation.determinant() > 0
                && square.row(0).norm() + square.row(1).norm() + square.row(2).norm() < 0.03;
        return turns && shift.norm() < 100 ? new Pose(So3.normalised(rotation), shift) : null;
    }

    public Extrinsics withBoresight(Mat3 rotation) {
        return new Extrinsics(new Pose(rotation, bodyFromSensor.position()), timeOffset);
    }

    public Extrinsics withTimeOffset(double seconds) {
        return new Extrinsics(bodyFromSensor, seconds);
    }

    /** After a step in the seven unknowns. */
    public Extrinsics moved(double[] step, int at) {
        return new Extrinsics(
                bodyFromSensor.moved(Vec3.at(step, at), Vec3.at(step, at + 3)), timeOffset + step[at + 6]);
    }

    /** The step that leads from another mounting to this one. */
    public double[] minus(Extrinsics o) {
        double[] step = new double[SIZE];
        So3.log(bodyFromSensor.rotation().times(o.bodyFromSensor.rotation().transpose()))
                .into(step, 0);
        bodyFromSensor.position().minus(o.bodyFromSensor.position()).into(step, 3);
        step[6] = timeOffset - o.timeOffset;
        return step;
    }
}
