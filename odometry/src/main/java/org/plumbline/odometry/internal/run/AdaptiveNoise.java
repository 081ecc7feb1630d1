package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.inertial.ImuMisfit;
import org.plumbline.core.internal.inertial.ImuSignal;
import org.plumbline.core.internal.inertial.NavState;
import org.plumbline.core.internal.inertial.Preintegration;
import org.plumbline.core.internal.rig.ImuNoise;
import org.plumbline.odometry.internal.window.Window;

/**
 * Weights the IMU, as a pass goes, by its misfit to the keyframes that the window has finished with.
 *
 * <p>A real scanner's errors also bend its track, by some thousandths of a degree a metre, and no count of planes averages
 * that out. The bend tilts gravity as the track sees it. Where it is allowed for, the biases may follow it; else it is taken
 * for a boresight error, or a large bias beside a tilted world.
 */
final class AdaptiveNoise {
    /** Keyframes over which the misfit is averaged, and that must have been seen before the first weights give way. */
    private static final int MEMORY = 40;

    private static final int ENOUGH = 10;

    /** Until then the IMU is weighted loosely: what a window has marginalised with too much weight stays wrong. */
    private static final ImuNoise FIRST = new ImuNoise(3e-4, 0.01, 0, 0);

    /** The bias walks that follow the scans' drift, for each m/s of speed. */
    private static final double GYRO_DRIFT = 5e-5;

    private static final double ACCEL_DRIFT = 3e-3;

    /** The m/s², a twentieth of a degree, by which a bias must stray during a warm-up to show that the scans drift. */
    private static final double STRAYING = 0.01;

    private final ImuMisfit misfit = new ImuMisfit();
    private final boolean scansDrift;

    /** From each keyframe of the window to the next. */
    private final List<Preintegration> motions = new ArrayList<>();

    private ImuSignal imu;

    AdaptiveNoise(ImuSignal measured, boolean scansDrift) {
        imu = measured.withNoise(measured.floor().atLeast(FIRST));
        this.scansDrift = scansDrift;
    }

    /** Whether the states of a pass that allowed for drift show any. */
    static boolean showsDrift(List<NavState> states) {
        Vec3 mean = Vec3.mean(states.stream().map(NavState::accelBias).toList());
        double s = Math.sqrt(states.stream()
                .mapToDouble(state -> Math.pow(state.accelBias().distance(mean), 2))
                .average()
                .orElse(0));
        if (Boolean.getBoolean("dbg")) System.err.println("WU stray " + s);
        return s > STRAYING;
    }

    /** The signal with the weights for a body at a speed in m/s. */
    ImuSignal imu(double speed) {
        return scansDrift
                ? imu.withNoise(imu.noise().atLeast(new ImuNoise(0, 0, GYRO_DRIFT * speed, ACCEL_DRIFT * speed)))
                : imu;
    }

    /** Takes the motion to the window's newest keyframe, once that has been estimated. */
    void add(Preintegration motion, Window window, boolean atRest) {
        motions.add(motion);
        if (window.keyframes.size() == window.length) {
            Preintegration oldest = motions.remove(0);
            // A rest shows nothing of the misfit that the next movement will bring.
            if (!atRest) {
                misfit.add(
                        oldest,
                        window.oldest().state(),
                        window.keyframes.get(1).state(),
                        window.constants().model());
            }
            if (misfit.size() >= ENOUGH) {
                imu = imu.withNoise(misfit.recent(MEMORY, imu.floor()));
            }
        }
    }
}
