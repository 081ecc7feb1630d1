package org.plumbline.globalba.internal.targets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Georeference;
import org.plumbline.geodesy.internal.points.TargetList;

/**
 * Tells which disc is which target by their pattern alone. Each triangle of neighbouring targets is laid on every triangle of
 * discs with the same sides, and grows by the further pairs that the rigid fit brings together.
 */
final class PatternMatch {
    /** A disc may lie so many metres from its target, and this share of its distance from the others, which is drift. */
    private static final double TOLERANCE = 0.1;

    private static final double DRIFT = 0.005;

    /** A target forms triangles with so many of its nearest. */
    private static final int NEIGHBOURS = 7;

    /** So many pairs do not fit by chance. Fewer must be half of the targets, or half of the discs. */
    private static final int CONVINCING = 5;

    /**
     * One way to lay the discs on the list.
     *
     * @param discOf each matched target's disc, by their numbers
     * @param rms of the distances that are left, metres
     */
    record Match(Map<Integer, Integer> discOf, Pose listFromCloud, double rms) {}

    private final List<Vec3> targets;
    private final List<Vec3> discs;
    private final boolean level;
    private final List<Match> matches = new ArrayList<>();

    private PatternMatch(List<Vec3> targets, List<Vec3> discs, boolean level) {
        this.targets = targets;
        this.discs = discs;
        this.level = level;
    }

    /** The best match, and after it any that fit as well. With {@code level}, the z axes of both point up. */
    static List<Match> of(List<Vec3> targets, List<Vec3> discs, boolean level) {
        PatternMatch search = new PatternMatch(targets, discs, level);
        for (int a = 0; a < targets.size(); a++) {
            int[] near = nearest(targets, a, NEIGHBOURS);
            for (int b = 0; b < near.length; b++) {
                for (int c = 0; c < b; c++) {
                    search.lay(a, near[c], near[b]);
                }
            }
        }
        int most = search.matches.stream()
                .mapToInt(match -> match.discOf.size())
                .max()
                .orElse(0);
        List<Match> best = search.matches.stream()
                .filter(match -> match.discOf.size() == most)
                .sorted(Comparator.comparingDouble(Match::rms))
                .toList();
        return most < CONVINCING && 2 * most < Math.min(targets.size(), discs.size())
                ? List.of()
                : best.stream()
                        .filter(match -> match.equals(best.get(0)) || isRival(match, best.get(0)))
                        .toList();
    }

    /** Another fit of the same pairs, with one at the edge of the tolerance in place of another, is no rival. */
    private static boolean isRival(Match other, Match best) {
        return other.rms < 3 * Math.max(best.rms, TOLERANCE / 10)
                && 2
                                * other.discOf.entrySet().stream()
                                        .filter(best.discOf.entrySet()::contains)
                                        .count()
                        <= best.discOf.size();
    }

    /** The numbers of the places that lie nearest to one of them. */
    static int[] nearest(List<Vec3> places, int to, int count) {
        return IntStream.range(0, places.size())
                .filter(i -> i != to)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> places.get(i).distance(places.get(to))))
                .limit(count)
                .mapToInt(i -> i)
                .toArray();
    }

    private void lay(int a, int b, int c) {
        if (TargetList.areInLine(List.of(targets.get(a), targets.get(b), targets.get(c)))) {
            return;
        }
        for (int i = 0; i < discs.size(); i++) {
            for (int j = 0; j < discs.size(); j++) {
                for (int k = sameSide(a, b, i, j) ? 0 : discs.size(); k < discs.size(); k++) {
                    if (sameSide(a, c, i, k) && sameSide(b, c, j, k)) {
                        grow(new TreeMap<>(Map.of(a, i, b, j, c, k)));
                    }
                }
            }
        }
    }

    private boolean sameSide(int a, int b, int i, int j) {
        double side = targets.get(a).distance(targets.get(b));
        return i != j && Math.abs(side - discs.get(i).distance(discs.get(j))) < TOLERANCE + DRIFT * side;
    }

    private void grow(Map<Integer, Integer> seed) {
        if (matches.stream().anyMatch(match -> match.discOf.entrySet().containsAll(seed.entrySet()))) {
            return;
        }
        Map<Integer, Integer> pairs = Map.of();
        for (Map<Integer, Integer> next = seed; next.size() > pairs.size(); ) {
            pairs = next;
            Pose fit = fit(pairs);
            Vec3 middle = Vec3.mean(pairs.keySet().stream().map(targets::get).toList());
            next = pairs(
                    targets,
                    discs.stream().map(fit::times).toList(),
                    place -> TOLERANCE + DRIFT * place.distance(middle));
            if (!next.entrySet().containsAll(seed.entrySet()) && pairs.equals(seed)) {
                return;
            }
        }
        Pose fit = fit(pairs);
        double squares = pairs.entrySet().stream()
                .mapToDouble(
                        pair -> Math.pow(fit.times(discs.get(pair.getValue())).distance(targets.get(pair.getKey())), 2))
                .sum();
        matches.add(new Match(pairs, fit, Math.sqrt(squares / pairs.size())));
    }

    private Pose fit(Map<Integer, Integer> pairs) {
        List<Vec3> from = pairs.values().stream().map(discs::get).toList();
        List<Vec3> to = pairs.keySet().stream().map(targets::get).toList();
        Pose free = Pose.bestFit(from, to);
        return !level || free.rotation().zz() > Math.cos(Math.toRadians(2)) ? free : Georeference.fit(from, to, true);
    }

    /** Each target with the disc that is its nearest, if that has no nearer target, and lies within the metres allowed there. */
    static Map<Integer, Integer> pairs(List<Vec3> targets, List<Vec3> discs, ToDoubleFunction<Vec3> allowed) {
        Map<Integer, Integer> pairs = new TreeMap<>();
        for (int t = 0; t < targets.size() && !discs.isEmpty(); t++) {
            int disc = closest(discs, targets.get(t));
            if (discs.get(disc).distance(targets.get(t)) < allowed.applyAsDouble(targets.get(t))
                    && closest(targets, discs.get(disc)) == t) {
                pairs.put(t, disc);
            }
        }
        return pairs;
    }

    private static int closest(List<Vec3> places, Vec3 to) {
        int best = 0;
        for (int i = 1; i < places.size(); i++) {
            best = places.get(i).distance(to) < places.get(best).distance(to) ? i : best;
        }
        return best;
    }
}
