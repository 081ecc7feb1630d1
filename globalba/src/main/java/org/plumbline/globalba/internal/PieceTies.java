package org.plumbline.globalba.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Georeference;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.globalba.internal.absolute.AntennaPath;
import org.plumbline.globalba.internal.absolute.GnssFixes;
import org.plumbline.globalba.internal.loops.PlaceRecognition;
import org.plumbline.globalba.internal.loops.Places;
import org.plumbline.globalba.internal.loops.Tie;

/**
 * Brings the odometry's pieces into one frame, near enough for loops, planes and fixes to do the rest. Carrier-phase fixes tie
 * a piece first, then the places that it shares with a tied one, and rougher fixes last.
 */
final class PieceTies {
    private final List<Trajectory> pieces;
    private final Scans scans;
    private final Extrinsics extrinsics;
    private final boolean level;
    private final Workers workers;

    /** By piece: where its fixes put it, in one frame for all. */
    private final Map<Integer, Pose> byFixes = new TreeMap<>();

    /** By piece: its frame in the first tied one's, and what tied it. */
    private final Map<Integer, Pose> tied = new TreeMap<>();

    private final Map<Integer, String> means = new TreeMap<>();
    private final Map<Integer, String> refusals = new TreeMap<>();
    private final Map<Integer, Places> places = new HashMap<>();
    private final Set<List<Integer>> tried = new HashSet<>();

    private PieceTies(List<Trajectory> pieces, RigScans scans, boolean level, Workers workers) {
        this.pieces = pieces;
        this.scans = scans.merged();
        extrinsics = scans.rig().extrinsics();
        this.level = level;
        this.workers = workers;
    }

    /** The tied pieces in time order: those with the longest one that has a georeference, or else with the longest of all. */
    static List<Trajectory> of(
            List<Trajectory> pieces,
            RigScans scans,
            List<Fix> fixes,
            boolean level,
            Workers workers,
            Progress progress,
            StageOutput output) {
        PieceTies ties = new PieceTies(pieces, scans, level, workers);
        List<Integer> precise = ties.layOnFixes(fixes, scans.rig().antennaOrOrigin());
        int first = Collections.max(
                ties.numbers().toList(),
                Comparator.<Integer, Boolean>comparing(precise::contains)
                        .thenComparing(ties.byFixes::containsKey)
                        .thenComparingDouble(
                                i -> pieces.get(i).end() - pieces.get(i).start()));
        ties.tied.put(first, Pose.IDENTITY);
        precise.forEach(piece -> ties.tieByFixes(first, piece));
        while (ties.tieOneByPlace()
                || ties.byFixes.keySet().stream().anyMatch(piece -> ties.tieByFixes(first, piece))) {
            progress.update("pieces", ties.tied.size(), pieces.size());
        }
        ties.describe(first, output);
        return ties.tied.entrySet().stream()
                .map(each -> pieces.get(each.getKey()).moved(each.getValue(), null))
                .toList();
    }

    private Stream<Integer> numbers() {
        return IntStream.range(0, pieces.size()).boxed();
    }

    /** Returns the pieces that carrier-phase fixes have placed. */
    private List<Integer> layOnFixes(List<Fix> fixes, Vec3 antenna) {
        List<Integer> precise = new ArrayList<>();
        for (int i = 0; i < pieces.size() && !fixes.isEmpty(); i++) {
            Trajectory own = pieces.get(i);
            Trajectory placed =
                    Georeference.of(own, fixes, antenna, level, reason -> {}).orElse(null);
            if (placed != null) {
                Pose commonFromOwn = AntennaPath.into(
                        new LocalFrame(fixes.get(fixes.size() / 2).place()), Objects.requireNonNull(placed.frame()));
                byFixes.put(
                        i, commonFromOwn.times(placed.pose(0)).times(own.pose(0).inverse()));
                if (GnssFixes.isCarrierPhase(fixes.stream()
                        .filter(fix -> fix.time() >= own.start() && fix.time() <= own.end())
                        .toList())) {
                    precise.add(i);
                }
            }
        }
        return precise;
    }

    private boolean tieByFixes(int first, int piece) {
        if (tied.containsKey(piece)) {
            return false;
        }
        tied.put(
                piece,
                Objects.requireNonNull(byFixes.get(first)).inverse().times(Objects.requireNonNull(byFixes.get(piece))));
        means.put(piece, "by GNSS");
        return true;
    }

    private boolean tieOneByPlace() {
        for (int piece : numbers().filter(i -> !tied.containsKey(i)).toList()) {
            for (Map.Entry<Integer, Pose> known : tied.entrySet()) {
                if (tried.add(List.of(known.getKey(), piece))) {
                    Tie tie = PlaceRecognition.tie(placesOf(known.getKey()), placesOf(piece), workers);
                    if (tie.holds()) {
                        means.put(
                                piece,
                                "by " + tie.links().size() + " places that it shares with piece "
                                        + (known.getKey() + 1));
                        tied.put(piece, known.getValue().times(tie.firstFromSecond()));
                        return true;
                    }
                    refusals.put(piece, tie.refusal());
                }
            }
        }
        return false;
    }

    private Places placesOf(int piece) {
        Trajectory path = pieces.get(piece);
        Scans own = scans.range(
                scans.firstFrom(path.start() - extrinsics.timeOffset() - 0.01),
                scans.firstFrom(path.end() - extrinsics.timeOffset()));
        return places.computeIfAbsent(piece, key -> Places.of(own, path, extrinsics, level, workers));
    }

    private void describe(int first, StageOutput output) {
        means.forEach((piece, how) -> output.say("Piece " + (piece + 1) + " is tied " + how + "."));
        List<Integer> apart = numbers().filter(i -> !tied.containsKey(i)).toList();
        apart.forEach(piece -> output.warn("Nothing ties piece " + (piece + 1) + " to piece " + (first + 1)
                + ": it has no GNSS, and " + refusals.get(piece) + ". It is not adjusted."));
        output.figure("pieces_apart", apart.stream().map(piece -> piece + 1).toList());
    }
}
