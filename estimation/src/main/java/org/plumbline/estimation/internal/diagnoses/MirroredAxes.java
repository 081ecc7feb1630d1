package org.plumbline.estimation.internal.diagnoses;

import org.plumbline.core.InputException;

/** A left-handed IMU or a mirrored scanner: no rotation takes the motion that one saw to that of the other. */
public final class MirroredAxes {
    private MirroredAxes() {}

    /** Refuses the survey if a mirror explains the motion clearly better than any boresight. */
    public static void refuse(InertialFit.Guesses fits) {
        InertialFit best = fits.simplest();
        if (best.equals(fits.stated()) || best.equals(fits.turned())) {
            return;
        }
        if (best.equals(fits.gyroMirrored())) {
            throw new InputException(
                    "the IMU is left-handed: its rates match the scans' motion only in a mirror, so one of its axes, or all three, count the other way. Reverse that axis in the driver, so that x cross y is z, or run with --odometry lmbao on a log without the IMU");
        }
        if (best.isConvincing()) {
            throw new InputException(
                    best.equals(fits.opposed())
                            ? "the scans are mirrored: they match the IMU's motion only with one axis reversed, as when a driver counts the azimuth the wrong way round. Make the scanner's frame right-handed. If it is, the IMU's frame is left-handed, or its accelerometers' signs and the rig's boresight are both wrong"
                            : "the IMU's accelerometers are left-handed against its gyros: one axis counts the other way. Reverse it in the driver, so that at rest the accelerometers point up");
        }
    }
}
