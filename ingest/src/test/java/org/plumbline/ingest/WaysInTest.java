package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.ingest.logs.Flight;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

class WaysInTest {
    private static final double ADJUSTED = 2318 * GpsTime.WEEK + Walk.WEEK_SECONDS - 1e9;

    @TempDir
    Path folder;

    private Path sbet(double from, double to, double ahead) throws IOException {
        return Flight.sbet(folder.resolve("ins.sbet"), from, to, ahead);
    }

    private IngestOptions strip(int pointFormat, boolean adjusted, double firstTime) throws IOException {
        return IngestOptions.of(
                List.of(Flight.strip(folder.resolve("strip.las"), 300, pointFormat, adjusted, firstTime)));
    }

    @Test
    void aKittiDrive() throws IOException {
        Result result = Result.of(folder, IngestOptions.of(List.of(Sample.kitti(folder.resolve("day/drive")))));
        result.assertWarns("above sea level");
        // The first point lies one radian anticlockwise of ahead, and a sweep starts astern.
        Scan scan = result.scans().get(1);
        assertEquals(Walk.START + 0.1 + 0.1 * (Math.PI - 1) / (2 * Math.PI), scan.time() + scan.offset()[0], 1e-5);
        assertEquals(new Vec3(0.11, 0.12, 9.8), Vec3.at(result.imu().accel(), 0));
        assertEquals(new Vec3(0.017, 0.018, 0.019), Vec3.at(result.imu().gyro(), 0));
        assertEquals(0, result.rig().extrinsics().bodyFromSensor().position().distance(new Vec3(-2, 1, -3)), 1e-4);
        assertEquals(
                new Fix(Walk.START, Walk.SITE, new Vec3(0.4, 0.4, 0.8), Fix.Quality.FLOAT),
                result.fixes().get(0));
    }

    @Test
    void anSbetTakesItsWeekFromTheScansAndItsSigmasFromBesideIt() throws IOException {
        Flight.smrmsg(folder.resolve("smrmsg_ins.out"));
        Result result = Result.of(folder, Result.bag(folder, Walk.log(1)).withTrajectory(sbet(0, 2, 0)));
        Trajectory trajectory = result.trajectory();
        result.assertWarns();
        assertEquals(Walk.START, trajectory.start(), 1e-6);
        assertEquals(0, trajectory.pose(0).rotation().times(new Vec3(1, 2, 3)).distance(new Vec3(1, -2, -3)), 1e-5);
        assertEquals(new Vec3(0.012, 0.011, 0.013), trajectory.positionSigma(0));
        assertEquals(Math.toRadians(0.05), trajectory.attitudeSigma(0).z(), 1e-12);
    }

    @Test
    void aTrajectoryThatMissesTheScansSaysWhy() throws IOException {
        IngestOptions log = Result.bag(folder, Walk.log(1));
        Result.assertRefused(
                InputException.class,
                folder,
                log.withTrajectory(sbet(-1, 3, -18)),
                "ins.sbet",
                "s apart",
                "leap seconds");
        Result.assertRefused(InputException.class, folder, log.withTrajectory(sbet(-1, 3, 7200)), "local time");
        Path nav = Files.writeString(
                folder.resolve("ins.nav"),
                "2317 295217 48.1 11.5 520 0 5 0 0 0 90\n2317 295220 48.1 11.5 520 0 5 0 0 0 90\n");
        Result.assertRefused(InputException.class, folder, log.withTrajectory(nav), "GPS week is wrong by 1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stripsComeBackToTheScannersFrameWithTheirRecords(boolean adjusted) throws IOException {
        Path rig = Files.writeString(
                folder.resolve("rig.yaml"),
                "lidar:\n  lever_arm: [0, 0, 1]\n  boresight: [0, 0, 90]\n  time_offset: 0.25\n");
        Result result = Result.of(
                folder,
                strip(1, adjusted, adjusted ? ADJUSTED : Walk.WEEK_SECONDS)
                        .withTrajectory(sbet(-1, 4, 0))
                        .withRig(rig)
                        .withGpsWeek(2318));
        result.assertWarns();
        int point = 0;
        for (Scan scan : result.scans()) {
            for (int i = 0; i < scan.count(); i++, point++) {
                Vec3 body = Flight.inBody(point);
                assertEquals(
                        0,
                        new Vec3(scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2])
                                .distance(new Vec3(body.y(), -body.x(), body.z() - 1)),
                        3e-4);
                assertEquals(Walk.START + 0.01 * point - 0.25, scan.time() + scan.offset()[i], 1e-6);
                assertEquals(point % 9, scan.source()[28 * i + 15]);
            }
        }
        assertEquals(300, point);
        assertEquals("28", result.store().survey().facts().get("las_record_length"));
    }

