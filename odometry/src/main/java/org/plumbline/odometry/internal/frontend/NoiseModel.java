package org.plumbline.odometry.internal.frontend;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.SurfaceNoise;

/**
 * What a linearisation needs to know besides the estimate.
 *
 * @param slack metres by which the newest keyframe may still be off, which outlier tests must allow
 * @param speedSigma m/s by which the velocity may be off
 */
public record NoiseModel(SurfaceNoise noise, Degeneracy degeneracy, double slack, double speedSigma) {
    /** The share of a plane's variance that all returns of one map point have in common, and that no averaging removes. */
    private static final double SHARED = 0.02;
    /** Radians by which the true motion strays from the INS's within a keyframe. */
    private static final double WOBBLE = 1e-4;
    /** The χ² of one degree of freedom beyond which a map point is an outlier. */
    public static final double OUTLIER = 16;

    /** Planes are chosen for being thin, which makes their variances look smaller than they are: by this much, in Monte Carlo runs. */
    public static final double OPTIMISM = 2.5;

    /** A scene of which nothing is known yet. */
    public static NoiseModel fresh() {
        return new NoiseModel(new SurfaceNoise(), Degeneracy.NONE, 0, 0);
    }

    public NoiseModel with(Degeneracy newWeak, double newSlack) {
        return new NoiseModel(noise, newWeak, newSlack, speedSigma);
    }

    public NoiseModel withSpeedSigma(double sigma) {
        return new NoiseModel(noise, degeneracy, slack, sigma);
    }

    /**
     * Metres by which points of keyframes so many seconds apart may disagree on a plane. After a blind stretch, the first
     * wall that faces along it must not be taken for an outlier.
     */
    public double allowance(Vec3 cleanedNormal, double range, double seconds, boolean isNew) {
        return (isNew ? slack * (1 + range / 10) / 2 : 0)
                + 4
                        * speedSigma
                        * seconds
                        * degeneracy.degeneratePart(cleanedNormal).norm();
    }

    /** The variance, along the normal, of the centroid of so many returns from a plane of a thickness. */
    public static double centroidVariance(double thickness, double count, double range) {
        return thickness * (1 / count + SHARED) + WOBBLE * WOBBLE * range * range;
    }

    /** Cauchy's weight for a χ², and next to none for an outlier. */
    public static double robustWeight(double chiSquare) {
        return chiSquare > OUTLIER ? 1e-3 / chiSquare : 1 / (1 + chiSquare / 6);
    }
}
