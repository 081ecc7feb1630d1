package org.plumbline.gnss.internal.ppk;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;

/** What other sensors know of the antenna's path. Which sensors they are does not matter. */
@FunctionalInterface
public interface Aid {
    Aid NONE = time -> null;

    /**
     * The antenna at one time. From one epoch to the next its error changes far less than its sigma.
     *
     * @param position in the base's east, north and up
     * @param memory the seconds for which its error lasts
     */
    record Prior(Vec3 position, Vec3 sigma, double memory) {}

    /** At a GPS time, or null where nothing is known. */
    @Nullable
    Prior at(double time);
}
