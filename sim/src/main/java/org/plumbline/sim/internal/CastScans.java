package org.plumbline.sim.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;

/** A scenario's scans, each cast afresh, and always alike, when it is asked for. */
final class CastScans extends AbstractList<Scan> {
    private final Scenario scenario;
    private final Truth truth;
    private final @Nullable ScannerWear wear;

    CastScans(Scenario scenario, Truth truth) {
        this.scenario = scenario;
        this.truth = truth;
        wear = scenario.worn ? new ScannerWear(scenario) : null;
    }

    @Override
    public int size() {
        return (int) Math.round(scenario.seconds / Lidar.PERIOD);
    }

    @Override
    public Scan get(int index) {
        Objects.checkIndex(index, size());
        Lidar lidar = scenario.lidar;
        SplittableRandom random = scenario.random("scan", index);
        SplittableRandom wearRandom = scenario.random("scan wear", index);
        double start = index * Lidar.PERIOD;
        World.View view = truth.world()
        .new View(Kinematics.of(scenario, start).worldFromBody().position(), lidar.reach());
        float[] xyz = new float[3 * lidar.points()];
        float[] offset = new float[lidar.points()];
        short[] intensity = new short[lidar.points()];
        int count = 0;
        double first = 0;
        for (int firing = 0; firing < lidar.points(); firing += lidar.beams()) {
            double seconds = start + Lidar.PERIOD * firing / lidar.points();
            Pose worldFromLidar =
                    Kinematics.of(scenario, seconds).worldFromBody().times(scenario.extrinsics.bodyFromLidar());
            for (int ray = firing; ray < Math.min(lidar.points(), firing + lidar.beams()); ray++) {
                Vec3 direction = lidar.direction(index, ray);
                double range = wear == null
                        ? exactRange(view, worldFromLidar, direction, seconds, random)
                        : wear.range(view, worldFromLidar, direction, ray % lidar.beams(), seconds, wearRandom);
                if (range > 0.3) {
                    first = count == 0 ? seconds : first;
                    Vec3 point = direction.times(range + lidar.rangeNoise() * random.nextGaussian());
                    xyz[3 * count] = (float) point.x();
                    xyz[3 * count + 1] = (float) point.y();
                    xyz[3 * count + 2] = (float) point.z();
                    offset[count] = (float) (seconds - first);
                    intensity[count++] = (short) (257 * (int) (200 / (1 + range / 20)));
                }
            }
        }
        double stamp = count == 0 ? start : first;
        return Scan.of(
                Truth.START + stamp - scenario.extrinsics.timeOffset() + (wear == null ? 0 : wear.clockError(stamp)),
                Arrays.copyOf(xyz, 3 * count),
                Arrays.copyOf(offset, count),
                Arrays.copyOf(intensity, count));
    }

    /** NaN when nothing is within reach. */
    private static double exactRange(
            World.View view, Pose worldFromLidar, Vec3 direction, double seconds, SplittableRandom random) {
        Hit hit = view.cast(worldFromLidar.position(), worldFromLidar.rotation().times(direction), seconds, random);
        return hit == null ? Double.NaN : hit.range();
    }
}
