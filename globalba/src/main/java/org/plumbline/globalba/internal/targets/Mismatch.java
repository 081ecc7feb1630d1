package org.plumbline.globalba.internal.targets;

import java.util.List;
import java.util.function.UnaryOperator;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.geodesy.internal.points.TargetList;

/** Says why the discs do not fit the list. */
final class Mismatch {
    private Mismatch() {}

    /** The one match, or a refusal with the likeliest cause. */
    static PatternMatch.Match requireMatch(List<Vec3> targets, List<Vec3> discs, boolean level) {
        List<PatternMatch.Match> matches = PatternMatch.of(targets, discs, level);
        int fitting = matches.isEmpty() ? 0 : matches.get(0).discOf().size();
        if (discs.size() < 3) {
            throw refusal("the cloud shows " + discs.size() + " bright discs, which is too few. It takes three, each "
                    + Text.format("%.1f to %.1f m across", 2 * BrightSpots.SMALLEST, 2 * BrightSpots.LARGEST)
                    + ", much brighter than the surface around it, and scanned from close by");
        }
        if (2 * fitting <= Math.min(targets.size(), discs.size())) {
            refuseIfBetter(
                    targets,
                    place -> new Vec3(place.y(), place.x(), place.z()),
                    discs,
                    level,
                    fitting,
                    "the list is the mirror image of the discs. Swap its eastings and northings");
            refuseIfBetter(
                    targets,
                    place -> place.times(ScanConvention.FOOT),
                    discs,
                    level,
                    fitting,
                    "the list fits the discs only if it is in feet. State the unit in its titles, as in easting (ft)");
        }
        if (matches.isEmpty()) {
            throw refusal(
                    TargetList.areInLine(discs)
                            ? "the " + discs.size()
                                    + " bright discs in the cloud lie in a line. It takes three that form a wide triangle"
                            : "too few of the " + discs.size()
                                    + " bright discs in the cloud lie as the listed targets do. It takes three that form a wide triangle. Check that the list is of this site");
        }
        if (matches.size() > 1) {
            throw refusal(
                    "the pattern of the targets that were seen fits the discs in " + matches.size()
                            + " ways, as a rectangle or a regular grid does. Add a target that breaks the symmetry, or give GNSS");
        }
        return matches.get(0);
    }

    private static void refuseIfBetter(
            List<Vec3> targets, UnaryOperator<Vec3> mend, List<Vec3> discs, boolean level, int fitting, String cause) {
        if (PatternMatch.of(targets.stream().map(mend).toList(), discs, level).stream()
                .anyMatch(match -> match.discOf().size() > fitting)) {
            throw refusal(cause);
        }
    }

    private static InputException refusal(String cause) {
        return new InputException("--targets: " + cause);
    }
}
