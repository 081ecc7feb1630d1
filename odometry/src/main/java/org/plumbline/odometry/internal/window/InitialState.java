package org.plumbline.odometry.internal.window;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.solver.DenseEquations;

/**
 * Where a run begins.
 *
 * @param sigmas of the constants
 */
public record InitialState(
        int scan, NavState state, RigCalibration constants, double[] sigmas, double tiltSigma, double speedSigma) {
    /** The first position and yaw define the world frame. */
    private static final double GAUGE = 1e-5;

    /** The knowledge about the constants and the first state. */
    public DenseEquations prior(ImuNoise noise) {
        DenseEquations prior = new DenseEquations(RigCalibration.ordering().addAll(NavState.keys(0)));
        prior.add(Factor.prior(Keys.extrinsics(0), new double[Extrinsics.SIZE], i -> sigmas[i]));
        // The IMU's errors start at an earlier pass's estimates, but their prior stays where it was.
        // Else each pass would take them further.
        prior.add(constants.model().prior(null, Arrays.copyOfRange(sigmas, RigCalibration.MODEL, RigCalibration.SIZE)));
        prior.add(Factor.prior(Keys.pose(0), new double[6], i -> i < 2 ? tiltSigma : GAUGE));
        prior.add(Factor.prior(Keys.velocity(0), Vec3.ZERO, Vec3.all(speedSigma)));
        prior.add(Preintegration.turnOn(0, state, constants.model(), noise));
        return prior;
    }
}
