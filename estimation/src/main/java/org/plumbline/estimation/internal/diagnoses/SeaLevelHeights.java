package org.plumbline.estimation.internal.diagnoses;

import java.util.Optional;
import org.plumbline.core.internal.Text;

/**
 * GNSS heights above sea level, taken as ellipsoidal: the scanned ground then misses all control by the geoid's height.
 * Control above sea level, or on a site's own datum, looks the same, so the message names each.
 */
public final class SeaLevelHeights {
    static final String EITHER =
            "one of the two counts from sea level and the other from the ellipsoid. If the GNSS heights are above sea level, say so with --gnss-crs, such as EPSG:4326+5773, and give that geoid as --geoid. If only the control's are, give --geoid alone. If the control's are ellipsoidal beside a --geoid, title their column 'ellipsoidal height'";

    /** Metres of offset from which a low geoid is as likely as a mismeasured antenna. */
    private static final double DOUBTFUL = 1;

    private SeaLevelHeights() {}

    /** The refusal, if the heights show this fault. */
    public static Optional<String> of(GroundHeights heights) {
        if (!heights.disagree()) {
            return Optional.empty();
        }
        return Optional.of(
                "--control: " + evidence(heights) + ", which is more than an antenna's height explains. "
                        + (Math.abs(heights.offset(1)) < GroundHeights.WIDEST_GEOID + heights.tolerance()
                                ? "Most likely " + EITHER
                                : "No geoid does either: check the unit of the heights, and that they are not on a datum of the site's own"));
    }

    /** The warning for an offset that the adjustment takes up, although it may be a geoid's. */
    public static Optional<String> doubt(GroundHeights heights) {
        return Math.abs(heights.offset(1)) > DOUBTFUL + 3 * heights.sigma()
                ? Optional.of(
                        "Before the adjustment, " + evidence(heights)
                                + ". If the rig and the base's height are right, check the control's unit, and whether one of the two counts from sea level (--gnss-crs, --geoid).")
                : Optional.empty();
    }

    private static String evidence(GroundHeights heights) {
        double offset = heights.offset(1);
        return Text.format(
                "the scanned ground lies %.1f m %s the control, at %d point%s",
                Math.abs(offset),
                offset > 0 ? "below" : "above",
                heights.pairs().size(),
                heights.pairs().size() == 1 ? "" : "s");
    }
}
