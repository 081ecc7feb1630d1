package org.plumbline.globalba.internal.targets;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.geodesy.internal.points.TargetList;

/**
 * A survey's discs, matched to the list, and its starting path in the list's frame.
 *
 * @param start laid on the targets, unless the positions had put it there already
 * @param gridOrigin what a local site grid adds to the adjustment's coordinates, which are kept small; else zero
 * @param keepsFixes false when the GNSS positions are in another frame than the targets, and must not pull
 * @param unseen listed targets with no disc
 * @param unlisted discs with no target
 */
public record TargetSurvey(
        Trajectory start,
        Vec3 gridOrigin,
        boolean keepsFixes,
        List<Sighting> sightings,
        List<Target> unseen,
        List<SeenDisc> unlisted) {
    /** Metres within which a disc and a target that are left over are taken for a pair with a wrong coordinate. */
    private static final double SLIP = 2;

    /** The positions agree with the targets within so many metres, and so many of the path's sigmas. */
    private static final double AGREED = 0.08;

    private static final double SIGMAS = 3;

    /**
     * What there is to go by.
     *
     * @param path georeferenced if GNSS or an INS has placed it
     * @param level whether its z axis is known to point up
     * @param fromIns whether it is a measurement, which cannot be moved
     */
    public record Given(
            TargetList list, RigScans scans, Trajectory path, Pieces pieces, boolean level, boolean fromIns) {}

    /** Refuses targets that cannot place a survey which nothing else has placed in their frame. */
    public static TargetSurvey of(Given given, Workers workers, Progress progress, Consumer<String> warn) {
        List<SeenDisc> discs = SeenDisc.all(new PlacedScans(given.scans, given.path, given.pieces), workers, progress);
        List<Vec3> centres = discs.stream().map(each -> each.disc().centre()).toList();
        LocalFrame own = given.path.frame();
        if (own == null || given.list.frame() == null) {
            return placed(
                    given,
                    given.list,
                    discs,
                    Mismatch.requireMatch(
                            given.list.targets().stream().map(Target::place).toList(), centres, given.level));
        }
        TargetList list = given.list.in(own);
        double allowed = allowed(given.path);
        List<Vec3> places = list.targets().stream().map(Target::place).toList();
        List<PatternMatch.Match> matches = PatternMatch.of(places, centres, given.level);
        Map<Integer, Integer> pairs = matches.size() == 1
                ? withLeftovers(places, centres, matches.get(0))
                : PatternMatch.pairs(places, centres, place -> Math.max(SLIP, allowed));
        TargetSurvey inPlace = paired(given.path, Vec3.ZERO, true, list.targets(), discs, pairs);
        double apart = Quantile.median(inPlace.sightings.stream()
                .filter(each -> !each.target.check())
                .mapToDouble(each -> each.residual().norm())
                .toArray());
        if (!(apart > allowed) || matches.size() != 1 || inPlace.weakness().isPresent()) {
            return inPlace;
        }
        String finding = Text.format(
                "the targets lie %.2f m from where the %s puts their discs", apart, given.fromIns ? "INS" : "GNSS");
        if (given.fromIns) {
            throw new InputException(
                    "--targets: " + finding + ". Check --crs, --gnss-crs and --geoid, and the base station's position");
        }
        warn.accept("The GNSS positions were not used, as " + finding
                + ". Check --crs, --gnss-crs and --geoid, and the base station's position.");
        return placed(given, list, discs, matches.get(0));
    }

    /** Metres by which a disc may miss its target on a path that positions have placed. */
    static double allowed(Trajectory path) {
        double sigma = Quantile.median(IntStream.range(0, path.size())
                .mapToDouble(i -> path.positionSigma(i).z())
                .toArray());
        return AGREED + (Double.isNaN(sigma) ? 0 : SIGMAS * sigma);
    }

    /** By the targets alone. */
    private static TargetSurvey placed(Given given, TargetList list, List<SeenDisc> discs, PatternMatch.Match match) {
        List<Vec3> places = list.targets().stream().map(Target::place).toList();
        Map<Integer, Integer> pairs = withLeftovers(
                places, discs.stream().map(each -> each.disc().centre()).toList(), match);
        Vec3 origin = list.frame() == null ? match.listFromCloud().times(given.path.position(0)) : Vec3.ZERO;
        Pose fit = new Pose(Mat3.IDENTITY, origin.times(-1)).times(match.listFromCloud());
        Trajectory start = given.path.moved(fit, list.frame());
        discs.forEach(each -> each.follow(given.scans, start));
        List<Target> targets = list.targets().stream()
                .map(each -> new Target(each.name(), each.place().minus(origin), each.check()))
                .toList();
        TargetSurvey survey = paired(start, origin, false, targets, discs, pairs);
        survey.weakness().ifPresent(reason -> {
            throw new InputException("--targets: of the " + pairs.size() + " targets that were seen, " + reason
                    + ". Without GNSS in their CRS, it takes three that form a wide triangle");
        });
        return survey;
    }

    private Optional<String> weakness() {
        return TargetList.weakness(sightings.stream().map(each -> each.target).toList());
    }

    private static Map<Integer, Integer> withLeftovers(
            List<Vec3> places, List<Vec3> centres, PatternMatch.Match match) {
        Map<Integer, Integer> pairs = new TreeMap<>(match.discOf());
        PatternMatch.pairs(
                        places,
                        centres.stream().map(match.listFromCloud()::times).toList(),
                        place -> SLIP)
                .forEach((target, disc) -> {
                    if (!pairs.containsValue(disc)) {
                        pairs.putIfAbsent(target, disc);
                    }
                });
        return pairs;
    }

    private static TargetSurvey paired(
            Trajectory start,
            Vec3 origin,
            boolean keepsFixes,
            List<Target> targets,
            List<SeenDisc> discs,
            Map<Integer, Integer> pairs) {
        return new TargetSurvey(
                start,
                origin,
                keepsFixes,
                pairs.entrySet().stream()
                        .map(pair -> new Sighting(targets.get(pair.getKey()), discs.get(pair.getValue())))
                        .toList(),
                IntStream.range(0, targets.size())
                        .filter(i -> !pairs.containsKey(i))
                        .mapToObj(targets::get)
                        .toList(),
                IntStream.range(0, discs.size())
                        .filter(i -> !pairs.containsValue(i))
                        .mapToObj(discs::get)
                        .toList());
    }

    /** A path of the adjustment, in the coordinates that are delivered. */
    public Trajectory delivered(Trajectory path) {
        return path.frame() == null ? path.moved(new Pose(Mat3.IDENTITY, gridOrigin), null) : path;
    }
}
