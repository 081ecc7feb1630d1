package org.plumbline.odometry.internal.visual;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.vision.Standstills;
import org.plumbline.estimation.internal.vision.TrackBatch;

/**
 * Starts a window. At rest the accelerometers give all that is needed. In motion it begins as gyro-aided vision, in which the
 * accelerometers count for next to nothing and the speed is assumed. Keyframe by keyframe they count for more and the assumption for
 * less, so that scale, gravity and the biases emerge with no switch from one estimator to another.
 */
record VisualInitialiser(ImuSignal imu, List<TrackedCamera> cameras, Workers workers) {
    /** The keyframes on which directions of travel are tried, and those after which the coupling is whole. */
    private static final int TRIAL = 4;

    private static final int TRANSITION = 12;

    /** The accelerometers' noise density at first, m/s²/√Hz. */
    private static final double DISTRUST = 1;

    /** The sigma of the assumed speed's logarithm, at first and at last. */
    private static final double FIRM = 0.05;

    private static final double LOOSE = 2;

    private static final int ITERATIONS = 8;

    /** From a time and a guess at the speed then. It takes no keyframe after an end. */
    VisualWindow start(double time, double speed, double end) {
        Standstills standstills =
                new Standstills(cameras.get(0).features(), cameras.get(0).stated());
        NavState resting = new NavState(time, Pose.IDENTITY, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO);
        Vec3 force = new Strapdown(imu, resting, ImuIntrinsics.ideal(null), Gravity.in(null), time + 1).meanForce();
        Pose level = new Pose(So3.aligning(force, Vec3.UP), Vec3.ZERO);
        Function<Vec3, VisualWindow> moving = velocity -> new VisualWindow(
                imu, cameras, standstills, new NavState(time, level, velocity, Vec3.ZERO, Vec3.ZERO), workers);
        if (standstills.include(time)) {
            return moving.apply(Vec3.ZERO);
        }
        VisualWindow window = IntStream.range(0, 6)
                .mapToObj(i -> moving.apply(Mat3.IDENTITY.column(i / 2).times(i % 2 == 0 ? speed : -speed)))
                .filter(trial -> fitsVision(trial, speed))
                .min(Comparator.comparingDouble(trial ->
                        trial.fit.stream().mapToDouble(TrackBatch::cost).sum()))
                .orElseThrow(SingularSystemException::new);
        while (window.size() < TRANSITION && VisualInertialOdometry.nextKeyframe(window) < end) {
            window.add(window.predict(VisualInertialOdometry.nextKeyframe(window)));
            couple(window, speed, (double) (window.size() - TRIAL) / (TRANSITION - TRIAL));
            GaussNewton.minimise(window, ITERATIONS);
        }
        return window;
    }

    /** Lays the first keyframes on a straight line, turned as the gyro says, and lets the pictures move them. */
    private boolean fitsVision(VisualWindow window, double speed) {
        NavState first = window.state(0);
        couple(window, speed, 0);
        while (window.size() < TRIAL) {
            NavState turned = window.predict(VisualInertialOdometry.nextKeyframe(window));
            Pose pose = new Pose(turned.pose().rotation(), first.velocity().times(turned.time() - first.time()));
            window.add(new NavState(turned.time(), pose, first.velocity(), Vec3.ZERO, Vec3.ZERO));
        }
        try {
            GaussNewton.minimise(window, 2 * ITERATIONS);
            return true;
        } catch (SingularSystemException e) {
            return false;
        }
    }

    /** Sets the weights for a share of the way from gyro-aided vision to inertial coupling. */
    private void couple(VisualWindow window, double speed, double share) {
        ImuNoise noise = imu.noise();
        window.imu = imu.withNoise(noise.atLeast(
                new ImuNoise(0, DISTRUST * Math.pow(noise.accel() / DISTRUST, share), 0, 0)));
        window.assumed = factors -> {
            Vec3 velocity = window.state(0).velocity();
            Factor factor = new Factor(1, Keys.velocity(0));
            factor.residual()[0] = Math.log(velocity.norm() / speed);
            velocity.times(1 / velocity.dot(velocity)).into(factor.jacobian(), 0);
            factor.scale(0, 1 / (FIRM * Math.pow(LOOSE / FIRM, share)));
            factors.accept(factor);
        };
    }
}
