package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * Mixed returns at depth edges. A second ray, drawn from the beam's profile, tells whether part of the beam passes the
 * solid that its centre hits. So they depend on the footprint, and not on the scan pattern or the density of points.
 */
final class MixedReturns {
    /** One sigma of the beam's profile, radians. */
    private static final double BEAM_SIGMA = 0.003;
    /** Metres, for a pulse of 20 ns. Echoes that are farther apart are told apart, and the first is reported. */
    private static final double RANGE_RESOLUTION = 3;
    /** Metres behind the front face's plane. Less is a joint between two solids, and no edge. */
    private static final double LEAST_STEP = 0.1;

    private MixedReturns() {}

    /** Metres to add to the range of a ray from a place in the world: 0, or part of the way to the surface behind. */
    static double rangeError(World.View view, Vec3 from, Hit front, double seconds, SplittableRandom random) {
        Solid solid = front.solid();
        if (solid == null) {
            return 0;
        }
        Vec3 stray = front.along().plus(Wander.white(random), BEAM_SIGMA).unit();
        double limit = front.range() + RANGE_RESOLUTION;
        if (solid.entry(front.from(), stray, limit) < limit) {
            return 0;
        }
        Hit back = view.cast(from, stray, seconds, random);
        if (back == null || back.range() <= front.range() || back.range() > limit) {
            return 0;
        }
        double step = front.normal().dot(front.along().times(front.range()).plus(stray, -back.range()));
        return step < LEAST_STEP ? 0 : random.nextDouble() * (back.range() - front.range());
    }
}
