package org.plumbline.odometry.internal.run;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.window.InitialState;
import org.plumbline.odometry.internal.window.RigCalibration;

/**
 * Learns the constants on the stretch that shows them best. Maps are built with the estimate of the moment, and a mounting
 * that is degrees off blurs them, so this comes before the whole log is run. It is always by BA-LINS: a filter cannot
 * relinearise when the mounting moves by degrees, and then believes what the motion does not show.
 */
final class CalibrationWarmUp {
    private static final int MOST_STRETCHES = 3;
    /** The share of its prior sigma that is left to an unknown which no motion shows. */
    private static final double HIDDEN = 0.03;

    private final Scans scans;
    private final ScanMotions motions;
    private final ImuSignal imu;
    private final Rig rig;
    private final Workers workers;
    private final List<Excitation> stretches;
    private final WarmUpResult first;

    CalibrationWarmUp(ScanMotions motions, ImuSignal imu, Rig rig, Workers workers) {

        this.motions = motions;
        scans = motions.scans();
        this.imu = imu;
        this.rig = rig;
        this.workers = workers;
        double offset = rig.extrinsics().timeOffset();
        stretches = Excitation.best(imu, scans.time(0) + offset, scans.time(scans.size() - 1) + offset, MOST_STRETCHES);
        first = on(stretches.get(0));
    }

    /** Whether the best stretch suggests that the stated mounting is beyond the estimators' reach. */
    boolean fitsBadly() {
        return first.fitsBadly();
    }

    /** A poor start can carry a sound mounting degrees away, so such a result stands only if no other stretch fits well. */
    WarmUpResult settled() {
        if (!first.astray()) {
            return first;
        }
        return stretches.stream()
                .skip(1)
                .map(this::on)
                .filter(result -> !result.fitsBadly())
                .findFirst()
                .orElse(first);
    }

    private WarmUpResult on(Excitation stretch) {
        double[] sigmas = ExtrinsicsPrior.sigmas(rig, imu.isSlow());
        Arrays.setAll(sigmas, i -> stretch.shows(i) ? sigmas[i] : HIDDEN * sigmas[i]);
        RigCalibration stated = new RigCalibration(rig.extrinsics(), ImuIntrinsics.ideal(null));
        StateInitialiser starts = new StateInitialiser(
                motions, StateInitialiser.scanAt(scans, rig.extrinsics(), stretch.start()), imu, stated, workers);
        InitialState start = starts.find(sigmas);
        EstimatorPass pass = new EstimatorPass(Estimator.BA_LINS, scans, imu, start, true, workers);
        pass.warmUp();
        return WarmUpResult.of(pass, start);
    }
}
