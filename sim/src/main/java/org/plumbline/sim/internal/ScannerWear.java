package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/** A worn scanner's ranges and clock. Immutable, so scans may be cast in any order and on any thread. */
final class ScannerWear {
    /** Seconds a second that the scanner's clock gains on the IMU's. */
    private static final double CLOCK_DRIFT = 25e-6;

    private final LineErrors lines;
    private final SurfaceErrors surfaces;
    private final Carrier carrier;
    private final double middle;

    ScannerWear(Scenario scenario) {
        lines = new LineErrors(scenario.lidar.beams(), scenario.random("line wear", 0));
        surfaces = new SurfaceErrors(scenario.scene, scenario.random("surface wear", 0));
        carrier = new Carrier(scenario);
        middle = scenario.seconds / 2;
    }

    /** What a line reads, white noise aside, for a nominal direction in its own frame. NaN when nothing is in reach. */
    double range(
            World.View view, Pose worldFromLidar, Vec3 nominal, int line, double seconds, SplittableRandom random) {
        Vec3 direction = lines.trueDirection(line, nominal);
        double toCarrier = carrier.range(direction);
        if (Double.isFinite(toCarrier)) {
            return toCarrier + lines.range(line);
        }
        Vec3 from = worldFromLidar.position();
        Hit hit = view.cast(from, worldFromLidar.rotation().times(direction), seconds, random);
        if (hit == null) {
            return Double.NaN;
        }
        double error = hit.inLeaves()
                ? 0
                : surfaces.rangeError(hit, random) + MixedReturns.rangeError(view, from, hit, seconds, random);
        return hit.range() + error + lines.range(line);
    }

    /** Seconds to add to a scan's stamp: zero at the middle of the log. The 2.5 µs within one scan are left out. */
    double clockError(double seconds) {
        return CLOCK_DRIFT * (seconds - middle);
    }
}
