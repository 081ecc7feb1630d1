package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Match;
import org.plumbline.estimation.internal.registration.Patches;
import org.plumbline.estimation.internal.registration.Patches.Patch;

/** Registers the two places of a revisit from many starts, and believes only a firm match that has no rival. */
final class LoopMatcher {
    private static final double TOLERANCE = 0.12;
    /** Patches that must agree, as {@link Match#score}, for two places to show the same ground at all. */
    private static final double OVERLAP = 15;
    /** And this share of what the later place saw: among many starts, some corner fits some other by chance. */
    private static final double SHARE = 0.3;
    /** A match is firm with so many agreeing patches in every direction, and this share of those that could agree. */
    private static final double SUPPORT = 8;

    private static final double AGREEMENT = 0.6;
    /** Matches further apart than this, in metres, are different answers. */
    static final double DISTINCT = 0.5;

    private static final int A_FACING = 250;
    private static final int CONTENDERS = 5;
    private static final int MOST_STARTS = 96;

    /** What became of a revisit: a loop, or none, although the places may have looked alike. */
    record Verdict(boolean overlapping, @Nullable Loop loop) {}

    private LoopMatcher() {}

    static Verdict match(Route route, Submaps submaps, Revisits.Pair pair, boolean gravityAligned) {
        Pose earlier = route.place(pair.earlier()).pose();
        Pose later = route.place(pair.later()).pose();
        Pose guess = new Pose(Mat3.IDENTITY, later.position().minus(earlier.position()));
        Route.Allowance drift = route.allowance(pair.earlier(), pair.later());
        double metres = Math.min(Revisits.WIDEST, drift.metres() + DISTINCT);
        double radians = Math.min(0.5, drift.radians() + 0.05);
        Patches source = submaps.around(pair.later());
        List<Match> answers = answers(submaps.around(pair.earlier()), source, guess, metres, radians, gravityAligned);
        if (!overlap(answers, source)) return new Verdict(false, null);
        if (!isFirm(answers.get(0)) || hasRival(answers)) return new Verdict(true, null);
        Pose found = answers.get(0).targetFromSource();
        return new Verdict(
                true,
                new Loop(
                        pair.earlier(),
                        pair.later(),
                        new Pose(
                                found.rotation().times(later.rotation()),
                                earlier.position().plus(found.position()))));
    }

    /** Whether the best of some answers shows the same ground at all. */
    static boolean overlap(List<Match> answers, Patches source) {
        return !answers.isEmpty() && answers.get(0).score() >= Math.max(OVERLAP, SHARE * perfectScore(source));
    }

    static boolean isFirm(Match match) {
        return match.support() >= SUPPORT && agrees(match);
    }

    static boolean agrees(Match match) {
        return match.agreement() >= AGREEMENT;
    }

    static boolean hasRival(List<Match> answers) {
        return answers.stream().anyMatch(other -> rivals(other, answers.get(0)));
    }

    /** The best few different matches within the drift allowed, the best first. */
    static List<Match> answers(
            Patches target, Patches source, Pose guess, double metres, double radians, boolean gravityAligned) {
        List<Patch> few = source.balanced(20);
        double tilt = gravityAligned ? 0 : radians / 3;
        int starts = (int) Math.min(MOST_STARTS, 8 + 2 * metres * metres);
        List<Match> rough = new ArrayList<>();
        for (Pose start : Match.around(guess, metres, new Vec3(tilt, tilt, radians), starts)) {
            // The odometry's own guess is tried gently, so that a good one is not dragged to a neighbouring answer.
            rough.add(
                    Match.refine(target, few, start, rough.isEmpty() ? DISTINCT : Math.min(3, metres), 2 * TOLERANCE));
        }
        rough.sort(Comparator.comparingDouble(Match::score).reversed());
        Predicate<Match> allowed = match -> match.targetFromSource().position().distance(guess.position()) < metres
                && So3.between(guess.rotation(), match.targetFromSource().rotation())
                                .norm()
                        < radians;
        List<Match> contenders = new ArrayList<>();
        for (Match match : rough) {
            if (contenders.size() < CONTENDERS
                    && allowed.test(match)
                    && contenders.stream().allMatch(other -> differ(match, other))) contenders.add(match);
        }
        List<Patch> many = source.balanced(A_FACING);
        return contenders.stream()
                .map(match -> Match.refine(target, many, match.targetFromSource(), 3 * TOLERANCE, TOLERANCE))
                .filter(allowed)
                .sorted(Comparator.comparingDouble(Match::score).reversed())
                .toList();
    }

    private static double perfectScore(Patches source) {
        Mat3 all = source.balanced(A_FACING).stream()
                .map(patch -> Mat3.outer(patch.normal(), patch.normal()))
                .reduce(Mat3.ZERO, Mat3::plus);
        return new Match(Pose.IDENTITY, all, all).score();
    }

    private static boolean differ(Match a, Match b) {
        return Loop.gap(a.targetFromSource(), b.targetFromSource(), false) > DISTINCT;
    }

    /** Where a building repeats itself, the true match may overlap less than a false one, but it agrees as well. */
    private static boolean rivals(Match other, Match best) {
        return differ(other, best)
                && other.support() > 0.4 * best.support()
                && other.agreement() > 0.8 * best.agreement();
    }
}
