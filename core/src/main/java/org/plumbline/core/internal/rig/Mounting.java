package org.plumbline.core.internal.rig;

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
 * @param elevationOffset radians that are added to the elevation of every beam: the scanner's one intrinsic
 */
public record Mounting(Pose bodyFromLidar, double timeOffset, double elevationOffset) implements Serializable {
    public static final int SIZE = 7;
    public static final Mounting IDENTITY = new Mounting(Pose.IDENTITY, 0);

    /** Of a scanner whose beams point where it says. */
    public Mounting(Pose bodyFromLidar, double timeOffset) {
        this(bodyFromLidar, timeOffset, 0);
    }

    public Mounting withBoresight(Mat3 rotation) {
        return new Mounting(new Pose(rotation, bodyFromLidar.position()), timeOffset, elevationOffset);
    }

    public Mounting withTimeOffset(double seconds) {
        return new Mounting(bodyFromLidar, seconds, elevationOffset);
    }

    public Mounting withElevationOffset(double radians) {
        return new Mounting(bodyFromLidar, timeOffset, radians);
    }

    /** After a step in the seven unknowns. */
    public Mounting moved(double[] step, int at) {
        return new Mounting(
                bodyFromLidar.moved(Vec3.at(step, at), Vec3.at(step, at + 3)),
                timeOffset + step[at + 6],
                elevationOffset);
    }

    /** The step that leads from another mounting to this one. */
    public double[] minus(Mounting o) {
        double[] step = new double[SIZE];
        So3.log(bodyFromLidar.rotation().times(o.bodyFromLidar.rotation().transpose()))
                .into(step, 0);
        bodyFromLidar.position().minus(o.bodyFromLidar.position()).into(step, 3);
        step[6] = timeOffset - o.timeOffset;
        return step;
    }
}
