package org.plumbline.globalba.internal.targets;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.Target;

/** A listed target with its disc. */
final class Sighting {
    /** In the frame of the adjustment. */
    final Target target;

    final SeenDisc seen;

    /** Whether it pulls. One that has been dropped stays out. */
    boolean used;

    boolean dropped;

    Sighting(Target target, SeenDisc seen) {
        this.target = target;
        this.seen = seen;
    }

    /** The disc less the target. */
    Vec3 residual() {
        return seen.disc().centre().minus(target.place());
    }
}
