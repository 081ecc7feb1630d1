package org.plumbline.estimation.internal.features;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** About how the body turned between two pictures, which tells the tracker where to look. */
@FunctionalInterface
public interface Turns {
    /** The rotation {@code earlierFromLater}, for two times on the IMU's clock. The identity where it is not known. */
    Mat3 between(double earlier, double later);

    static Turns of(Trajectory path) {
        return (earlier, later) -> earlier < path.start() || later > path.end()
                ? Mat3.IDENTITY
                : path.at(earlier).rotation().transpose().times(path.at(later).rotation());
    }

    static Turns of(ImuSignal imu) {
        return (earlier, later) ->
                earlier < imu.log().start() || later > imu.log().end()
                        ? Mat3.IDENTITY
                        : new Strapdown(
                                        imu,
                                        new NavState(earlier, Pose.IDENTITY, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO),
                                        ImuIntrinsics.ideal(null),
                                        Gravity.in(null),
                                        later)
                                .end()
                                .pose()
                                .rotation();
    }
}
