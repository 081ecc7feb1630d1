package org.plumbline.globalba.internal.cameras;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.features.PictureMatcher;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.SurveyTracks;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * Closes loops by pictures. Where the estimate says that a camera may look at the same place again, the landmarks of the earlier
 * picture are sought in the later one, whose pose is then resected from them.
 */
public record VisualLoops(SurveyTracks tracks, Pictures pictures, Estimate estimate, Trajectory path) {
    /** Seconds between the earlier pictures that are considered, and between the later ones that are tried. */
    private static final double EARLIER_STEP = 0.4;

    private static final double LATER_STEP = 1.5;
    private static final int MOST_TRIALS = 150;

    /** Seconds and metres of travel before which a place is still tied by its tracks. */
    private static final double SOONEST = 20;

    private static final double SHORTEST = 10;

    /** Metres, besides the drift, and radians within which two views look alike. */
    private static final double NEAR = 3;

    private static final double ALIKE = Math.toRadians(35);

    private static final double SURE_RANGE = 0.03;
    private static final int FEWEST_INLIERS = 30;

    /** Metres within which the misclosures of two successive loops confirm each other. */
    private static final double AGREE = 0.25;

    /** What the earlier landmarks' shared errors add to a resection's sigmas: radians and metres. */
    private static final double LEAST_ATTITUDE_SIGMA = 5e-4;

    private static final double LEAST_POSITION_SIGMA = 0.01;

    private record Place(int picture, double time, Pose worldFromCamera, double travelled, double sigma) {}

    private record Revisit(Place earlier, Place later) {}

    /** The loops that a neighbour confirms. The path has the estimate's sigmas. */
    public List<VisualLoop> find(Workers workers) {
        List<Revisit> revisits = revisits();
        if (revisits.isEmpty()) {
            return List.of();
        }
        NavigableMap<Double, Map<Integer, Vec3>> landmarks = new TreeMap<>();
        revisits.forEach(each -> landmarks.put(each.earlier.time, new ConcurrentHashMap<>()));
        tracks.linearise(estimate.nodes(path), workers, (landmark, noise) -> {
            if (landmark.rangeDoubt(noise.sigma()) < SURE_RANGE) {
                landmarks
                        .subMap(
                                landmark.track.first().time(),
                                true,
                                landmark.track.last().time(),
                                true)
                        .values()
                        .forEach(seen -> seen.put(landmark.track.id, landmark.position()));
            }
        });
        List<VisualLoop> loops = workers
                .map(
                        revisits.size(),
                        i -> match(
                                revisits.get(i),
                                new TreeMap<>(Objects.requireNonNull(landmarks.get(revisits.get(i).earlier.time)))
                                        .values()))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        return IntStream.range(0, loops.size())
                .filter(i -> IntStream.of(i - 1, i + 1)
                        .anyMatch(j -> j >= 0
                                && j < loops.size()
                                && loops.get(j)
                                                .misclosure()
                                                .distance(loops.get(i).misclosure())
                                        < AGREE))
                .mapToObj(loops::get)
                .toList();
    }

    private List<Revisit> revisits() {
        Extrinsics extrinsics = tracks.camera().extrinsics();
        List<Place> places = new ArrayList<>();
        List<Revisit> revisits = new ArrayList<>();
        double due = path.start();
        for (int i = 0; i < pictures.size(); i++) {
            double time = pictures.time(i) + extrinsics.timeOffset();
            Place last = places.isEmpty() ? null : places.get(places.size() - 1);
            if (time > (last == null ? path.start() : last.time + EARLIER_STEP) && time < path.end()) {
                Pose pose = path.at(time).times(extrinsics.bodyFromSensor());
                Place here = new Place(
                        i,
                        time,
                        pose,
                        last == null ? 0 : last.travelled + pose.position().distance(last.worldFromCamera.position()),
                        path.positionSigma(path.indexAt(time)).norm());
                if (time >= due) {
                    due = time + LATER_STEP;
                    nearest(places, here).ifPresent(earlier -> revisits.add(new Revisit(earlier, here)));
                }
                places.add(here);
            }
        }
        int trials = Math.min(MOST_TRIALS, revisits.size());
        return IntStream.range(0, trials)
                .mapToObj(i -> revisits.get(i * revisits.size() / trials))
                .toList();
    }

