package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.globalba.internal.loops.PlaceMatcher.Pairing;
import org.plumbline.globalba.internal.loops.PlaceMatcher.Proposal;

/** The loops of one survey that lie beyond its odometry's likely drift, found by {@link PlaceRecognition}. */
final class DistantLoops {
    /** Metres of path below which the odometry is believed over any likeness. */
    private static final double SHORTEST = 100;

    /** The share of the path between two places that even a poor odometry does not drift by. */
    private static final double MOST_DRIFT = 0.15;

    /** Metres: ground that looks alike so far straight above or below is taken for another storey. */
    private static final double STOREY = 2;

    /** Places so far apart along the route belong to one revisit. */
    private static final int NEIGHBOURHOOD = 6;

    private final Route route;
    private final PlaceMatcher matcher;

    private DistantLoops(Places places) {
        route = places.route;
        matcher = new PlaceMatcher(places, places);
    }

    /** Places near a loop that is known are not searched: the odometry was right about them. */
    static List<Loop> find(Route route, Submaps submaps, List<Loop> known, boolean gravityAligned, Workers workers) {
        if (!mayHaveAny(route, known)) return List.of();
        return new DistantLoops(new Places(route, submaps, gravityAligned, workers)).find(known, workers);
    }

    /** Whether enough drift could hide a revisit. Most routes spare the search: path inside a known loop has not drifted far. */
    static boolean mayHaveAny(Route route, List<Loop> known) {
        BitSet looped = new BitSet();
        known.forEach(loop -> looped.set(loop.earlier(), loop.later()));
        for (int later = 1; later < route.size(); later++) {
            Vec3 here = route.place(later).pose().position();
            double path = 0;
            for (int earlier = later - 1; earlier >= 0; earlier--) {
                Route.Place there = route.place(earlier);
                path += looped.get(earlier) ? 0 : route.place(earlier + 1).path() - there.path();
                double reach = Revisits.SIGHT
                        + MOST_DRIFT * path
                        + route.allowance(earlier, later).metres();
                if (path > SHORTEST && there.pose().position().distance(here) < reach) return true;
            }
        }
        return false;
    }

    private List<Loop> find(List<Loop> known, Workers workers) {
        List<Proposal> proposals = matcher.propose(this::isBeyondDrift, workers).stream()
                .filter(proposal -> isPossible(proposal.answers().get(0)))
                .filter(proposal -> known.stream().noneMatch(loop -> Math.abs(loop.later() - proposal.place()) <= 2))
                .toList();
        List<Loop> loops = new ArrayList<>();
        for (int from = 0, to = 1; from < proposals.size(); to++) {
            if (to == proposals.size() || !continues(proposals.get(to - 1), proposals.get(to))) {
                if (to - from > 1) loops.addAll(revisit(proposals.subList(from, to), workers));
                from = to;
            }
        }
        return loops;
    }

    private boolean continues(Proposal before, Proposal next) {
        return next.place() - before.place() <= NEIGHBOURHOOD
                && matcher.agree(before.answers().get(0), next.answers().get(0));
    }

    private List<Loop> revisit(List<Proposal> proposals, Workers workers) {
        IntSummaryStatistics earlier = proposals.stream()
                .mapToInt(each -> each.answers().get(0).first())
                .summaryStatistics();
        IntSummaryStatistics later =
                proposals.stream().mapToInt(Proposal::place).summaryStatistics();
        return PlaceRecognition.decide(
                        matcher, proposals, place -> isNear(earlier, place), place -> isNear(later, place), workers)
                .links()
                .stream()
                .filter(link -> isBeyondDrift(link) && isPossible(link))
                .map(link -> new Loop(link.first(), link.second(), matcher.placed(link)))
                .toList();
    }

    private static boolean isNear(IntSummaryStatistics stretch, int place) {
        return place >= stretch.getMin() - NEIGHBOURHOOD && place <= stretch.getMax() + NEIGHBOURHOOD;
    }

    private Vec3 correction(Pairing pairing) {
        return matcher.placed(pairing)
                .position()
                .minus(route.place(pairing.second()).pose().position());
    }

    private double searched(Pairing pairing) {
        return Math.min(
                Revisits.WIDEST,
                route.allowance(pairing.first(), pairing.second()).metres() + LoopMatcher.DISTINCT);
    }

    private boolean isBeyondDrift(Pairing pairing) {
        return correction(pairing).norm() > searched(pairing);
    }

    private boolean isPossible(Pairing pairing) {
        double path = route.place(pairing.second()).path()
                - route.place(pairing.first()).path();
        Vec3 correction = matcher.first.levelFromWorld.times(correction(pairing));
        boolean storey =
                Math.abs(correction.z()) > STOREY && Math.hypot(correction.x(), correction.y()) < searched(pairing);
        return path > SHORTEST
                && !storey
                && correction.norm()
                        < MOST_DRIFT * path
                                + route.allowance(pairing.first(), pairing.second())
                                        .metres()
                && So3.log(pairing.firstFromSecond().rotation()).norm() < Math.PI / 4;
    }
}
