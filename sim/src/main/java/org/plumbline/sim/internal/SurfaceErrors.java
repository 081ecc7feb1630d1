package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Vec3;

/** What a real surface does to a range: relief, grass, and a bias at grazing incidence. */
final class SurfaceErrors {
    /** Metres along the normal. Relief belongs to the place, so every pass sees the same. */
    private static final double RELIEF_SIGMA = 0.003;

    private static final double RELIEF_CELL = 0.3;
    /** Metres. A return comes from any height up to this, afresh for each ray. */
    private static final double GRASS_HEIGHT = 0.05;

    private static final double LAWN_CELL = 9;
    /** A unit field exceeds this on about 40% of the ground. */
    private static final double LAWN_LEVEL = 0.28;
    /** Metres too short in the limit, as the near side of a long footprint answers first: 4 mm at 60°, 17 mm at 80°. */
    private static final double GRAZING_BIAS = 0.03;
    /** A ray flatter than this meets the next bump before it has gone the whole way that a height implies. */
    private static final double LEAST_COSINE = 0.05;

    private final ValueNoise relief;
    private final ValueNoise lawns;
    private final boolean outdoors;

    SurfaceErrors(Scene scene, SplittableRandom random) {
        relief = new ValueNoise(random.nextLong(), RELIEF_CELL);
        lawns = new ValueNoise(random.nextLong(), LAWN_CELL);
        outdoors = scene == Scene.YARD || scene == Scene.FIELD;
    }

    /** Metres to add to the range of a hit on the ideal surface. */
    double rangeError(Hit hit, SplittableRandom random) {
        Vec3 point = hit.point();
        double cosine = Math.abs(hit.normal().dot(hit.along()));
        double height = RELIEF_SIGMA * relief.at(point);
        if (outdoors && hit.solid() == null && lawns.at(point) > LAWN_LEVEL) {
            height += random.nextDouble(GRASS_HEIGHT);
        }
        double slant = 1 - cosine;
        return -height / Math.max(cosine, LEAST_COSINE) - GRAZING_BIAS * slant * slant * slant;
    }
}
