package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

/** Each messy log must give the clean walk's tables. */
class MessyLogsTest {
    @TempDir
    Path folder;

    private Result withScans(IntFunction<Message> scan) throws IOException {
        return Result.of(folder, Walk.log(2, scan, i -> Walk.imu(i, 0)));
    }

    private Result withImu(int seconds, IntFunction<Message> imu) throws IOException {
        return Result.of(folder, Walk.log(seconds, i -> Walk.scan(i, 0), imu));
    }

    @ParameterizedTest
    @CsvSource({
        "time,7,1,0,false",
        "t,6,1e9,0,false",
        "time,7,1e3,0,false",
        "offset_time,6,1e6,0,false",
        "time,7,1,0.1,false",
        "timestamp,8,1,0,true",
        "timestamp,8,1e9,0,true",
        "timestamp,8,1e3,0.1,true"
    })
    void pointTimesInAnyUnitFromAnyOrigin(String field, int type, double perSecond, double stampLate, boolean absolute)
            throws IOException {
        Result result = withScans(i -> Message.cloud(
                Walk.scanTime(i) + 0.11,
                Walk.scanTime(i) + stampLate,
                Walk.points(t -> perSecond * (absolute ? Walk.scanTime(i) + t : t - stampLate)),
                field,
                type));
        result.assertScansOfWalk(20, 2e-6);
        result.assertWarns();
    }

    @ParameterizedTest
    @CsvSource({
        "0,1,0,absent",
        "7,0,0,all alike",
        "7,1,1718186400,all alike",
        "7,10,0,no usual unit",
        "6,1e7,0,no usual unit",
        "8,1,5000,another clock"
    })
    void pointTimesThatMustBeInferred(int type, double perSecond, double origin, String warning) throws IOException {
        Result result = withScans(i -> Message.cloud(
                Walk.scanTime(i) + 0.11, Walk.scanTime(i), Walk.points(t -> origin + perSecond * t), "time", type));
        result.assertScansOfWalk(20, 2e-5);
        result.assertWarns(warning);
    }

    @Test
    void stampsAtTheScansEndsInAnotherTimeZoneThanThePoints() throws IOException {
        Result result = withScans(i -> Message.cloud(
                Walk.scanTime(i) + 0.11,
                Walk.scanTime(i) + 0.1,
                Walk.points(t -> Walk.scanTime(i) - 8 * 3600 + t),
                "timestamp",
                8));
        result.assertScansOfWalk(20, 2e-5);
        result.assertWarns("+8.00 h");
    }

    @Test
    void timesOfACloudStoredRingByRing() throws IOException {
        double[][] rings = IntStream.range(0, Walk.POINTS)
                .mapToObj(i -> Walk.points()[4 * (i % Walk.COLUMNS) + i / Walk.COLUMNS])
                .toArray(double[][]::new);
        Scan scan = withScans(i -> Message.cloud(Walk.scanTime(i) + 0.11, Walk.scanTime(i), rings, "", 0))
                .scans()
                .get(5);
        for (int i = 0; i < rings.length; i++) {
            assertEquals(rings[i][4], scan.offset()[i], 5e-5);
        }
    }

    @Test
    void pointsWithNoPositionOrAWildTimeAreLeftOut() throws IOException {
        double[][] points = Stream.concat(
                        Stream.of(new double[] {0, 0, 0, 1, -5}, new double[] {1, Double.NaN, 1, 1, 0}, new double[] {
                            1, 1, 1, 1, 4.29
                        }),
                        Arrays.stream(Walk.points()))
                .toArray(double[][]::new);
        Result result = withScans(i -> Message.cloud(Walk.scanTime(i) + 0.11, Walk.scanTime(i), points, "time", 7));
        result.assertScansOfWalk(20, 1e-6);
        result.assertWarns("far outside their scan");
    }

    @Test
    void imuInGAndDegrees() throws IOException {
        Result result = withImu(
                6,
                i -> Message.imu(
                        Walk.START + 0.01 * i,
                        Walk.START + 0.01 * i,
                        Walk.gyro(0.01 * i).times(180 / Math.PI),
                        Walk.accel(0.01 * i).times(1 / 9.80665)));
        result.assertImuOfWalk(600, 1e-6);
        result.assertWarns("are in g", "degrees a second");
    }

