package org.plumbline.calib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Imu;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

class WithoutInsTest {
    private static final Scenario WALK = Calibrated.WALK.withIns(null).withImu(Imu.MEMS);

    @TempDir
    Path folder;

    @Test
    void publishesWhatTheAdjustmentEstimated() {
        Recording recording = WALK.simulate();
        Workspace workspace = recording.ingest(folder);
        Rig adjusted = recording
                .rig()
                .withExtrinsics(recording.truth().extrinsics(), List.of(1e-4, 1e-4, 1e-4, 0.002, 0.002, 0.2, 1e-4));
        List<List<Double>> correlation = IntStream.range(0, 7)
                .mapToObj(a ->
                        IntStream.range(0, 7).mapToObj(b -> a == b ? 1 : 0.1).toList())
                .toList();
        Store.open(workspace).run(Stage.GLOBALBA, Map.of(), output -> {
            recording.truth().trajectory().write(output.file(Trajectory.FILE));
            RigFile.write(output.file(RigFile.NAME), adjusted);
            output.figure("mounting_correlation", correlation);
            output.figure("mounting_undetermined", List.of(5));
        });
        Calibrated result = Calibrated.of(recording, workspace, Execution.defaults());
        result.assertWithin(1e-9, 1e-9);
        result.assertWarns("cannot determine the lever arm along z");
        assertEquals(correlation, result.summary().figures().get("correlation"));
        assertEquals(
                0,
                (double) Json.object(result.summary().figures().get("pass_disagreement"))
                        .get("after"),
                0.01);
    }

    @ParameterizedTest
    @CsvSource({"true, did not run", "false, takes an IMU"})
    void saysWhyNothingWasCalibrated(boolean imu, String reason) {
        Recording recording = WALK.withSeconds(1).withImu(imu ? Imu.MEMS : null).simulate();
        Calibrated result =
                Calibrated.of(recording.withTrajectory(recording.truth().trajectory(), Survey.Poses.GUESS), folder);
        result.assertWarns("not calibrated", reason);
        result.assertUnchanged(0, 1, 2, 3, 4, 5, 6);
        assertTrue(result.summary().trusted());
    }
}
