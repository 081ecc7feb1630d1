package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.results.PpkTables;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class PpkChapterTest {
    /** Ten epochs, of which four fix alone and nine with aiding. G07 stands due east, 30° up; E11 is rejected in the second half. */
    @Test
    void showsWhatAidingGainedAndWhereTheSatellitesStood(@TempDir Path folder) throws IOException {
        Recording recording = Scenario.handheld().withSeconds(5).withPoints(100).simulate();
        Workspace workspace = recording.ingest(folder);
        List<PpkTables.EpochRow> epochs = new ArrayList<>();
        List<PpkTables.SatelliteRow> satellites = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            double time = Truth.START + 0.5 * i;
            epochs.add(new PpkTables.EpochRow(
                    time,
                    i < 4 ? Fix.Quality.FIXED : Fix.Quality.FLOAT,
                    i < 9 ? Fix.Quality.FIXED : Fix.Quality.CODE,
                    8,
                    6,
                    0.01));
            satellites.add(
                    new PpkTables.SatelliteRow(time, "G07", 90, 30, PpkTables.Use.FIXED, i % 2 == 0 ? 0.003 : -0.003));
            satellites.add(new PpkTables.SatelliteRow(
                    time, "E11", 0, 10, i < 5 ? PpkTables.Use.CODE : PpkTables.Use.REJECTED, Double.NaN));
        }
        Surveys.finish(workspace, Stage.GLOBALBA, output -> {
            Surveys.poses(recording.truth(), recording.truth().frame(), recording.truth()::pose)
                    .write(output.file(Trajectory.FILE));
            new PpkTables(epochs, satellites).write(output);
        });

        Map<String, Object> json = Surveys.report(workspace, ReportOptions.defaults());
        assertEquals(4, Surveys.number(json, "ppk.alone.fixed"));
        assertEquals(9, Surveys.number(json, "ppk.aided.fixed"));
        assertEquals(0.003, Surveys.number(json, "ppk.systems.GPS.phase_residual_rms"), 1e-9);
        assertEquals(0.5, Surveys.number(json, "ppk.systems.Galileo.rejected"));
        String page = Surveys.chapters(folder);
        assertTrue(page.contains("Aided by the trajectory") && page.contains("90.0 %"));
        assertTrue(
                page.contains("M344 232h0"), "two thirds of the radius of 185 to the right of the centre at 221, 232");
    }
}
