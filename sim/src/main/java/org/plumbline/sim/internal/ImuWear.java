package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** The errors of one MEMS unit that its noise densities leave out. Sizes are one sigma an axis. */
final class ImuWear {
    /** Radians by which an axis leans towards each of the others. */
    private static final double MISALIGNMENT = 1e-3;
    /** Rad/s for each m/s² along each axis: 0.017°/s a g. */
    private static final double G_SENSITIVITY = 3e-5;
    /** Rad/s by which the bias has moved once the unit is warm. */
    private static final double GYRO_WARM_UP = 4e-4;
    /** Likewise, m/s². */
    private static final double ACCEL_WARM_UP = 0.014;
    /** The time constant of the unit's temperature. */
    private static final double WARM_UP_SECONDS = 240;
    /** Rad/s. Vibration shakes only the unit: as motion it would be some 0.002° and 10 µm, which the truth leaves out. */
    private static final double GYRO_VIBRATION = 0.009;
    /** Likewise, m/s². */
    private static final double ACCEL_VIBRATION = 0.3;
    /** Vibration sets in around this speed, m/s, and is nearly whole at twice that. */
    private static final double VIBRATION_SPEED = 0.4;
    /** Seconds either way, uniform. Well under half a period, so the stamps still rise. */
    private static final double JITTER = 6e-4;

    private final SplittableRandom random;
    private final Triad gyros;
    private final Triad accelerometers;
    private final Mat3 rateFromForce;

    ImuWear(SplittableRandom random) {
        this.random = random;
        gyros = Triad.draw(GYRO_WARM_UP, GYRO_VIBRATION, random);
        accelerometers = Triad.draw(ACCEL_WARM_UP, ACCEL_VIBRATION, random);
        rateFromForce = Mat3.ofColumns(Wander.white(random), Wander.white(random), Wander.white(random))
                .times(G_SENSITIVITY);
    }

    Vec3 gyro(Vec3 turnRate, Vec3 specificForce, double seconds, double speed) {
        return gyros.read(turnRate, seconds, speed).plus(rateFromForce.times(specificForce));
    }

    Vec3 accel(Vec3 specificForce, double seconds, double speed) {
        return accelerometers.read(specificForce, seconds, speed);
    }

    /** Seconds to add to the next sample's stamp. */
    double nextJitter() {
        return random.nextDouble(-JITTER, JITTER);
    }

    private record Triad(Mat3 axesFromBody, Vec3 warmBias, Wander vibration, double vibrationSigma) {
        /** The axes' matrix is symmetric: any other part would turn the body frame, and with it the true boresight. */
        static Triad draw(double warmUpSigma, double vibrationSigma, SplittableRandom random) {
            Vec3 lean = Wander.white(random).times(MISALIGNMENT);
            return new Triad(
                    new Mat3(1, lean.z(), lean.y(), lean.z(), 1, lean.x(), lean.y(), lean.x(), 1),
                    Wander.white(random).times(warmUpSigma),
                    Wander.tones(5, 25, 90, random),
                    vibrationSigma);
        }

        Vec3 read(Vec3 actual, double seconds, double speed) {
            return axesFromBody
                    .times(actual)
                    .plus(warmBias, -Math.expm1(-seconds / WARM_UP_SECONDS))
                    .plus(vibration.at(seconds), vibrationSigma * Math.tanh(speed / VIBRATION_SPEED));
        }
    }
}
