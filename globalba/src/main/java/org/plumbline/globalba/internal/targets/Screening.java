package org.plumbline.globalba.internal.targets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Georeference;
import org.plumbline.geodesy.internal.points.TargetList;

/**
 * Finds wrong coordinates before they can pull. Drift is smooth, so a target is held against the rigid fit of its nearest
 * neighbours. Those that stand out wait until the adjustment without them agrees.
 */
final class Screening {
    private static final int NEIGHBOURS = 4;

    /** A target may miss by so many metres, this share of its distance from its neighbours, and thrice their own misfit. */
    private static final double TOLERANCE = 0.05;

    private static final double DRIFT = 0.002;

    private Screening() {}

    /** Marks the control that is used from the start. */
    static void of(List<Sighting> sightings) {
        List<Sighting> kept = new ArrayList<>(
                sightings.stream().filter(each -> !each.target.check()).toList());
        while (kept.size() > 3) {
            List<Vec3> places = kept.stream().map(each -> each.target.place()).toList();
            double[] misses = IntStream.range(0, kept.size())
                    .mapToDouble(i -> miss(
                            kept.get(i),
                            IntStream.of(PatternMatch.nearest(places, i, NEIGHBOURS))
                                    .mapToObj(kept::get)
                                    .toList()))
                    .toArray();
            int worst = IntStream.range(0, misses.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> misses[i]))
                    .orElseThrow();
            if (misses[worst] < 1 || !canSpare(kept, kept.get(worst))) {
                break;
            }
            kept.remove(worst);
        }
        kept.forEach(each -> each.used = true);
    }

    /** Whether the others still hold the survey. */
    static boolean canSpare(List<Sighting> all, Sighting one) {
        return !TargetList.areInLine(all.stream()
                .filter(each -> each != one)
                .map(each -> each.target.place())
                .toList());
    }

    /** As a share of what is allowed. */
    private static double miss(Sighting one, List<Sighting> neighbours) {
        List<Vec3> listed = neighbours.stream().map(each -> each.target.place()).toList();
        Pose fit = Georeference.fit(
                neighbours.stream().map(each -> each.seen.disc().centre()).toList(), listed, false);
        ToDoubleFunction<Sighting> off =
                each -> fit.times(each.seen.disc().centre()).distance(each.target.place());
        return off.applyAsDouble(one)
                / (TOLERANCE
                        + DRIFT * one.target.place().distance(Vec3.mean(listed))
                        + 3 * neighbours.stream().mapToDouble(off).average().orElseThrow());
    }
}
