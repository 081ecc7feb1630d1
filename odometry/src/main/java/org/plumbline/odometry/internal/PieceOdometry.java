package org.plumbline.odometry.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/**
 * Tracks a log in pieces. The longest stretch between gaps comes first, with every remedy, and calibrates the rig. The other
 * stretches, and whatever follows a lost track, are then tracked with that rig held. The adjustment ties the pieces.
 */
final class PieceOdometry {
    /** Seconds: a shorter piece cannot be checked. */
    private static final double SHORTEST = 2;

    /** Seconds of scans that must fit each other before an estimator is started on them. */
    private static final double PROBE = 1;

    private final Attempts whole;
    private final Attempts.Judged first;
    private final Scans scans;
    private final Extrinsics extrinsics;
    private final List<Attempts.Judged> pieces = new ArrayList<>();

    private PieceOdometry(Attempts whole, Attempts.Judged first) {
        this.whole = whole;
        this.first = first;
        whole.scanner().limitTo(Stretch.WHOLE.from(), Stretch.WHOLE.to());
        scans = whole.scanner().scans();
        extrinsics = first.attempt().track().extrinsics();
    }

    /** As {@link Attempts#run}. */
    static Optional<SurveyInputs> run(
            Attempts whole, Estimator asked, Function<Attempt, Optional<SurveyInputs>> diagnose, StageOutput output) {
        Scans scans = whole.scanner().scans();
        List<Stretch> stretches =
                Stretch.betweenGaps(scans, whole.imu(), whole.rig().extrinsics().timeOffset());
        Stretch longest = Collections.max(stretches, Comparator.comparingDouble(each -> each.seconds(scans)));
        return (stretches.size() == 1 ? whole : whole.during(longest, whole.imu(), whole.rig(), whole.cameras()))
                .run(
                        asked,
                        diagnose,
                        first -> new PieceOdometry(whole, first).finish(stretches, longest, output),
                        output);
    }

    private void finish(List<Stretch> stretches, Stretch longest, StageOutput output) {
        for (Stretch stretch : stretches) {
            if (!stretch.equals(longest)) {
                follow(stretch);
                continue;
            }
            boolean counts = seconds(first) >= SHORTEST;
            if (counts) {
                pieces.add(first);
            }
            // A track that fails its checks has a fault that a new start would share.
            if (first.attempt().track().lostAt().isPresent() && (!counts || Check.allHold(first.checks()))) {
                follow(new Stretch(after(first), stretch.to()));
            }
        }
        whole.scanner().limitTo(Stretch.WHOLE.from(), Stretch.WHOLE.to());
        if (pieces.isEmpty() || pieces.equals(List.of(first))) {
            whole.write(first, whole.fixes(), output);
        } else {
            new JoinedPieces(first, pieces).write(whole, output);
        }
    }

    /** Starts wherever the scans allow. The longer nothing has been tracked, the further apart are the tries. */
    private void follow(Stretch stretch) {
        double since = Double.NaN;
        double failed = Double.NaN;
        for (Stretch rest = stretch; rest.seconds(scans) >= SHORTEST; ) {
            double from = scans.time(scans.firstFrom(rest.from()));
            since = Double.isNaN(since) ? from : since;
            OptionalDouble start = earliestStart(failed, from);
            failed = start.isPresent() ? Double.NaN : from;
            Optional<Attempts.Judged> piece =
                    start.isPresent() ? track(new Stretch(start.getAsDouble(), stretch.to())) : Optional.empty();
            if (piece.isPresent()) {
                pieces.add(piece.get());
                if (piece.get().attempt().track().lostAt().isEmpty()) {
                    return;
                }
                since = Double.NaN;
                rest = new Stretch(after(piece.get()), stretch.to());
            } else {
                rest = new Stretch(
                        from + Math.max(PROBE / 2, (from - since) * (start.isPresent() ? 1 : 0.2)), stretch.to());
            }
        }
    }

    /** Probes at a time. If that succeeds, and an earlier probe has failed, the first good scan between them is found by bisection. */
    private OptionalDouble earliestStart(double failed, double from) {
        OptionalDouble start = probe(from);
        int bad = Double.isNaN(failed) ? scans.firstFrom(from) : scans.firstFrom(failed);
        for (int good = scans.firstFrom(from); start.isPresent() && good - bad > 1; ) {
            int middle = (bad + good) / 2;
            OptionalDouble earlier = probe(scans.time(middle));
            if (earlier.isPresent()) {
                start = earlier;
                good = middle;
            } else {
                bad = middle;
            }
        }
        return start;
    }

    /** The time of the first scan from which the next few fit each other. */
    private OptionalDouble probe(double from) {
        int scan = scans.firstFrom(from);
        int end = Math.min(scans.size(), Math.max(scan + 3, scans.firstFrom(from + PROBE)));
        Lmbao.Result result = Lmbao.track(scans, scan, end, whole.workers(), Progress.SILENT);
        return result.lostAt().isEmpty()
                ? OptionalDouble.of(Math.max(from, result.trajectory().start() - 1e-3))
                : OptionalDouble.empty();
    }

    /** A piece that was lost is kept only if it passes its checks. One that ran to the end and fails them distrusts the stage. */
    private Optional<Attempts.Judged> track(Stretch stretch) {
        Attempt calibrated = first.attempt();
        Rig rig = calibrated.rig().withExtrinsics(extrinsics, null);
        Set<CalibrationPart> hold =
                EnumSet.of(CalibrationPart.BORESIGHT, CalibrationPart.LEVER_ARM, CalibrationPart.TIME_OFFSET);
        hold.addAll(rig.scanner(0).hold());
        ImuLog imu = whole.imu();
        Attempts attempts = whole.during(
                stretch,
                imu == null ? null : imu.shifted(-calibrated.imuLatency()),
                rig.with(0, rig.scanner(0).withHold(hold)),
                turns -> List.of());
        Attempts.Judged piece;
        try {
            piece = attempts.judge(
                    attempts.attempt(calibrated.estimator(), false).withExtrinsics(extrinsics));
        } catch (InputException noImuThere) {
            return Optional.empty();
        }
        boolean lost = piece.attempt().track().lostAt().isPresent();
        return Optional.of(piece).filter(each -> !lost || (seconds(each) >= SHORTEST && Check.allHold(each.checks())));
    }

    private static double seconds(Attempts.Judged piece) {
        Trajectory path = piece.attempt().track().trajectory();
        return path.end() - path.start();
    }

    /** Just after a piece, on the scanner's clock. */
    private double after(Attempts.Judged piece) {
        return piece.attempt().track().trajectory().end() - extrinsics.timeOffset() + 0.01;
    }
}
