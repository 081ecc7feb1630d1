package org.plumbline.odometry.internal.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.diagnoses.ClockDriftDiagnosis;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/** Checks a stated mounting against the motion: the scanner's from its scans alone, and the IMU's. */
public final class SensorAlignment {
    /** Errors that the estimators absorb: radians and seconds. */
    private static final double ROTATION_TOLERANCE = Math.toRadians(5);

    private static final double CLOCK_TOLERANCE = 0.04;
    private static final double STRETCH_SECONDS = 12;
    private static final int MOST_STRETCHES = 6;

    private SensorAlignment() {}

    /** The mounting that the data shows, which keeps whatever part of the stated one agrees, and a warning for the user. */
    public record Finding(Extrinsics extrinsics, String warning) {}

    record Stretch(int first, int end, double liveliness) {}

    /** Empty when the stated mounting agrees with the motion, or the motion cannot tell. */
    public static Optional<Finding> find(Scans scans, ImuLog log, Extrinsics stated, Workers workers) {
        if (scans.size() < 2 || log.size() < 2) return Optional.empty();
        ImuMeans imu = new ImuMeans(log);
        ClockSearch clock = new ClockSearch(imu);
        List<List<Sample>> runs = new ArrayList<>();
        Optional<RateFit> fit = Optional.empty();
        Optional<Mat3> rotation = Optional.empty();
        for (Iterator<Stretch> next = liveliest(scans, imu).iterator(); next.hasNext() && rotation.isEmpty(); ) {
            Stretch stretch = next.next();
            runs.addAll(Sample.runsOf(Lmbao.track(scans, stretch.first, stretch.end, workers, Progress.SILENT)));
            Optional<RateFit> rates =
                    clock.find(runs.stream().flatMap(List::stream).toList(), stated.timeOffset());
            if (rates.isPresent()) {
                fit = rates;
                rotation = BoresightSearch.find(runs, imu, rates.get(), stated.bodyFromSensor(), ROTATION_TOLERANCE);
            }
        }
        return finding(
                stated,
                fit.map(RateFit::offset).orElse(stated.timeOffset()),
                rotation.orElse(stated.bodyFromSensor().rotation()));
    }

    /**
     * The mounting that puts a finished LMBAO track on the IMU's clock and axes. No estimator follows that would absorb
     * a small offset, so unless the rig holds it, that is taken from the motion too.
     */
    public static Extrinsics forTrack(Lmbao.Result track, ImuLog log, Rig rig, Consumer<String> warn) {
        Extrinsics stated = rig.extrinsics();
        if (log.size() < 2) return stated;
        ImuMeans imu = new ImuMeans(log);
        int length = (int) (STRETCH_SECONDS / Sample.STEP);
        List<List<Sample>> runs = Sample.runsOf(track).stream()
                .flatMap(run -> IntStream.iterate(0, i -> i < run.size(), i -> i + length)
                        .mapToObj(i -> run.subList(i, Math.min(run.size(), i + length))))
                .sorted(Comparator.comparingDouble(
                        run -> -liveliness(run.stream().map(Sample::rate).toList())))
                .limit(MOST_STRETCHES)
                .toList();
        RateFit fit = new ClockSearch(imu)
                .find(runs.stream().flatMap(List::stream).toList(), stated.timeOffset())
                .orElse(null);
        if (fit == null) return stated;
        Mat3 rotation = BoresightSearch.find(runs, imu, fit, stated.bodyFromSensor(), ROTATION_TOLERANCE)
                .orElse(stated.bodyFromSensor().rotation());
        Optional<Finding> finding = finding(stated, fit.offset(), rotation);
        finding.map(Finding::warning).ifPresent(warn);
        Extrinsics shown = finding.map(Finding::extrinsics).orElse(stated);
        return rig.scanner(0).hold().contains(CalibrationPart.TIME_OFFSET) ? shown : shown.withTimeOffset(fit.offset());
    }

    /** Whether a warning is a finding's, and advises nothing but another time offset. */
    public static boolean isOnlyAboutTheClock(String warning) {
        return warning.contains("time_offset:") && !warning.contains("boresight:");
    }

