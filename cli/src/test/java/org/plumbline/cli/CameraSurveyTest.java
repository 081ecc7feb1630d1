package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ReprojectionTable;
import org.plumbline.globalba.GlobalAdjustment;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.Odometry;
import org.plumbline.odometry.OdometryOptions;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedCamera;
import org.plumbline.sim.internal.SimulatedFeatures;
import org.plumbline.sim.internal.Truth;

/** Odometry and adjustment on simulated features, from a camera whose rig file is 2° and 2 % off. */
class CameraSurveyTest {
    private static final SimulatedCamera CAMERA =
            SimulatedCamera.pinhole().withWidth(160).uncalibrated();
    private static final Scenario WALK = Scenario.handheld().withPoints(1200).withCamera(CAMERA);

    @TempDir
    Path folder;

    private record Run(Truth truth, Store store, Summary odometry, Summary adjustment) {
        Trajectory path(Stage stage) {
            return Trajectory.read(store.file(stage, Trajectory.FILE));
        }

        Camera camera(int index) {
            return RigFile.read(store.file(Stage.GLOBALBA, RigFile.NAME))
                    .cameras()
                    .get(index);
        }

        void assertGood(double metres) {
            assertTrue(odometry.trusted() && adjustment.trusted(), this::toString);
            assertEquals(0, truth.ate(path(Stage.GLOBALBA)), metres);
        }

        void assertCalibrated(int index, double degrees) {
            assertEquals(0, truth.rayError(index, camera(index)), degrees);
            double[] errors = DoubleStream.concat(
                            Arrays.stream(camera(index)
                                    .extrinsics()
                                    .minus(truth.camera(index).extrinsics())),
                            Arrays.stream(camera(index)
                                    .lens()
                                    .minus(truth.camera(index).lens())))
                    .toArray();
            for (int i = 0; i < Extrinsics.SIZE + 4; i++) {
                assertEquals(0, errors[i], 4 * camera(index).sigmas().get(i), "unknown " + i);
            }
        }

        boolean warns(String words) {
            return adjustment.warnings().stream().anyMatch(warning -> warning.contains(words));
        }
    }

    private static SimulatedFeatures features(Scenario scenario) {
        return SimulatedFeatures.of(scenario).withNoise(0.08);
    }

    private Run run(SimulatedFeatures features, boolean withScans, OdometryOptions options) {
        Recording recording = features.scenario().simulate();
        Workspace workspace = features.ingest(withScans ? recording : recording.withoutScanners(), folder);
        Summary odometry = Odometry.run(workspace, options, Execution.defaults());
        return new Run(
                recording.truth(),
                Store.open(workspace),
                odometry,
                GlobalAdjustment.run(workspace, Execution.defaults()));
    }

    private Run visual(SimulatedFeatures features) {
        return run(features, false, OdometryOptions.defaults());
    }

    @Test
    void startsInMotionAndOutlastsMoversAndDarkness() {
        Run run = visual(features(WALK.withDarkness(5, 6.2)).withMovers(0.2));
        run.assertGood(0.03);
        run.assertCalibrated(0, 0.1);
        assertEquals(0, run.truth.ate(run.path(Stage.ODOMETRY)), 0.06);
    }

    @Test
    void startsAtRestAndStandsWithoutDrifting() {
        Run run = visual(features(WALK.withSeconds(22).withHalt(0, 3).withHalt(10, 22)));
        run.assertGood(0.02);
        for (Stage stage : List.of(Stage.ODOMETRY, Stage.GLOBALBA)) {
            Trajectory path = run.path(stage);

            assertEquals(
                    0,
                    path.at(Truth.START + 12)
                            .position()
                            .distance(path.at(Truth.START + 21).position()),
                    0.003,
                    stage.label());
        }
    }

    @Test
    void calibratesASecondCameraOnItsOwnClock() {
        Run run = visual(features(WALK.withCamera(SimulatedCamera.fisheye()
                .withWidth(160)
                .withName("/left")
                .withRate(7)
                .withExtrinsics(Scenario.extrinsics(new Vec3(-90, 0, 0), new Vec3(0, 0.1, 0), 0.003))
                .uncalibrated())));
        run.assertGood(0.02);
        run.assertCalibrated(0, 0.1);
        run.assertCalibrated(1, 0.1);
    }

    @Test
    void aSteadySpeedGivesNoScaleAndIsNotTrusted() {
        Run run = visual(features(WALK.withSeconds(6).withMotion(Motion.LEVEL_LINE)));
        assertFalse(run.adjustment.trusted());
        assertTrue(run.warns("cannot tell distances"), run::toString);
    }

    @Test
    void scansCalibrateACamera() {
        Run run = run(features(WALK), true, OdometryOptions.defaults());
        run.assertGood(0.002);
        run.assertCalibrated(0, 0.05);
        assertEquals(
                0.08 * Math.sqrt(2),
                Quantile.median(ReprojectionTable.read(run.store).orElseThrow().rows().stream()
                        .mapToDouble(ReprojectionTable.Fit::rms)
                        .toArray()),
                0.02);
    }

    @Test
    void aCameraCarriesAScannerWhoseMountingIsOff() {
        Run run = run(
                features(WALK.withExtrinsicsError(new Vec3(1, 1, -1), Vec3.all(0.02), 0.004)),
                true,
                OdometryOptions.defaults().withEstimator(Estimator.VIO));
        run.assertGood(0.006);
        assertEquals(
                0,
                run.truth.boresightError(RigFile.read(run.store.file(Stage.GLOBALBA, RigFile.NAME))
                        .extrinsics()),
                0.1);
    }

    @Test
    void aRollingShutterIsNamedAndLeftOut() {
        Run run = run(features(WALK).withReadout(0.04), true, OdometryOptions.defaults());
        run.assertGood(0.002);
        assertTrue(run.warns("seems to have a rolling shutter"), run::toString);
        assertEquals(List.of(), ReprojectionTable.read(run.store).orElseThrow().rows());
        assertEquals(
                0,
                Vec3.at(run.camera(0).extrinsics().minus(CAMERA.stated().extrinsics()), 0)
                        .norm(),
                1e-9);
    }
}
