package org.plumbline.calib.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.calib.internal.fit.Blunders;
import org.plumbline.calib.internal.fit.Fit;
import org.plumbline.calib.internal.fit.InsErrorLearning;
import org.plumbline.calib.internal.fit.Refinement;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.ExtrinsicsSearch;
import org.plumbline.estimation.internal.calibration.IntrinsicsEstimator;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.Sampler;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.ExtrinsicsCheck;
import org.plumbline.estimation.internal.diagnoses.DeskewedScans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Calibration of one scanner against a trajectory that owes nothing to the scans.
 *
 * @param reported the scans as the scanner reported them
 */
public record WithIns(
        Scans reported,
        Trajectory trajectory,
        Scanner stated,
        IntrinsicsEstimator.Freedom freedom,
        Workers workers,
        StageOutput output) {
    private static final int RETURNS = 600_000;
    private static final int FEWEST_RETURNS = 200;

    /** With less of the cloud on planes than this, they may be chance. */
    private static final double LEAST_FLAT = 0.05;
    /** How many times its sigmas the INS may be off before the surveyor is told. */
    private static final double NOTABLE_EXCESS = 2;
    /** Planes with a larger sigma than this, in metres, are no surfaces. */
    private static final double THICKEST = 0.15;

    /** The rig with its mounting fitted; or as it was, when the fit cannot be believed. */
    public Scanner calibrate(Progress progress) {
        Scans scans = stated.intrinsics().convention().apply(reported);
        Coverage coverage = new Coverage(scans, trajectory, stated.extrinsics().timeOffset());
        coverage.check(output);
        progress.update("calib", 0, 4);
        Returns returns = new Sampler(scans, trajectory, stated.extrinsics()).draw(RETURNS, workers);
        if (returns.size() < FEWEST_RETURNS) {
            return giveUp("There are too few points to calibrate on");
        }
        progress.update("calib", 1, 4);
        CalibrationPrior prior = new CalibrationPrior(stated);
        ExtrinsicsSearch search = new ExtrinsicsSearch(
                returns.corrected(stated.intrinsics()), new double[0], trajectory, stated.extrinsics(), workers);
        ExtrinsicsSearch.Trial start = search.best(prior);
        progress.update("calib", 2, 4);
        Optional<DeskewedScans> deskewed = freedom.equals(IntrinsicsEstimator.Freedom.NONE)
                ? Optional.empty()
                : DeskewedScans.suspect(
                                stated.intrinsics().correct(reported),
                                trajectory,
                                start.extrinsics(),
                                stated.extrinsics().timeOffset())
                        .filter(DeskewedScans::isProven);
        if (deskewed.isPresent()) {
            output.warn(deskewed.get().warning());
            return new WithIns(reported, trajectory, deskewed.get().mend(stated), freedom, workers, output)
                    .calibrate(progress);
        }
        Optional<String> blunder = Blunders.find(search, start, stated, trajectory.start(), workers);
        if (blunder.isPresent()) {
            return giveUp(blunder.get());
        }
        progress.update("calib", 3, 4);

        Refinement refinement = new Refinement(returns, trajectory, prior, start.extrinsics(), freedom, workers);
        Fit fit = refinement.run();
        progress.update("calib", 4, 4);
        coverage.checkOverlap(
                Stream.concat(fit.used().stream(), fit.reserved().stream()).toList(), returns, output);
        return doubt(fit, returns).map(this::giveUp).orElseGet(() -> publish(fit, refinement, search.rounds()));
    }

    private Optional<String> doubt(Fit fit, Returns returns) {
        String check = ". Check that the trajectory is this survey's, and the rig's boresight and time_offset";
        if (fit.used().size() < Fit.FEWEST_PLANES
                || Math.max(points(fit.used()), Cell.ONE_IN * points(fit.reserved())) < LEAST_FLAT * returns.size()) {
            return Optional.of("The cloud shows almost no flat surfaces" + check
                    + "; if they are right, calibrate among buildings");
        }
        if (fit.thickness() > THICKEST) {
            return Optional.of(Text.format(
                            "No mounting makes the passes agree: at best the surfaces are %.2f m thick",
                            fit.thickness())
                    + check);
        }
        return fit.converged()
                ? Optional.empty()
                : Optional.of("The calibration did not settle in " + fit.rounds() + " rounds" + check);
    }

    /** The fit uses only the most telling planes; those kept out of it are a fair sample of all. */
    private static double points(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::count).sum();
    }

    private Scanner giveUp(String reason) {
        output.distrust(reason + ".");
        CalibrationResult unchanged = CalibrationResult.unchanged(stated);
        Findings.notCalibrated(
                stated.extrinsics(), "The mounting was not calibrated, and stays as the rig gave it.", output);
        return unchanged.scanner();
    }

    private Scanner publish(Fit fit, Refinement refinement, int searchRounds) {
        InsErrorLearning ins = refinement.ins;
        CalibrationResult estimate = CalibrationResult.of(stated, fit.extrinsics(), fit.errors(), fit.undetermined());
        Findings.calibrated(estimate, stated.extrinsics(), "grid planes", output);
        Findings.disagreement(
                fit.used(), fit.reserved(), refinement.cloud, stated.extrinsics(), fit.extrinsics(), workers, output);
        Intrinsics intrinsics = refinement.intrinsicsFound();
        refinement.intrinsics.describe(intrinsics, output);
        output.figure("rounds", searchRounds + fit.rounds());
        output.figure("cell_size", fit.side());
        output.figure("plane_thickness", fit.thickness());
        output.figure("ins_error_over_sigma", ins.excess());
        output.figure("ins_correlation_time", ins.correlationTime());
        Check.publish(
                List.of(
                        ExtrinsicsCheck.of(fit.extrinsics(), stated.extrinsics(), CalibrationPrior::wide),
                        new Check(
                                "convergence",
                                Check.Outcome.PASSED,
                                "The calibration settled in " + fit.rounds() + " rounds.")),
                output);
        if (ins.refuted()
                && fit.undetermined().size()
                                + stated.hold().stream()
                                        .mapToInt(part -> part.count)
                                        .sum()
                        == Extrinsics.SIZE) {
            output.warn(
                    "The cloud holds errors that neither the mounting nor an INS near its sigmas explains, and no second pass tells them apart. The mounting stays as the rig gave it.");
        } else if (ins.refuted()) {
            output.warn(
                    "The cloud holds errors that neither the mounting nor an INS near its sigmas explains. The mounting is the one that makes this survey's passes agree best, and its sigmas are widened. Check any held value and the scanner's own calibration, and calibrate over a larger site.");
        } else if (ins.excess() > NOTABLE_EXCESS) {
            output.warn(Text.format(
                    "The cloud shows the trajectory to be off by %.1f times its sigmas; the calibration's sigmas allow for that.",
                    ins.excess()));
        }
        return estimate.scanner().withIntrinsics(intrinsics);
    }
}
