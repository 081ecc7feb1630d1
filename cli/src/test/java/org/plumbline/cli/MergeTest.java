package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.ExportOptions;
import org.plumbline.report.ReportOptions;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

class MergeTest {
    private static final Scenario WALK = Scenario.handheld()
            .withMotion(Motion.LEVEL_LINE)
            .withSeconds(12)
            .withPoints(2000)
            .withImu(null);
    private static final Scenario REVISIT = WALK.withMotion(Motion.HANDHELD_LINE)
            .withSeconds(16)
            .withLidar(Lidar.spinning(32).withPoints(2000));

    @TempDir
    static Path folder;

    private static Path placed;
    private static Path unplaced;

    @BeforeAll
    static void finishTwoSurveys() {
        placed = finish("placed", WALK, Pose.IDENTITY, true);
        unplaced = finish("<i>", REVISIT, new Pose(So3.exp(new Vec3(0, 0, 2.5)), new Vec3(40, -70, 3)), false);
    }

    /** A result whose adjustment found the true poses, but for a rigid motion. */
    private static Path finish(String name, Scenario scenario, Pose ownFromTrue, boolean georeferenced) {
        Recording all = scenario.simulate();
        Trajectory truth = all.truth().trajectory();
        Trajectory.Builder builder = new Trajectory.Builder();
        for (int i = 0; i < truth.size(); i += 2) {
            builder.add(truth.time(i), ownFromTrue.times(truth.pose(i)), Vec3.all(0.005), Vec3.all(2e-4));
        }
        Trajectory path = builder.build(georeferenced ? truth.frame() : null);
        List<Scan> scans = IntStream.range(0, all.scans().size() / 4)
                .mapToObj(k -> all.scans().get(4 * k + 1))
                .toList();
        Store store = Store.open(
                all.withScans(scans).withTrajectory(path, Survey.Poses.GUESS).ingest(folder.resolve(name)));
        store.run(Stage.GLOBALBA, Map.of(), output -> path.write(output.file(Trajectory.FILE)));
        store.run(Stage.CALIB, Map.of(), output -> {});
        return folder.resolve(name);
    }

    private static List<String> stamps(Path result) throws IOException {
        try (Stream<Path> all = Files.walk(result)) {
            return all.sorted().map(Disk::stamp).toList();
        }
    }

    private static Trajectory merged(Path site, int survey) {
        Store store = Store.open(Workspace.at(site));
        return Members.of(store).get(survey).trajectoryIn(store);
    }

    private static long points(Path result) {
        try (ScanTable scans = new ScanTable(result.resolve("workspace/ingest/" + ScanTable.FILE))) {
            return scans.points();
        }
    }

    @Test
    void aGeoreferencedSurveyPlacesAnotherAndTheMergeResumes() throws IOException {
        List<List<String>> before = List.of(stamps(placed), stamps(unplaced));
        Path site = folder.resolve("site");
        String printed =
                Call.of("merge", unplaced, placed, "--out", site).succeeds().out();
        assertEquals(before, List.of(stamps(placed), stamps(unplaced)));
        assertTrue(
                printed.contains(Text.format("Cloud: %,d points", points(placed) + points(unplaced)))
                        && printed.contains("EPSG:32632"),
                printed);
        Trajectory truth = REVISIT.simulate().truth().trajectory();
        Trajectory found = merged(site, 0);
        for (int i = 0; i < found.size(); i += 100) {
            double error = found.position(i).distance(truth.at(found.time(i)).position());
            assertTrue(
                    error < 0.01
                            && found.positionSigma(i).x() >= 0.005
                            && found.positionSigma(i).x() < 0.02,
                    error + " " + found.positionSigma(i));
        }
        assertArrayEquals(
                new double[Extrinsics.SIZE],
                RigFile.read(site.resolve("surveys/2/rig.yaml"))
                        .extrinsics()
                        .minus(WALK.simulate().rig().extrinsics()),
                1e-6);
        assertTrue(Files.exists(site.resolve("surveys/1/trajectory.csv")));
        String page = Files.readString(site.resolve("report.html"));
        assertTrue(page.contains("<td>1 and 2</td>") && page.contains("&lt;i&gt;") && !page.contains("<i>"));

        List<String> adjusted = stamps(site.resolve("workspace/globalba"));
        Merge.run(
                List.of(Workspace.at(unplaced), Workspace.at(placed)),
                Workspace.at(site),
                ExportOptions.defaults().withFormat(CloudFormat.LAZ).withSpacing(0.5),
                ReportOptions.defaults(),
                Execution.defaults());
        assertEquals(adjusted, stamps(site.resolve("workspace/globalba")));
        assertTrue(Files.exists(site.resolve("cloud.laz")) && !Files.exists(site.resolve("cloud.las")));
        Call.of("merge", site, placed, "--out", folder.resolve("no")).isRefused(3, "is a merge itself");
    }

    @Test
    void aResultOfTheFirstReleaseIsMergedAndNotMovedByASurveyThatSharesNoGround() {
        Path released = Path.of("src/test/resources/release-0.1.0");
        Path far = finish("far", WALK.withSeconds(5), new Pose(Mat3.IDENTITY, new Vec3(900, 0, 0)), true);
        Path site = folder.resolve("old");
        Call.of("merge", released, far, "--out", site).succeeds();
        Trajectory own = Trajectory.read(released.resolve("workspace/globalba/trajectory.parquet"));
        Trajectory found = merged(site, 0);
        for (int i = 0; i < own.size(); i += 50) {
            assertEquals(0, found.position(i).distance(own.position(i)), 1e-5);
            assertEquals(
                    own.positionSigma(i).z(),
                    found.positionSigma(i).z(),
                    0.2 * own.positionSigma(i).z());
        }
    }

    @Test
    void whatCannotBeMergedIsRefusedWithTheReason() {
        Path out = folder.resolve("refused");
        Path other = finish("other", WALK.withSeed(2).withSeconds(5), Pose.IDENTITY, false);
        Call.of("merge", placed, "--out", out).isRefused(2, "RESULT RESULT");
        Call.of("merge", placed, placed.resolve("../placed"), "--out", out).isRefused(3, "the same scans");
        Call.of("merge", placed, other, "--out", placed.resolve("site")).isRefused(3, "is an input");
        Call.of("merge", placed, unplaced, "--out", other).isRefused(3, "a survey's own result");
        assertFalse(Files.exists(out));
        Call.of("merge", placed, other, "--out", out).isRefused(3, other.getFileName(), "cannot be tied");
        Store store = Store.open(Workspace.at(other));
        store.discard(Stage.CALIB);
        Call.of("merge", placed, other, "--out", out).isRefused(3, "calib has not run");
        store.run(Stage.CALIB, Map.of(), output -> output.distrust("The mounting is loose."));
        Call.of("merge", placed, other, "--out", out).isRefused(3, "must not be trusted", "The mounting is loose.");
    }
}
