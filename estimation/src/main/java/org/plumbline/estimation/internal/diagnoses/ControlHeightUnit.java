package org.plumbline.estimation.internal.diagnoses;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.plumbline.core.internal.Text;

/**
 * Control heights in another unit than they were read in, such as feet. Where the ground has relief, they rise and fall
 * with it by the unit's ratio. Where it is flat, only their size tells, and a geoid's height may be in that too.
 */
public final class ControlHeightUnit {
    /** Metres of scatter below which the relief is too low to show a ratio. */
    private static final double LEAST_SCATTER = 0.15;

    /** How many times less the scatter must be in one unit, for the relief to decide. */
    private static final double CLEARLY = 4;

    /** Points that can show a ratio; and where their size does not give it away, so that chance must be ruled out. */
    private static final int FEWEST = 3;

    private static final int FEWEST_IN_AGREEMENT = 4;

    private ControlHeightUnit() {}

    /** The refusal, if the heights show this fault. */
    public static Optional<String> of(GroundHeights heights) {
        return Arrays.stream(WrongHeightUnit.values())
                .filter(unit -> Math.abs(heights.offset(unit.factor)) < GroundHeights.WIDEST_GEOID)
                .filter(unit -> reliefShows(heights, unit.factor) || sizeShows(heights, unit.factor))
                .min(Comparator.comparing((WrongHeightUnit unit) -> !reliefShows(heights, unit.factor))
                        .thenComparing(unit -> Math.abs(heights.offset(unit.factor)) > heights.tolerance())
                        .thenComparing(Comparator.naturalOrder()))
                .map(unit -> message(heights, unit));
    }

    /** The scatter counts in the finer unit, so that shrinking the heights gains nothing. */
    private static boolean reliefShows(GroundHeights heights, double unit) {
        return heights.pairs().size() >= (heights.disagree() ? FEWEST : FEWEST_IN_AGREEMENT)
                && (heights.disagree() || Math.abs(heights.offset(unit)) < heights.tolerance())
                && isClearlyWider(heights.scatter(1), heights.scatter(unit) * Math.max(1, 1 / Math.abs(unit)));
    }

    private static boolean sizeShows(GroundHeights heights, double unit) {
        boolean reliefDenies =
                heights.pairs().size() >= FEWEST && isClearlyWider(heights.scatter(unit), heights.scatter(1));
        return heights.disagree()
                && !reliefDenies
                && (Math.abs(heights.offset(unit)) < heights.tolerance()
                        || Math.abs(heights.offset(1)) > GroundHeights.WIDEST_GEOID);
    }

    private static boolean isClearlyWider(double scatter, double other) {
        return scatter > Math.max(LEAST_SCATTER, CLEARLY * other);
    }

    private static String message(GroundHeights heights, WrongHeightUnit unit) {
        boolean certain = reliefShows(heights, unit.factor);
        double left = heights.offset(unit.factor);
        return Text.format(
                        "--control: the points' heights %s%s. They lie at %.1f m where the scanned ground lies at %.1f m",
                        certain ? "" : "most likely ", unit.cause, heights.control(), heights.ground())
                + (certain ? Text.format(", and rise %.4g times as much as it does", 1 / unit.factor) : "")
                + ". State the unit in the column's title, as in 'height (ft)' or 'height (m)', or convert the heights"
                + (Math.abs(left) > heights.tolerance()
                        ? Text.format(
                                ". That leaves %.1f m, so they are probably above sea level too: give --geoid",
                                Math.abs(left))
                        : "")
                + (!certain && Math.abs(heights.offset(1)) < GroundHeights.WIDEST_GEOID
                        ? ". If the unit is right, then " + SeaLevelHeights.EITHER
                        : "");
    }
}
