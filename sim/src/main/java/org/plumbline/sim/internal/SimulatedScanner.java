package org.plumbline.sim.internal;

import java.util.Set;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;

/**
 * One scanner of a {@link Scenario}: what it is, and what the rig file says of it.
 *
 * @param name its key in the rig file, and its topic in a bag
 * @param extrinsics the true ones; their time offset holds at the middle of the scanner's log
 * @param stated those in the rig file
 * @param lineErrors whether each line is off in elevation, azimuth and range, even when the scenario is not worn
 * @param clockDriftPpm the true {@code clock_drift}; zero leaves a worn scenario's own
 */
public record SimulatedScanner(
        String name,
        Lidar lidar,
        Extrinsics extrinsics,
        Extrinsics stated,
        Set<CalibrationPart> hold,
        boolean lineErrors,
        double clockDriftPpm) {
    /** A faultless scanner with a true rig file. */
    public static SimulatedScanner of(String name, Lidar lidar, Extrinsics truth) {
        return new SimulatedScanner(name, lidar, truth, truth, Set.of(), false, 0);
    }

    /** The rig file's extrinsics. */
    public SimulatedScanner withNominalExtrinsics(Extrinsics nominal) {
        return new SimulatedScanner(name, lidar, extrinsics, nominal, hold, lineErrors, clockDriftPpm);
    }

    /** How wrong the rig file is: degrees about the body's axes, metres and seconds. */
    public SimulatedScanner withExtrinsicsError(Vec3 degrees, Vec3 metres, double timeOffset) {
        return withNominalExtrinsics(extrinsics.moved(step(degrees, metres, timeOffset), 0));
    }

    public SimulatedScanner withHold(CalibrationPart... parts) {
        return new SimulatedScanner(name, lidar, extrinsics, stated, Set.of(parts), lineErrors, clockDriftPpm);
    }

    public SimulatedScanner withLineErrors() {
        return new SimulatedScanner(name, lidar, extrinsics, stated, hold, true, clockDriftPpm);
    }

    /** The slope of the true time offset, in parts per million. */
    public SimulatedScanner withClockDrift(double ppm) {
        return new SimulatedScanner(name, lidar, extrinsics, stated, hold, lineErrors, ppm);
    }

    /** Its entry in the rig file, which states no intrinsics. */
    Scanner asStated() {
        return Scanner.of(name, stated).withHold(hold);
    }

    /** A step in the seven extrinsic unknowns. */
    static double[] step(Vec3 degrees, Vec3 metres, double timeOffset) {
        double[] step = new double[Extrinsics.SIZE];
        degrees.times(Math.PI / 180).into(step, 0);
        metres.into(step, 3);
        step[6] = timeOffset;
        return step;
    }
}
