package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumbline.report.Surveys.at;
import static org.plumbline.report.Surveys.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;
import org.plumbline.sim.internal.Truth;

class ReportTest {
    private static final ReportOptions PLAIN = ReportOptions.defaults();

    @TempDir
    Path folder;

    private String page() throws IOException {
        return Surveys.chapters(folder);
    }

    @Test
    void showsWhatTheAdjustmentsAchieved() throws IOException {
        Map<String, Object> json = Surveys.report(Surveys.adjusted(Surveys.walk(), folder), PLAIN);
        assertEquals("warnings", json.get("verdict"));
        assertEquals(List.of("topic " + Surveys.ODD_NAME + " has a gap"), json.get("warnings"));
        assertEquals(List.of("calib", "export"), json.get("skipped"));
        assertEquals(Surveys.ODD_NAME, at(json, "settings.odometry.input"));
        assertTrue(number(json, "cloud.surfaces.pass_gap.median") < 0.004);
        assertTrue(number(json, "cloud.surfaces.pass_gap_before.median") > 0.05);
        assertEquals(-1.5, number(json, "mounting.change.0"), 1e-3);
        assertEquals(Math.toDegrees(0.001), number(json, "mounting.sigma.0"), 1e-3);
        assertEquals("not determined", at(json, "mounting.state.5"));
        assertEquals(0.01, number(json, "gnss.residual_rms.0"), 1e-9);
        assertEquals(
                List.of("fixed", "none", "fixed", "rejected", "fixed"),
                ((List<?>) at(json, "gnss.stretches"))
                        .stream().map(each -> Json.object(each).get("state")).toList());
        assertEquals(6, number(json, "gnss.stretches.1.to"), 0.25);
        assertEquals(8, number(json, "gnss.stretches.3.from"), 0.25);
        assertFalse(page().contains("<img"));
        assertTrue(page().contains("&lt;img src=x onerror=alert(1)&gt; &amp; &quot;co&quot;"));
        List<Integer> chapters = Stream.of(
                        "Usable, with warnings",
                        "Plan view",
                        "Uncertainty of the trajectory",
                        "GNSS",
                        "Cross-sections",
                        "Agreement between passes",
                        "Point density",
                        "Calibration",
                        "Inputs and settings")
                .map(title -> "<h2>" + title)
                .map(page()::indexOf)
                .toList();
        assertTrue(chapters.get(0) > 0);
        assertEquals(chapters.stream().sorted().toList(), chapters);
    }

    @Test
    void warnsOfABlurredCloudThatNoStageComplainedOf() {
        Recording recording = Scenario.drone()
                .withExtrinsicsError(new Vec3(0.5, 0.5, 0), Vec3.ZERO, 0)
                .simulate();
        assertTrue(at(Surveys.report(recording.ingest(folder), PLAIN), "warnings.0")
                .toString()
                .startsWith("Passes over the same surfaces lie"));
    }

