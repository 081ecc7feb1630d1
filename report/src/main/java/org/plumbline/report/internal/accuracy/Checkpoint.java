package org.plumbline.report.internal.accuracy;

import java.util.Map;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.report.internal.measure.Figures;

/**
 * A surveyed point, and what the cloud has there.
 *
 * @param local its place in the trajectory's frame
 * @param residual the cloud's height less the surveyed one; NaN when there is no ground under it
 * @param points on the fitted ground
 * @param radius of the circle that they came from
 */
public record Checkpoint(
        GroundPoint surveyed, Vec3 local, double residual, int points, double radius, double roughness) {
    static Checkpoint withoutGround(GroundPoint surveyed, Vec3 local) {
        return new Checkpoint(surveyed, local, Double.NaN, 0, Double.NaN, Double.NaN);
    }

    public String name() {
        return surveyed.name();
    }

    public boolean tested() {
        return !Double.isNaN(residual);
    }

    public String status() {
        return tested() ? "tested" : "no ground";
    }

    /** Its entry in report.json, and its row in the CSV. */
    public Map<String, Object> figures() {
        Geodetic place = surveyed.place();
        return new Figures()
                .with("name", name())
                .with("status", status())
                .with("latitude", place.latitude())
                .with("longitude", place.longitude())
                .with("height", place.height())
                .with("residual", residual)
                .with("points", points)
                .with("radius", radius)
                .with("roughness", roughness)
                .map();
    }
}
