package org.plumbline.odometry.internal.run;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.inertial.ScanDrift;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.odometry.internal.window.InitialState;
import org.plumbline.odometry.internal.window.RigCalibration;

/**
 * What a warm-up hands on to the pass over the whole log.
 *
 * @param constants with a boresight angle that the motion left undetermined put back: it would tilt the cloud
 * @param extrinsicsSigmas the measurements are about to be used again, so these are widened until they count for little; but
 *     not so far that the mounting could wander while the motion shows nothing of it
 * @param scansDrift whether the scans' track bent against gravity
 * @param fitsBadly whether the stated mounting seems beyond the estimators' reach
 * @param astray whether the pass was lost, or carried the extrinsics far off
 */
record WarmUpResult(
        RigCalibration constants, double[] extrinsicsSigmas, boolean scansDrift, boolean fitsBadly, boolean astray) {
    /** Sigmas of the prior beyond which a change is suspect. The time offset may go further: real IMUs are late. */
    private static final double FAR = 1.5;

    private static final double FAR_IN_TIME = 3;

    static WarmUpResult of(EstimatorPass pass, InitialState start) {
        Extrinsics stated = start.constants().extrinsics();
        double[] change = pass.constants().extrinsics().minus(stated);
        double[] sigmas = new double[Extrinsics.SIZE];
        boolean far = IntStream.range(0, Extrinsics.SIZE)
                .anyMatch(i -> Math.abs(change[i])
                        > (CalibrationPart.of(i) == CalibrationPart.TIME_OFFSET ? FAR_IN_TIME : FAR)
                                * ExtrinsicsPrior.sigma(i));
        DMatrixRMaj covariance = pass.covariance();
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            double sigma = Math.sqrt(covariance.get(i, i));
            double prior = ExtrinsicsPrior.sigma(i);
            boolean determined = CalibrationPart.of(i) != CalibrationPart.BORESIGHT || sigma < Excitation.SHOWN * prior;
            change[i] = determined ? change[i] : 0;
            sigmas[i] =
                    Math.min(Math.min(start.sigmas()[i], 0.15 * prior), (determined ? 4 * sigma : 0) + 0.03 * prior);
        }
        return new WarmUpResult(
                new RigCalibration(stated.moved(change, 0), pass.constants().model()),
                sigmas,
                !pass.monitor().isLost() && ScanDrift.showsIn(pass.states()),
                far || pass.monitor().hasDoubts(),
                far || pass.monitor().isLost());
    }
}
