package org.plumbline.globalba.internal.loops;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.globalba.internal.loops.PlaceMatcher.Pairing;
import org.plumbline.globalba.internal.loops.PlaceMatcher.Proposal;
import org.plumbline.globalba.internal.loops.PlaceMatcher.Verdict;

/**
 * Finds where two surveys saw the same ground, by its shape alone and with no guess. Key points propose, registration
 * verifies, and then all the ground that the answer makes them share must bear it out.
 */
public final class PlaceRecognition {
    /** So many proposals are verified at most, and so many more places are checked, spread over the route. */
    private static final int PROPOSALS = 12;

    private static final int CHECKS = 20;

    /** Places are checked within so many metres of the other route. Within the nearer distance, a failure is an objection. */
    private static final double SIGHT = 12;

    private static final double CLOSE = 6;

    /** Metres of drift beyond which a place is too far from a verified one to be checked. */
    private static final double MOST_DRIFT = 8;

    private static final int FEWEST_LINKS = 3;
    private static final int LINKS_AN_OBJECTION = 4;

    /** The verified pairings, or why there are none. */
    record Outcome(List<Pairing> links, String refusal) {}

    private PlaceRecognition() {}

    public static Tie tie(Places first, Places second, Workers workers) {
        PlaceMatcher matcher = new PlaceMatcher(first, second);
        Outcome outcome = decide(matcher, matcher.propose(any -> true, workers), any -> true, any -> true, workers);
        return new Tie(
                outcome.links.stream()
                        .map(link -> new Tie.Link(
                                first.route.place(link.first()).time(),
                                second.route.place(link.second()).time(),
                                link.firstFromSecond()))
                        .toList(),
                outcome.refusal);
    }

    /** Only some places of the first and of the second survey are checked. */
    static Outcome decide(
            PlaceMatcher matcher,
            List<Proposal> proposals,
            IntPredicate ofFirst,
            IntPredicate ofSecond,
            Workers workers) {
        List<Proposal> tried = bestOfEachStretch(proposals, PROPOSALS, Comparator.comparingInt(Proposal::coinciding));
        List<Verdict> verdicts = workers.map(tried.size(), i -> matcher.verify(tried.get(i)));
        List<Pairing> verified = verified(verdicts);
        long repetitive = verdicts.stream().filter(Verdict::repetitive).count();
        List<Pairing> seeds = verified.stream()
                .map(one -> verified.stream()
                        .filter(other -> matcher.agree(one, other))
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        if (repetitive > 2L * seeds.size() || 3 * seeds.size() < 2 * verified.size())
            return new Outcome(List.of(), "the ground that looks alike repeats itself, and fits in more than one way");
        if (seeds.isEmpty()) return new Outcome(List.of(), "no place of one has the shape of a place of the other");
        return check(matcher, seeds, ofFirst, ofSecond, workers);
    }

    private static Outcome check(
            PlaceMatcher matcher, List<Pairing> seeds, IntPredicate ofFirst, IntPredicate ofSecond, Workers workers) {
        List<Pairing> shared = IntStream.range(0, matcher.second.route.size())
                .filter(place ->
                        ofSecond.test(place) && nearestSeed(seeds, place).second() != place)
                .mapToObj(place ->
                        matcher.nearest(place, nearestSeed(seeds, place).firstFromSecond(), ofFirst))
                .filter(pairing -> matcher.distance(pairing) < SIGHT && drift(matcher, seeds, pairing) < MOST_DRIFT)
                .toList();
        List<Pairing> tried =
                bestOfEachStretch(shared, CHECKS, Comparator.comparingDouble(each -> -matcher.distance(each)));
        List<Verdict> verdicts =
                workers.map(tried.size(), i -> matcher.verify(tried.get(i), drift(matcher, seeds, tried.get(i))));
        long objections = IntStream.range(0, tried.size())
                .filter(i -> verdicts.get(i).contradicted() && matcher.distance(tried.get(i)) < CLOSE)
                .count();
        List<Pairing> links = Stream.concat(seeds.stream(), verified(verdicts).stream())
                .sorted(Comparator.comparingInt(Pairing::second))
                .toList();
        if (LINKS_AN_OBJECTION * objections > links.size())
            return new Outcome(
                    List.of(),
                    Text.format(
                            "%d places look alike, but %d more that would then be shared differ",
                            links.size(), objections));
        if (links.size() < FEWEST_LINKS)
            return new Outcome(List.of(), "too little ground looks alike to be sure of it");
        return new Outcome(links, "");
    }

    private static Pairing nearestSeed(List<Pairing> seeds, int place) {
        return Collections.min(seeds, Comparator.comparingInt(seed -> Math.abs(seed.second() - place)));
    }

    private static double drift(PlaceMatcher matcher, List<Pairing> seeds, Pairing pairing) {
        return matcher.drift(nearestSeed(seeds, pairing.second()), pairing);
    }

    private static List<Pairing> verified(List<Verdict> verdicts) {
        return verdicts.stream()
                .flatMap(verdict -> Stream.ofNullable(verdict.verified()))
                .toList();
    }

    private static <T> List<T> bestOfEachStretch(List<T> all, int most, Comparator<T> merit) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(
                        i -> Collections.max(all.subList(i * all.size() / count, (i + 1) * all.size() / count), merit))
                .toList();
    }
}
