package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.ImuNoise;

/**
 * What a stretch of motion can show of the mounting, judged from the IMU alone. An unknown that the motion hides must be
 * held, and not left to its prior: the estimators' small linearisation errors would push it about by degrees.
 *
 * @param sigmas rough ones for the seven unknowns, as shares of their priors
 */
record Excitation(double start, double[] sigmas) {
    /** Seconds of a stretch, and of the means that it is judged on. */
    static final double SECONDS = 15;

    private static final double STEP = 0.25;
    /** An unknown is shown when its sigma falls below this share of its prior, and as well as need be below the next. */
    static final double SHOWN = 0.3;

    private static final double AMPLE = 0.04;
    /** What blurred maps leave of the scans' own precision, from step to step: radians, metres and m/s². */
    private static final double TURN_ERROR = 4e-4;

    private static final double SHIFT_ERROR = 0.004;
    private static final double FORCE_ERROR = 0.05;

    /** The best stretch within a span, and then others, up to a count, that lie apart and show every unknown that it does. */
    static List<Excitation> best(ImuSignal imu, double from, double to, int count) {
        List<Vec3> turns = new ArrayList<>();
        List<Vec3> forces = new ArrayList<>();
        for (double time = from; time + STEP <= to; time += STEP) {
            turns.add(imu.meanRate(time, time + STEP).times(STEP));
            forces.add(imu.meanForce(time, time + STEP));
        }
        int length = Math.min(turns.size(), (int) (SECONDS / STEP));
        List<Excitation> left = IntStream.iterate(0, i -> i + length <= turns.size(), i -> i + 8)
                .mapToObj(i -> new Excitation(
                        from + i * STEP,
                        sigmas(turns.subList(i, i + length), forces.subList(i, i + length), imu.noise())))
                .toList();
        List<Excitation> chosen = new ArrayList<>();
        while (chosen.size() < count && !left.isEmpty()) {
            Excitation next = bestOf(left);
            chosen.add(next);
            left = left.stream().filter(each -> each.canReplace(next)).toList();
        }
        return chosen;
    }

    private boolean canReplace(Excitation other) {
        return Math.abs(start - other.start) >= SECONDS
                && IntStream.range(0, Extrinsics.SIZE).allMatch(i -> shows(i) || !other.shows(i));
    }

    /** The first of those that show about the most. */
    private static Excitation bestOf(List<Excitation> all) {
        double least = all.stream().mapToDouble(Excitation::doubt).min().orElseThrow();
        return all.stream()
                .filter(each -> each.doubt() <= least + 1)
                .findFirst()
                .orElseThrow();
    }

    boolean shows(int unknown) {
        return sigmas[unknown] < SHOWN;
    }

    private double doubt() {
        return Arrays.stream(sigmas)
                .map(sigma -> Math.log(sigma < SHOWN ? Math.max(AMPLE, sigma) : 1))
                .sum();
    }

    /**
     * A boresight error shows in turns and forces across its axis, a lever arm's in turns across it, and a time offset in
     * their changes. What stays the same throughout shows nothing, as a bias would explain it.
     */
    private static double[] sigmas(List<Vec3> turns, List<Vec3> forces, ImuNoise noise) {
        double turnVariance = TURN_ERROR * TURN_ERROR + noise.gyro() * noise.gyro() * STEP;
        double forceVariance = FORCE_ERROR * FORCE_ERROR + noise.accel() * noise.accel() / STEP;
        Mat3 boresight = across(turns).times(1 / turnVariance).plus(across(forces), 1 / forceVariance);
        Mat3 leverArm = across(turns).times(1 / (SHIFT_ERROR * SHIFT_ERROR));
        double jerks = IntStream.range(1, turns.size())
                .mapToDouble(i -> Math.pow(turns.get(i).distance(turns.get(i - 1)) / STEP, 2))
                .sum();
        double timing = Math.max(0, jerks - 12 * turns.size() * noise.gyro() * noise.gyro() / STEP) / turnVariance;
        double[] sigmas = new double[Extrinsics.SIZE];
        for (int i = 0; i < 6; i++) {
            sigmas[i] = Math.sqrt(Mat3.IDENTITY
                    .plus(i < 3 ? boresight : leverArm, Math.pow(ExtrinsicsPrior.sigma(i), 2))
                    .inverse()
                    .get(i % 3, i % 3));
        }
        sigmas[6] = 1 / Math.sqrt(1 + timing * Math.pow(ExtrinsicsPrior.sigma(6), 2));
        return sigmas;
    }

    /** Σ [d]×ᵀ [d]× over the vectors' departures d from their mean. */
    private static Mat3 across(List<Vec3> vectors) {
        Vec3 mean = Vec3.mean(vectors);
        return vectors.stream()
                .map(vector -> Mat3.skew(vector.minus(mean)))
                .map(skew -> skew.transpose().times(skew))
                .reduce(Mat3.ZERO, Mat3::plus);
    }
}
