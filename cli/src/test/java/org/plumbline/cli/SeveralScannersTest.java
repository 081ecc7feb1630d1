package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.calib.Calibration;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.GlobalAdjustment;
import org.plumbline.odometry.Odometry;
import org.plumbline.odometry.OdometryOptions;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedScanner;
import org.plumbline.sim.internal.Truth;

/** A rig of two scanners, from the bag to the cloud. The second is of another make, on its own clock, and 4 degrees and 8 cm off. */
class SeveralScannersTest {
    private static final SimulatedScanner TILTED = SimulatedScanner.of(
                    "/tilted",
                    Lidar.cone().withPoints(2500),
                    Scenario.extrinsics(new Vec3(0, 25, -90), new Vec3(-0.25, 0, 0.1), -0.015))
            .withExtrinsicsError(new Vec3(2, -2.5, 2.4), new Vec3(0.05, -0.04, 0.05), 0.015);
    private static final Scenario WALK =
            Scenario.handheld().withSeconds(14).withPoints(2500).withScanner(TILTED);

    @TempDir
    Path folder;

    private Rig run(Recording recording) {
        Workspace workspace = recording.ingest(folder);
        Execution execution = Execution.defaults();
        List<Summary> summaries = recording.poses() == Survey.Poses.INS
                ? List.of(Calibration.run(workspace, execution), GlobalAdjustment.run(workspace, execution))
                : List.of(
                        Odometry.run(workspace, OdometryOptions.defaults(), execution),
                        GlobalAdjustment.run(workspace, execution),
                        Calibration.run(workspace, execution));
        summaries.forEach(
                summary -> assertTrue(summary.trusted(), summary.warnings().toString()));
        Trajectory path = Trajectory.read(Store.open(workspace).latestBefore(Stage.EXPORT, Trajectory.FILE));
        assertTrue(path.start() < Truth.START + 0.2
                && path.end() > recording.truth().end() - 0.2);
        assertEquals(0, recording.truth().ate(path), 0.02);
        return RigFile.read(Store.open(workspace).latestBefore(Stage.EXPORT, RigFile.NAME));
    }

    private static void assertCalibrated(Recording recording, Rig rig, double degrees) {
        for (int s = 0; s < 2; s++) {
            Scanner scanner = rig.scanner(s);
            assertEquals(0, recording.truth().boresightError(s, scanner.extrinsics()), degrees, scanner.name());
            double[] error = scanner.extrinsics().minus(recording.truth().extrinsics(s));
            assertEquals(0, error[6], 0.001, scanner.name());
            for (int i = 0; i < error.length; i++) {
                assertEquals(0, error[i] / scanner.sigmas().get(i), 4, scanner.name() + ", unknown " + i);
            }
        }
    }

    @Test
    void eachIsCalibratedAlthoughTheirViewsAreApart() {
        Recording walk = WALK.withSeparateViews().simulate();
        assertCalibrated(walk, run(walk), 0.15);
    }

    @Test
    void eitherMayDropOut() {
        Recording walk = WALK.withSeconds(24).simulate().withDropout(1, 0, 2).withDropout(0, 12, 30);
        assertCalibrated(walk, run(walk), 0.15);
    }

    @Test
    void eachIsCalibratedAgainstAnIns() {
        Recording walk = WALK.withSeconds(30)
                .withPoints(600)
                .withImu(null)
                .withIns(Ins.SURVEY_GRADE)
                .simulate();
        assertCalibrated(walk, run(walk), 0.1);
    }

    @Test
    void withNoImuTheSecondIsCalibratedAgainstTheFirst() {
        Recording walk = WALK.withSeconds(8).withImu(null).simulate();
        Rig rig = run(walk);
        assertArrayEquals(new double[7], rig.extrinsics().minus(walk.rig().extrinsics()), 1e-9);
        assertEquals(0, walk.truth().boresightError(1, rig.scanner(1).extrinsics()), 0.1);
        assertEquals(0, walk.truth().leverArmError(1, rig.scanner(1).extrinsics()), 0.01);
    }

    @Test
    void oneWhoseAxesAreMixedUpIsNamed() {
        Recording walk = Scenario.handheld()
                .withSeconds(6)
                .withPoints(2500)
                .withScanner(TILTED.withExtrinsicsError(new Vec3(0, 0, 90), Vec3.ZERO, 0))
                .simulate();
        Summary summary = Odometry.run(walk.ingest(folder), OdometryOptions.defaults(), Execution.defaults());
        assertFalse(summary.trusted());
        assertTrue(
                summary.warnings().get(0).startsWith("Scanner /tilted"),
                summary.warnings().toString());
    }
}
