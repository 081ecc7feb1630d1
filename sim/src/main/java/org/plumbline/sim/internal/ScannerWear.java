package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/** What the carrier and real surfaces do to a range. Immutable, so scans may be cast in any order and on any thread. */
final class ScannerWear {
    private final SurfaceErrors surfaces;
    private final Carrier carrier;

    ScannerWear(Scenario scenario, Pose bodyFromLidar) {
        surfaces = new SurfaceErrors(scenario.scene, scenario.random("surface wear", 0));
        carrier = new Carrier(scenario, bodyFromLidar);
    }

    /** The range, white noise aside, of a ray in the scanner's frame. NaN when nothing is in reach. */
    double range(World.View view, Pose worldFromLidar, Vec3 direction, double seconds, SplittableRandom random) {
        double toCarrier = carrier.range(direction);
        if (Double.isFinite(toCarrier)) {
            return toCarrier;
        }
        Vec3 from = worldFromLidar.position();
        Hit hit = view.cast(from, worldFromLidar.rotation().times(direction), seconds, random);
        if (hit == null) {
            return Double.NaN;
        }
        double error = hit.inLeaves()
                ? 0
                : surfaces.rangeError(hit, random) + MixedReturns.rangeError(view, from, hit, seconds, random);
        return hit.range() + error;
    }
}
