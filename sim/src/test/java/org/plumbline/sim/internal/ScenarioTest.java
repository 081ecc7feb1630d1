package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;

class ScenarioTest {
    @ParameterizedTest
    @EnumSource(Motion.class)
    void derivativesMatchFiniteDifferences(Motion motion) {
        Scenario scenario = Scenario.handheld()
                .withMotion(motion)
                .withHalt(0, 1)
                .withHalt(6, 7)
                .withBodyTurned(new Vec3(170, 20, 5));
        double h = 1e-5;
        for (double t = 0.03; t < 12; t += 0.31) {
            Kinematics now = Kinematics.of(scenario, t);
            Kinematics before = Kinematics.of(scenario, t - h);
            Kinematics after = Kinematics.of(scenario, t + h);
            assertSlope(
                    now.velocity(),
                    after.worldFromBody()
                            .position()
                            .minus(before.worldFromBody().position()),
                    h);
            assertSlope(now.acceleration(), after.velocity().minus(before.velocity()), h);
            assertSlope(
                    now.turnRate(),
                    So3.between(
                            before.worldFromBody().rotation(),
                            after.worldFromBody().rotation()),
                    h);
        }
        assertEquals(0, Kinematics.of(scenario, 6.5).velocity().norm(), 1e-12);
    }

    private static void assertSlope(Vec3 expected, Vec3 difference, double h) {
        assertEquals(0, expected.distance(difference.times(0.5 / h)), 1e-5);
    }

    @ParameterizedTest
    @EnumSource(Scene.class)
    void truePosesPutEveryPointOnASurface(Scene scene) {
        Recording recording = Scenario.handheld()
                .withScene(scene)
                .withMotion(Motion.HANDHELD_LINE)
                .withSeconds(3600)
                .withImu(null)
                .withLidar(Lidar.cone().withRangeNoise(0))
                .withExtrinsics(Scenario.extrinsics(new Vec3(3, 20, 5), new Vec3(0.1, 0.2, 0.3), 0.02))
                .simulate();
        Truth truth = recording.truth();
        for (int index : new int[] {0, 77, 35_999}) {
            Scan scan = recording.scans().get(index);
            assertTrue(scan.count() > 1000);
            double[] placed = new Deskew(
                            scan.duration(),
                            offset -> truth.pose(scan.time() + 0.02 + offset)
                                    .times(truth.extrinsics().bodyFromSensor()))
                    .place(scan);
            for (int i = 0; i < scan.count(); i++) {
                assertEquals(0, truth.surfaceDistance(Vec3.at(placed, 3 * i)), 1e-3);
            }
        }
    }

    @Test
    void anImuAtRestFeelsGravityAndTheEarthsTurn() {
        ImuLog imu = Scenario.handheld()
                .withMotion(Motion.LEVEL_LINE)
                .withHalt(0, 20)
                .withSite(new Geodetic(45, 0, -1.5))
                .withImu(Imu.PERFECT)
                .simulate()
                .imu();
        assertEquals(0, Vec3.at(imu.accel(), 300).distance(new Vec3(0, 0, 9.8061978)), 1e-5);
        assertEquals(0, Vec3.at(imu.gyro(), 300).distance(new Vec3(0, 5.1563e-5, 5.1563e-5)), 1e-9);
    }

    @Test
    void theWorkspaceHoldsTheRecording(@TempDir Path folder) {
        Recording recording = Scenario.drone()
                .withSeconds(2)
                .withVegetation()
                .withTraffic()
                .withGnss(Gnss.RTK.withOutage(0.5, 1.5))
                .simulate();
        Store store = Store.open(recording.ingest(folder));
        assertEquals(Survey.Poses.INS, store.survey().poses());
        assertEquals(8, Fix.read(store.file(Stage.INGEST, Fix.FILE)).size());
        assertEquals(
                0.025,
                recording.truth().absoluteError(Trajectory.read(store.file(Stage.INGEST, Trajectory.FILE))),
                0.024);
        try (ScanTable scans = new ScanTable(store.file(Stage.INGEST, ScanTable.FILE))) {
            assertArrayEquals(recording.scans().get(19).xyz(), scans.read(19).xyz());
        }
    }
}
