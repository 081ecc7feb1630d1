package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.features.Turns;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.Attempt;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.alignment.SensorAlignment;
import org.plumbline.odometry.internal.rig.VirtualScanner;
import org.plumbline.odometry.internal.visual.CameraAid;
import org.plumbline.odometry.internal.window.InitialState;

/** Odometry with an IMU: a {@link CalibrationWarmUp} learns the constants, the whole log is run with them, and knocks are mended. */
public final class InertialOdometry {
    /** Reruns with the IMU replaced where it was in trouble, and the places that one of them takes on. */
    private static final int MOST_REPAIRS = 2;

    private static final int MOST_AT_ONCE = 10;

    /** A learnt noise density, in m/s²/√Hz, that is no noise but a contradiction. */
    private static final double MISFITTING = 0.1;

    private final Estimator estimator;
    private final VirtualScanner scanner;
    private final Scans scans;
    private final ScanMotions motions;
    private final Workers workers;
    private final Progress progress;
    private final boolean cautious;
    private final List<String> warnings = new ArrayList<>();

    private Rig rig;
    private boolean realigned;

    /** A cautious run holds the boresight and the lever arm, and allows for drift in the scans whatever the warm-up shows. */
    public InertialOdometry(
            Estimator estimator,
            VirtualScanner scanner,
            Rig rig,
            boolean cautious,
            Workers workers,
            Progress progress) {
        this.estimator = estimator;
        this.scanner = scanner;
        scans = scanner.scans();
        motions = new ScanMotions(scans, workers);
        this.rig = rig;
        this.workers = workers;
        this.progress = progress;
        this.cautious = cautious;
    }

    /** The cameras' pictures are tracked only if the scans need them. */
    public Attempt track(ImuLog log, Function<Turns, List<TrackedCamera>> cameras) {
        if (log.size() < 3) {
            throw new InputException(
                    "the IMU has only " + log.size() + " samples, too few for odometry. Use --odometry lmbao");
        }
        ImuSignal measured = ImuSignal.of(log, rig.imu());
        boolean aligned = Math.abs(log.start() - firstScan()) > 5 || Math.abs(log.end() - lastScan()) > 5;
        if (aligned) {
            align(log);
        }
        if (Math.min(log.end(), lastScan()) <= Math.max(log.start(), firstScan())) {
            throw new InputException(Text.format(
                    "the scans and the IMU do not overlap in time (the scans start %+.1f s from the IMU), and their motion does not show the offset. Give time_offset in the rig, or use --odometry lmbao",
                    firstScan() - log.start()));
        }
        ImuPatch patch = new ImuPatch(scans, measured, rig.extrinsics(), workers);
        CalibrationWarmUp warmUp = warmUp(patch);
        if (!aligned && warmUp.fitsBadly() && align(log)) {
            patch = new ImuPatch(scans, measured, rig.extrinsics(), workers);
            warmUp = warmUp(patch);
        }
        WarmUpResult settled = warmUp.settled();
        EstimatorPass pass = whole(patch, settled, null);
        for (int repair = 0; repair < MOST_REPAIRS; repair++) {
            List<ImuShock> knocks = ImuShock.confirm(
                    suspects(pass), scans, patch.signal(), pass.constants().extrinsics(), workers);
            if (knocks.isEmpty()) {
                break;
            }
            ImuPatch wider = patch.without(knocks);
            EstimatorPass again = whole(wider, warmUp(wider).settled(), null);
            if (!again.monitor().endedWell() && again.lastSound() <= pass.lastSound()) {
                break;
            }
            warnings.add("The IMU's samples contradict the scans' own track, as after a knock, at "
                    + knocks.stream()
                            .map(knock -> Text.format("%.1f s", (knock.from() + knock.to()) / 2 - firstScan()))
                            .collect(Collectors.joining(", "))
                    + " after the start.");
            patch = wider;
            pass = again;
        }
        patch.warning().ifPresent(warnings::add);
        Track track = pass.track();
        Optional<CameraAid> aid = estimator == Estimator.MSC_LIO
                        || (track.unconstrained().isEmpty() && track.lostAt().isEmpty())
                ? Optional.empty()
                : CameraAid.after(track, cameras.apply(Turns.of(measured)), scanner.scans(), workers);
        if (aid.isPresent()) {
            EstimatorPass aided = whole(patch, settled, aid.get());
            if (aided.monitor().endedWell() || aided.lastSound() > pass.lastSound()) {
                pass = aided;
                track = aided.track().aidedBy(aid.get());
            }
        }
        return new Attempt(
                estimator,
                track,
                rig,
                patch.signal(),
                patch.samples(),
                pass.allowsDrift(),
                0,
                !realigned && pass.accelNoise() < MISFITTING,
                warnings);
    }

    /** The times at which the IMU may have been knocked: a pass's jolts, and where it lost the track. */
    private static List<Double> suspects(EstimatorPass pass) {
        return Stream.concat(
                        pass.monitor().suspectedShocks().stream().limit(MOST_AT_ONCE),
                        pass.monitor().endedWell() ? Stream.empty() : Stream.of(pass.lastSound() + 1))
                .toList();
    }

    private double firstScan() {
        return scans.time(0) + rig.extrinsics().timeOffset();
    }

    private double lastScan() {
        return scans.time(scans.size() - 1) + rig.extrinsics().timeOffset();
    }

    /** Replaces a mounting or clock offset that the motion shows to be grossly wrong. */
    private boolean align(ImuLog log) {
        Optional<SensorAlignment.Finding> finding = SensorAlignment.find(scans, log, rig.extrinsics(), workers);
        finding.ifPresent(found -> {
            rig = rig.withExtrinsics(found.extrinsics(), null);
            warnings.add(found.warning());
            realigned = true;
        });
        return finding.isPresent();
    }

    private CalibrationWarmUp warmUp(ImuPatch patch) {
        Set<CalibrationPart> hold = EnumSet.of(CalibrationPart.BORESIGHT, CalibrationPart.LEVER_ARM);
        hold.addAll(rig.scanner(0).hold());
        Rig held = rig.with(0, rig.scanner(0).withHold(hold));
        return new CalibrationWarmUp(motions, patch.signal(), cautious ? held : rig, workers);
    }

    private EstimatorPass whole(ImuPatch patch, WarmUpResult warmUp, @Nullable CameraAid cameras) {
        ImuSignal imu = patch.signal();
        InitialState start =
                new StateInitialiser(motions, 0, imu, warmUp.constants(), workers).find(warmUp.extrinsicsSigmas());
        Supplier<EstimatorPass> fresh = () -> new EstimatorPass(
                estimator, scanner.scans(), imu, start, cautious || warmUp.scansDrift(), cameras, workers);
        EstimatorPass pass = fresh.get();
        if (scanner.wantsBeamCalibration() && pass.runFor(VirtualScanner.CALIBRATION_TRACK)) {
            Track first = pass.track();
            pass = scanner.calibrateBeams(first.trajectory(), first.extrinsics()) ? fresh.get() : pass;
        }
        pass.run(progress);
        return pass;
    }
}
