package org.plumbline.odometry.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.odometry.Estimator;

/**
 * One estimator's run over the log. Nothing of it is said or written until it has been chosen.
 *
 * @param rig the stated one, or the one that the motion showed in its place
 * @param imu the samples that the track is level by, on its clock; null when nothing levelled it
 * @param patch samples made from the scans, where the IMU had none that could be used
 * @param scansDrift whether the IMU's biases had to follow a drift of the scans
 * @param imuLatency seconds that have been taken off the stamps of the IMU's samples
 * @param imuFits whether the IMU and the scans agreed at the stated extrinsics
 */
public record Attempt(
        Estimator estimator,
        Track track,
        Rig rig,
        @Nullable ImuSignal imu,
        Optional<ImuLog> patch,
        boolean scansDrift,
        double imuLatency,
        boolean imuFits,
        List<String> warnings) {
    /** The same poses, for a scanner with other extrinsics. */
    Attempt withExtrinsics(Extrinsics other) {
        Track same = new Track(
                track.trajectory(), other, track.keyframes(), track.unconstrained(), track.lostAt(), track.cameras());
        return new Attempt(estimator, same, rig, imu, patch, scansDrift, imuLatency, imuFits, warnings);
    }

    Attempt inDoubt() {
        return new Attempt(estimator, track, rig, imu, patch, scansDrift, imuLatency, false, warnings);
    }
}