    private static Optional<Place> nearest(List<Place> places, Place here) {
        ToDoubleFunction<Place> distance =
                other -> other.worldFromCamera.position().distance(here.worldFromCamera.position());
        ToDoubleFunction<Place> angle =
                other -> So3.between(other.worldFromCamera.rotation(), here.worldFromCamera.rotation())
                        .norm();
        return places.stream()
                .filter(other -> here.time - other.time > SOONEST && here.travelled - other.travelled > SHORTEST)
                .filter(other ->
                        distance.applyAsDouble(other) < NEAR + drift(other, here) && angle.applyAsDouble(other) < ALIKE)
                .min(Comparator.comparingDouble(
                        other -> distance.applyAsDouble(other) / NEAR + angle.applyAsDouble(other) / ALIKE));
    }

    /** The most that the estimate may have drifted between two places. */
    private static double drift(Place earlier, Place later) {
        return AGREE + 4 * Math.hypot(earlier.sigma, later.sigma);
    }

    /** First by their looks alone, and then each from where that pose puts it. */
    private Optional<VisualLoop> match(Revisit revisit, Collection<Vec3> landmarks) {
        PictureMatcher matcher = new PictureMatcher(
                pictures.readGrey(revisit.earlier.picture), pictures.readGrey(revisit.later.picture));
        Pose guess = revisit.later.worldFromCamera;
        List<Resection.Sighting> alike = sightings(matcher, landmarks, revisit.earlier, null);
        Pose rough = Resection.refine(alike, Resection.search(alike, guess)).worldFromCamera();
        Resection found = Resection.refine(sightings(matcher, landmarks, revisit.earlier, rough), rough);
        Vec3 misclosure = found.worldFromCamera().position().minus(guess.position());
        if (found.inliers() < FEWEST_INLIERS || misclosure.norm() > drift(revisit.earlier, revisit.later)) {
            return Optional.empty();
        }
        int from = estimate.intervalAt(revisit.earlier.time);
        int to = estimate.intervalAt(revisit.later.time);
        Pose corrected = found.worldFromCamera().times(guess.inverse()).times(estimate.pose(to));
        return Optional.of(new VisualLoop(
                from,
                to,
                estimate.pose(from).inverse().times(corrected),
                found.attitudeSigma().plus(Vec3.all(LEAST_ATTITUDE_SIGMA)),
                found.positionSigma().plus(Vec3.all(LEAST_POSITION_SIGMA)),
                misclosure));
    }

    private List<Resection.Sighting> sightings(
            PictureMatcher matcher, Collection<Vec3> landmarks, Place earlier, @Nullable Pose later) {
        List<Resection.Sighting> sightings = new ArrayList<>();
        for (Vec3 point : landmarks) {
            double[] pixel = pixel(earlier.worldFromCamera, point);
            double[] guess = later == null ? null : pixel(later, point);
            if (pixel != null && (later == null || guess != null)) {
                matcher.find(pixel, guess)
                        .map(found -> tracks.camera().lens().bearing(found[0], found[1]))
                        .ifPresent(bearing -> sightings.add(new Resection.Sighting(point, bearing)));
            }
        }
        return sightings;
    }

    private double @Nullable [] pixel(Pose worldFromCamera, Vec3 point) {
        Vec3 own = worldFromCamera.inverse().times(point);
        double[] pixel = new double[2];
        return tracks.camera().lens().project(own.x(), own.y(), own.z(), pixel) ? pixel : null;
    }
}
