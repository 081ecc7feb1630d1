package org.plumbline.estimation.internal.inertial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Kind;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/**
 * What stays the same through a survey: 22 unknowns, in the order of the components. A true rate is the sample times one
 * plus its scale error, plus what the skew of the axes mixes in, less its bias; each bias wanders about its turn-on value.
 *
 * @param earthRate in the world frame: known when that is georeferenced, else estimated
 * @param extraGravity how much stronger gravity is than {@link Gravity} says
 * @param gyroSkew radians by which the axes y and z, z and x, x and y lean towards each other
 */
public record ImuIntrinsics(
        Vec3 gyroScale,
        Vec3 accelScale,
        Vec3 gyroTurnOn,
        Vec3 accelTurnOn,
        Vec3 earthRate,
        double extraGravity,
        Vec3 gyroSkew,
        Vec3 accelSkew) {
    public static final int SIZE = 22;
    public static final Key<ImuIntrinsics> KEY =
            new Key<>(new Kind<ImuIntrinsics>("IMU intrinsics", SIZE, Kind.Ties.ALL, ImuIntrinsics::moved), 0, 0);

    public static final int GYRO_SCALE = 0;
    public static final int ACCEL_SCALE = 3;
    public static final int GYRO_TURN_ON = 6;
    public static final int ACCEL_TURN_ON = 9;
    public static final int EARTH_RATE = 12;
    public static final int GRAVITY = 15;
    public static final int GYRO_SKEW = 16;
    public static final int ACCEL_SKEW = 19;

    /** The turn-on bias, in m/s², of an accelerometer of which nothing is known. It is worth 0.6 degrees of tilt. */
    public static final double UNKNOWN_ACCEL_BIAS = 0.1;

    /** A faultless IMU, in a frame that may be georeferenced. */
    public static ImuIntrinsics ideal(@Nullable LocalFrame frame) {
        return new ImuIntrinsics(
                Vec3.ZERO,
                Vec3.ZERO,
                Vec3.ZERO,
                Vec3.ZERO,
                frame == null ? Vec3.ZERO : frame.earthRate(),
                0,
                Vec3.ZERO,
                Vec3.ZERO);
    }

    /** With other turn-on biases, and the frame's own constants forgotten. */
    public ImuIntrinsics restarted(Vec3 gyroBias, Vec3 accelBias) {
        return new ImuIntrinsics(gyroScale, accelScale, gyroBias, accelBias, Vec3.ZERO, 0, gyroSkew, accelSkew);
    }

    /** The matrix that a skew's three values multiply to give what they add to a sample. */
    static Mat3 bySkew(Vec3 sample) {
        return new Mat3(0, sample.z(), sample.y(), sample.z(), 0, sample.x(), sample.y(), sample.x(), 0);
    }

    /**
     * How far from ideal each unknown may be. An IMU that is stated to be quieter is taken to be better in its other errors
     * too; quiet samples alone prove nothing, as a filter makes them so.
     */
    static double[] sigmas(ImuNoise stated, boolean georeferenced) {
        boolean gyroKnown = stated.gyro() != ImuNoise.LEAST.gyro();
        boolean accelKnown = stated.accel() != ImuNoise.LEAST.accel();
        double[] sigmas = new double[SIZE];
        double scale = gyroKnown ? Math.max(1e-3, Math.min(1e-2, 20 * stated.gyro())) : 4e-3;
        Arrays.fill(sigmas, GYRO_SCALE, GYRO_TURN_ON, scale);
        Arrays.fill(sigmas, GYRO_SKEW, SIZE, scale / (gyroKnown ? 5 : 2));
        Arrays.fill(
                sigmas,
                GYRO_TURN_ON,
                ACCEL_TURN_ON,
                gyroKnown ? Math.max(2e-3, Math.min(2e-2, 40 * stated.gyro())) : 0.01);
        Arrays.fill(
                sigmas,
                ACCEL_TURN_ON,
                EARTH_RATE,
                accelKnown ? Math.max(0.02, Math.min(0.2, 50 * stated.accel())) : UNKNOWN_ACCEL_BIAS);
        Arrays.fill(sigmas, EARTH_RATE, GRAVITY, georeferenced ? 1e-9 : 5e-5);
        sigmas[GRAVITY] = georeferenced ? 5e-4 : 0.02;
        return sigmas;
    }

    public ImuIntrinsics moved(double[] step, int at) {
        return new ImuIntrinsics(
                gyroScale.plus(Vec3.at(step, at + GYRO_SCALE)),
                accelScale.plus(Vec3.at(step, at + ACCEL_SCALE)),
                gyroTurnOn.plus(Vec3.at(step, at + GYRO_TURN_ON)),
                accelTurnOn.plus(Vec3.at(step, at + ACCEL_TURN_ON)),
                earthRate.plus(Vec3.at(step, at + EARTH_RATE)),
                extraGravity + step[at + GRAVITY],
                gyroSkew.plus(Vec3.at(step, at + GYRO_SKEW)),
                accelSkew.plus(Vec3.at(step, at + ACCEL_SKEW)));
    }

    /** The prior that these are ideal, each unknown to within a sigma. */
    public Factor prior(@Nullable LocalFrame frame, double[] sigmas) {
        double[] error = new double[SIZE];
        minus(ideal(frame), error, 0);
        return Factor.prior(KEY, error, i -> sigmas[i]);
    }

    /** Writes the step that leads from another model to this one. */
    public void minus(ImuIntrinsics o, double[] step, int at) {
        gyroScale.minus(o.gyroScale).into(step, at + GYRO_SCALE);
        accelScale.minus(o.accelScale).into(step, at + ACCEL_SCALE);
        gyroTurnOn.minus(o.gyroTurnOn).into(step, at + GYRO_TURN_ON);
        accelTurnOn.minus(o.accelTurnOn).into(step, at + ACCEL_TURN_ON);
        earthRate.minus(o.earthRate).into(step, at + EARTH_RATE);
        step[at + GRAVITY] = extraGravity - o.extraGravity;
        gyroSkew.minus(o.gyroSkew).into(step, at + GYRO_SKEW);
        accelSkew.minus(o.accelSkew).into(step, at + ACCEL_SKEW);
    }
}
