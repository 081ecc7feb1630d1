package org.plumbline.odometry.internal.rig;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.ExtrinsicsSearch;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.calibration.Sampler;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.SharpnessCheck;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/**
 * Initialises a further scanner's extrinsics relative to the first scanner's. The first is tracked alone for a stretch, and
 * the other is calibrated against that track and its cloud. Their views need not overlap.
 */
final class ScannerAlignment {
    private static final double SECONDS = 15;

    /** Seconds between the stretches that are compared, and the least that two scanners must share. */
    private static final double STEP = 3;

    private final RigScans scans;
    private final @Nullable ImuSignal imu;
    private final Workers workers;
    private final Scans first;
    private final Map<Integer, Trajectory> tracks = new HashMap<>();

    ScannerAlignment(RigScans scans, @Nullable ImuSignal imu, Workers workers) {
        this.scans = scans;
        this.imu = imu;
        this.workers = workers;
        first = scans.corrected(0);
    }

    /**
     * What was found of one scanner.
     *
     * @param extrinsics on the body where the rig has the first scanner
     * @param check whether its scans are sharp with them
     */
    record Result(Extrinsics extrinsics, Check check) {}

    Result align(int index) {
        Scanner scanner = scans.rig().scanner(index);
        Extrinsics reference = scans.rig().extrinsics();
        Extrinsics stated = new Extrinsics(
                reference.bodyFromSensor().inverse().times(scanner.extrinsics().bodyFromSensor()),
                scanner.extrinsics().timeOffset() - reference.timeOffset());
        Scans other = scans.corrected(index);
        double start = bestStretch(other, stated.timeOffset());
        if (shared(other, stated.timeOffset(), start) < STEP / SECONDS / 2) {
            return new Result(
                    scanner.extrinsics(),
                    Check.untested(SharpnessCheck.NAME, "It hardly ran at the same time as the first scanner."));
        }
        Scans leading = during(first, start);
        Scans following = during(other, start - stated.timeOffset());
        Trajectory track = tracks.computeIfAbsent(
                first.firstFrom(start),
                key -> Lmbao.track(leading, 0, leading.size(), workers, Progress.SILENT)
                        .trajectory());
        Returns returns = new Sampler(following, track, stated).draw(ExtrinsicsSearch.RETURNS, workers);
        if (track.size() < 2 || returns.size() < ExtrinsicsSearch.RETURNS / 100) {
            return new Result(
                    scanner.extrinsics(),
                    Check.untested(SharpnessCheck.NAME, "The first scanner could not be tracked alone."));
        }
        Returns own = new Sampler(leading, track, Extrinsics.IDENTITY).draw(ExtrinsicsSearch.RETURNS, workers);
        double[] fixed = new SampleCloud(own, track)
                .place(Extrinsics.IDENTITY, Drift.NONE, workers)
                .xyz();
        Set<CalibrationPart> bothHold = scanner.hold().stream()
                .filter(scans.rig().scanner(0).hold()::contains)
                .collect(Collectors.toSet());
        Extrinsics found = new ExtrinsicsSearch(returns, fixed, track, stated, workers)
                .best(new CalibrationPrior(Scanner.of("", stated).withHold(bothHold)))
                .extrinsics();
        return new Result(
                new Extrinsics(
                        reference.bodyFromSensor().times(found.bodyFromSensor()),
                        reference.timeOffset() + found.timeOffset()),
                SharpnessCheck.of(following, track, found, false, workers));
    }

    private static Scans during(Scans all, double start) {
        return all.range(all.firstFrom(start), all.firstFrom(start + SECONDS));
    }

    /** Of the stretches in which both scanners run about as long as in any, the one that turns most; with no IMU, the middle one. */
    private double bestStretch(Scans other, double offset) {
        double[] starts = DoubleStream.iterate(
                        first.time(0),
                        time -> time == first.time(0) || time + SECONDS < first.end(),
                        time -> time + STEP)
                .toArray();
        double most = Arrays.stream(starts)
                .map(start -> shared(other, offset, start))
                .max()
                .orElseThrow();
        return Arrays.stream(starts)
                .filter(start -> shared(other, offset, start) >= 0.9 * most)
                .boxed()
                .max(Comparator.<Double>comparingDouble(this::excitation)
                        .thenComparingDouble(start -> -Math.abs(start + SECONDS / 2 - first.middle())))
                .orElseThrow();
    }

    /** The share of a stretch's seconds in which both have scans. */
    private double shared(Scans other, double offset, double start) {
        return IntStream.range(0, (int) SECONDS)
                        .filter(second -> hasScans(first, start + second) && hasScans(other, start + second - offset))
                        .count()
                / SECONDS;
    }

    private static boolean hasScans(Scans scans, double second) {
        return scans.firstFrom(second) < scans.firstFrom(second + 1);
    }

    /** The variance of the gyro's rates over a stretch. */
    private double excitation(double start) {
        ImuSignal signal = imu;
        double from = start + scans.rig().extrinsics().timeOffset();
        if (signal == null
                || from < signal.log().start() - 1
                || from + SECONDS > signal.log().end() + 1) {
            return 0;
        }
        List<Vec3> rates = IntStream.range(0, (int) (4 * SECONDS))
                .mapToObj(k -> signal.meanRate(from + k / 4.0, from + (k + 1) / 4.0))
                .toList();
        Vec3 mean = Vec3.mean(rates);
        return rates.stream()
                .mapToDouble(rate -> Math.pow(rate.distance(mean), 2))
                .average()
                .orElseThrow();
    }
}
