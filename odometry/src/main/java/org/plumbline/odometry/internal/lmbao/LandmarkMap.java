package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.registration.Match;
import org.plumbline.estimation.internal.registration.Patches;
import org.plumbline.estimation.internal.registration.Patches.Patch;

/** The active landmarks, which outlive the sliding window, and the tracking of points by them (section III-B). */
final class LandmarkMap {
    /** A point is on a landmark within so many of its sigmas. */
    private static final double GATE = 3;

    private final List<Landmark> landmarks = new ArrayList<>();
    private final Buckets buckets = new Buckets();
    /** Centre and radius of each landmark. */
    private double[] spheres = new double[0];

    private double perMetre = 1;

    /** The landmarks of one scan alone. */
    static LandmarkMap of(WindowScan scan) {
        LandmarkMap map = new LandmarkMap();
        map.update(new LandmarkSeeder().seed(List.of(scan)));
        return map;
    }

    int size() {
        return landmarks.size();
    }

    void clear() {
        landmarks.clear();
    }

    /** Section III-C: deletes the landmarks that are no longer active. */
    void review() {
        landmarks.forEach(Landmark::review);
    }

    /** Takes in new landmarks, and files all where they now are. */
    void update(List<Landmark> created) {
        landmarks.addAll(created);
        landmarks.removeIf(landmark -> landmark.deleted);
        perMetre = 1
                / (2.5
                        * landmarks.stream()
                                .mapToDouble(landmark -> landmark.radius)
                                .average()
                                .orElse(1));
        spheres = new double[4 * size()];
        buckets.clear();
        for (int i = 0; i < size(); i++) {
            Landmark landmark = landmarks.get(i);
            double[] centre = landmark.frame;
            System.arraycopy(centre, 0, spheres, 4 * i, 3);
            spheres[4 * i + 3] = landmark.radius;
            buckets.addAround(centre[0], centre[1], centre[2], landmark.radius, perMetre, i);
        }
    }

    /**
     * Gives each of a scan's first points to the landmark that suits it best, among those whose sphere holds it.
     *
     * @param slack metres by which the scan may still be misplaced
     */
    void track(WindowScan scan, int count, double slack) {
        for (Landmark landmark : landmarks) {
            landmark.hits = 0;
            landmark.misses = 0;
        }
        double[] world = scan.world;
        for (int i = 0, at = 0; i < count; i++, at += 3) {
            Landmark best = null;
            double least = Double.MAX_VALUE;
            for (int e = buckets.first(VoxelIndex.key(world[at], world[at + 1], world[at + 2], perMetre));
                    e >= 0;
                    e = buckets.next(e)) {
                int s = 4 * buckets.item(e);
                double x = world[at] - spheres[s];
                double y = world[at + 1] - spheres[s + 1];
                double z = world[at + 2] - spheres[s + 2];
                double outward = (x * x + y * y + z * z) / (spheres[s + 3] * spheres[s + 3]);
                if (outward < 1) {
                    Landmark landmark = landmarks.get(s / 4);
                    // Between two patches of one surface nearness decides: the better fit would follow the noise.
                    double cost =
                            Math.max(1, landmark.squaredDistance(world, at) / gate(landmark, slack)) + outward / 100;
                    if (cost < least) {
                        least = cost;
                        best = landmark;
                    }
                }
            }
            scan.landmarks[i] = null;
            if (best != null) {
                if (best.squaredDistance(world, at) < gate(best, slack)) {
                    scan.landmarks[i] = best;
                    best.hits++;
                } else {
                    best.misses++;
                }
            }
        }
    }

    /** Frees a scan's points from the landmarks that most of their points missed: leaves, and things that moved. */
    void release(WindowScan scan) {
        for (int i = 0; i < scan.count; i++) {
            Landmark landmark = scan.landmarks[i];
            if (landmark != null && landmark.hits <= landmark.misses) scan.landmarks[i] = null;
        }
    }

    /** How well the scan that was last tracked lies on the planes, in counts of points by direction. */
    Match evidence(Pose worldFromLidar) {
        Mat3 agreeing = Mat3.ZERO;
        Mat3 facing = Mat3.ZERO;
        for (Landmark landmark : landmarks) {
            if (!landmark.edge && landmark.hits + landmark.misses > 0) {
                Mat3 direction = Mat3.outer(landmark.axis(0), landmark.axis(0));
                agreeing = agreeing.plus(direction, landmark.hits);
                facing = facing.plus(direction, landmark.hits + landmark.misses);
            }
        }
        return new Match(worldFromLidar, agreeing, facing);
    }

    private static double gate(Landmark landmark, double slack) {
        return GATE * GATE * (landmark.variance + slack * slack);
    }

    /** The planes, for finding a scan that the prediction missed. */
    Patches planes() {
        return new Patches(landmarks.stream()
                .filter(landmark -> !landmark.edge)
                .map(plane -> Patch.seenFrom(plane.viewpoint, plane.centre(), plane.axis(0)))
                .toList());
    }
}
