package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Imu;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Scenario;

/** The stated covariances against the true errors, over surveys that differ in scene, noise, biases and rig. */
class ConsistencyTest {
    private static final int RUNS = 8;
    private static final List<String> AXES = List.of("rx", "ry", "rz", "x", "y", "z");

    @TempDir
    Path folder;

    private static Scenario drawn(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Scenario.handheld()
                .withSeed(seed)
                .withMotion(Motion.HANDHELD_LINE)
                .withSeconds(12)
                .withPoints(2500)
                .withImu(Imu.MEMS.withBiases(gaussian(random, 2e-3), gaussian(random, 0.03)))
                .withExtrinsicsError(gaussian(random, 1), gaussian(random, 0.04), 0.01 * random.nextGaussian())
                .worn();
    }

    private static Vec3 gaussian(SplittableRandom random, double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    /** The mean may be off by a factor of two, which is sigmas right to within a factor of 1.4. */
    @EachInertialEstimator
    void theNormalisedErrorSquaredStaysNearSix(Estimator estimator) {
        double[] sums = new double[7];
        for (int seed = 1; seed <= RUNS; seed++) {
            Tracked run = Tracked.of(drawn(seed), estimator, folder);
            run.assertFollows(0.05);
            Table table = Table.read(run.file("covariance.parquet"));
            addNormalisedSquares(run, table, sums);
        }
        String means = Text.format(
                "mean %.1f; by axis %s",
                sums[6],
                IntStream.range(0, 6)
                        .mapToObj(i -> Text.format("%s %.1f", AXES.get(i), sums[i]))
                        .toList());
        System.out.println(estimator + ", NEES: " + means);
        assertTrue(sums[6] > 3 && sums[6] < 12, means);
    }

    /** A short reach, so that the walk leaves its first view far behind. */
    @EachInertialEstimator
    void yawAndPositionSigmasGrow(Estimator estimator) {
        Scenario scenario = drawn(1).withSeconds(36)
                .withLidar(Lidar.spinning(16).withPoints(2000).withReach(15));
        Table table = Table.read(Tracked.of(scenario, estimator, folder).file("covariance.parquet"));
        assertGrows(table, "rz");
        assertGrows(table, "x", "y", "z");
    }

    /** Adds a run's share of the mean for each axis alone, and then for all six. The first pose is the gauge. */
    private static void addNormalisedSquares(Tracked run, Table table, double[] sums) {
        Trajectory path = run.trajectory();
        Pose estimateFromWorld = run.worldFromEstimate().inverse();
        double share = 1.0 / (RUNS * (table.rows() - 1));
        for (int row = 1; row < table.rows(); row++) {
            double time = table.numbers("time")[row];
            Pose actual = estimateFromWorld.times(run.truth().pose(time));
            Pose estimate = path.at(time);
            DMatrixRMaj error = new DMatrixRMaj(6, 1);
            So3.log(actual.rotation().times(estimate.rotation().transpose())).into(error.data, 0);
            actual.position().minus(estimate.position()).into(error.data, 3);
            DMatrixRMaj covariance = covariance(table, row);
            DMatrixRMaj weighted = new DMatrixRMaj(6, 1);
            assertTrue(CommonOps_DDRM.solveSPD(covariance.copy(), error.copy(), weighted), "positive definite");
            for (int i = 0; i < 6; i++) {
                sums[i] += share * error.get(i) * error.get(i) / covariance.get(i, i);
            }
            sums[6] += share * CommonOps_DDRM.dot(error, weighted);
        }
    }

    private static DMatrixRMaj covariance(Table table, int row) {
        DMatrixRMaj matrix = new DMatrixRMaj(6, 6);
        Arrays.setAll(
                matrix.data,
                i -> table.numbers(AXES.get(Math.min(i / 6, i % 6)) + "_" + AXES.get(Math.max(i / 6, i % 6)))[row]);
        return matrix;
    }

    /** Nothing shows yaw or position, so each third of the survey is less sure of them than the one before. */
    private static void assertGrows(Table table, String... axes) {
        double[] thirds = IntStream.range(0, 3)
                .mapToDouble(k -> Stream.of(axes)
                        .flatMapToDouble(axis -> Arrays.stream(
                                table.numbers(axis + "_" + axis), k * table.rows() / 3, (k + 1) * table.rows() / 3))
                        .average()
                        .orElseThrow())
                .toArray();
        assertTrue(
                thirds[0] < thirds[1] && thirds[1] < thirds[2],
                "variance of " + List.of(axes) + ": " + Arrays.toString(thirds));
    }
}
