package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.GlobalAdjustment;
import org.plumbline.ingest.Ingest;
import org.plumbline.ingest.IngestOptions;
import org.plumbline.odometry.Odometry;
import org.plumbline.odometry.OdometryOptions;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Faults that only the motion shows, made on a simulated walk: each is mended with a warning, or refused by name. */
class FieldFaultsTest {
    private static final Recording WALK =
            Scenario.handheld().withSeconds(9).withPoints(2000).simulate();

    @TempDir
    Path folder;

    private static Recording withImuSigns(Vec3 gyro, Vec3 accel) {
        ImuLog imu = WALK.imu();
        return WALK.withImu(new ImuLog(imu.time(), times(imu.gyro(), gyro), times(imu.accel(), accel)));
    }

    private static double[] times(double[] values, Vec3 factors) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * factors.get(i % 3))
                .toArray();
    }

    private static Recording withScans(UnaryOperator<Scan> change) {
        return WALK.withScans(WALK.scans().stream().map(change).toList());
    }

    private static Recording withPointsScaled(Vec3 factors) {
        return withScans(scan -> {
            for (int i = 0; i < scan.xyz().length; i++) {
                scan.xyz()[i] *= (float) factors.get(i % 3);
            }
            return scan;
        });
    }

    /** Runs from the bag, and returns the scanner as it was found. The track must be the true one, and upright. */
    private Scanner assertMended(Recording recording, String words) {
        Path bag = recording.writeFiles(folder.resolve("in"));
        Workspace workspace = Workspace.at(folder.resolve("out"));
        List<Summary> summaries = List.of(
                Ingest.run(
                        workspace,
                        IngestOptions.of(List.of(bag)).withRig(bag.resolveSibling(RigFile.NAME)),
                        Execution.defaults()),
                Odometry.run(workspace, OdometryOptions.defaults(), Execution.defaults()),
                GlobalAdjustment.run(workspace, Execution.defaults()));
        String warnings = summaries.stream().map(Summary::warnings).toList().toString();
        assertTrue(warnings.contains(words) && summaries.stream().allMatch(Summary::trusted), warnings);
        Trajectory path = Trajectory.read(Store.open(workspace).file(Stage.GLOBALBA, Trajectory.FILE));
        assertEquals(0, WALK.truth().ate(path), 0.004, warnings);
        assertEquals(1, WALK.truth().alignment(path).rotation().zz(), 1e-4);
        return RigFile.read(Store.open(workspace).file(Stage.GLOBALBA, RigFile.NAME))
                .scanner(0);
    }

    @Test
    void reversedGravity() {
        assertMended(withImuSigns(Vec3.all(1), Vec3.all(-1)), "sign is reversed");
    }

    @Test
    void pointsInFeet() {
        assertTrue(assertMended(withPointsScaled(Vec3.all(1 / 0.3048)), "in feet")
                .intrinsics()
                .convention()
                .feet());
    }

    @ParameterizedTest
    @EnumSource(names = {"START", "END"})
    void scansThatWereDeskewed(ScanConvention.Instant instant) {
        Trajectory truth = WALK.truth().trajectory();
        Extrinsics extrinsics = WALK.truth().extrinsics();
        Scanner found = assertMended(
                withScans(scan -> {
                    Pose target = truth.at(scan.time() + instant.share() * scan.duration())
                            .times(extrinsics.bodyFromSensor());
                    double[] placed =
                            Deskew.of(scan, truth, extrinsics, target.inverse()).place(scan);
                    IntStream.range(0, placed.length).forEach(i -> scan.xyz()[i] = (float) placed[i]);
                    return scan;
                }),
                "deskewed already");
        assertEquals(instant, found.intrinsics().convention().deskewedTo());
        assertEquals(0, found.extrinsics().timeOffset(), 0.001);
    }

    @Test
    void deskewedScansMayBeStated() {
        Path bag = Scenario.handheld().withSeconds(1).withPoints(500).simulate().writeFiles(folder.resolve("in"));
        Workspace workspace = Workspace.at(folder.resolve("out"));
        Ingest.run(workspace, IngestOptions.of(List.of(bag)).withDeskewed("End"), Execution.defaults());
        assertEquals(
                ScanConvention.Instant.END,
                RigFile.read(Store.open(workspace).file(Stage.INGEST, RigFile.NAME))
                        .scanner(0)
                        .intrinsics()
                        .convention()
                        .deskewedTo());
        assertThrows(UsageException.class, () -> IngestOptions.of(List.of(bag)).withDeskewed("yes"));
    }

    @Test
    void aClockThatSteps() {
        Intrinsics found = assertMended(
                        withScans(scan -> scan.at(scan.time() + (scan.time() > Truth.START + 6 ? -0.02 : 0))),
                        "steps by -20.0 ms")
                .intrinsics();
        assertEquals(0.02, found.clockSteps().get(0).seconds(), 0.0005);
    }

    @Test
    void aPauseThatIsNoStepOfTheClockIsLeftAsStamped() {
        Recording paused = withScans(scan -> {
            if (scan.time() < Truth.START + 6) {
                return scan;
            }
            // The same rays, as the scanner would have seen them 5 ms later.
            Trajectory truth = WALK.truth().trajectory();
            Pose mounted = WALK.truth().extrinsics().bodyFromSensor();
            double[] moved = new Deskew(
                            scan.duration(),
                            offset -> truth.at(scan.time() + offset + 0.005)
                                    .times(mounted)
                                    .inverse()
                                    .times(truth.at(scan.time() + offset).times(mounted)))
                    .place(scan);
            IntStream.range(0, moved.length).forEach(i -> scan.xyz()[i] = (float) moved[i]);
            return scan.at(scan.time() + 0.005);
        });
        assertEquals(
                List.of(),
                assertMended(paused, "does not bear out").intrinsics().clockSteps());
    }

    @ParameterizedTest
    @CsvSource({
        "1, -1, -1, 1, the IMU is left-handed",
        "1, 1, -1, 1, accelerometers are left-handed",
        "2, 1, 1, -1, scans are mirrored"
    })
    void mirroredAxes(int axis, int gyro, int accel, int points, String words) {
        IntFunction<Vec3> signs = sign -> Vec3.all(1).plus(Mat3.IDENTITY.column(axis), sign - 1);
        Workspace workspace = withImuSigns(signs.apply(gyro), signs.apply(accel))
                .withScans(withPointsScaled(signs.apply(points)).scans())
                .ingest(folder);
        String message = assertThrows(
                        InputException.class,
                        () -> Odometry.run(workspace, OdometryOptions.defaults(), Execution.defaults()))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
