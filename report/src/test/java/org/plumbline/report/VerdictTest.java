package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumbline.report.Surveys.at;
import static org.plumbline.report.Surveys.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

class VerdictTest {
    @TempDir
    Path folder;

    /** Without its pictures, whose base64 may spell anything. */
    private static String page(Workspace workspace) throws IOException {
        return Surveys.chapters(workspace.folder()).replaceAll("data:[^\"]*", "");
    }

    private static Map<String, String> check(String name, String outcome, String text) {
        return Map.of("name", name, "outcome", outcome, "text", text);
    }

    private static void assertInOrder(String page, String... parts) {
        int last = -1;
        for (String part : parts) {
            assertTrue(page.indexOf(part) > last, part);
            last = page.indexOf(part);
        }
    }

    /** A short walk whose odometry gives the truth, with no warning. */
    private Workspace walk() {
        Recording recording = Scenario.handheld().withSeconds(2).simulate();
        Workspace workspace = recording.ingest(folder);
        Surveys.finish(
                workspace,
                Stage.ODOMETRY,
                output -> Surveys.poses(recording.truth(), null, recording.truth()::pose)
                        .write(output.file(Trajectory.FILE)));
        return workspace;
    }

    @Test
    void theLastStageWithACheckHasTheLastWord() throws IOException {
        Workspace workspace = walk();
        Surveys.finish(
                workspace,
                Stage.GLOBALBA,
                output -> output.figure(
                        "checks",
                        List.of(check("vertical", "failed", "Overruled."), check("clock", "untested", "No turns."))));
        Surveys.finish(
                workspace,
                Stage.CALIB,
                output -> output.figure(
                        "checks",
                        List.of(check("vertical", "passed", "It is level."), check("new", "unheard of", "Unknown."))));
        Map<String, Object> json = Surveys.report(workspace, ReportOptions.defaults());
        assertEquals(
                List.of(
                        check("vertical", "passed", "It is level."),
                        check("clock", "untested", "No turns."),
                        check("new", "untested", "Unknown.")),
                json.get("checks"));
        assertEquals("sound", json.get("verdict"));
        String page = page(workspace);
        assertInOrder(page, "2 of 3 checks could not be made", "Not tested", "No turns.", "Passed", "It is level.");
        assertEquals(page.indexOf("class=\"passed\""), page.lastIndexOf("class=\"passed\""));
        assertFalse(page.contains("Overruled."));
    }

    @Test
    void aFailedCheckIsNeverSound() {
        Workspace workspace = walk();
        Surveys.finish(
                workspace,
                Stage.GLOBALBA,
                output -> output.figure("checks", List.of(check("vertical", "failed", "It leans."))));
        assertEquals(
                "warnings", Surveys.report(workspace, ReportOptions.defaults()).get("verdict"));
    }

    @Test
    void aResultWithNoChecksSaysSo() throws IOException {
        Workspace workspace = walk();
        assertEquals(
                List.of(), Surveys.report(workspace, ReportOptions.defaults()).get("checks"));
        assertTrue(page(workspace).contains("No stage recorded a check"));
    }

    private Workspace calibrated(Recording recording, boolean trusted) {
        Workspace workspace = Surveys.adjusted(recording, folder.resolve(trusted ? "good" : "bad"));
        Surveys.finish(workspace, Stage.CALIB, output -> {
            output.say("Positions are good to 0.012 m.");
            output.figure("boresight_sigma", List.of(0.1, 0.1, 0.1));
            output.figure("checks", List.of(check("passes", trusted ? "passed" : "failed", "They were compared.")));
            if (!trusted) {
                output.distrust("The passes do not agree.");
            }
        });
        return workspace;
    }

    @Test
    void anUntrustedResultGivesItsReasonsFirstAndStatesNoAccuracy() throws IOException {
        Recording recording = Surveys.walk();
        ReportOptions options = Surveys.checkpoints(
                folder.resolve("points.csv"),
                IntStream.range(0, 36)
                        .mapToObj(i -> Surveys.checkpoint(recording.truth(), "P" + i, 2 + 0.25 * i, 0.01))
                        .collect(Collectors.joining()));
        Workspace good = calibrated(recording, true);
        Workspace bad = calibrated(recording, false);
        Map<String, Object> stated = Surveys.report(good, options);
        Map<String, Object> withheld = Surveys.report(bad, options);

        assertInOrder(page(good), "Independent checks", "Median position sigma", "Inputs and settings", "are good to");
        assertInOrder(
                page(bad),
                "Do not rely on this result",
                "The passes do not agree.",
                "They were compared.",
                "Median surface thickness",
                "has a gap",
                "Plan view",
                "RMS residual");
        for (String claim : List.of("sigma", "Sigma", "ncertainty", "good to", "ASPRS", "Accuracy", "USGS", "QL1")) {
            assertTrue(page(good).contains(claim), claim);
            assertFalse(page(bad).contains(claim), claim);
        }

        assertEquals(stated.keySet(), withheld.keySet());
        for (String key : List.of("checkpoints", "quality_levels", "trajectory", "mounting", "calib")) {
            assertEquals(
                    Json.object(stated.get(key)).keySet(),
                    Json.object(withheld.get(key)).keySet());
        }
        assertEquals(number(stated, "checkpoints.rmse_z"), number(withheld, "checkpoints.rmse_z"));
        assertTrue(number(stated, "checkpoints.accuracy_class") > 0);
        assertEquals(Double.NaN, number(withheld, "checkpoints.accuracy_class"));
        assertEquals(Double.NaN, number(withheld, "checkpoints.rmse_v"));
        assertTrue(at(withheld, "checkpoints.statement").toString().startsWith("No accuracy is stated"));
        assertEquals("not stated", at(withheld, "quality_levels.between_passes.best"));
        assertFalse(withheld.get("summary").toString().contains("good to"));
    }
}
