package org.plumbline.estimation.internal.checks;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;

/**
 * A trajectory's length and shape against the GNSS track's, by the distances between pairs of fixes. Those need no common
 * frame, so they also judge a trajectory that could not be laid on the fixes.
 */
public final class GnssCheck {
    public static final String NAME = "GNSS track";

    /** A distance may be off by so many metres, this share of itself, and so many sigmas of its two fixes. */
    private static final double METRES = 0.3;

    private static final double SHARE = 0.04;
    private static final double SIGMAS = 4;

    /** The share of the pairs that may disagree: a false fix spoils some. */
    private static final double MOST_WRONG = 0.3;

    private static final int MOST_FIXES = 200;
    private static final int FEWEST_PAIRS = 10;

    private GnssCheck() {}

    public static Check of(Trajectory path, List<Fix> all, Vec3 antenna) {
        List<Fix> during = all.stream()
                .filter(fix -> fix.time() >= path.start() && fix.time() <= path.end())
                .toList();
        List<Fix> best = during.isEmpty()
                ? during
                : during.stream().filter(Fix.bestOf(during)).toList();
        int count = Math.min(MOST_FIXES, best.size());
        List<Vec3> own = new ArrayList<>();
        List<Vec3> theirs = new ArrayList<>();
        List<Double> sigmas = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Fix fix = best.get((int) ((long) i * best.size() / count));
            own.add(path.at(fix.time()).times(antenna));
            theirs.add(new LocalFrame(best.get(0).place()).local(fix.place()));
            sigmas.add(fix.sigma().norm());
        }
        List<Double> misses = new ArrayList<>();
        double ownSum = 0;
        double theirSum = 0;
        int wrong = 0;
        for (int apart = 1; apart < count; apart *= 2) {
            for (int i = 0; i + apart < count; i++) {
                double ours = own.get(i).distance(own.get(i + apart));
                double gnss = theirs.get(i).distance(theirs.get(i + apart));
                double noise = METRES + SIGMAS * Math.hypot(sigmas.get(i), sigmas.get(i + apart));
                // A pair within its own noise agrees with anything.
                if (Math.max(ours, gnss) > 2 * noise) {
                    misses.add(Math.abs(ours - gnss));
                    ownSum += ours;
                    theirSum += gnss;
                    wrong += Math.abs(ours - gnss) > noise + SHARE * gnss ? 1 : 0;
                }
            }
        }
        if (misses.size() < FEWEST_PAIRS) {
            return Check.untested(NAME, "The GNSS fixes are too few, or too close together, to test the track.");
        }
        return Check.of(
                NAME,
                wrong <= MOST_WRONG * misses.size(),
                Text.format(
                        "Distances along the track are %.1f %% of those between the GNSS fixes, and typically %.2f m off.",
                        100 * ownSum / Math.max(1e-3, theirSum),
                        Quantile.median(
                                misses.stream().mapToDouble(miss -> miss).toArray())),
                "Either the scans were not followed, or the fixes are of another survey or clock: GPS time is 18 s ahead of UTC.");
    }
}
