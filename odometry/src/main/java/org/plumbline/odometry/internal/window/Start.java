package org.plumbline.odometry.internal.window;

import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.rig.ImuNoise;

/**
 * Where a run begins.
 *
 * @param sigmas of the constants
 */
public record Start(
        int scan, NavState state, RigCalibration constants, double[] sigmas, double tiltSigma, double speedSigma) {
    /** The first position and yaw define the world frame. */
    private static final double GAUGE = 1e-5;

    /** The knowledge about the constants and the first state. */
    public DenseEquations prior(ImuNoise noise) {
        DenseEquations prior = new DenseEquations(RigCalibration.SIZE + NavState.SIZE);
        // The IMU's errors start at an earlier pass's estimates, but their prior stays where it was: else each pass
        // would
        // take them further.
        double[] fromIdeal = new double[RigCalibration.SIZE];
        constants.model().minus(ImuIntrinsics.ideal(null), fromIdeal, RigCalibration.MODEL);
        for (int i = 0; i < RigCalibration.SIZE; i++) {
            prior.prior(i, fromIdeal[i], sigmas[i]);
        }
        for (int i = 0; i < NavState.GYRO_BIAS; i++) {
            prior.prior(RigCalibration.SIZE + i, 0, i < 2 ? tiltSigma : i < NavState.VELOCITY ? GAUGE : speedSigma);
        }
        Preintegration.turnOn(state, constants.model(), noise, RigCalibration.SIZE, RigCalibration.MODEL)
                .addTo(prior);
        return prior;
    }
}