    @Test
    void fastTurnsInRadiansStayRadians() throws IOException {
        Result result = withImu(
                3,
                i -> Message.imu(
                        Walk.START + 0.01 * i,
                        Walk.START + 0.01 * i,
                        new Vec3(4, 0, 0),
                        new Vec3(0, Math.sin(0.04 * i), Math.cos(0.04 * i)).times(9.81)));
        assertEquals(4, result.imu().gyro()[0]);
        result.assertWarns();
    }

    @Test
    void anImuWithoutGravityIsNotUsed() throws IOException {
        Result result = withImu(
                2,
                i -> Message.imu(
                        Walk.START + 0.01 * i,
                        Walk.START + 0.01 * i,
                        Vec3.ZERO,
                        new Vec3(2 * Math.sin(0.05 * i), 0.1, 0)));
        result.assertWarns("gravity has been removed");
        assertFalse(Files.exists(result.file(ImuLog.FILE)));
    }

    @Test
    void samplesRepeatedShuffledOrNotNumbers() throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(2, i -> Walk.scan(i, 0), i -> Walk.imu(i, 0)));
        Collections.swap(log, 3, 9);
        log.addAll(List.of(
                Walk.imu(7, 0),
                Walk.scan(4, 0),
                Message.imu(Walk.START + 1, Walk.START + 1.005, Vec3.all(Double.NaN), Vec3.UP)));
        Result result = Result.of(folder, log);
        result.assertImuOfWalk(200, 1e-6);
        result.assertScansOfWalk(20, 1e-6);
        result.assertWarns("out of order", "1 samples are repeats", "1 scans repeat", "cannot be right");
    }

    @Test
    void samplesStampedInBursts() throws IOException {
        Result result = withImu(2, i -> Walk.imu(i, (0.01 * Math.floorMod(3 - i, 4) + 0.001 * (i % 4))));
        result.assertImuOfWalk(200, 1e-6);
        result.assertWarns("bursts of about 4");
    }

    @Test
    void gapsAndALateStartAreTold() throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(5));
        log.removeIf(m -> m.topic().equals("/imu")
                && (m.recorded() < Walk.START + 1.5 || Math.abs(m.recorded() - Walk.START - 3.25) < 0.25));
        log.removeIf(m -> m.topic().equals("/points") && Math.abs(m.recorded() - Walk.START - 2.5) < 0.5);
        Result.of(folder, log)
                .assertWarns("/imu: a gap of 0.51 s", "/points: a gap of 1.10 s", "at the start are not covered");
    }

    @ParameterizedTest
    @CsvSource({
        "37,0,TAI,1e-6",
        "18,0,GPS time,1e-6",
        "0,37,TAI,1e-6",
        "37,37,TAI,1e-6",
        "-315964782,-315964782,GPS epoch,1e-6",
        "-1717891182,0,seconds of the week,1e-6",
        "-1718186000,-1718186000,own clock,0.003",
        "-1718186000,0,own clock,0.02",
        "0,-1718186000,own clock,0.003",
        "-500,0,behind,0.02"
    })
    void clocksOnOtherScales(double scansAhead, double imuAhead, String warning, double tolerance) throws IOException {
        Result result = Result.of(folder, Walk.log(2, i -> Walk.scan(i, scansAhead), i -> Walk.imu(i, imuAhead)));
        result.assertScansOfWalk(20, tolerance);
        result.assertImuOfWalk(200, tolerance);
        assertTrue(
                result.summary().warnings().toString().contains(warning),
                result.summary().toString());
    }

    @Test
    void anOffsetThatTheRigStatesIsNotAppliedTwice() throws IOException {
        Path rig = Files.writeString(
                folder.resolve("rig.yaml"),
                "lidar:\n  lever_arm: [0, 0, 0]\n  boresight: [0, 0, 0]\n  time_offset: -37\n");
        Result result = Result.of(
                folder,
                Result.bag(folder, Walk.log(2, i -> Walk.scan(i, 37), i -> Walk.imu(i, 0)))
                        .withRig(rig));
        result.assertScansOfWalk(20, 1e-6);
        result.assertWarns();
    }

    @Test
    void aClockThatIsSetDuringTheLog() throws IOException {
        Result result = Result.of(
                folder,
                Walk.log(2, i -> Walk.scan(i, i < 4 ? -1718186000 : 0), i -> Walk.imu(i, i < 40 ? -1718186000 : 0)));
        result.assertScansOfWalk(20, 1e-5);
        result.assertImuOfWalk(200, 1e-5);
        result.assertWarns("4 stamps are moved", "40 stamps are moved");
    }
}
