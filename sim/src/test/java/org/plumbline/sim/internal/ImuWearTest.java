package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;

class ImuWearTest {
    private static final Vec3 X = new Vec3(1, 0, 0);

    private static ImuLog log(Scenario scenario) {
        return Objects.requireNonNull(scenario.simulate().imu());
    }

    @Test
    void axesLeanWithoutTurningTheBodyAndGyrosFeelForce() {
        SplittableRandom random = new SplittableRandom(1);
        Sample gyroLean = new Sample();
        Sample accelLean = new Sample();
        Sample gSensitivity = new Sample();
        for (int unit = 0; unit < 1000; unit++) {
            ImuWear wear = new ImuWear(random);
            gyroLean.add(wear.gyro(X, Vec3.ZERO, 0, 0).z());
            accelLean.add(wear.accel(X, 0, 0).y());
            gSensitivity.add(wear.gyro(Vec3.ZERO, Vec3.UP.times(9.81), 0, 0));
            assertEquals(
                    wear.gyro(X, Vec3.ZERO, 0, 0).z(),
                    wear.gyro(Vec3.UP, Vec3.ZERO, 0, 0).x());
        }
        assertEquals(1e-3, gyroLean.rms(), 1e-4);
        assertEquals(1e-3, accelLean.rms(), 1e-4);
        assertEquals(0.017, Math.toDegrees(gSensitivity.rms()), 0.001);
    }

    @Test
    void biasesSettleAsTheUnitWarms() {
        SplittableRandom random = new SplittableRandom(2);
        Sample gyro = new Sample();
        Sample accel = new Sample();
        for (int unit = 0; unit < 1000; unit++) {
            ImuWear wear = new ImuWear(random);
            Vec3 warm = wear.accel(Vec3.ZERO, 3600, 0);
            accel.add(warm);
            gyro.add(wear.gyro(Vec3.ZERO, Vec3.ZERO, 3600, 0));
            assertEquals(0.632, wear.accel(Vec3.ZERO, 240, 0).norm() / warm.norm(), 0.001);
        }
        assertEquals(4e-4, gyro.rms(), 2e-5);
        assertEquals(0.014, accel.rms(), 7e-4);
    }

    @Test
    void itVibratesOnlyWhileItMoves() {
        Scenario scenario =
                Scenario.handheld().withMotion(Motion.LEVEL_LINE).withHalt(0, 3).withSeconds(15);
        ImuLog ideal = log(scenario);
        ImuLog worn = log(scenario.worn());
        assertEquals(0, spread(worn.gyro(), ideal.gyro(), 0, 600), 1e-5);
        assertEquals(0, spread(worn.accel(), ideal.accel(), 0, 600), 3e-4);
        assertEquals(0.009, spread(worn.gyro(), ideal.gyro(), 1000, 3000), 5e-4);
        assertEquals(0.3, spread(worn.accel(), ideal.accel(), 1000, 3000), 0.02);
    }

    /** The sigma of the difference along x. */
    private static double spread(double[] one, double[] other, int from, int to) {
        Sample difference = new Sample();
        for (int i = from; i < to; i++) {
            difference.add(one[3 * i] - other[3 * i]);
        }
        return difference.sigma();
    }

    @Test
    void stampsJitterAndStillRise() {
        double[] time = log(Scenario.handheld().worn()).time();
        Sample jitter = new Sample();
        for (int i = 1; i < time.length; i++) {
            assertTrue(time[i] > time[i - 1]);
            jitter.add(time[i] - Truth.START + 0.2 - 0.005 * i);
        }
        assertEquals(0, jitter.mean(), 3e-5);
        assertEquals(3.5e-4, jitter.rms(), 2e-5);
    }

    @Test
    void aWornRigStatesNoNoise() {
        assertEquals(Imu.MEMS.noise(), Scenario.handheld().simulate().rig().imu());
        assertNull(Scenario.handheld().worn().simulate().rig().imu());
    }

    @Test
    void theFilterDelaysTheMotion() {
        Imu filtered = Imu.PERFECT.withLowPass(20);
        // An analogue Butterworth filter's is √2 / (2π 20 Hz).
        assertEquals(0.01125, filtered.delay(), 5e-4);
        assertEquals(0, Imu.MEMS.delay());
        Recording recording = Scenario.handheld().withImu(filtered).simulate();
        ImuLog log = Objects.requireNonNull(recording.imu());
        for (int i = 40; i < log.size(); i++) {
            Vec3 earlier = recording
                    .truth()
                    .kinematics(log.time()[i] - filtered.delay())
                    .turnRate();
            assertEquals(0, earlier.distance(Vec3.at(log.gyro(), 3 * i)), 1e-4);
        }
        assertThrows(IllegalArgumentException.class, () -> Imu.MEMS.withLowPass(100));
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "20, 0.707", "50, 0.105"})
    void theFilterHalvesThePowerAtItsCutOff(double hertz, double gain) {
        double[] samples = new double[3 * 400];
        for (int i = 0; i < 400; i++) {
            samples[3 * i + 1] = Math.sin(2 * Math.PI * hertz * i / 200);
        }
        new LowPass(20, 200).apply(samples);
        Sample settled = new Sample();
        for (int i = 200; i < 400; i++) {
            settled.add(samples[3 * i + 1]);
        }
        assertEquals(gain, settled.rms() * Math.sqrt(2), 0.002);
    }
}
