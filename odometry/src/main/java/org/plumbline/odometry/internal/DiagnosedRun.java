package org.plumbline.odometry.internal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.diagnoses.ClockDriftDiagnosis;
import org.plumbline.estimation.internal.diagnoses.DeskewedScans;
import org.plumbline.estimation.internal.diagnoses.MirroredAxes;
import org.plumbline.estimation.internal.diagnoses.PointsInFeet;
import org.plumbline.estimation.internal.diagnoses.ReversedGravity;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.alignment.AxesSearch;
import org.plumbline.odometry.internal.alignment.SensorAlignment;
import org.plumbline.odometry.internal.rig.VirtualScanner;

/** Runs the odometry, and runs it again on mended inputs whenever its track shows a fault in them. Each fault is mended once. */
public final class DiagnosedRun {
    private final Workers workers;
    private final StageOutput output;
    private boolean axesTested;
    private boolean clockTested;

    /** By scanner: what it was before its scans were taken for deskewed, and whether that has been put to the test. */
    private final Map<Integer, Scanner> suspected = new HashMap<>();

    private final BitSet deskewingSettled = new BitSet();

    private DiagnosedRun(Workers workers, StageOutput output) {
        this.workers = workers;
        this.output = output;
    }

    public static void run(
            SurveyInputs given, Estimator estimator, Workers workers, Progress progress, StageOutput output) {
        DiagnosedRun run = new DiagnosedRun(workers, output);
        for (Optional<SurveyInputs> next = Optional.of(given); next.isPresent(); ) {
            SurveyInputs inputs = next.get();
            VirtualScanner scanner = new VirtualScanner(inputs.scans(), inputs.imu(), workers, output);
            Attempts attempts = new Attempts(
                    scanner,
                    inputs.imu(),
                    inputs.fixes(),
                    inputs.cameras(),
                    inputs.scans().rig(),
                    workers,
                    progress);
            next = PieceOdometry.run(
                    attempts,
                    estimator,
                    attempt -> run.axes(inputs, attempt)
                            .or(() -> run.deskewing(inputs, scanner, attempt))
                            .or(() -> run.clock(inputs, attempt)),
                    output);
        }
    }

    /** Tracking the scans alone is costly, so the axes are tested only when the IMU has not fitted. */
    private Optional<SurveyInputs> axes(SurveyInputs inputs, Attempt attempt) {
        ImuLog imu = inputs.imu();
        if (imu == null || attempt.imuFits() || axesTested) {
            return Optional.empty();
        }
        axesTested = true;
        Scanner first = inputs.scans().rig().scanner(0);
        return AxesSearch.fit(inputs.scans().corrected(0), imu, first.extrinsics(), workers)
                .flatMap(fits -> {
                    MirroredAxes.refuse(fits);
                    Optional<ImuLog> upright = ReversedGravity.mend(fits, imu, output::warn);
                    upright.ifPresent(samples -> samples.write(output.file(ImuLog.FILE)));
                    Optional<Scanner> inMetres = PointsInFeet.mend(fits, first, output::warn);
                    return upright.isEmpty() && inMetres.isEmpty()
                            ? Optional.empty()
                            : Optional.of(new SurveyInputs(
                                            inputs.scans(), upright.orElse(imu), inputs.fixes(), inputs.cameras())
                                    .withScanner(0, inMetres.orElse(first)));
                });
    }

    private Optional<SurveyInputs> clock(SurveyInputs inputs, Attempt attempt) {
        ImuLog imu = inputs.imu();
        Scanner first = inputs.scans().rig().scanner(0);
        if (imu == null
                || imu.size() < 3
                || attempt.imuFits()
                || clockTested
                || attempt.estimator() == Estimator.LMBAO
                || first.hold().contains(CalibrationPart.TIME_OFFSET)) {
            return Optional.empty();
        }
        clockTested = true;
        Scans scans = inputs.scans().corrected(0);
        List<ClockDriftDiagnosis.Offset> offsets = SensorAlignment.offsetsByThirds(
                scans, imu, attempt.rig().extrinsics().timeOffset(), workers);
        return ClockDriftDiagnosis.mend(offsets, scans.middle(), first, output::warn)
                .map(mended -> inputs.withScanner(0, mended));
    }

    /** A suspicion gets the scans tracked as they are. That track must prove it, or the scans are deskewed after all. */
    private Optional<SurveyInputs> deskewing(SurveyInputs inputs, VirtualScanner scanner, Attempt attempt) {
        Rig fitted = scanner.rig(attempt.track().extrinsics());
        SurveyInputs next = inputs;
        for (int s = 0; s < inputs.scans().size(); s++) {
            Scanner now = inputs.scans().rig().scanner(s);
            Scanner before = suspected.remove(s);
            if (before == null && deskewingSettled.get(s)) {
                continue;
            }
            Scans timed = (before == null ? fitted.scanner(s) : before)
                    .intrinsics()
                    .correct(inputs.scans().raw().get(s));
            ScanConvention.Instant assumed = now.intrinsics().convention().deskewedTo();
            Extrinsics extrinsics = fitted.scanner(s).extrinsics();
            double toMiddle = assumed == null ? 0 : (assumed.share() - 0.5) * timed.duration(timed.size() / 2);
            Optional<DeskewedScans> found = DeskewedScans.suspect(
                    timed,
                    attempt.track().trajectory(),
                    extrinsics.withTimeOffset(extrinsics.timeOffset() + toMiddle),
                    now.extrinsics().timeOffset());
            if (before == null && found.isPresent()) {
                suspected.put(s, now);
                next = next.withScanner(s, found.get().mend(now));
            } else if (before != null) {
                deskewingSettled.set(s);
                Optional<DeskewedScans> proven = found.filter(DeskewedScans::isProven);
                proven.ifPresent(evidence -> output.warn(now.about(evidence.warning())));
                Scanner right = proven.map(evidence -> evidence.mend(before)).orElse(before);
                next = right.equals(now) ? next : next.withScanner(s, right);
            }
        }
        return next.equals(inputs) ? Optional.empty() : Optional.of(next);
    }
}
