package org.plumbline.globalba.internal.merge;

import java.util.List;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.loops.Tie;

/**
 * Two surveys, counted from zero, and the places that tie them.
 *
 * @param links at least one
 */
record Overlap(int first, int second, List<Link> links) {
    /** Where the second survey's body was at one time, from the first's at another. It holds in any frame. */
    record Link(double firstTime, double secondTime, Pose firstFromSecond) {
        /** The second's pose by the first's path. */
        Pose second(Trajectory first) {
            return first.at(firstTime).times(firstFromSecond);
        }
    }

    /** Of a tie between two trajectories. */
    static Overlap of(int first, int second, Tie tie, List<Trajectory> paths) {
        return new Overlap(
                first,
                second,
                tie.links().stream()
                        .map(link -> new Link(
                                link.firstTime(),
                                link.secondTime(),
                                paths.get(first)
                                        .at(link.firstTime())
                                        .inverse()
                                        .times(link.firstFromSecond())
                                        .times(paths.get(second).at(link.secondTime()))))
                        .toList());
    }

    Overlap reversed() {
        return new Overlap(
                second,
                first,
                links.stream()
                        .map(link -> new Link(link.secondTime, link.firstTime, link.firstFromSecond.inverse()))
                        .toList());
    }

    /** Metres by which two paths in one frame miss each link. */
    double[] misclosures(Trajectory ofFirst, Trajectory ofSecond) {
        return links.stream()
                .mapToDouble(link -> link.second(ofFirst)
                        .position()
                        .distance(ofSecond.at(link.secondTime).position()))
                .toArray();
    }
}
