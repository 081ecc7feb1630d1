package org.plumbline.odometry.internal.run;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.inertial.ScanDrift;
import org.plumbline.core.internal.rig.Mounting;
import org.plumbline.core.internal.rig.MountingPart;
import org.plumbline.core.internal.rig.MountingPrior;
import org.plumbline.odometry.internal.window.Constants;
import org.plumbline.odometry.internal.window.Start;

/**
 * What a warm-up hands on to the pass over the whole log.
 *
 * @param constants with a boresight angle that the motion left undetermined put back: it would tilt the cloud
 * @param mountingSigmas the measurements are about to be used again, so these are widened until they count for little; but
 *     not so far that the mounting could wander while the motion shows nothing of it
 * @param scansDrift whether the scans' track bent against gravity
 * @param fitsBadly whether the stated mounting seems beyond the estimators' reach
 */
record WarmUpResult(Constants constants, double[] mountingSigmas, boolean scansDrift, boolean fitsBadly) {
    /** Sigmas of the prior beyond which a change is suspect. The time offset may go further: real IMUs are late. */
    private static final double FAR = 1.5;

    private static final double FAR_IN_TIME = 3;

    static WarmUpResult of(Pass pass, Start start) {
        Mounting stated = start.constants().mounting();
        double[] change = pass.constants().mounting().minus(stated);
        double[] sigmas = new double[Mounting.SIZE];
        boolean far = IntStream.range(0, Mounting.SIZE)
                .anyMatch(i -> Math.abs(change[i])
                        > (MountingPart.of(i) == MountingPart.TIME_OFFSET ? FAR_IN_TIME : FAR)
                                * MountingPrior.sigma(i));
        DMatrixRMaj covariance = pass.covariance();
        for (int i = 0; i < Mounting.SIZE; i++) {
            double sigma = Math.sqrt(covariance.get(i, i));
            double prior = MountingPrior.sigma(i);
            boolean determined = MountingPart.of(i) != MountingPart.BORESIGHT || sigma < Excitation.SHOWN * prior;
            change[i] = determined ? change[i] : 0;
            sigmas[i] =
                    Math.min(Math.min(start.sigmas()[i], 0.15 * prior), (determined ? 4 * sigma : 0) + 0.03 * prior);
        }
        return new WarmUpResult(
                new Constants(stated.moved(change, 0), pass.constants().model()),
                sigmas,
                !pass.watch().isLost() && ScanDrift.showsIn(pass.states()),
                far || pass.watch().hasDoubts());
    }
}
