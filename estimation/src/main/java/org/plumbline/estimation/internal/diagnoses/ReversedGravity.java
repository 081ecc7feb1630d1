package org.plumbline.estimation.internal.diagnoses;

import java.util.Optional;
import java.util.function.Consumer;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.solver.Vectors;

/** Accelerometers that report the specific force with its sign reversed, which would turn the map upside down. */
public final class ReversedGravity {
    private ReversedGravity() {}

    /** The samples with their sign mended, if the scans accelerate against them at the rig's own boresight. */
    public static Optional<ImuLog> mend(InertialFit.Guesses fits, ImuLog imu, Consumer<String> warn) {
        InertialFit best = fits.simplest();
        if (!best.equals(fits.stated()) || !best.isConvincing() || best.slope() > 0) {
            return Optional.empty();
        }
        warn.accept(
                "The accelerometers' sign is reversed: they read the opposite of the accelerations that the scans show, and at rest they point down. The sign was changed.");
        return Optional.of(new ImuLog(imu.time(), imu.gyro(), Vectors.scaled(imu.accel(), -1)));
    }
}
