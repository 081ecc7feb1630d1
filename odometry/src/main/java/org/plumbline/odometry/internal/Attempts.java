package org.plumbline.odometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.ExtrinsicsCheck;
import org.plumbline.estimation.internal.checks.GnssCheck;
import org.plumbline.estimation.internal.checks.SharpnessCheck;
import org.plumbline.estimation.internal.checks.VerticalCheck;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.features.Turns;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.ScanDrift;
import org.plumbline.estimation.internal.inertial.Vertical;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.alignment.AxesSearch;
import org.plumbline.odometry.internal.alignment.SensorAlignment;
import org.plumbline.odometry.internal.lmbao.Lmbao;
import org.plumbline.odometry.internal.lmbao.MotionCheck;
import org.plumbline.odometry.internal.rig.VirtualScanner;
import org.plumbline.odometry.internal.run.InertialOdometry;
import org.plumbline.odometry.internal.visual.VisualInertialOdometry;

/** Runs the estimator that was asked for and checks its track; on a contradiction, the others, until one is sound. */
record Attempts(
        VirtualScanner scanner,
        @Nullable ImuLog imu,
        List<Fix> fixes,
        Function<Turns, List<TrackedCamera>> cameras,
        Rig rig,
        Workers workers,
        Progress progress) {
    record Judged(Attempt attempt, List<Check> checks) {
        boolean isSound() {
            return attempt.track().lostAt().isEmpty() && Check.allHold(checks);
        }

        /** Whether the scans and the IMU bear the track out, and only the fixes do not. */
        boolean onlyGnssObjects() {
            return attempt.track().lostAt().isEmpty()
                    && checks.stream()
                            .filter(Check::failed)
                            .allMatch(check -> check.name().equals(GnssCheck.NAME));
        }

        /** Whether the scans gave too little to calibrate a camera against, so that none could aid them. */
        boolean isMostlyDegenerate() {
            Track track = attempt.track();
            return track.cameras() == null
                    && track.unconstrained().stream()
                                    .mapToDouble(stretch -> stretch[1] - stretch[0])
                                    .sum()
                            > (track.trajectory().end() - track.trajectory().start()) / 2;
        }

        String fault() {
            return checks.stream()
                    .filter(Check::failed)
                    .map(check -> "failed the check of its " + check.name())
                    .findFirst()
                    .orElse("lost the track");
        }
    }

    /** On a part of the log, with the IMU's samples of that part. The scanner shows that part alone from now on. */
    Attempts during(Stretch stretch, @Nullable ImuLog samples, Rig with, Function<Turns, List<TrackedCamera>> aid) {
        scanner.limitTo(stretch.from(), stretch.to());
        double from = stretch.from() + with.extrinsics().timeOffset() - 0.1;
        double to = stretch.to() + with.extrinsics().timeOffset();
        return new Attempts(
                scanner,
                samples == null ? null : samples.only(time -> time >= from && time < to),
                fixes,
                aid,
                with,
                workers,
                progress);
    }

    /** Finishes with the best attempt, unless one shows the inputs to have a fault that can be mended. It then returns the mended ones. */
    Optional<SurveyInputs> run(
            Estimator asked,
            Function<Attempt, Optional<SurveyInputs>> diagnose,
            Consumer<Judged> finish,
            StageOutput output) {
        Judged first = judge(attempt(asked, false));
        Optional<SurveyInputs> mended = diagnose.apply(first.isSound() ? first.attempt : first.attempt.inDoubt());
        if (mended.isPresent()) {
            return mended;
        }
        if (first.isMostlyDegenerate() && byCameras("left a direction free for most of the log", output)) {
            return Optional.empty();
        }
        Judged chosen = first;
        for (Supplier<Attempt> other : first.isSound() ? List.<Supplier<Attempt>>of() : others(asked)) {
            Judged next = judge(other.get());
            if (next.isSound()) {
                chosen = next;
                break;
            } else if (first.onlyGnssObjects() && next.onlyGnssObjects()) {
                break;
            }
        }
        mended = chosen.equals(first) ? Optional.empty() : diagnose.apply(chosen.attempt);
        if (mended.isEmpty() && (chosen.isSound() || !byCameras(chosen.fault(), output))) {
            if (!chosen.equals(first)) {
                output.warn("Odometry by " + asked.label() + " " + first.fault() + ". This track is by "
                        + chosen.attempt.estimator().label()
                        + (chosen.attempt.estimator() == asked ? " with the rig's mounting held" : "")
                        + ", and passes.");
            }
            finish.accept(chosen);
        }
        return mended;
    }

    /** Writes the track of the cameras and the IMU in place of the scans', if there is a sound one. */
    private boolean byCameras(String fault, StageOutput output) {
        if (imu == null || rig.cameras().isEmpty()) {
            return false;
        }
        VisualInertialOdometry.Result result;
        try {
            result = new VisualInertialOdometry(imu, cameras, fixes, rig).run(workers, progress);
        } catch (InputException unusable) {
            return false;
        }
        if (result.isSound()) {
            output.warn("Odometry by the scans " + fault + ". This track is by vio, and passes.");
            result.write(fixes, output);
        }
        return result.isSound();
    }

    /** The other inertial estimators, a cautious start for the one that was asked for, and last the scans alone. */
    private List<Supplier<Attempt>> others(Estimator asked) {
        List<Supplier<Attempt>> others = new ArrayList<>();
        if (imu != null) {
            for (Estimator each : List.of(Estimator.BA_LINS, Estimator.FF_LINS, Estimator.MSC_LIO)) {
                if (each != asked) {
                    others.add(() -> attempt(each, false));
                }
            }
            if (asked != Estimator.LMBAO) {
                others.add(1, () -> attempt(asked, true));
                others.add(() -> attempt(Estimator.LMBAO, false));
            }
        }
        return others;
    }

    Attempt attempt(Estimator estimator, boolean cautious) {
        return ImuLatency.removedFrom(
                estimator == Estimator.LMBAO
                        ? fromScans()
                        : new InertialOdometry(estimator, scanner, rig, cautious, workers, progress)
                                .track(Objects.requireNonNull(imu), cameras),
                rig.extrinsics().timeOffset(),
                fixes,
                rig.antennaOrOrigin());
    }

    /** Poses are on the IMU's clock, and level by its accelerometers, although its samples played no part in them. */
    private Attempt fromScans() {
        Lmbao.Result result = Lmbao.track(scanner.scans(), 0, scanner.scans().size(), workers, progress);
        List<String> warnings = new ArrayList<>();
        if (imu == null || imu.size() < 3) {
            return new Attempt(
                    Estimator.LMBAO,
                    Track.of(result, rig.extrinsics()),
                    rig,
                    null,
                    Optional.empty(),
                    false,
                    0,
                    true,
                    warnings);
        }
        Extrinsics extrinsics = SensorAlignment.forTrack(result, imu, rig, warnings::add);
        Track track = Track.of(result, extrinsics);
        ImuSignal signal = ImuSignal.of(imu, rig.imu());
        Optional<Vertical> vertical = Vertical.of(track.trajectory(), signal).filter(VerticalCheck::isConsistent);
        if (vertical.isEmpty()) {
            warnings.add("The IMU's samples do not fit the scans' track well enough to level it.");
        }
        return new Attempt(
                Estimator.LMBAO,
                vertical.map(track::levelled).orElse(track),
                rig.withExtrinsics(extrinsics, null),
                vertical.isPresent() ? signal : null,
                Optional.empty(),
                false,
                0,
                vertical.isPresent() && warnings.isEmpty() && AxesSearch.agrees(result, imu, extrinsics),
                warnings);
    }

    Judged judge(Attempt attempt) {
        Trajectory path = attempt.track().trajectory();
        Extrinsics extrinsics = attempt.track().extrinsics();
        List<Check> checks = new ArrayList<>();
        if (!fixes.isEmpty()) {
            checks.add(GnssCheck.of(path, fixes, rig.antennaOrOrigin()));
        }
        // Fixes that agree have shown the motion already.
        if (checks.stream().noneMatch(Check::passed)) {
            checks.add(MotionCheck.of(scanner.scans(), path, extrinsics, workers));
        }
        checks.add(SharpnessCheck.of(scanner.scans(), path, extrinsics, false, workers));
        if (attempt.estimator() != Estimator.LMBAO) {
            checks.add(VerticalCheck.of(path, Objects.requireNonNull(attempt.imu())));
            checks.add(ExtrinsicsCheck.of(extrinsics, attempt.rig().extrinsics(), ExtrinsicsPrior::sigma));
        }

        return new Judged(attempt, checks);
    }

    /** The track is laid on the fixes that are given. */
    void write(Judged chosen, List<Fix> placing, StageOutput output) {
        Attempt attempt = chosen.attempt;
        attempt.warnings().forEach(output::warn);
        attempt.patch().ifPresent(samples -> samples.write(output.file(ImuSignal.PATCH_FILE)));
        if (attempt.estimator() != Estimator.LMBAO) {
            RigFile.write(
                    output.file(ExtrinsicsPrior.FILE),
                    rig.movedWithFirst(attempt.rig().extrinsics()));
        }
        attempt.track().write(scanner.rig(attempt.track().extrinsics()), placing, attempt.imu() != null, output);
        attempt.track()
                .describe(
                        attempt.estimator().label(),
                        scanner.scans().time(scanner.scans().size() - 1)
                                + attempt.track().extrinsics().timeOffset(),
                        output);
        output.figure(ScanDrift.FIGURE, attempt.scansDrift());
        output.figure(ImuSignal.LATENCY_FIGURE, attempt.imuLatency());
        output.figure("level", attempt.imu() != null);
        Check.publish(chosen.checks, output);
    }
}
