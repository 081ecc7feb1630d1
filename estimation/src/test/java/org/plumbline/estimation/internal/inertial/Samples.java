package org.plumbline.estimation.internal.inertial;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.rig.ImuNoise;

/** IMU logs at 200 Hz from time zero. */
final class Samples {
    static final double RATE = 200;
    static final ImuNoise NOISE = new ImuNoise(1e-3, 2e-3, 1e-5, 1e-4);

    private Samples() {}

    static ImuLog of(double[] times, DoubleFunction<Vec3> rate, DoubleFunction<Vec3> force) {
        ImuLog log = new ImuLog(times, new double[3 * times.length], new double[3 * times.length]);
        for (int i = 0; i < times.length; i++) {
            rate.apply(times[i]).into(log.gyro(), 3 * i);
            force.apply(times[i]).into(log.accel(), 3 * i);
        }
        return log;
    }

    static double[] times(double seconds) {
        return IntStream.rangeClosed(0, (int) (seconds * RATE))
                .mapToDouble(i -> i / RATE)
                .toArray();
    }

    /** Turning and accelerating on every axis, with no noise. */
    static ImuLog tumbling(double seconds) {
        return of(
                times(seconds),
                t -> new Vec3(0.6 * Math.sin(2 * t), 0.8 * Math.cos(3 * t), 0.5),
                t -> new Vec3(2 * Math.cos(t), -Math.sin(4 * t), 9.8 + t));
    }

    static ImuLog resting(double[] times) {
        return of(times, t -> Vec3.ZERO, t -> Vec3.UP.times(9.8));
    }

    /** With white noise of the densities {@link #NOISE}. */
    static ImuLog noisy(ImuLog log, Random random) {
        return new ImuLog(
                log.time(),
                Arrays.stream(log.gyro())
                        .map(v -> v + random.nextGaussian() * NOISE.gyro() * Math.sqrt(RATE))
                        .toArray(),
                Arrays.stream(log.accel())
                        .map(v -> v + random.nextGaussian() * NOISE.accel() * Math.sqrt(RATE))
                        .toArray());
    }
}