    @Test
    void stripsThatCannotBeUndoneSayWhy() throws IOException {
        Result.assertRefused(InputException.class, folder, strip(1, true, ADJUSTED), "--trajectory");
        Result.assertRefused(
                InputException.class, folder, strip(0, false, 0).withTrajectory(sbet(-1, 4, 0)), "no GPS time");
        IngestOptions strip = strip(1, true, ADJUSTED);
        Result.assertRefused(
                InputException.class, folder, strip.withTrajectory(sbet(-1, 2.05, 0)), "s at the end are not covered");
        Result.assertRefused(InputException.class, folder, strip.withTrajectory(sbet(-1, 4, -18)), "leap seconds");
        // This one covers the points' times even so.
        Result.assertRefused(InputException.class, folder, strip.withTrajectory(sbet(-30, 30, -18)), "leap seconds");
        Path swapped = Files.writeString(
                folder.resolve("ins.nav"),
                "2318 295217 11.5 48.1 520 0 5 0 0 0 90\n2318 295219 11.5 48.1 520 0 5 0 0 0 90\n");
        Result.assertRefused(
                InputException.class, folder, strip.withTrajectory(swapped), "km from the track", "swapped");
    }

    @Test
    void aFolderOfScansWithAGuessIsTakenAsDeskewed() throws IOException {
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Files.write(scans.resolve("000000.pcd"), Sample.pcd());
        Files.write(scans.resolve("000001.pcd"), Sample.pcd());
        IngestOptions options = IngestOptions.of(List.of(scans));
        Result result = Result.of(
                folder,
                options.withTrajectory(Files.writeString(
                        folder.resolve("a.tum"), "1718186400 0 0 0 0 0 0 1\n1718186402 1 0 0 0 0 0 1\n")));
        result.assertWarns();
        assertEquals(Survey.Poses.GUESS, result.store().survey().poses());
        assertEquals(
                List.of(Walk.START, 0.0, Walk.START + 2, 0.0),
                result.scans().stream()
                        .flatMap(scan -> Stream.of(scan.time(), scan.duration()))
                        .toList());
        String row = "1 0 0 7 0 1 0 0 0 0 1 0\n";
        assertEquals(
                0.1,
                Result.of(folder, options.withTrajectory(Files.writeString(folder.resolve("two.txt"), row.repeat(2))))
                        .trajectory()
                        .end(),
                1e-9);
        Result.assertRefused(
                InputException.class,
                folder,
                options.withTrajectory(Files.writeString(folder.resolve("three.txt"), row.repeat(3))),
                "3 poses for 2 scans");
    }

    private Path fixes(double start) throws IOException {
        return Files.writeString(
                folder.resolve("fixes.csv"),
                Text.format(
                        "unix time (s),latitude,longitude,height,sd east,sd north,sd up\n%.0f,48.1,11.5,520,1,1,2\n%.0f,48.1,11.5,520,1,1,2\n",
                        start, start + 1));
    }

    @Test
    void anImuInSecondsOfTheWeekWithGnssAndNoScans() throws IOException {
        Path imu = Files.writeString(
                folder.resolve("imu.csv"),
                "time,gyro x,gyro y,gyro z,acc x,acc y,acc z\n"
                        + IntStream.range(0, 100)
                                .mapToObj(i -> Text.format("%.2f,0,0,0.1,0,0,9.8\n", Walk.WEEK_SECONDS + 0.01 * i))
                                .collect(Collectors.joining()));
        Result result =
                Result.of(folder, IngestOptions.of(List.of()).withImu(imu).withGnss(fixes(Walk.START)));
        assertEquals(Walk.START, result.imu().start(), 1e-6);
        assertEquals(
                List.of(Stage.INGEST, Stage.GLOBALBA, Stage.EXPORT, Stage.REPORT),
                result.store().order());
    }

    @Test
    void gnssAndControlMustBeOfThisSurvey() throws IOException {
        IngestOptions log = Result.bag(folder, Walk.log(1));
        Result.assertRefused(
                InputException.class, folder, log.withGnss(fixes(Walk.START + 101)), "fixes.csv", "100.0 s apart");
        Path control = folder.resolve("control.csv");
        Result result = Result.of(
                folder,
                log.withControl(Files.writeString(control, "name,latitude,longitude,height\nA,48.1001,11.5,518\n")));
        assertEquals(
                List.of(new GroundPoint("A", new Geodetic(48.1001, 11.5, 518))),
                GroundPoint.read(result.file(GroundPoint.CONTROL_FILE)));
        Result.assertRefused(
                InputException.class,
                folder,
                log.withControl(Files.writeString(control, "name,latitude,longitude,height\nA,48.2,11.5,518\n")),
                "control.csv",
                "11.1 km");
    }
}
