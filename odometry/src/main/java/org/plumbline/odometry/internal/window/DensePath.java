package org.plumbline.odometry.internal.window;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.Nodes;
import org.plumbline.odometry.internal.Track;

/** Joins keyframes at the IMU's rate. After the last state the INS carries on alone. */
public final class DensePath {
    /** Seconds past the newest keyframe within which its picture may have been taken. */
    private static final double AHEAD = 0.12;

    private DensePath() {}

    /** Up to an end, with the sigmas blended between the states. */
    public static Trajectory through(List<Smoother.Smoothed> states, double end, ImuSignal imu, ImuIntrinsics model) {
        Trajectory.Builder poses = new Trajectory.Builder();
        List<NavState> plain = states.stream().map(Smoother.Smoothed::state).toList();
        for (int k = 0; k < states.size(); k++) {
            Track.Uncertainty here = states.get(k).uncertainty();
            Track.Uncertainty after =
                    states.get(Math.min(k + 1, states.size() - 1)).uncertainty();
            bridge(plain, k, end, imu, model, (pose, time) -> {
                double share = after.time() > here.time() ? (time - here.time()) / (after.time() - here.time()) : 0;
                poses.add(
                        time,
                        pose,
                        here.sigma(3).towards(after.sigma(3), share),
                        here.sigma(0).towards(after.sigma(0), share));
            });
        }
        return poses.build(null);
    }

    /** A window's keyframes, numbered from a first, for the pictures near them. */
    public static Nodes nodes(int first, List<NavState> states, ImuSignal imu, ImuIntrinsics model) {
        Trajectory.Builder poses = new Trajectory.Builder();
        double[] times = states.stream().mapToDouble(NavState::time).toArray();
        for (int k = 0; k < states.size(); k++) {
            bridge(states, k, times[times.length - 1] + AHEAD, imu, model, (pose, time) -> poses.add(time, pose));
        }
        return new Nodes(first, times, k -> states.get(k).pose().position(), poses.build(null));
    }

    private static void bridge(
            List<NavState> states,
            int k,
            double end,
            ImuSignal imu,
            ImuIntrinsics model,
            ObjDoubleConsumer<Pose> poses) {
        boolean isLast = k == states.size() - 1;
        double until = isLast
                ? Math.max(states.get(k).time() + 0.005, end)
                : states.get(k + 1).time();
        Strapdown path = new Strapdown(imu, states.get(k), model, Gravity.in(null), until);
        path.bridge(isLast ? path.end() : states.get(k + 1), poses);
    }
}
