package org.plumbline.odometry.internal.frontend;

import java.util.Arrays;
import java.util.BitSet;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.planes.SurfaceNoise;

/**
 * The scans of one keyframe, deskewed and accumulated by the INS, and thinned to one map point a voxel. A map point is
 * the centroid of its voxel's returns and keeps their scatter, so the voxel serves as its neighbourhood: one look-up
 * stands for the papers' search for five nearest points.
 */
public final class KeyframeMap {
    /** A voxel is no candidate when it is this many times as thick, in variance, as planes usually are. */
    static final double ROUGH = 3;

    private static final int ENOUGH_TO_FIT = 8;
    /** The share of a voxel's face below which a patch is a sliver. */
    private static final double SLIVER = 0.03;

    private final double voxel;
    private final VoxelIndex index;
    /** For each map point: count, centroid, and the six second moments about the centroid. */
    private double[] points;

    private final BitSet rough = new BitSet();
    private long returns;
    private long flatReturns;

    public KeyframeMap(double voxel, int expected) {
        this.voxel = voxel;
        index = new VoxelIndex(expected);
        points = new double[Moments.SIZE * Math.max(16, expected)];
    }

    /** Adds returns in the map's frame. */
    public void add(double[] xyz, int count) {
        long last = Long.MIN_VALUE;
        int at = 0;
        double perMetre = 1 / voxel;
        for (int i = 0; i < 3 * count; i += 3) {
            long key = VoxelIndex.key(xyz[i], xyz[i + 1], xyz[i + 2], perMetre);
            if (key != last) {
                last = key;
                at = Moments.SIZE * index.add(key);
                if (at == points.length) {
                    points = Arrays.copyOf(points, 2 * at);
                }
            }
            Moments.add(points, at, xyz[i], xyz[i + 1], xyz[i + 2]);
        }
        returns += count;
    }

    /** Ends the accumulation: learns the noise from the flat voxels, and sets aside those that hold no plane. */
    public void finish(Vec3 scanner, SurfaceNoise noise) {
        PlaneFit fit = new PlaneFit();
        for (int point = 0; point < size(); point++) {
            finish(point, scanner, noise, fit);
        }
        noise.update(0.9);
    }

    private void finish(int point, Vec3 scanner, SurfaceNoise noise, PlaneFit fit) {
        int at = Moments.SIZE * point;
        double n = points[at];
        if (n >= ENOUGH_TO_FIT && fit.fit(points, at)) {
            double range = fit.centroid().distance(scanner);
            double cosine = Math.abs(fit.distance(scanner.x(), scanner.y(), scanner.z())) / range;
            double thickness = fit.variance * n / (n - 3);
            if (SurfaceNoise.isFlat(fit, voxel, cosine)) {
                noise.observe(range, cosine, thickness);
                flatReturns += (long) n;
            }
            rough.set(point, thickness > ROUGH * noise.expected(range, cosine));
        }
        double x = points[at + 1] / n;
        double y = points[at + 2] / n;
        double z = points[at + 3] / n;
        points[at + 1] = x;
        points[at + 2] = y;
        points[at + 3] = z;
        points[at + 4] -= n * x * x;
        points[at + 5] -= n * x * y;
        points[at + 6] -= n * x * z;
        points[at + 7] -= n * y * y;
        points[at + 8] -= n * y * z;
        points[at + 9] -= n * z * z;
    }

    public int size() {
        return index.size();
    }

    public double voxel() {
        return voxel;
    }
    /** The share of the returns that lie in flat voxels. */
    public double flatShare() {
        return flatReturns / Math.max(1.0, (double) returns);
    }

    /**
     * Whether so many returns are far fewer than a wall that faces the scanner from a range would leave in a voxel, even
     * were the rays spread over the whole sphere. A voxel that just clips the edge between a wall and the floor holds such
     * a sliver: two short lines, which pass for a plane across both.
     */
    public boolean isSliver(double count, double range) {
        return count < SLIVER * returns * voxel * voxel / (4 * Math.PI * range * range);
    }

    public int count(int point) {
        return (int) points[Moments.SIZE * point];
    }

    public Vec3 position(int point) {
        return Vec3.at(points, Moments.SIZE * point + 1);
    }
    /** Whether a map point may lie on a plane. */
    public boolean isCandidate(int point) {
        return !rough.get(point);
    }

    /** The candidate whose voxel holds a position, or -1. */
    public int near(Vec3 position) {
        int point = index.find(VoxelIndex.key(position.x(), position.y(), position.z(), 1 / voxel));
        return point < 0 || rough.get(point) ? -1 : point;
    }

    /** Writes a map point's {@link Moments} about its own centroid, in axes turned by a rotation. */
    public void scatter(int point, Mat3 r, double[] out, int to) {
        int at = Moments.SIZE * point;
        Mat3 s = new Mat3(
                points[at + 4],
                points[at + 5],
                points[at + 6],
                points[at + 5],
                points[at + 7],
                points[at + 8],
                points[at + 6],
                points[at + 8],
                points[at + 9]);
        Vec3 x = s.times(r.row(0));
        Vec3 y = s.times(r.row(1));
        Vec3 z = s.times(r.row(2));
        out[to] = points[at];
        out[to + 1] = 0;
        out[to + 2] = 0;
        out[to + 3] = 0;
        out[to + 4] = x.dot(r.row(0));
        out[to + 5] = x.dot(r.row(1));
        out[to + 6] = x.dot(r.row(2));
        out[to + 7] = y.dot(r.row(1));
        out[to + 8] = y.dot(r.row(2));
        out[to + 9] = z.dot(r.row(2));
    }
}
