package org.plumbline.globalba.internal.merge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.merge.Member;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.globalba.internal.loops.PlaceRecognition;
import org.plumbline.globalba.internal.loops.Places;
import org.plumbline.globalba.internal.loops.Tie;

/** Ties the surveys to each other, and lays each rigidly into one frame. Surveys count from zero. */
final class Layout {
    /** Metres: georeferenced surveys that stay further apart share no ground, and those beyond the second are not one site. */
    private static final double SIGHT = 200;

    private static final double SITE = 100_000;

    /** Metres by which two georeferences may differ on shared ground, besides so many of their sigmas. */
    private static final double SLACK = 0.1;

    private static final double SIGMAS = 4;

    /** Metres, besides a share of the surveys' lengths, beyond which two places that look alike are not one. */
    private static final double ELSEWHERE = 10;

    private static final double DRIFT = 0.02;

    final List<Member> members;
    final List<Overlap> overlaps = new ArrayList<>();

    /** The surveys that keep their own place: those that are georeferenced or in one site grid, or else one whose frame all take. */
    final Set<Integer> anchors = new TreeSet<>();

    /** Metres by which the georeference of a survey that is no anchor differs from the anchors', at most. */
    double discord;

    /** Each survey's own trajectory, until it has been placed. */
    final List<Trajectory> paths;

    /** What is added to the coordinates of the adjustment, which are kept small. */
    final Vec3 origin;

    private final List<Boolean> level;
    private final @Nullable LocalFrame frame;
    private final Map<List<Integer>, String> refusals = new HashMap<>();
    private final StageOutput output;

    Layout(List<Member> members, List<RigScans> scans, Workers workers, Progress progress, StageOutput output) {
        this.members = members;
        this.output = output;
        paths = new ArrayList<>(members.stream().map(Member::trajectory).toList());
        level = surveys()
                .mapToObj(s -> hasDatum(s) || members.get(s).isLevelled())
                .toList();
        chooseAnchors();
        Trajectory first = paths.get(anchors.iterator().next());
        frame = first.frame();
        origin = frame == null ? first.position(0) : Vec3.ZERO;
        anchors.forEach(this::placeAnchor);
        recognise(scans, workers, progress);
        compareGeoreferences();
        placeTheRest();
    }

    IntStream surveys() {
        return IntStream.range(0, members.size());
    }

    boolean isLevel(int survey) {
        return level.get(survey);
    }

    private boolean hasDatum(int survey) {
        return paths.get(survey).frame() != null
                || !members.get(survey).siteGrid().isEmpty();
    }

    /** The first survey with a georeference or a site grid decides which of the two holds. A shared target shows a shared grid. */
    private void chooseAnchors() {
        int first = IntStream.concat(surveys().filter(this::hasDatum), surveys().filter(level::get))
                .findFirst()
                .orElse(0);
        anchors.add(first);
        List<Vec3> grid =
                members.get(first).siteGrid().stream().map(Target::place).toList();
        surveys().filter(s -> s != first && hasDatum(s)).forEach(s -> {
            if (grid.isEmpty()
                    ? paths.get(s).frame() != null
                    : members.get(s).siteGrid().stream().map(Target::place).anyMatch(grid::contains)) {
                anchors.add(s);
            } else {
                output.warn(members.get(s)
                        .about(
                                "its own coordinates are not used, as they are of another kind or grid than those of survey "
                                        + (first + 1) + ", which was given before it."));
            }
        });
    }

    private void placeAnchor(int survey) {
        LocalFrame own = paths.get(survey).frame();
        Pose commonFromOwn = own == null || frame == null
                ? new Pose(Mat3.IDENTITY, origin.times(-1))
                : new Pose(frame.localFromLevel(own.origin()), frame.local(own.origin()));
        if (own != null && commonFromOwn.position().norm() > SITE) {
            throw new InputException(
                    members.get(survey).folder(),
                    Text.format(
                            "lies %.0f km from %s, so they are not one site",
                            commonFromOwn.position().norm() / 1000,
                            members.get(anchors.iterator().next())));
        }
        paths.set(survey, paths.get(survey).moved(commonFromOwn, frame));
    }

    private void recognise(List<RigScans> scans, Workers workers, Progress progress) {
        List<Places> places = new ArrayList<>();
        for (int second = 0; second < members.size(); second++) {
            progress.update("places", second, members.size());
            RigScans own = scans.get(second);
            places.add(Places.of(own.merged(), paths.get(second), own.rig().extrinsics(), isLevel(second), workers));
            for (int first = 0; first < second; first++) {
                if (!anchors.containsAll(List.of(first, second)) || comeNear(paths.get(first), paths.get(second))) {
                    Tie tie = PlaceRecognition.tie(places.get(first), places.get(second), workers);
                    refusals.put(List.of(first, second), tie.refusal());
                    if (tie.holds()) {
                        overlaps.add(Overlap.of(first, second, tie, paths));
                    }
                }
            }
        }
        progress.update("places", members.size(), members.size());
    }

