package org.plumbline.odometry.internal.lmbao;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** The downsampled points of one scan, filed so that one look-up finds all within a radius of any place. */
final class NeighbourGrid {
    /** The radius, in spacings of the points and at least in metres. */
    private static final double SPACINGS = 2;

    private static final double SMALLEST = 0.5;

    private final float[] xyz;
    private final double spacing;
    private final double radius;
    private final Buckets buckets = new Buckets();

    NeighbourGrid(Features features) {
        xyz = features.scan().xyz();
        spacing = features.spacing();
        radius = Math.max(SMALLEST, SPACINGS * spacing);
        for (int i = 0; i < size(); i++) {
            buckets.addAround(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2], radius, 1 / radius, i);
        }
    }

    int size() {
        return xyz.length / 3;
    }

    double spacing() {
        return spacing;
    }

    double radius() {
        return radius;
    }

    Vec3 point(int i) {
        return new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
    }

    /** The nearest point within the radius, or -1. */
    int nearest(Vec3 place) {
        int best = -1;
        double least = radius * radius;
        for (int e = first(place); e >= 0; e = buckets.next(e)) {
            int at = 3 * buckets.item(e);
            double x = xyz[at] - place.x();
            double y = xyz[at + 1] - place.y();
            double z = xyz[at + 2] - place.z();
            if (x * x + y * y + z * z < least) {
                least = x * x + y * y + z * z;
                best = at / 3;
            }
        }
        return best;
    }

    /** Adds the points within the radius to {@link Moments} about a place. */
    void addNeighbours(Vec3 place, double[] moments) {
        for (int e = first(place); e >= 0; e = buckets.next(e)) {
            int at = 3 * buckets.item(e);
            double x = xyz[at] - place.x();
            double y = xyz[at + 1] - place.y();
            double z = xyz[at + 2] - place.z();
            if (x * x + y * y + z * z < radius * radius) Moments.add(moments, 0, x, y, z);
        }
    }

    private int first(Vec3 place) {
        return buckets.first(VoxelIndex.key(place.x(), place.y(), place.z(), 1 / radius));
    }
}
