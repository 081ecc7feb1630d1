package org.plumbline.estimation.internal.rig;

/** Noise densities in SI units: rad/s/√Hz, m/s²/√Hz, rad/s²/√Hz and m/s³/√Hz. */
public record ImuNoise(double gyro, double accel, double gyroBiasWalk, double accelBiasWalk) {
    /** What a rig that is silent is taken to state. It is only a floor: the log shows how much more there is. */
    public static final ImuNoise LEAST = new ImuNoise(3e-5, 3e-4, 5e-6, 1e-4);

    /** The least with which an estimator starts, until it has seen the misfit: too much weight at first does lasting harm. */
    public static final ImuNoise LOOSE = new ImuNoise(3e-4, 5e-3, 0, 0);

    /** The larger of each density. */
    public ImuNoise atLeast(ImuNoise o) {
        return new ImuNoise(
                Math.max(gyro, o.gyro),
                Math.max(accel, o.accel),
                Math.max(gyroBiasWalk, o.gyroBiasWalk),
                Math.max(accelBiasWalk, o.accelBiasWalk));
    }
}
