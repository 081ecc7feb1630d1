package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.registration.Match;
import org.plumbline.estimation.internal.registration.Patches;

/** Proposes and verifies matches between the places of two surveys, or of one survey with itself. */
final class PlaceMatcher {
    /** Metres and radians by which the key points may misplace a place. */
    private static final double REACH = 1.5;

    private static final double TURN = 0.1;

    /** The different answers that are kept for a place, if they have this share of the best one's key points. */
    private static final int ANSWERS = 4;

    private static final double RIVAL_SHARE = 0.5;

    /** A place of each survey, and the motion between the surveys' frames that would make them one. */
    record Pairing(int first, int second, Pose firstFromSecond) {}

    /** What a place of the second survey may be, the likeliest first, and that one's count of coinciding key points. */
    record Proposal(List<Pairing> answers, int coinciding) {
        int place() {
            return answers.get(0).second;
        }
    }

    /** A verified pairing, or none; and whether the shapes contradict the one that was tried, or repeat themselves. */
    record Verdict(@Nullable Pairing verified, boolean contradicted, boolean repetitive) {}

    final Places first;
    final Places second;

    PlaceMatcher(Places first, Places second) {
        this.first = first;
        this.second = second;
    }

    /** For each place that looks like some of the first survey's, in the route's order. */
    List<Proposal> propose(Predicate<Pairing> wanted, Workers workers) {
        TriangleIndex index = new TriangleIndex(first.descriptions);
        return workers.map(second.descriptions.size(), i -> propose(index, second.descriptions.get(i), wanted)).stream()
                .filter(proposal -> !proposal.answers.isEmpty())
                .toList();
    }

    private Proposal propose(TriangleIndex index, TriangleIndex.Description query, Predicate<Pairing> wanted) {
        List<Pairing> answers = new ArrayList<>();
        int best = 0;
        for (TriangleIndex.Candidate candidate : index.candidates(query)) {
            Pose motion = first.levelFromWorld
                    .inverse()
                    .times(candidate.mapFromQuery())
                    .times(second.levelFromWorld);
            // The stretch of route that was described is longer than what is matched, so the nearest of its places is.
            Pairing pairing = nearest(query.place(), motion, place -> Math.abs(place - candidate.place()) <= 4);
            if (answers.size() < ANSWERS
                    && candidate.coinciding() >= RIVAL_SHARE * best
                    && wanted.test(pairing)
                    && answers.stream().noneMatch(other -> gap(pairing, other) < REACH)) {
                answers.add(pairing);
                best = Math.max(best, candidate.coinciding());
            }
        }
        return new Proposal(answers, best);
    }

    /** With the nearest of some of the first survey's places. */
    Pairing nearest(int place, Pose firstFromSecond, IntPredicate among) {
        return IntStream.range(0, first.route.size())
                .filter(among)
                .mapToObj(i -> new Pairing(i, place, firstFromSecond))
                .min(Comparator.comparingDouble(this::distance))
                .orElseThrow();
    }

    /** Metres between the two places. */
    double distance(Pairing pairing) {
        return placed(pairing)
                .position()
                .distance(first.route.place(pairing.first).pose().position());
    }

    /** The second's place in the first's frame. */
    Pose placed(Pairing pairing) {
        return pairing.firstFromSecond.times(second.route.place(pairing.second).pose());
    }

    /** Metres by which another pairing would put this one's place elsewhere. */
    private double gap(Pairing one, Pairing other) {
        return Loop.gap(placed(one), placed(new Pairing(one.first, one.second, other.firstFromSecond)), false);
    }

    /** How far both surveys may have drifted between two pairings, metres. */
    double drift(Pairing one, Pairing other) {
        return first.route.allowance(one.first, other.first).metres()
                + second.route.allowance(one.second, other.second).metres();
    }

    boolean agree(Pairing one, Pairing other) {
        return gap(one, other) < REACH + drift(one, other);
    }

    /** Verifies each answer. A place that passes as two different ones is repetitive. */
    Verdict verify(Proposal proposal) {
        Patches source = second.submaps.around(proposal.place());
        List<Verdict> verdicts = proposal.answers.stream()
                .map(answer -> verify(answer, source, 0))
                .toList();
        List<Pairing> verified = verdicts.stream()
                .flatMap(verdict -> Stream.ofNullable(verdict.verified))
                .toList();
        boolean repetitive = verdicts.stream().anyMatch(Verdict::repetitive)
                || verified.stream().anyMatch(other -> gap(verified.get(0), other) > REACH);
        return new Verdict(repetitive || verified.isEmpty() ? null : verified.get(0), false, repetitive);
    }

    /** Verifies a pairing that may be so many metres further off than the key points leave one. */
    Verdict verify(Pairing pairing, double drift) {
        return verify(pairing, second.submaps.around(pairing.second), drift);
    }

    private Verdict verify(Pairing pairing, Patches source, double drift) {
        Pose firstFromTarget =
                new Pose(Mat3.IDENTITY, first.route.place(pairing.first).pose().position());
        Pose secondFromSource = new Pose(
                Mat3.IDENTITY, second.route.place(pairing.second).pose().position());
        List<Match> answers = LoopMatcher.answers(
                first.submaps.around(pairing.first),
                source,
                firstFromTarget.inverse().times(pairing.firstFromSecond).times(secondFromSource),
                REACH + drift,
                first.gravityAligned && second.gravityAligned ? TURN : 2 * TURN,
                first.gravityAligned && second.gravityAligned);
        if (!LoopMatcher.overlap(answers, source)) return new Verdict(null, true, false);
        if (!LoopMatcher.isFirm(answers.get(0))) return new Verdict(null, !LoopMatcher.agrees(answers.get(0)), false);
        if (LoopMatcher.hasRival(answers)) return new Verdict(null, false, true);
        Pose motion = firstFromTarget.times(answers.get(0).targetFromSource()).times(secondFromSource.inverse());
        return new Verdict(new Pairing(pairing.first, pairing.second, motion), false, false);
    }
}