    @Test
    void measuresAKnownStepBetweenPasses() {
        Recording recording = Scenario.drone()
                .withScene(Scene.FIELD)
                .withSeconds(12)
                .withIns(Ins.PERFECT)
                .simulate();
        Truth truth = recording.truth();
        // The same flight again, a minute later, with a trajectory that is 6 cm too high.
        Trajectory.Builder poses = new Trajectory.Builder();
        List<Scan> scans = new ArrayList<>();
        Trajectory flown = truth.trajectory();
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < flown.size(); i++) {
                poses.add(flown.time(i) + 60 * pass, flown.pose(i).moved(Vec3.ZERO, new Vec3(0, 0, 0.06 * pass)));
            }
            for (Scan scan : recording.scans()) {
                scans.add(Scan.of(scan.time() + 60 * pass, scan.xyz(), scan.offset(), scan.intensity()));
            }
        }
        Map<String, Object> json = Surveys.report(
                recording
                        .withScans(scans)
                        .withTrajectory(poses.build(truth.frame()), Survey.Poses.INS)
                        .ingest(folder),
                PLAIN);
        assertEquals(0.06, number(json, "cloud.surfaces.pass_height_gap.rms"), 0.004);
        assertEquals("QL1", at(json, "quality_levels.between_passes.best"));
        assertEquals("not measured", at(json, "quality_levels.vertical.best"));
    }

    @Test
    void estimatesTheDensityOfACloudLargerThanItsSample() {
        SplittableRandom random = new SplittableRandom(1);
        Trajectory.Builder poses = new Trajectory.Builder();
        List<Scan> scans = new ArrayList<>();
        int count = 2000;
        for (int i = 0; i < 2000; i++) {
            float[] xyz = new float[3 * count];
            for (int k = 0; k < xyz.length; k += 3) {
                xyz[k] = random.nextFloat(-20, 20);
                xyz[k + 1] = random.nextFloat(-20, 20);
                xyz[k + 2] = -2;
            }
            scans.add(Scan.of(Truth.START + 0.1 * i, xyz, new float[count], new short[count]));
            poses.add(Truth.START + 0.1 * i, Pose.IDENTITY);
        }
        Map<String, Object> json = Surveys.report(
                Scenario.handheld()
                        .simulate()
                        .withRig(Rig.IDENTITY)
                        .withScans(scans)
                        .withTrajectory(poses.build(null), Survey.Poses.GUESS)
                        .ingest(folder),
                PLAIN);
        assertEquals(1.5e6, number(json, "cloud.points_sampled"), 1e4);
        assertEquals(4e6 / 1600, number(json, "cloud.density.median"), 75);
        assertNull(json.get("quality_levels"), "nothing says which way is up");
    }

    @Test
    void isTheSameOnAnyNumberOfThreads() throws IOException {
        Recording recording = Surveys.walk();
        Workspace workspace = Surveys.adjusted(recording, folder.resolve("result"));
        ReportOptions options =
                Surveys.checkpoints(folder.resolve("points.csv"), Surveys.checkpoint(recording.truth(), "A", 5, 0));
        Set<String> results = new HashSet<>();
        for (int threads : new int[] {1, 3}) {
            workspace.discard(Stage.REPORT);
            Report.run(workspace, options, Execution.defaults().withThreads(threads));
            results.add(Files.readString(workspace.folder().resolve("report.html"))
                    + Files.readString(workspace.folder().resolve("report.json")));
        }
        assertEquals(1, results.size());
    }

    @Test
    void aLostTrackIsUntrustedAndOnlyItsGoodPartIsMeasured() throws IOException {
        Recording recording = Scenario.handheld().simulate();
        Truth truth = recording.truth();
        Workspace workspace = recording.ingest(folder);
        Surveys.finish(workspace, Stage.ODOMETRY, output -> {
            Surveys.poses(truth, null, time -> time < Truth.START + 4 ? truth.pose(time) : null)
                    .write(output.file(Trajectory.FILE));
            output.distrust("the track was lost at 4 s");
        });
        Map<String, Object> json = Surveys.report(workspace, PLAIN);
        assertEquals("untrusted", json.get("verdict"));
        assertEquals(0.4, number(json, "cloud.points_with_poses") / number(json, "cloud.points"), 0.04);
        assertTrue(page().contains("Do not rely on this result"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e12, Double.NaN})
    void aDivergedTrackStillGetsItsPage(double speed) throws IOException {
        Recording recording = Scenario.handheld().withSeconds(2).simulate();
        Workspace workspace = recording.ingest(folder);
        Surveys.finish(workspace, Stage.ODOMETRY, output -> {
            Surveys.poses(
                            recording.truth(),
                            null,
                            time -> new Pose(Mat3.IDENTITY, Vec3.all(speed * (time - Truth.START))))
                    .write(output.file(Trajectory.FILE));
            output.distrust("diverged");
        });
        assertEquals("untrusted", Surveys.report(workspace, PLAIN).get("verdict"));
        assertFalse(page().replaceAll("data:[^\"]*", "").matches("(?s).*(NaN|Infinity).*"));
    }

    @Test
    void aTrajectoryWithoutScansHasNoCloudAndNoExtrinsics() throws IOException {
        Recording recording = Scenario.drone().withSeconds(3).simulate().withScans(List.of());
        Map<String, Object> json = Surveys.report(recording.ingest(folder), PLAIN);
        assertEquals("sound", json.get("verdict"));
        assertEquals(3.4, number(json, "trajectory.duration"), 0.01);
        assertNull(json.get("cloud"));
        assertNull(json.get("mounting"));
        assertTrue(page().contains("Plan view"));
    }

    @Test
    void scansWithoutATrajectorySayThatNothingWasMeasured() {
        Map<String, Object> json =
                Surveys.report(Scenario.handheld().withSeconds(1).simulate().ingest(folder), PLAIN);
        assertTrue(at(json, "warnings.0").toString().contains("No stage has made a trajectory"));
        assertEquals(List.of("odometry", "globalba", "calib", "export"), json.get("skipped"));
    }
}
