package org.plumbline.odometry.internal.run;

import java.util.List;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.window.Smoother;

/** Joins the smoothed keyframes at the IMU's rate. */
final class DensePath {
    private DensePath() {}

    /** After the last state the INS carries on alone, up to an end. Sigmas are blended between the states. */
    static Trajectory through(List<Smoother.Smoothed> states, double end, ImuSignal imu, ImuIntrinsics model) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int k = 0; k < states.size(); k++) {
            boolean isLast = k == states.size() - 1;
            NavState state = states.get(k).state();
            Track.Uncertainty here = states.get(k).uncertainty();
            Smoother.Smoothed after = states.get(isLast ? k : k + 1);
            double until =
                    isLast ? Math.max(state.time() + 0.005, end) : after.state().time();
            Strapdown path = new Strapdown(imu, state, model, Gravity.in(null), until);
            path.bridge(isLast ? path.end() : after.state(), (pose, time) -> {
                double share = (time - state.time()) / (until - state.time());
                poses.add(
                        time,
                        pose,
                        here.sigma(3).towards(after.uncertainty().sigma(3), share),
                        here.sigma(0).towards(after.uncertainty().sigma(0), share));
            });
        }
        return poses.build(null);
    }
}
