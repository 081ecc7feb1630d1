package org.plumbline.odometry;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;

/** The choices of the odometry stage. Voxel sizes and thresholds are not among them: they follow from the data. */
public final class OdometryOptions {
    private final @Nullable Estimator estimator;

    private OdometryOptions(@Nullable Estimator estimator) {
        this.estimator = estimator;
    }

    /** {@link Estimator#BA_LINS}; or {@link Estimator#LMBAO} when the survey has no IMU, and {@link Estimator#VIO} when it has no scans. */
    public static OdometryOptions defaults() {
        return new OdometryOptions(null);
    }

    /** A copy that uses an estimator. */
    public OdometryOptions withEstimator(Estimator chosen) {
        return new OdometryOptions(chosen);
    }

    Estimator estimator(boolean hasScans, boolean hasImu, boolean hasCamera) {
        if (estimator == null) {
            return !hasScans ? Estimator.VIO : hasImu ? Estimator.BA_LINS : Estimator.LMBAO;
        }
        if (estimator == Estimator.VIO && !hasCamera) {
            throw new UsageException(
                    "--odometry vio: needs pictures and their camera's calibration, and the inputs have none. Give cameras in the rig");
        }
        if (estimator != Estimator.VIO && !hasScans) {
            throw new UsageException(
                    "--odometry " + estimator.label() + ": needs scans, and the inputs have none. Use vio");
        }
        if (!hasImu && estimator != Estimator.LMBAO) {
            throw new UsageException("--odometry " + estimator.label()
                    + ": needs an IMU, and the inputs have none. Give --imu, or use lmbao");
        }
        return estimator;
    }
}
