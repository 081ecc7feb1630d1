package org.plumbline.estimation.internal.diagnoses;

import java.util.List;
import org.plumbline.core.internal.Quantile;

/**
 * The ellipsoidal heights of control points as they were read, beside those of the scanned ground before control has
 * pulled it.
 *
 * @param sigma metres to which GNSS or the INS knows the ground's height
 */
public record GroundHeights(List<Pair> pairs, double sigma) {
    /** Metres: the geoid is nowhere further from the ellipsoid. */
    static final double WIDEST_GEOID = 110;

    /** Metres by which an antenna's stated height may be wrong, and still be estimated. */
    private static final double TALLEST_MAST = 5;

    /** At one place, in metres. */
    public record Pair(double control, double ground) {}

    /** Metres of offset that the adjustment can take up. */
    double tolerance() {
        return TALLEST_MAST + 3 * sigma;
    }

    /** Whether most points lie beyond the tolerance, on one side. A mistyped height among several is not that. */
    boolean disagree() {
        double side = Math.signum(offset(1));
        long beyond = pairs.stream()
                .filter(pair -> side * (pair.control - pair.ground) > tolerance())
                .count();
        return 2 * beyond > pairs.size();
    }

    /** How far control lies above the ground, if each of its metres is really so many. */
    double offset(double unit) {
        return Quantile.median(differences(unit));
    }

    /** The metres that three points in four keep to about that offset. */
    double scatter(double unit) {
        double offset = offset(unit);
        double[] misses = differences(unit);
        for (int i = 0; i < misses.length; i++) {
            misses[i] = Math.abs(misses[i] - offset);
        }
        return Quantile.of(misses, 0.74);
    }

    double control() {
        return Quantile.median(pairs.stream().mapToDouble(Pair::control).toArray());
    }

    double ground() {
        return Quantile.median(pairs.stream().mapToDouble(Pair::ground).toArray());
    }

    private double[] differences(double unit) {
        return pairs.stream()
                .mapToDouble(pair -> unit * pair.control - pair.ground)
                .toArray();
    }
}
