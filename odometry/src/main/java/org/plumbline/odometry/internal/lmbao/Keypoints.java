package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Moments;
import org.plumbline.core.internal.geometry.PlaneFit;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.geometry.VoxelIndex;

/**
 * The source points of an {@link Icp}, each with the directions in which its neighbourhood pins it.
 *
 * <p>A scanner draws the same rings on the ground wherever it stands, so matching them point to point says that it has not
 * moved. Here a point on a plane is held along the normal only, one on a pole across it, and one on a lone scan line not
 * at all. Bushes, cars and corners are held in every direction: real streets often have little else that faces forwards.
 */
final class Keypoints {
    /** The most points on planes of one facing, and on all else. */
    private static final int PER_FACING = 100;

    private static final int CLUTTER = 1200;
    private static final int FEWEST_NEIGHBOURS = 4;

    /** Metres by which a point may lie off its plane. */
    private static final double PLANE_SIGMA = 0.1;

    private Keypoints() {}

    /** A point in its scan's frame, and the inverse covariance of its offset from a corresponding point. */
    record Keypoint(Vec3 position, Mat3 information) {}

    /** In an order that favours no part of the scan, so that the first few serve a coarse search. */
    static List<Keypoint> of(NeighbourGrid scan) {
        Map<Long, Integer> perFacing = new TreeMap<>();
        List<Keypoint> planes = new ArrayList<>();
        List<Keypoint> clutter = new ArrayList<>();
        double[] moments = new double[Moments.SIZE];
        PlaneFit fit = new PlaneFit();
        double sigma = Math.max(PLANE_SIGMA, scan.spacing() / 2);
        for (int i = 0; i < scan.size(); i++) {
            Vec3 point = scan.point(i);
            Arrays.fill(moments, 0);
            scan.addNeighbours(point, moments);
            if (moments[0] < FEWEST_NEIGHBOURS || !fit.fit(moments, 0)) continue;
            Mat3 held = Mat3.IDENTITY;
            if (fit.width < 0.1 * fit.length) {
                Vec3 axis = Landmark.longestAxis(moments, fit);
                if (Math.abs(axis.z()) < 0.7) continue;
                held = held.plus(Mat3.outer(axis, axis), -1);
            } else if (fit.thickness < 0.1 * fit.width) {
                Vec3 n = fit.normal().times(Math.copySign(1.2, -fit.normal().dot(point)));
                if (perFacing.merge(VoxelIndex.key(n.x() + 0.5, n.y() + 0.5, n.z() + 0.5, 1), 1, Integer::sum)
                        <= PER_FACING) {
                    planes.add(new Keypoint(
                            point, Mat3.outer(fit.normal(), fit.normal()).times(1 / (PLANE_SIGMA * PLANE_SIGMA))));
                }
                continue;
            }
            if (clutter.size() < CLUTTER) clutter.add(new Keypoint(point, held.times(1 / (sigma * sigma))));
        }
        planes.addAll(clutter);
        Collections.shuffle(planes, new Random(1));
        return planes;
    }
}
