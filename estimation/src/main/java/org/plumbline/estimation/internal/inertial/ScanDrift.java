package org.plumbline.estimation.internal.inertial;

import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.ImuNoise;

/**
 * A real scanner's errors bend its track, by some thousandths of a degree a metre, and no count of planes averages that
 * out. The bend turns gravity as the track sees it. If the IMU's biases may not follow, an estimator takes it for a
 * boresight error, or for a large bias in a world that is tilted by degrees.
 */
public final class ScanDrift {
    /** The odometry's figure that tells whether it found any. */
    public static final String FIGURE = "scans_drift";

    /** The bias walks that follow a drift of 0.005 degrees a metre that changes with the scene, for each m/s of speed. */
    private static final double GYRO_WALK = 5e-5;

    private static final double ACCEL_WALK = 3e-3;

    /** The m/s² of a twentieth of a degree. */
    private static final double STRAYING = 0.01;

    private ScanDrift() {}

    /** A noise that lets the biases follow the drift of a body at a speed in m/s. */
    public static ImuNoise allowedFor(ImuNoise noise, double speed) {
        return noise.atLeast(new ImuNoise(0, 0, GYRO_WALK * speed, ACCEL_WALK * speed));
    }

    /** Whether the accelerometers' bias has strayed, in states that were estimated with the drift allowed for. */
    public static boolean showsIn(List<NavState> states) {
        Vec3 mean = Vec3.mean(states.stream().map(NavState::accelBias).toList());
        return states.stream()
                        .mapToDouble(state -> Math.pow(state.accelBias().distance(mean), 2))
                        .average()
                        .orElse(0)
                > STRAYING * STRAYING;
    }
}
