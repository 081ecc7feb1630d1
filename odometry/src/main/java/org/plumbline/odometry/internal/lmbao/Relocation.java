package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Match;
import org.plumbline.estimation.internal.registration.Patches;
import org.plumbline.estimation.internal.registration.Patches.Patch;

/** Proposes poses for a scan that has no good prediction: at the start, after a gap, or after a jolt. */
final class Relocation {
    private static final double TOLERANCE = 0.15;
    private static final int PROPOSALS = 3;
    /** Poses nearer than this, in metres, are one proposal. */
    private static final double SAME = 0.3;

    private Relocation() {}

    /** A scan's own planes, in the frame of its first pose. */
    static Patches planesOf(Features features, ScanState state) {
        return LandmarkMap.of(new WindowScan(features, state.startingAt(Pose.IDENTITY)))
                .planes();
    }

    /**
     * The best few of the registrations that start at a guess and around it.
     *
     * @param metres how far off the guess may be
     * @param radians and by what angle
     */
    static List<Pose> search(
            Patches map, Patches scan, Pose guess, double metres, double radians, int starts, Workers workers) {
        List<Patch> few = scan.balanced(25);
        // Large turns are mostly about the scanner's own axis.
        List<Pose> guesses = Match.around(guess, metres, new Vec3(0.3, 0.3, 1).times(radians), starts);
        double reach = Math.min(4, Math.max(1, metres));
        List<Match> matches = workers.map(starts, i -> Match.refine(map, few, guesses.get(i), reach, TOLERANCE));
        matches.sort(Comparator.comparingDouble(Match::score).reversed());
        List<Pose> proposals = new ArrayList<>();
        for (Match match : matches) {
            Vec3 position = match.targetFromSource().position();
            if (proposals.size() < PROPOSALS
                    && position.distance(guess.position()) < 1.5 * metres
                    && proposals.stream().allMatch(other -> other.position().distance(position) > SAME)) {
                proposals.add(match.targetFromSource());
            }
        }
        return proposals;
    }
}
