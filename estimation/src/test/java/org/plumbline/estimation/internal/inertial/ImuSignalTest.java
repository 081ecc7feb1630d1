package org.plumbline.estimation.internal.inertial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.geometry.Draws;
import org.plumbline.estimation.internal.rig.ImuNoise;

class ImuSignalTest {
    private final Random random = new Random(9);

    private static ImuNoise statedAs(double share) {
        return new ImuNoise(share * Samples.NOISE.gyro(), share * Samples.NOISE.accel(), 1e-5, 1e-4);
    }

    @Test
    void anUnstatedNoiseIsMeasuredThroughTheMotion() {
        ImuNoise found =
                ImuSignal.of(Samples.noisy(Samples.tumbling(20), random), null).noise();
        assertEquals(1, found.gyro() / Samples.NOISE.gyro(), 0.05);
        assertEquals(1, found.accel() / Samples.NOISE.accel(), 0.05);
        assertEquals(ImuNoise.LEAST, ImuSignal.of(Samples.tumbling(2), null).noise());
    }

    @Test
    void aStatedNoiseIsAFloor() {
        ImuLog log = Samples.noisy(Samples.tumbling(20), random);
        assertEquals(statedAs(2), ImuSignal.of(log, statedAs(2)).noise());
        assertEquals(1, ImuSignal.of(log, statedAs(0.01)).noise().gyro() / Samples.NOISE.gyro(), 0.05);
    }

    /** A shake of thirty times the noise's sigma integrates to no error. */
    @Test
    void vibrationIsNotNoise() {
        double shake = 30 * Samples.NOISE.gyro() * Math.sqrt(200);
        ImuLog log = Samples.noisy(
                Samples.of(Samples.times(20), t -> Vec3.all(shake * Math.sin(2 * Math.PI * 37 * t)), t -> Vec3.UP),
                random);
        assertEquals(1.1, ImuSignal.of(log, null).noise().gyro() / Samples.NOISE.gyro(), 0.15);
    }

    @Test
    void jitterLeavesTheStampsAndAMissingSampleStays() {
        double[] exact = Arrays.stream(Samples.times(2))
                .filter(t -> Math.abs(t - 1) > 1e-3)
                .toArray();
        double[] stamped = Arrays.stream(exact)
                .map(t -> t + random.nextDouble(-1e-3, 1e-3))
                .toArray();
        double[] steady = ImuSignal.of(Samples.resting(stamped), null).log().time();
        for (int i : new int[] {20, 100, 180, 220, 300}) {
            assertEquals(exact[i], steady[i], 3e-4);
        }
        assertEquals(0.01, steady[200] - steady[199], 2e-3);
    }

    @Test
    void restIsQuietAndMotionIsNot() {
        assertTrue(ImuSignal.of(Samples.noisy(Samples.resting(Samples.times(2)), random), Samples.NOISE)
                .isQuiet(0.5, 1.5));
        assertFalse(ImuSignal.of(Samples.noisy(Samples.tumbling(2), random), Samples.NOISE)
                .isQuiet(0.5, 1.5));
    }

    @Test
    void isLinearBetweenSamplesAndLevelBeyondThem() {
        ImuSignal signal = ImuSignal.of(Samples.of(Samples.times(1), Vec3::all, t -> Vec3.all(-2 * t)), Samples.NOISE);
        for (double time : new double[] {-1, 0, 0.1234, 0.5, 1, 3}) {
            double inside = Math.max(0, Math.min(1, time));
            Draws.assertNear(Vec3.all(inside), signal.gyro(signal.intervalAt(time), time), 1e-12);
            Draws.assertNear(Vec3.all(-2 * inside), signal.accel(signal.intervalAt(time), time), 1e-12);
        }
    }

    @Test
    void aGapWeighsLittleAndAPatchMoreThanAGap() {
        ImuSignal gapped = ImuSignal.of(
                Samples.resting(Arrays.stream(Samples.times(3))
                        .filter(t -> t <= 1 || t >= 2)
                        .toArray()),
                Samples.NOISE);
        assertArrayEquals(
                new int[] {200},
                IntStream.range(0, gapped.log().size() - 1)
                        .filter(gapped::gapAfter)
                        .toArray());
        ImuSignal patched = gapped.patchedWith(Samples.resting(
                IntStream.range(1, 50).mapToDouble(i -> 1 + 0.02 * i).toArray()));
        assertFalse(IntStream.range(0, patched.log().size() - 1).anyMatch(patched::gapAfter));
        assertEquals(Samples.NOISE.gyro(), patched.gyroNoise(patched.intervalAt(2.5)));
        assertTrue(patched.gyroNoise(patched.intervalAt(1.5)) > 5 * Samples.NOISE.gyro());
        assertTrue(gapped.gyroNoise(200) > patched.gyroNoise(patched.intervalAt(1.5)));
        assertTrue(gapped.accelNoise(200) > patched.accelNoise(patched.intervalAt(1.5)));
    }

    @Test
    void aPatchReplacesOnlyTheSamplesAmongItsOwn() {
        double[] times = {0.201, 0.221, 0.241, 0.701, 0.721};
        ImuLog log = ImuSignal.of(Samples.resting(Samples.times(1)), Samples.NOISE)
                .patchedWith(Samples.of(times, t -> Vec3.all(1), t -> Vec3.ZERO))
                .log();
        DoubleStream kept =
                Arrays.stream(Samples.times(1)).filter(t -> t < 0.201 || (t > 0.241 && t < 0.701) || t > 0.721);
        assertArrayEquals(
                DoubleStream.concat(kept, Arrays.stream(times)).sorted().toArray(), log.time(), 1e-12);
        assertArrayEquals(
                times,
                IntStream.range(0, log.size())
                        .filter(i -> log.gyro()[3 * i] == 1)
                        .mapToDouble(i -> log.time()[i])
                        .toArray());
    }

    @Test
    void theRigidSpanEndsWhenTheRandomWalkReachesAHundredthOfADegree() {
        ImuLog log = Samples.resting(Samples.times(3));
        assertEquals(
                0.01,
                Math.toDegrees(Samples.NOISE.gyro()
                        * Math.sqrt(ImuSignal.of(log, Samples.NOISE).rigidSpan(0.5))),
                5e-4);
        assertEquals(1, ImuSignal.of(log, statedAs(0.01)).rigidSpan(0.5));
    }
}
