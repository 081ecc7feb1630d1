package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/**
 * A short span in which the IMU's samples are false, on its own clock.
 *
 * <p>An estimator's trouble only raises a suspicion: a passing lorry troubles it too. Two witnesses must bear it
 * out. The samples must jump there, and the scans' own track, which owes nothing to the IMU, must agree with them before
 * and after, and contradict them at the jump.
 */
record ImuShock(double from, double to) {
    /** Seconds that are examined before and after a suspicion, which comes a keyframe or two after its cause. */
    private static final double BEFORE = 3;

    private static final double AFTER = 1.5;

    /** Seconds between comparisons, each of which is a mean over twice that. */
    private static final double STEP = 0.1;

    /** A misfit is a contradiction beyond so many times the usual one, and beyond these rad/s and m/s². */
    private static final double TIMES_USUAL = 6;

    private static final double LEAST_RATE = 0.05;
    private static final double LEAST_FORCE = 2;

    /** A jump is so many times the step that nine in ten samples stay below. */
    private static final double JUMP = 3.5;

    /** Seconds: a longer disagreement is no knock, and the scans may as well be at fault. */
    private static final double LONGEST = 1.5;

    /** The knocks that the scans confirm, of those suspected at some times. */
    static List<ImuShock> confirm(
            List<Double> suspects, Scans scans, ImuSignal imu, Extrinsics extrinsics, Workers workers) {
        return workers.map(suspects.size(), i -> around(suspects.get(i), scans, imu, extrinsics, workers)).stream()
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    private static Optional<ImuShock> around(
            double time, Scans scans, ImuSignal imu, Extrinsics extrinsics, Workers workers) {
        int first = scans.firstFrom(time - BEFORE - extrinsics.timeOffset());
        int end = scans.firstFrom(time + AFTER - extrinsics.timeOffset());
        OptionalDouble jump = jumpIn(imu, time - BEFORE, time + AFTER);
        if (jump.isEmpty() || end < first + 5) {
            return Optional.empty();
        }
        Trajectory path = Track.of(Lmbao.track(scans, first, end, workers, Progress.SILENT), extrinsics)
                .trajectory();
        List<Double> times = new ArrayList<>();
        List<Vec3> rates = new ArrayList<>();
        List<Vec3> forces = new ArrayList<>();
        for (double t = path.start() + 2 * STEP; t < path.end() - 2 * STEP; t += STEP) {
            if (imu.isMeasured(t - STEP, t + STEP)) {
                times.add(t);
                rates.add(imu.meanRate(t - STEP, t + STEP)
                        .plus(
                                So3.between(
                                        path.at(t - STEP).rotation(),
                                        path.at(t + STEP).rotation()),
                                -0.5 / STEP));
                forces.add(path.at(t)
                        .rotation()
                        .times(imu.meanForce(t - STEP, t + STEP))
                        .minus(ImuPatch.acceleration(path, t)));
            }
        }
        if (times.size() < 10) {
            return Optional.empty();
        }
        double[] rate = excess(rates, LEAST_RATE);
        double[] force = excess(forces, LEAST_FORCE);
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < rate.length; i++) {

            if (rate[i] > 1 || force[i] > 1) {
                from = Math.min(from, times.get(i) - 2 * STEP);
                to = Math.max(to, times.get(i) + 2 * STEP);
            }
        }
        return from < jump.getAsDouble() && jump.getAsDouble() < to && to - from < LONGEST
                ? Optional.of(new ImuShock(from, to))
                : Optional.empty();
    }

    /** The time of the largest step from one sample to the next in a span, if it stands out among the others. */
    private static OptionalDouble jumpIn(ImuSignal imu, double from, double to) {
        int first = imu.intervalAt(from);
        double most = JUMP;
        OptionalDouble time = OptionalDouble.empty();
        for (double[] samples : List.of(imu.log().gyro(), imu.log().accel())) {
            double[] steps = IntStream.rangeClosed(first, imu.intervalAt(to))
                    .mapToDouble(i -> Vec3.at(samples, 3 * i).distance(Vec3.at(samples, 3 * i + 3)))
                    .toArray();
            double usual = Quantile.of(steps, 0.9);
            for (int i = 0; i < steps.length; i++) {
                double at = imu.log().time()[first + i];
                if (steps[i] > most * usual && imu.isMeasured(at, imu.log().time()[first + i + 1])) {
                    most = steps[i] / usual;
                    time = OptionalDouble.of(at);
                }
            }
        }
        return time;
    }

    /** Each misfit's distance from their median, which holds the bias or gravity, over the limit for a contradiction. */
    private static double[] excess(List<Vec3> misfits, double least) {
        Vec3 usual = new Vec3(median(misfits, 0), median(misfits, 1), median(misfits, 2));
        double[] distances = misfits.stream().mapToDouble(usual::distance).toArray();
        double limit = Math.max(least, TIMES_USUAL * Quantile.median(distances));
        return Arrays.stream(distances).map(distance -> distance / limit).toArray();
    }

    private static double median(List<Vec3> vectors, int axis) {
        return Quantile.median(
                vectors.stream().mapToDouble(vector -> vector.get(axis)).toArray());
    }
}
