package org.plumbline.odometry.internal.fflins;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.odometry.internal.frontend.Degeneracy;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.KeyframeMap;

/** The plane that each point of one keyframe's map makes with its neighbours, where they make one (FF-LINS eq. 3 and 4). */
final class LocalPlanes {
    private static final int FEWEST = 10;
    final Keyframe keyframe;
    private final @Nullable Plane[] planes;

    /** In the map's frame. The tilt is the normal's sigma in radians. */
    record Plane(Vec3 centre, Vec3 normal, double thickness, double tilt, double normalSigma, int count) {}

    LocalPlanes(Keyframe keyframe, SurfaceNoise noise) {
        this.keyframe = keyframe;
        KeyframeMap map = keyframe.map;
        planes = new Plane[map.size()];
        Vec3 scanner = keyframe.mapFromWorld().times(keyframe.position());
        PlaneFit fit = new PlaneFit();
        double[] moments = new double[Moments.SIZE];
        for (int point = 0; point < planes.length; point++) {
            int count = map.count(point);
            map.scatter(point, Mat3.IDENTITY, moments, 0);
            if (count < FEWEST || !fit.fit(moments, 0)) {
                continue;
            }
            Vec3 ray = map.position(point).minus(scanner);
            double cosine = Math.abs(ray.unit().dot(fit.normal()));
            double usual = noise.expected(ray.norm(), cosine);
            double thickness = (count * fit.variance + 4 * usual) / (count + 1);
            if (SurfaceNoise.isFlat(fit, map.voxel(), cosine) && thickness < 2 * usual) {
                planes[point] = new Plane(
                        map.position(point),
                        fit.normal(),
                        thickness,
                        Math.sqrt(thickness / (count * fit.width)),
                        Degeneracy.normalSigma(thickness, fit.width, count),
                        count);
            }
        }
    }

    /** The plane at a map point; none at -1. */
    @Nullable
    Plane at(int point) {
        return point < 0 ? null : planes[point];
    }
}
