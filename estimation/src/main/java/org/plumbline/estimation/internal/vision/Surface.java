package org.plumbline.estimation.internal.vision;

import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A plane that a landmark is known to lie on, in the body's frame at a time on the IMU's clock.
 *
 * @param distance of the plane from the body's origin, along the normal
 * @param sigma of the landmark's distance from the plane
 */
public record Surface(double time, Vec3 normal, double distance, double sigma) {
    /** From a point and a normal in the world's frame. */
    public static Surface through(Vec3 point, Vec3 normal, double sigma, double time, Pose worldFromBody) {
        return new Surface(
                time,
                worldFromBody.rotation().transposeTimes(normal),
                normal.dot(point.minus(worldFromBody.position())),
                sigma);
    }
}
