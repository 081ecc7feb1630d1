package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Gaps and glitches are bridged and named; a track that is lost is kept up to the break. */
class DamagedLogsTest {
    private static final Recording WALK =
            Scenario.handheld().withSeconds(8).withPoints(3000).simulate();

    @TempDir
    Path folder;

    private static boolean within(double time, double from, double to) {
        return from <= time - Truth.START && time - Truth.START < to;
    }

    private static Recording withoutImu(double from, double to) {
        ImuLog log = WALK.imu();
        int[] kept = IntStream.range(0, log.size())
                .filter(i -> !within(log.time()[i], from, to))
                .toArray();
        return WALK.withImu(
                new ImuLog(rows(log.time(), 1, kept), rows(log.gyro(), 3, kept), rows(log.accel(), 3, kept)));
    }

    private static double[] rows(double[] values, int width, int[] kept) {
        return Arrays.stream(kept)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(values, width * i, width * (i + 1)))
                .toArray();
    }

    /** With a false rate and force added to the samples of a span. */
    private static Recording knocked(Recording recording, double from, double to, double rate, double force) {
        ImuLog log = recording.imu();
        ImuLog copy = new ImuLog(log.time(), log.gyro().clone(), log.accel().clone());
        for (int i = 0; i < log.size(); i++) {
            if (within(log.time()[i], from, to)) {
                copy.gyro()[3 * i + 2] += rate;
                copy.accel()[3 * i] += force;
            }
        }
        return recording.withImu(copy);
    }

    @ParameterizedTest
    @EnumSource(names = {"BA_LINS", "MSC_LIO"})
    void theScansBridgeAGapInTheImu(Estimator estimator) {
        Tracked run = Tracked.of(withoutImu(4, 5.5), estimator, folder, 1);
        run.assertFollows(0.05);
        run.assertWarns("no usable IMU samples");
    }

    @ParameterizedTest
    @EnumSource(names = {"BA_LINS", "MSC_LIO"})
    void theScansStandInForAnImuThatStartsLate(Estimator estimator) {
        Tracked run = Tracked.of(withoutImu(-1, 2), estimator, folder, 1);
        run.assertFollows(0.05);
        run.assertLevel(1);
        run.assertWarns("no usable IMU samples");
    }

    @EachInertialEstimator
    void theImuBridgesAGapInTheScans(Estimator estimator) {
        List<Scan> scans =
                WALK.scans().stream().filter(scan -> !within(scan.time(), 4, 6)).toList();
        Tracked.of(WALK.withScans(scans), estimator, folder, 1).assertFollows(0.03);
    }

    /** A tenth of a second turns the INS by 17 degrees and speeds it up by 4 m/s. */
    @EachInertialEstimator
    void recoversFromAKnockToTheImu(Estimator estimator) {
        Tracked run = Tracked.of(knocked(WALK, 4, 4.1, 3, 40), estimator, folder, 1);
        run.assertFollows(0.05);
        run.assertWarns("IMU");
    }

    /** Too slight to throw the scans out of reach: 1.7 degrees and 0.3 m/s. */
    @EachInertialEstimator
    void recoversFromASlightGlitch(Estimator estimator) {
        Tracked run = Tracked.of(knocked(WALK, 4, 4.1, 0.3, 3), estimator, folder, 1);
        run.assertFollows(0.05);
        assertEquals(0, run.truth().boresightError(run.extrinsics()), 0.3, "boresight");
    }

    @EachInertialEstimator
    void aLostTrackIsKeptUpToTheBreakAndDistrusted(Estimator estimator) {
        Recording longer = Scenario.handheld().withSeconds(18).withPoints(2000).simulate();
        Random random = new Random(1);
        List<Scan> scans = longer.scans().stream()
                .map(scan -> within(scan.time(), 6, 99) ? fogged(scan, random) : scan)
                .toList();
        Tracked run = Tracked.of(longer.withScans(scans), estimator, folder, 1);
        assertFalse(run.summary().trusted());
        run.assertWarns("lost the track");
        double lostAt = ((Number) run.summary().figures().get("lost_at")).doubleValue();
        assertEquals(6, lostAt - Truth.START, 1.5, "time of the break");
        assertEquals(lostAt, run.trajectory().end(), 0.1);
        assertEquals(0, run.truth().ate(run.trajectory()), 0.03, "what was kept");
    }

    /** Every ray ends at a random range. */
    static Scan fogged(Scan scan, Random random) {
        float[] xyz = new float[scan.xyz().length];
        for (int i = 0; i < scan.count(); i++) {
            double scale = random.nextDouble(1, 10) / Math.sqrt(scan.rangeSquared(i));
            for (int k = 3 * i; k < 3 * i + 3; k++) {
                xyz[k] = (float) (scale * scan.xyz()[k]);
            }
        }
        return Scan.of(scan.time(), xyz, scan.offset(), scan.intensity());
    }
}
