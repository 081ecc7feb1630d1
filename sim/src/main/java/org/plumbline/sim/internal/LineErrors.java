package org.plumbline.sim.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Intrinsics;

/**
 * The errors of a scanner's intrinsics: each line's elevation, azimuth and range. Each kind sums to zero over the lines,
 * since a common part would be a change of the extrinsics.
 */
final class LineErrors {
    private static final double ELEVATION_SIGMA = Math.toRadians(0.06);
    private static final double AZIMUTH_SIGMA = Math.toRadians(0.07);
    private static final double RANGE_SIGMA = 0.009;

    private final double[] elevation;
    private final double[] azimuth;
    private final double[] range;

    LineErrors(int lines, SplittableRandom random) {
        elevation = zeroMean(lines, ELEVATION_SIGMA, random);
        azimuth = zeroMean(lines, AZIMUTH_SIGMA, random);
        range = zeroMean(lines, RANGE_SIGMA, random);
    }

    /** Those of one of a scenario's scanners; null when its lines are true. */
    static @Nullable LineErrors of(Scenario scenario, int index) {
        SimulatedScanner scanner = scenario.scanners().get(index);
        return scenario.worn || scanner.lineErrors()
                ? new LineErrors(scanner.lidar().beams(), scenario.random("line wear", index))
                : null;
    }

    private static double[] zeroMean(int count, double sigma, SplittableRandom random) {
        double[] errors = new double[count];
        Arrays.setAll(errors, i -> sigma * random.nextGaussian());
        double mean = Arrays.stream(errors).sum() / count;
        return Arrays.stream(errors).map(error -> error - mean).toArray();
    }

    /** Where a ray really goes, given where the scanner says that it does. To first order in the errors. */
    Vec3 trueDirection(int line, Vec3 nominal) {
        Vec3 byAzimuth = Vec3.UP.cross(nominal);
        Vec3 byElevation = nominal.cross(byAzimuth).unit();
        return nominal.plus(byAzimuth, azimuth[line])
                .plus(byElevation, elevation[line])
                .unit();
    }

    /** Metres that a line reads too long. */
    double range(int line) {
        return range[line];
    }

    /** What must be added to each line's readings. */
    List<Intrinsics.Beam> corrections() {
        return IntStream.range(0, range.length)
                .mapToObj(line -> new Intrinsics.Beam(
                        new Vec3(elevation[line], azimuth[line], -range[line]), Intrinsics.Beam.ZERO.sigma()))
                .toList();
    }
}
