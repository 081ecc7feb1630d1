package org.plumbline.sim.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.vision.View;

/** One scanner's scans, each cast afresh, and always alike, when it is asked for. */
final class CastScans extends AbstractList<Scan> {
    /** The cosine of the angle from the platform's left or right within which a masked scanner sees. */
    private static final double MASK_COSINE = Math.cos(Math.toRadians(70));

    private final Scenario scenario;
    private final Truth truth;
    private final Lidar lidar;
    private final Pose bodyFromLidar;
    private final ScannerClock clock;
    private final @Nullable LineErrors lineErrors;
    private final @Nullable ScannerWear wear;
    /** The middle of the view that a mask leaves, in the scanner's frame; null for no mask. */
    private final @Nullable Vec3 viewAxis;
    /** Tells this scanner's random streams from the others'. */
    private final String stream;

    CastScans(Scenario scenario, int index, Truth truth) {
        this.scenario = scenario;
        this.truth = truth;
        SimulatedScanner scanner = scenario.scanners().get(index);
        lidar = scanner.lidar();
        bodyFromLidar = scanner.extrinsics().bodyFromSensor();
        clock = new ScannerClock(scenario, index);
        lineErrors = LineErrors.of(scenario, index);
        wear = scenario.worn ? new ScannerWear(scenario, bodyFromLidar) : null;
        Mat3 lidarFromPlatform =
                scenario.platformFromBody.times(bodyFromLidar.rotation()).transpose();
        viewAxis = scenario.separateViews ? lidarFromPlatform.times(new Vec3(0, index == 0 ? 1 : -1, 0)) : null;
        stream = index == 0 ? "scan" : "scan of scanner " + index;
    }

    @Override
    public int size() {
        return (int) Math.round(scenario.seconds / Lidar.PERIOD);
    }

    @Override
    public Scan get(int index) {
        Objects.checkIndex(index, size());
        SplittableRandom random = scenario.random(stream, index);
        SplittableRandom wearRandom = scenario.random(stream + " wear", index);
        double start = clock.startOf(index);
        World.View view = truth.world()
        .new View(Kinematics.of(scenario, start).worldFromBody().position(), lidar.reach());
        float[] xyz = new float[3 * lidar.points()];
        float[] offset = new float[lidar.points()];
        short[] intensity = new short[lidar.points()];
        byte[] lines = new byte[lidar.points()];
        int count = 0;
        double first = 0;
        for (int firing = 0; firing < lidar.points(); firing += lidar.beams()) {
            double seconds = start + Lidar.PERIOD * firing / lidar.points();
            Pose worldFromLidar =
                    Kinematics.of(scenario, seconds).worldFromBody().times(bodyFromLidar);
            for (int ray = firing; ray < Math.min(lidar.points(), firing + lidar.beams()); ray++) {
                Vec3 direction = lidar.direction(index, ray);
                if (viewAxis != null && direction.dot(viewAxis) < MASK_COSINE) {
                    continue;
                }
                int line = ray % lidar.beams();
                Vec3 actual = lineErrors == null ? direction : lineErrors.trueDirection(line, direction);
                double range = wear == null
                        ? exactRange(view, worldFromLidar, actual, seconds, random)
                        : wear.range(view, worldFromLidar, actual, seconds, wearRandom);
                range += lineErrors == null ? 0 : lineErrors.range(line);
                if (range > 0.3) {
                    first = count == 0 ? seconds : first;
                    Vec3 point = direction.times(range + lidar.rangeNoise() * random.nextGaussian());
                    xyz[3 * count] = (float) point.x();
                    xyz[3 * count + 1] = (float) point.y();
                    xyz[3 * count + 2] = (float) point.z();
                    offset[count] = (float) (seconds - first);
                    lines[count] = (byte) line;
                    intensity[count++] = (short) (257 * (int) (200 / (1 + range / 20)));
                }
            }
        }
        return Scan.of(
                        clock.stamp(count == 0 ? start : first),
                        Arrays.copyOf(xyz, 3 * count),
                        Arrays.copyOf(offset, count),
                        Arrays.copyOf(intensity, count))
                .withLines(Arrays.copyOf(lines, count));
    }

    /** NaN when nothing is within reach. */
    private static double exactRange(
            World.View view, Pose worldFromLidar, Vec3 direction, double seconds, SplittableRandom random) {
        Hit hit = view.cast(worldFromLidar.position(), worldFromLidar.rotation().times(direction), seconds, random);
        return hit == null ? Double.NaN : hit.range();
    }
}