    private static boolean comeNear(Trajectory one, Trajectory other) {
        List<Vec3> places = some(other).mapToObj(other::position).toList();
        return some(one).anyMatch(i -> places.stream().anyMatch(place -> place.distance(one.position(i)) < SIGHT));
    }

    private static IntStream some(Trajectory path) {
        return IntStream.iterate(0, i -> i < path.size(), i -> i + 1 + path.size() / 300);
    }

    /** Where two georeferences differ by more than they state, the one that was given first holds. */
    private void compareGeoreferences() {
        for (Overlap overlap : List.copyOf(overlaps)) {
            if (!anchors.containsAll(List.of(overlap.first(), overlap.second()))) {
                continue;
            }
            double apart = misclosure(overlap);
            double sigma = Math.hypot(sigma(overlap, paths), sigma(overlap.reversed(), paths));
            String both = "Surveys " + (overlap.first() + 1) + " and " + (overlap.second() + 1);
            if (apart > ELSEWHERE + SIGMAS * sigma) {
                overlaps.remove(overlap);
                output.warn(Text.format(
                        "%s have ground that looks alike, but their georeferences put it %.0f m apart. It does not tie them.",
                        both, apart));
            } else if (apart > SLACK + SIGMAS * sigma) {
                anchors.remove(overlap.second());
                discord = Math.max(discord, apart);
                output.warn(Text.format(
                        "%s put the same ground %.2f m apart, though they state %.3f m. The first of them places the other, and all sigmas are widened. Check the base station's position and the antennas' lever arms.",
                        both, apart, sigma));
            }
        }
    }

    /** The median that the first survey states at the links. */
    private static double sigma(Overlap overlap, List<Trajectory> paths) {
        Trajectory path = paths.get(overlap.first());
        return Quantile.median(overlap.links().stream()
                .mapToDouble(link -> Vec3.at(Chain.statedErrors(path).sigmas(link.firstTime()), 3)
                        .norm())
                .toArray());
    }

    private double misclosure(Overlap overlap) {
        return Quantile.median(overlap.misclosures(paths.get(overlap.first()), paths.get(overlap.second())));
    }

    /** By the overlap with the most links, again and again. */
    private void placeTheRest() {
        Set<Integer> placed = new TreeSet<>(anchors);
        while (placed.size() < members.size()) {
            Overlap best = overlaps.stream()
                    .flatMap(overlap -> Stream.of(overlap, overlap.reversed()))
                    .filter(overlap -> placed.contains(overlap.first()) && !placed.contains(overlap.second()))
                    .max(Comparator.comparingInt(overlap -> overlap.links().size()))
                    .orElseThrow(() -> untied(placed));
            place(best);
            placed.add(best.second());
        }
        double lengths = paths.stream().mapToDouble(Trajectory::length).sum();
        for (Overlap overlap : overlaps) {
            if (!anchors.containsAll(List.of(overlap.first(), overlap.second()))
                    && misclosure(overlap) > ELSEWHERE + DRIFT * lengths) {
                throw new InputException(
                        members.get(overlap.second()).folder(),
                        Text.format(
                                "fits %s %.0f m from where the other surveys put it, so the site has parts that look alike. Merge fewer surveys, or survey it with GNSS or targets",
                                members.get(overlap.first()), misclosure(overlap)));
            }
        }
    }

    /** A survey that knows the vertical keeps it. */
    private void place(Overlap overlap) {
        Overlap.Link link = overlap.links().get(overlap.links().size() / 2);
        Trajectory path = paths.get(overlap.second());
        Pose wanted = link.second(paths.get(overlap.first()));
        Pose ownFromBody = path.at(link.secondTime());
        if (isLevel(overlap.second())) {
            Vec3 up = frame == null ? Vec3.UP : frame.gravity(wanted.position()).times(-1);
            Vec3 believed = wanted.rotation().times(ownFromBody.rotation().row(2));
            wanted = new Pose(So3.aligning(believed, up).times(wanted.rotation()), wanted.position());
        }
        paths.set(overlap.second(), path.moved(wanted.times(ownFromBody.inverse()), frame));
    }

    private InputException untied(Set<Integer> placed) {
        int lone = surveys().filter(s -> !placed.contains(s)).findFirst().orElseThrow();
        String reasons = placed.stream()
                .map(other -> "With " + members.get(other) + ", "
                        + refusals.get(List.of(Math.min(lone, other), Math.max(lone, other))) + ".")
                .collect(Collectors.joining(" "));
        return new InputException(
                members.get(lone).folder(),
                "cannot be tied: it shares no ground that can be recognised, and no georeference, with the others. "
                        + reasons
                        + " Surveys need some 20 m of route in common, past things that stand on the ground, or else GNSS or targets in each");
    }
}
