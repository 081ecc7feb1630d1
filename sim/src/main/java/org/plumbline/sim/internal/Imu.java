package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.rig.ImuNoise;

/**
 * An inertial unit at 200 Hz. It feels the Earth's rotation and normal gravity.
 *
 * @param gyroBias at the start, rad/s
 * @param accelBias at the start, m/s²
 * @param gyroScale each axis reads too much by this share
 * @param accelScale likewise
 * @param lowPassHertz the cut-off of the filter on its output; 0 for none
 */
public record Imu(ImuNoise noise, Vec3 gyroBias, Vec3 accelBias, Vec3 gyroScale, Vec3 accelScale, double lowPassHertz) {
    public static final double RATE = 200;
    public static final Imu PERFECT = new Imu(new ImuNoise(0, 0, 0, 0), Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, 0);
    /** A good MEMS unit. */
    public static final Imu MEMS = new Imu(
            new ImuNoise(1e-4, 1e-3, 2e-6, 5e-5),
            new Vec3(1e-3, -6e-4, 8e-4),
            new Vec3(0.02, -0.015, 0.01),
            Vec3.ZERO,
            Vec3.ZERO,
            0);

    public Imu {
        if (!(lowPassHertz >= 0 && lowPassHertz < RATE / 2)) {
            throw new IllegalArgumentException(
                    "lowPassHertz is " + lowPassHertz + ", and must be from 0 to below " + RATE / 2);
        }
    }

    public Imu withNoise(ImuNoise densities) {
        return new Imu(densities, gyroBias, accelBias, gyroScale, accelScale, lowPassHertz);
    }

    public Imu withBiases(Vec3 gyro, Vec3 accel) {
        return new Imu(noise, gyro, accel, gyroScale, accelScale, lowPassHertz);
    }

    public Imu withScaleErrors(Vec3 gyro, Vec3 accel) {
        return new Imu(noise, gyroBias, accelBias, gyro, accel, lowPassHertz);
    }

    /** Passes the samples, noise and all, through a second-order Butterworth filter. The stamps ignore its delay. */
    public Imu withLowPass(double hertz) {
        return new Imu(noise, gyroBias, accelBias, gyroScale, accelScale, hertz);
    }

    /** Seconds by which the filter delays slow motion. A time offset found against this unit is greater by so much. */
    public double delay() {
        return lowPassHertz == 0 ? 0 : new LowPass(lowPassHertz, RATE).delay();
    }

    ImuLog record(Truth truth, SplittableRandom random, @Nullable ImuWear wear) {
        double[] time = truth.instants(RATE);
        ImuLog log = new ImuLog(time, new double[3 * time.length], new double[3 * time.length]);
        Vec3 earth = truth.frame().earthRate();
        Vec3 gyroDrift = gyroBias;
        Vec3 accelDrift = accelBias;
        double root = Math.sqrt(RATE);
        for (int i = 0; i < time.length; i++) {
            Kinematics now = truth.kinematics(time[i]);
            Mat3 worldFromBody = now.worldFromBody().rotation();
            Vec3 turn = now.turnRate().plus(worldFromBody.transposeTimes(earth));
            Vec3 force = worldFromBody.transposeTimes(now.acceleration()
                    .plus(earth.cross(now.velocity()), 2)
                    .minus(truth.frame().gravity(now.worldFromBody().position())));
            if (wear != null) {
                double seconds = time[i] - Truth.START;
                double speed = now.velocity().norm();
                turn = wear.gyro(turn, force, seconds, speed);
                force = wear.accel(force, seconds, speed);
                time[i] += wear.nextJitter();
            }
            turn.plus(turn.times(gyroScale))
                    .plus(gyroDrift)
                    .plus(Wander.white(random), noise.gyro() * root)
                    .into(log.gyro(), 3 * i);
            force.plus(force.times(accelScale))
                    .plus(accelDrift)
                    .plus(Wander.white(random), noise.accel() * root)
                    .into(log.accel(), 3 * i);
            gyroDrift = gyroDrift.plus(Wander.white(random), noise.gyroBiasWalk() / root);
            accelDrift = accelDrift.plus(Wander.white(random), noise.accelBiasWalk() / root);
        }
        if (lowPassHertz > 0) {
            LowPass filter = new LowPass(lowPassHertz, RATE);
            filter.apply(log.gyro());
            filter.apply(log.accel());
        }
        return log;
    }
}
