package org.plumbline.estimation.internal.vision;

import java.util.List;
import org.plumbline.core.internal.Quantile;

/**
 * The noise of some tracks, as their own residuals show it.
 *
 * @param sigma of a typical track's coordinates, in pixels
 * @param correlation of a residual with the one before it in its track
 */
public record TrackNoise(double sigma, double correlation) {
    /** Pixels. A camera at rest repeats its errors, and so seems better than any tracker is. */
    private static final double LEAST = 0.07;

    private static final double MOST_CORRELATION = 0.9;

    /** The degrees of freedom that the typical noise counts for against a track's own. */
    private static final double TYPICAL_WEIGHT = 6;

    /** Sigmas of RMS residual beyond which a track is of something that moves, or has slipped. */
    private static final double OUTLIER = 4;

    static TrackNoise of(List<Landmark> landmarks) {
        double variance = landmarks.isEmpty()
                ? 0
                : Quantile.median(
                        landmarks.stream().mapToDouble(Landmark::meanSquare).toArray());
        TrackNoise white = new TrackNoise(Math.max(LEAST, Math.sqrt(variance)), 0);
        double squares = 1e-9;
        double products = 0;
        for (Landmark landmark : landmarks) {
            squares += white.weight(landmark) * landmark.squares;
            products += white.weight(landmark) * landmark.lagProducts;
        }
        return new TrackNoise(white.sigma, Math.max(0, Math.min(MOST_CORRELATION, products / squares)));
    }

    boolean isInlier(Landmark landmark) {
        return landmark.meanSquare() < OUTLIER * OUTLIER * sigma * sigma;
    }

    /**
     * The weight of each of a track's residuals. Its variance is its own, drawn towards the typical one (Student's t), and widened
     * as for a first-order autoregression. Tukey's biweight takes it smoothly to zero for outliers.
     */
    double weight(Landmark landmark) {
        double typical = sigma * sigma;
        double variance = Math.max(
                typical / 2, (TYPICAL_WEIGHT * typical + landmark.squares) / (TYPICAL_WEIGHT + landmark.freedom()));
        double inside = Math.max(0, 1 - landmark.meanSquare() / (OUTLIER * OUTLIER * typical));
        return inside * inside * (1 - correlation) / ((1 + correlation) * variance);
    }
}
