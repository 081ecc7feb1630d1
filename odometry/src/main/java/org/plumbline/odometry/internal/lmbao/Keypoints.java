package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.registration.Patches.Patch;
import org.plumbline.estimation.internal.registration.Spectrum;

/**
 * The source points of an {@link Icp}, each with the directions in which its neighbourhood pins it.
 *
 * <p>A scanner draws the same rings on the ground wherever it stands, so matching them point to point says that it has not
 * moved. Here a point on a plane is held along the normal only, one on a pole across it, and one on a lone scan line not
 * at all. Bushes and cars are held in every direction: real streets often have little else that faces forwards.
 */
final class Keypoints {
    /** The most points on planes of one facing, and on all else. */
    private static final int PER_FACING = 100;

    private static final int CLUTTER = 1200;
    private static final int FEWEST_NEIGHBOURS = 4;

    /** The flat points that make a wall or a floor. */
    private static final int LARGE = 15;

    /** Metres by which a point may lie off its plane. */
    private static final double PLANE_SIGMA = 0.1;

    private Keypoints() {}

    /** A point in its scan's frame, and the inverse covariance of its offset from a corresponding point. */
    record Keypoint(Vec3 position, Mat3 information) {}

    /** In an order that favours no part of the scan, so that the first few serve a coarse search. */
    static List<Keypoint> of(NeighbourGrid scan) {
        Map<Long, List<Patch>> facings = new TreeMap<>();
        List<Keypoint> keypoints = new ArrayList<>();
        double[] moments = new double[Moments.SIZE];
        PlaneFit fit = new PlaneFit();
        double information = Math.pow(Math.max(PLANE_SIGMA, scan.spacing() / 2), -2);
        for (int i = 0; i < scan.size(); i++) {
            Vec3 point = scan.point(i);
            Arrays.fill(moments, 0);
            scan.addNeighbours(point, moments);
            if (moments[0] < FEWEST_NEIGHBOURS || !fit.fit(moments, 0)) continue;
            if (fit.width < 0.1 * fit.length) {
                Vec3 axis = Landmark.longestAxis(moments, fit);
                if (Math.abs(axis.z()) > 0.7) {
                    keypoints.add(new Keypoint(
                            point,
                            Mat3.IDENTITY.plus(Mat3.outer(axis, axis), -1).times(information)));
                }
            } else if (fit.variance < 0.1 * fit.width) {
                Patch patch = Patch.seenFrom(Vec3.ZERO, point, fit.normal());
                Vec3 n = patch.normal().times(1.2).plus(Vec3.all(0.5));
                List<Patch> facing =
                        facings.computeIfAbsent(VoxelIndex.key(n.x(), n.y(), n.z(), 1), key -> new ArrayList<>());
                if (facing.size() < PER_FACING) facing.add(patch);
            } else {
                keypoints.add(new Keypoint(point, Mat3.IDENTITY.times(information)));
            }
        }
        // Where a wall meets the floor, the rings are neither flat nor a line, but they still travel with the scanner.
        for (List<Patch> facing : facings.values()) {
            largestPlane(facing).ifPresent(plane -> keypoints.removeIf(each -> liesOn(plane, each.position)));
        }
        keypoints.subList(Math.min(CLUTTER, keypoints.size()), keypoints.size()).clear();
        facings.values().stream()
                .flatMap(List::stream)
                .forEach(patch -> keypoints.add(new Keypoint(
                        patch.centre(),
                        Mat3.outer(patch.normal(), patch.normal()).times(1 / (PLANE_SIGMA * PLANE_SIGMA)))));
        Collections.shuffle(keypoints, new Random(1));
        return keypoints;
    }

    /** How many points resist a shift along each of three principal directions, the weakest first. */
    static Spectrum support(List<Keypoint> keypoints) {
        Mat3 sum = Mat3.ZERO;
        for (Keypoint keypoint : keypoints) {
            Mat3 held = keypoint.information;
            // A multiple of a projection, whose square is the same multiple of itself.
            sum = sum.plus(held, trace(held) / trace(held.times(held)));
        }
        return Spectrum.of(sum);
    }

    private static double trace(Mat3 matrix) {
        return matrix.xx() + matrix.yy() + matrix.zz();
    }

    /** The plane that most of some patches lie on, fitted to those. */
    private static Optional<Patch> largestPlane(List<Patch> patches) {
        List<Vec3> inliers = patches.stream()
                .map(plane -> patches.stream()
                        .map(Patch::centre)
                        .filter(point -> liesOn(plane, point))
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        double[] moments = new double[Moments.SIZE];
        inliers.forEach(point -> Moments.add(moments, 0, point.x(), point.y(), point.z()));
        PlaneFit fit = new PlaneFit();
        return inliers.size() >= LARGE && fit.fit(moments, 0)
                ? Optional.of(new Patch(fit.centroid(), fit.normal()))
                : Optional.empty();
    }

    private static boolean liesOn(Patch plane, Vec3 point) {
        return Math.abs(point.minus(plane.centre()).dot(plane.normal())) < PLANE_SIGMA;
    }
}
