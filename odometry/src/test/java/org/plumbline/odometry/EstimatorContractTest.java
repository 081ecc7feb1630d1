package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Execution;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Scenario;

/** What every estimator promises. */
class EstimatorContractTest {
    private static final Scenario WRONG_RIG =
            Scenario.handheld().withExtrinsicsError(new Vec3(1.5, -1, 2), new Vec3(0.04, -0.03, 0.03), 0.015);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = "VIO", mode = EnumSource.Mode.EXCLUDE)
    void followsTheTruthDespiteAWrongRigAndAlikeOnAnyThreadCount(Estimator estimator) throws IOException {
        Tracked run = Tracked.of(WRONG_RIG, estimator, folder);
        assertEquals(estimator.label(), run.summary().figures().get("estimator"));
        if (estimator == Estimator.LMBAO) {
            // Scans alone cannot show the lever arm, whose error swings with the body.
            run.assertFollows(0.05);
        } else {
            run.assertFollows(0.02);
            run.assertLevel(0.2);
            assertEquals(0, run.truth().boresightError(run.extrinsics()), 0.1, "boresight");
            assertEquals(0, run.truth().leverArmError(run.extrinsics()), 0.02, "lever arm");
            assertEquals(run.truth().extrinsics().timeOffset(), run.extrinsics().timeOffset(), 0.001, "time offset");
        }
        Tracked threaded = Tracked.of(run.recording(), estimator, folder, 2);
        for (String name : List.of(Trajectory.FILE, "covariance.parquet", RigFile.NAME)) {
            assertEquals(-1, Files.mismatch(run.file(name), threaded.file(name)), name);
        }
    }

    @Test
    void theDefaultFollowsFromTheSensors() {
        Scenario brief = Scenario.handheld().withSeconds(1);
        Workspace with = brief.simulate().ingest(folder.resolve("with"));
        Workspace without = brief.withImu(null).simulate().ingest(folder.resolve("without"));
        assertEquals(
                "ba-lins",
                Odometry.run(with, OdometryOptions.defaults(), Execution.defaults())
                        .figures()
                        .get("estimator"));
        assertEquals(
                "lmbao",
                Odometry.run(without, OdometryOptions.defaults(), Execution.defaults())
                        .figures()
                        .get("estimator"));
    }

    @EachInertialEstimator
    void anInertialEstimatorWithoutAnImuIsRefused(Estimator estimator) {
        Scenario scenario = Scenario.handheld().withSeconds(0.3).withImu(null);
        String message = assertThrows(UsageException.class, () -> Tracked.of(scenario, estimator, folder))
                .getMessage();
        assertTrue(message.contains(estimator.label()) && message.contains("needs an IMU"), message);
    }
}
