package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.estimation.internal.inertial.ImuMisfit;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.inertial.ScanDrift;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.odometry.internal.window.Window;

/** Weights the IMU, as a pass goes, by its misfit to the keyframes that the window has finished with. */
final class AdaptiveNoise {
    /** Keyframes over which the misfit is averaged, and that must have been seen before the first weights give way. */
    private static final int MEMORY = 40;

    private static final int ENOUGH = 10;

    private final ImuMisfit misfit = new ImuMisfit();
    private final boolean scansDrift;

    /** From each keyframe of the window to the next. */
    private final List<Preintegration> motions = new ArrayList<>();

    private ImuSignal imu;

    AdaptiveNoise(ImuSignal measured, boolean scansDrift) {
        imu = measured.withNoise(measured.floor().atLeast(ImuNoise.LOOSE));
        this.scansDrift = scansDrift;
    }

    boolean allowsDrift() {
        return scansDrift;
    }

    /** The signal with the weights for a body at a speed in m/s. */
    ImuSignal imu(double speed) {
        return scansDrift ? imu.withNoise(ScanDrift.allowedFor(imu.noise(), speed)) : imu;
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
                        motions.get(0),
                        window.states().subList(0, 3),
                        window.constants().model());
            }
            if (misfit.size() >= ENOUGH) {
                imu = imu.withNoise(misfit.recent(MEMORY, imu.floor()));
            }
        }
    }
}
