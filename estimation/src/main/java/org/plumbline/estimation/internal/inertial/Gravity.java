package org.plumbline.estimation.internal.inertial;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** The gravity vector at a point of the world frame. */
@FunctionalInterface
public interface Gravity {
    Vec3 at(Vec3 position);

    /** Normal gravity in a georeferenced frame; else standard gravity on a sphere, level at the origin. */
    static Gravity in(@Nullable LocalFrame frame) {
        double radius = 6.371e6;
        return frame != null
                ? frame::gravity
                : p -> new Vec3(p.x() / radius, p.y() / radius, 1 - 2 * p.z() / radius).times(-9.80665);
    }
}
