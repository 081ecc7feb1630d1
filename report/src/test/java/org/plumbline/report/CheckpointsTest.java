package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumbline.report.Surveys.at;
import static org.plumbline.report.Surveys.checkpoint;
import static org.plumbline.report.Surveys.number;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class CheckpointsTest {
    @TempDir
    static Path folder;

    private static Recording recording;
    private static Truth truth;
    private static Workspace workspace;

    @BeforeAll
    static void survey() {
        recording = Surveys.walk();
        truth = recording.truth();
        workspace = Surveys.adjusted(recording, folder.resolve("result"));
    }

    private static ReportOptions options(String rows) throws IOException {
        return Surveys.checkpoints(Files.createTempFile(folder, "points", ".csv"), rows);
    }

    private static String thirty(IntToDoubleFunction error) {
        return IntStream.range(0, 30)
                .mapToObj(i -> checkpoint(truth, "P" + i, 0.5 + i / 3.0, error.applyAsDouble(i)))
                .collect(Collectors.joining());
    }

    @Test
    void findsTheErrorsThatWerePutIn() throws IOException {
        Map<String, Object> json = Surveys.report(
                workspace, options(thirty(i -> i % 2 == 0 ? 0.04 : -0.02)).withCheckpointRmse(0.02));
        assertEquals(30, at(json, "checkpoints.count"));
        assertEquals(Math.sqrt(0.001), number(json, "checkpoints.rmse_z"), 0.001);
        assertEquals(Math.sqrt(0.0014), number(json, "checkpoints.rmse_v"), 0.001);
        assertEquals(0.01, number(json, "checkpoints.mean"), 0.001);
        assertEquals(0.04, number(json, "checkpoints.max"), 0.003);
        assertEquals(-0.02, number(json, "checkpoints.points.1.residual"), 0.003);
        assertTrue(
                at(json, "checkpoints.statement")
                        .toString()
                        .matches(
                                "This data set was tested to meet ASPRS .*Edition 2.* for a 4 \\(cm\\) RMSEV Vertical Accuracy Class.* = 3.[78] \\(cm\\)."));
        assertEquals("QL0", at(json, "quality_levels.vertical.best"));
        assertEquals(1, Json.texts(json.get("warnings")).size(), "only the odometry's");
    }

    @Test
    void listsAPointWithNoGroundAndKeepsNamesAsText() throws IOException {
        Map<String, Object> json = Surveys.report(
                workspace,
                options(checkpoint(truth, "=1+1", 4, 0) + checkpoint(truth, Surveys.ODD_NAME, new Vec3(900, 0, 0))));
        assertEquals(1, at(json, "checkpoints.count"));
        assertEquals("no ground", at(json, "checkpoints.points.1.status"));
        assertTrue(json.get("warnings").toString().contains("no ground under these checkpoints: " + Surveys.ODD_NAME));
        assertTrue(at(json, "checkpoints.statement").toString().contains("ONLY 1 checkpoints"));
        List<String> csv = Files.readAllLines(workspace.folder().resolve("report.checkpoints.csv"));
        assertTrue(csv.get(1).startsWith("\"'=1+1\",tested,"), csv.get(1));
        assertTrue(csv.get(2).contains("\"\"co\"\"\",no ground,"), csv.get(2));
        assertFalse(Files.readString(workspace.folder().resolve("report.html")).contains("<img"));
    }

    @Test
    void pointsAreReadInTheCloudsCrsAndAboveItsGeoid() throws IOException {
        ByteBuffer grid = ByteBuffer.allocate(56)
                .putDouble(47)
                .putDouble(8)
                .putDouble(1)
                .putDouble(1)
                .putInt(2)
                .putInt(2);
        grid.asFloatBuffer().put(new float[] {48, 48, 48, 48});
        Path geoid = Files.write(folder.resolve("flat 48 m.gtx"), grid.array());
        Workspace exported = Surveys.adjusted(recording, folder.resolve("exported"));
        Store.open(exported).run(Stage.EXPORT, Map.of("crs", "EPSG:25832", "geoid", Disk.stamp(geoid)), output -> {});
        // PROJ's easting and northing of the site, whose ground is 480 m above the ellipsoid.
        Path file = Files.writeString(
                folder.resolve("grid.csv"), "name,easting,northing,height\nA,439520.967,5238813.207,431.97\n");
        Map<String, Object> json =
                Surveys.report(exported, ReportOptions.defaults().withCheckpoints(file));
        assertEquals(0.03, number(json, "checkpoints.points.0.residual"), 0.003);
        assertEquals(47.3, number(json, "checkpoints.points.0.latitude"), 1e-7);
    }

    @Test
    void aBlunderIsNamedAndKept() throws IOException {
        Map<String, Object> json = Surveys.report(workspace, options(thirty(i -> i == 7 ? 1.8 : 0)));
        assertEquals(1.8 / Math.sqrt(30), number(json, "checkpoints.rmse_z"), 0.002);
        assertTrue(json.get("warnings").toString().endsWith("kept in the figures: P7]"));
    }

    @Test
    void aWrongHeightDatumShowsAsABias() throws IOException {
        Map<String, Object> json = Surveys.report(workspace, options(thirty(i -> 47)));
        assertEquals(47, number(json, "checkpoints.mean"), 0.002);
        assertTrue(json.get("warnings").toString().contains("m above the checkpoints"));
    }

    @Test
    void aControlPointIsNoIndependentCheckpoint() throws IOException {
        Vec3 mark = new Vec3(3, 1, 0);
        Workspace pulled = Surveys.adjusted(
                recording.withControl(List.of(new GroundPoint("G", truth.frame().geodetic(mark)))),
                folder.resolve("pulled"));
        Map<String, Object> json = Surveys.report(pulled, options(checkpoint(truth, "same", mark)));
        assertTrue(json.get("warnings").toString().contains("not independent: same"));
        assertNull(at(json, "checkpoints.statement"));
    }

    @Test
    void aSurveyWithoutGeoreferenceSaysThatNoneWasTested() throws IOException {
        Recording local = Scenario.handheld()
                .withSeconds(1)
                .simulate()
                .withTrajectory(Surveys.poses(truth, null, truth::pose), Survey.Poses.GUESS);
        Map<String, Object> json = Surveys.report(local.ingest(folder.resolve("local")), options(thirty(i -> 0)));
        assertTrue(json.get("warnings").toString().contains("not georeferenced"));
        assertNull(json.get("checkpoints"));
    }

    @Test
    void aBadFileIsRefusedBeforeTheLongStages() throws IOException {
        Workspace ingested =
                Scenario.handheld().withSeconds(1).withGnss(Gnss.RTK).simulate().ingest(folder.resolve("early"));
        ReportOptions broken = options("A,47.3,8.2,480\nB,47.3,8.2,tall\n");
        assertTrue(assertThrows(InputException.class, () -> Report.check(ingested, broken))
                .getMessage()
                .contains("line 3"));
        assertThrows(UsageException.class, () -> broken.withCheckpointRmse(-1));
    }
}
