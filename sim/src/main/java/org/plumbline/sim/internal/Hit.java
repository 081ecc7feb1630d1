package org.plumbline.sim.internal;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * Where a ray ends.
 *
 * @param from the ray's origin, in the frame in which the solid stands still: the world's, except for a passing car
 * @param solid null for the ground
 */
record Hit(Vec3 from, Vec3 along, double range, @Nullable Solid solid) {
    Vec3 point() {
        return from.plus(along, range);
    }

    Vec3 normal() {
        return solid == null ? Vec3.UP : solid.normal(point());
    }

    boolean inLeaves() {
        return solid != null && solid.leafy();
    }
}
