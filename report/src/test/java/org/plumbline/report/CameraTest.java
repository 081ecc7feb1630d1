package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.estimation.internal.vision.ReprojectionTable;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedCamera;
import org.plumbline.sim.internal.Truth;

class CameraTest {
    private static final Recording WALK = Scenario.handheld()
            .withSeconds(2)
            .withPoints(2000)
            .withCamera(SimulatedCamera.pinhole().withWidth(80).withRate(2).withLensError(0.02))
            .simulate();

    @TempDir
    Path folder;

    private Workspace adjusted(Recording recording, List<ReprojectionTable.Fit> fits) {
        Workspace workspace = recording.ingest(folder);
        Truth truth = recording.truth();
        Camera camera = truth.camera(0);
        Surveys.finish(workspace, Stage.GLOBALBA, output -> {
            Surveys.poses(truth, truth.frame(), truth::pose).write(output.file(Trajectory.FILE));
            Camera calibrated = camera.calibrated(camera.lens(), camera.extrinsics(), Collections.nCopies(16, 0.001));
            RigFile.write(output.file(RigFile.NAME), recording.rig().withCameras(List.of(calibrated)));
            new ReprojectionTable(fits).write(output.file(ReprojectionTable.FILE));
        });
        return workspace;
    }

    private String page() throws IOException {
        return Surveys.chapters(folder);
    }

    @Test
    void givesTheCalibrationTheErrorsThePlanAndTheScansOverPictures() throws IOException {
        Workspace workspace = adjusted(
                WALK,
                IntStream.of(3, 1, 2)
                        .mapToObj(i -> new ReprojectionTable.Fit(0, Truth.START + i / 2.0, 100, i / 10.0))
                        .toList());
        Surveys.finish(
                workspace,
                Stage.EXPORT,
                output -> new ColourSample(new double[] {1, 1, 0, 0xff8000}).write(output.file(ColourSample.FILE)));
        Map<String, Object> json = Surveys.report(workspace, ReportOptions.defaults());

        assertEquals("fx", Surveys.at(json, "cameras.0.order.7"));
        assertEquals(-0.02 * WALK.truth().camera(0).lens().fx(), Surveys.number(json, "cameras.0.change.7"), 1e-3);
        assertEquals(Math.toDegrees(0.001), Surveys.number(json, "cameras.0.sigma.0"), 1e-3);
        assertEquals(3, Surveys.number(json, "cameras.0.pictures_used"));
        assertEquals(0.2, Surveys.number(json, "cameras.0.reprojection.median"), 1e-9);
        assertTrue(page().contains("The cloud in colour") && page().contains("Reprojection error"));
        assertEquals(3, page().split("data:image/jpeg", -1).length - 1);
    }

    @Test
    void aSurveyWithNoScansSaysThatItsCameraWasLeftOut() throws IOException {
        Map<String, Object> json =
                Surveys.report(adjusted(WALK.withScans(List.of()), List.of()), ReportOptions.defaults());
        assertEquals(0, Surveys.number(json, "cameras.0.pictures_used"));
        assertTrue(page().contains("The adjustment left this camera out") && page().contains("Focal length x"));
        assertFalse(page().contains("data:image/jpeg"));
    }
}
