package org.plumbline.estimation.internal.calibration;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;

/**
 * The returns in one cube of the grid, and the plane through them.
 *
 * @param key names the cube
 * @param members indices into the cloud, rising
 * @param variance variance along the normal, allowing for the three values fitted
 * @param width the lesser variance within the plane
 */
public record Cell(long key, int[] members, Vec3 centre, Vec3 normal, double variance, double width) {
    /** One cell in so many is kept out of the fit, to judge it by. */
    public static final int ONE_IN = 5;

    /** Null when the returns span no plane. */
    public static @Nullable Cell fit(long key, int[] members, SampleCloud cloud) {
        double[] xyz = cloud.xyz();
        double[] moments = new double[Moments.SIZE];
        Vec3 origin = Vec3.at(xyz, 3 * members[0]);
        for (int i : members) {
            Moments.add(moments, 0, xyz[3 * i] - origin.x(), xyz[3 * i + 1] - origin.y(), xyz[3 * i + 2] - origin.z());
        }
        return of(key, members, moments, origin);
    }

    /** From moments about an origin. */
    static @Nullable Cell of(long key, int[] members, double[] moments, Vec3 origin) {
        PlaneFit plane = new PlaneFit();
        return plane.fit(moments, 0)
                ? new Cell(
                        key,
                        members,
                        origin.plus(plane.centroid()),
                        plane.normal(),
                        Math.max(0, plane.variance) * moments[0] / (moments[0] - 3),
                        plane.width)
                : null;
    }

    public int count() {
        return members.length;
    }

    public boolean reserved() {
        return ((key * 0x9E3779B97F4A7C15L) >>> 32) % ONE_IN == 0;
    }
}
