package org.plumbline.odometry.internal.window;

import org.plumbline.core.internal.inertial.InertialModel;
import org.plumbline.core.internal.inertial.NavState;
import org.plumbline.core.internal.inertial.Preintegration;
import org.plumbline.core.internal.rig.ImuNoise;

/**
 * Where a run begins.
 *
 * @param sigmas of the constants
 */
public record Start(
        int scan, NavState state, Constants constants, double[] sigmas, double tiltSigma, double speedSigma) {
    /** The first position and yaw define the world frame. */
    private static final double GAUGE = 1e-5;

    /** The knowledge about the constants and the first state. */
    public DenseNormals prior(ImuNoise noise) {
        DenseNormals prior = new DenseNormals(Constants.SIZE + NavState.SIZE);
        // The IMU's errors start at an earlier pass's estimates, but their prior stays where it was: else each pass
        // would
        // take them further.
        double[] fromIdeal = new double[Constants.SIZE];
        constants.model().minus(InertialModel.ideal(null), fromIdeal, Constants.MODEL);
        for (int i = 0; i < Constants.SIZE; i++) {
            prior.prior(i, fromIdeal[i], sigmas[i]);
        }
        for (int i = 0; i < NavState.GYRO_BIAS; i++) {
            prior.prior(Constants.SIZE + i, 0, i < 2 ? tiltSigma : i < NavState.VELOCITY ? GAUGE : speedSigma);
        }
        Preintegration.turnOn(state, constants.model(), noise, Constants.SIZE, Constants.MODEL)
                .addTo(prior);
        return prior;
    }
}
