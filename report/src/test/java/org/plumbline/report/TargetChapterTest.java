package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.TargetOutcome;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

class TargetChapterTest {
    private static final Recording WALK =
            Scenario.handheld().withSeconds(3).withPoints(3000).simulate();

    private static Map<String, Object> target(String name, TargetOutcome.Role role, Vec3 residual) {
        return new TargetOutcome(name, role, Vec3.ZERO, residual, 0.5, 0.001).figure();
    }

    private static Map<String, Object> report(Path folder, Vec3 gridOrigin) {
        Workspace workspace = WALK.ingest(folder);
        Surveys.finish(workspace, Stage.GLOBALBA, output -> {
            WALK.truth()
                    .trajectory()
                    .moved(new Pose(Mat3.IDENTITY, gridOrigin), null)
                    .write(output.file(Trajectory.FILE));
            output.figure(
                    TargetOutcome.FIGURE,
                    List.of(
                            target("A", TargetOutcome.Role.CONTROL, Vec3.all(0.1)),
                            target("B", TargetOutcome.Role.CHECK, new Vec3(0.003, 0.004, 0.002)),
                            target(Surveys.ODD_NAME, TargetOutcome.Role.CHECK, new Vec3(-0.005, 0, -0.002)),
                            target("D", TargetOutcome.Role.UNSEEN, Vec3.all(Double.NaN))));
        });
        return Surveys.report(workspace, ReportOptions.defaults());
    }

    @Test
    void onlyChecksGiveTheAccuracy(@TempDir Path folder) throws IOException {
        Map<String, Object> json = report(folder, Vec3.ZERO);
        assertEquals(0.005, Surveys.number(json, "targets.rmse_h"), 1e-9);
        assertEquals(0.002, Surveys.number(json, "targets.rmse_z"), 1e-9);
        String page = Surveys.chapters(folder);
        assertTrue(page.contains("0.005 m horizontally") && page.contains("listed, but not seen"));
        assertFalse(page.contains("<img src=x"));
    }

    @Test
    void aSiteGridsLargeCoordinatesLeaveTheFiguresAsTheyAre(@TempDir Path folder) {
        String thickness = "cloud.surfaces.thickness.median";
        assertEquals(
                Surveys.number(report(folder.resolve("near"), Vec3.ZERO), thickness),
                Surveys.number(report(folder.resolve("far"), new Vec3(500_000, 5_700_000, 300)), thickness),
                0.001);
    }
}
