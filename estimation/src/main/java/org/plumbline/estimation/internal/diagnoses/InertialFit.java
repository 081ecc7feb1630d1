package org.plumbline.estimation.internal.diagnoses;

import java.util.List;

/**
 * How an IMU's samples relate to the motion that the scans alone show, for one guess of the axes.
 *
 * @param cost twice the negative log likelihood, but for a constant
 * @param slope the scans' accelerations over the IMU's
 * @param explained the share of the variance of the scans' accelerations that the IMU's account for
 */
public record InertialFit(double cost, double slope, double explained) {
    /** One guess rules another out when its cost is lower by this: five sigmas. */
    private static final double RULED_OUT = 25;

    private static final double CONVINCING = 0.4;

    /**
     * The best fit under each guess.
     *
     * @param stated with a boresight near the rig's
     * @param turned with any boresight and a slope above zero
     * @param opposed with any boresight and a slope below zero
     * @param gyroMirrored with the rates reversed, which no rotation does
     * @param accelMirrored with a boresight near the rig's, and one accelerometer reversed against the other two
     */
    public record Guesses(
            InertialFit stated,
            InertialFit turned,
            InertialFit opposed,
            InertialFit gyroMirrored,
            InertialFit accelMirrored) {
        /** The guess that needs the least to be wrong, among those that are not ruled out. */
        InertialFit simplest() {
            List<InertialFit> all = List.of(stated, turned, gyroMirrored, opposed, accelMirrored);
            double least = all.stream().mapToDouble(InertialFit::cost).min().orElseThrow();
            return all.stream()
                    .filter(fit -> fit.cost < least + RULED_OUT)
                    .findFirst()
                    .orElse(stated);
        }
    }

    /** Whether the accelerations agree well enough for the slope to mean something. */
    boolean isConvincing() {
        return explained > CONVINCING;
    }
}