    /** The sum of the rates' squared distances from their mean. */
    private static double liveliness(List<Vec3> rates) {
        Vec3 mean = Vec3.mean(rates);
        return rates.stream()
                .map(rate -> rate.minus(mean))
                .mapToDouble(d -> d.dot(d))
                .sum();
    }

    private static Optional<Finding> finding(Extrinsics stated, double offset, Mat3 rotation) {
        List<String> warnings = new ArrayList<>();
        boolean wrongClock = Math.abs(offset - stated.timeOffset()) > CLOCK_TOLERANCE;
        if (wrongClock) warnings.add(Diagnosis.clock(stated.timeOffset(), offset));
        if (!rotation.equals(stated.bodyFromSensor().rotation()))
            warnings.add(Diagnosis.boresight(stated.bodyFromSensor().rotation(), rotation));
        Extrinsics shown = stated.withBoresight(rotation).withTimeOffset(wrongClock ? offset : stated.timeOffset());
        return warnings.isEmpty() ? Optional.empty() : Optional.of(new Finding(shown, String.join(" ", warnings)));
    }

    /**
     * The stretches of scans in which the gyro's rates vary most. Whatever their clocks say, both streams were recorded
     * together, so their middles are taken as one moment.
     */
    static List<Stretch> liveliest(Scans scans, ImuMeans imu) {
        return liveliest(scans, imu, (imu.start() + imu.end() - scans.time(0) - scans.time(scans.size() - 1)) / 2);
    }

    private static List<Stretch> liveliest(Scans scans, ImuMeans imu, double offset) {
        List<Stretch> stretches = new ArrayList<>();
        for (int first = 0, end = 0; first < scans.size(); first = end) {
            List<Vec3> rates = new ArrayList<>();
            for (; end < scans.size() && scans.time(end) < scans.time(first) + STRETCH_SECONDS; end++) {
                if (imu.covers(scans.time(end) + offset)) {
                    rates.add(imu.rate(scans.time(end) + offset));
                }
            }
            stretches.add(new Stretch(first, end, liveliness(rates)));
        }
        return stretches.stream()
                .sorted(Comparator.comparingDouble(Stretch::liveliness).reversed())
                .limit(MOST_STRETCHES)
                .toList();
    }

    /** The time offset in the liveliest stretch of each third of the log, where the motion shows it. */
    public static List<ClockDriftDiagnosis.Offset> offsetsByThirds(
            Scans scans, ImuLog log, double stated, Workers workers) {
        List<ClockDriftDiagnosis.Offset> offsets = new ArrayList<>();
        ImuMeans imu = new ImuMeans(log);
        ClockSearch clock = new ClockSearch(imu);
        for (int third = 0; third < 3 && offsets.size() == third && scans.size() >= 3; third++) {
            Scans part = scans.range(scans.size() * third / 3, scans.size() * (third + 1) / 3);
            Stretch stretch = liveliest(part, imu, stated).get(0);
            List<Sample> samples =
                    Sample.runsOf(Lmbao.track(part, stretch.first, stretch.end, workers, Progress.SILENT)).stream()
                            .flatMap(List::stream)
                            .toList();
            clock.near(clock.find(samples, stated).map(RateFit::offset).orElse(stated), samples)
                    .ifPresent(
                            fit -> offsets.add(new ClockDriftDiagnosis.Offset(centreOfMotion(samples), fit.offset())));
        }
        return offsets;
    }

    /** The time for which an offset holds: the samples' mean, weighted by how fast their rates change. */
    private static double centreOfMotion(List<Sample> samples) {
        double sum = 0;
        double total = 1e-12;
        for (int i = 1; i < samples.size(); i++) {
            double weight =
                    Math.pow(samples.get(i).rate().distance(samples.get(i - 1).rate()), 2);
            sum += weight * (samples.get(i).time() - samples.get(0).time());
            total += weight;
        }
        return samples.get(0).time() + sum / total;
    }
}
