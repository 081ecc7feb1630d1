package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/**
 * Stands in for the IMU where it has no samples but the scanner ran: in its gaps, before it starts and after it ends. The
 * scans are tracked alone there, and their path is differentiated into rates and forces of low weight.
 */
final class ImuPatch {
    /** Seconds: a shorter gap is simply interpolated. */
    private static final double SHORTEST = 0.15;
    /** Seconds of real samples on either side, which show the direction of gravity. */
    private static final double MARGIN = 1.5;

    private static final double STEP = 0.02;
    private static final double SMOOTHING = 0.1;
    private final Scans scans;
    private final ImuSignal measured;
    private final Extrinsics extrinsics;
    private final Workers workers;
    private final List<ImuShock> knocks;
    private final List<double[]> samples = new ArrayList<>();
    private final ImuSignal signal;

    ImuPatch(Scans scans, ImuSignal measured, Extrinsics extrinsics, Workers workers) {
        this(scans, measured, extrinsics, workers, List.of());
    }

    private ImuPatch(Scans scans, ImuSignal measured, Extrinsics extrinsics, Workers workers, List<ImuShock> knocks) {
        this.scans = scans;
        this.measured = measured;
        this.extrinsics = extrinsics;
        this.workers = workers;
        this.knocks = knocks;
        double[] time = measured.log().time();
        double last = scans.time(0) + extrinsics.timeOffset() - STEP;
        for (int i = 0; i < time.length; i++) {
            if (isDistrusted(time[i])) {
                continue;
            }
            if (i == 0 || measured.gapAfter(i - 1) || isDistrusted(time[i - 1])) {
                fill(last, time[i]);
            }
            last = time[i];
        }
        fill(last, scans.time(scans.size() - 1) + scans.duration(scans.size() - 1) + extrinsics.timeOffset() + STEP);
        signal = samples.isEmpty() ? measured : measured.patchedWith(log());
    }

    private boolean isDistrusted(double time) {
        return !knocks.isEmpty() && knocks.stream().anyMatch(knock -> knock.from() < time && time < knock.to());
    }

    /** A patch that also replaces the samples of some knocks. */
    ImuPatch without(List<ImuShock> more) {
        return new ImuPatch(
                scans,
                measured,
                extrinsics,
                workers,
                Stream.concat(knocks.stream(), more.stream()).toList());
    }

    ImuSignal signal() {
        return signal;
    }

    private void fill(double from, double to) {
        int[] near = to - from < SHORTEST
                ? new int[0]
                : IntStream.range(0, scans.size())
                        .filter(i -> Math.abs(scans.time(i) + extrinsics.timeOffset() - (from + to) / 2)
                                < (to - from) / 2 + MARGIN)
                        .toArray();
        if (near.length < 5) {
            return;
        }
        Trajectory path = Track.of(
                        Lmbao.track(scans, near[0], near[0] + near.length, workers, Progress.SILENT), extrinsics)
                .trajectory();
        Vec3 up = upwardForce(path, from, to);
        for (double time = Math.max(from + STEP, path.start());
                up.norm() > 5 && time < Math.min(to - STEP / 2, path.end());
                time += STEP) {
            double[] sample = new double[7];
            sample[0] = time;
            So3.between(path.at(time - STEP).rotation(), path.at(time + STEP).rotation())
                    .times(0.5 / STEP)
                    .into(sample, 1);
            path.at(time)
                    .rotation()
                    .transposeTimes(acceleration(path, time).plus(up))
                    .into(sample, 4);
            samples.add(sample);
        }
    }

    /** Gravity's opposite in the path's frame: the mean, over the real samples, of the force less the acceleration. */
    private Vec3 upwardForce(Trajectory path, double from, double to) {
        ImuLog log = measured.log();
        Vec3 sum = Vec3.ZERO;
        int count = 0;
        for (int i = measured.intervalAt(path.start()); i < log.size() && log.time()[i] < path.end(); i++) {
            double time = log.time()[i];
            if (time >= path.start() && (time <= from || time >= to) && !isDistrusted(time)) {
                sum = sum.plus(path.at(time).rotation().times(Vec3.at(log.accel(), 3 * i)))
                        .minus(acceleration(path, time));
                count++;
            }
        }
        return sum.times(1.0 / Math.max(1, count));
    }

    static Vec3 acceleration(Trajectory path, double time) {
        return path.at(time + SMOOTHING)
                .position()
                .plus(path.at(time - SMOOTHING).position())
                .plus(path.at(time).position(), -2)
                .times(1 / (SMOOTHING * SMOOTHING));
    }

    private ImuLog log() {
        return new ImuLog(columns(0, 1), columns(1, 4), columns(4, 7));
    }

    private double[] columns(int from, int to) {
        return samples.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample, from, to))
                .toArray();
    }

    /** The samples that were made, which the adjustment needs too. */
    Optional<ImuLog> samples() {
        return samples.isEmpty() ? Optional.empty() : Optional.of(log());
    }

    Optional<String> warning() {
        return samples()
                .map(made -> Text.format(
                        "For %.1f s there are no usable IMU samples. The scans alone carried the track there, less accurately.",
                        made.size() * STEP));
    }
}
