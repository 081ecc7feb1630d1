package org.plumbline.globalba;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** A walk round a partition that stands free in a hall. Were its faces taken for one, the two sides would be drawn together. */
class ThinWallTest {
    /** The hall's corners, and the partition, which runs east through the middle of the loop. */
    private static final Vec3 LOW = new Vec3(-12, -6, 0);

    private static final Vec3 HIGH = new Vec3(12, 12, 4);
    private static final double NORTH = 3;
    private static final double HALF_LENGTH = 2.6;
    private static final int RAYS = 2000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(doubles = {0.015, 0.06})
    void keepsTheTwoFacesApart(double thickness) {
        Recording walk = Scenario.handheld()
                .withImu(null)
                .withMotion(Motion.LEVEL_LOOP)
                .withLoopLength(2 * Math.PI * NORTH)
                .withSeconds(10)
                .withExtrinsics(Extrinsics.IDENTITY)
                .simulate();
        Truth truth = walk.truth();
        Random random = new Random(1);
        List<Scan> scans = IntStream.range(0, 100)
                .mapToObj(k -> scan(truth, Truth.START + 0.1 * k, thickness, random))
                .toList();
        Adjusted result = Adjusted.afterIngest(
                walk.withScans(scans).withTrajectory(Adjusted.drifted(truth), Survey.Poses.GUESS), folder);
        Trajectory path = result.path();
        Pose worldFromResult = truth.alignment(path);
        double[] sum = new double[2];
        int[] count = new int[2];
        for (Scan scan : scans) {
            Pose actual = truth.pose(scan.time());
            Pose found = worldFromResult.times(path.at(scan.time()));
            int face = actual.position().y() < NORTH ? 0 : 1;
            for (int at = 0; at < 3 * RAYS; at += 3) {
                Vec3 point = new Vec3(scan.xyz()[at], scan.xyz()[at + 1], scan.xyz()[at + 2]);
                Vec3 place = actual.times(point);
                if (Math.abs(place.y() - NORTH) < 0.1 && Math.abs(place.x()) < 2 && Math.abs(place.z() - 2) < 1.8) {
                    sum[face] += found.times(point).y();
                    count[face]++;
                }
            }
        }
        result.assertWithin(
                thickness - 0.001, thickness + 0.001, sum[1] / count[1] - sum[0] / count[0], "the wall's thickness");
        result.assertWithin(0, 0.003, result.shapeError(), "shape error");
    }

    /** Rays in all directions at one instant, with 1 cm of range noise. */
    private static Scan scan(Truth truth, double time, double thickness, Random random) {
        Pose pose = truth.pose(time);
        float[] xyz = new float[3 * RAYS];
        for (int ray = 0; ray < RAYS; ray++) {
            Vec3 direction = new Vec3(random.nextGaussian(), random.nextGaussian(), 0.4 * random.nextGaussian()).unit();
            double range =
                    range(pose.position(), pose.rotation().times(direction), thickness) + 0.01 * random.nextGaussian();
            for (int axis = 0; axis < 3; axis++) {
                xyz[3 * ray + axis] = (float) (range * direction.get(axis));
            }
        }
        return Scan.of(time, xyz, new float[RAYS], new short[RAYS]);
    }

    private static double range(Vec3 from, Vec3 along, double thickness) {
        double hall = IntStream.range(0, 3)
                .mapToDouble(axis -> ((along.get(axis) > 0 ? HIGH : LOW).get(axis) - from.get(axis)) / along.get(axis))
                .min()
                .orElseThrow();
        double face = (NORTH - Math.copySign(thickness / 2, along.y()) - from.y()) / along.y();
        return face > 0 && face < hall && Math.abs(from.plus(along, face).x()) < HALF_LENGTH ? face : hall;
    }
}
