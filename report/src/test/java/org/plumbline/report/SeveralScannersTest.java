package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumbline.report.Surveys.at;
import static org.plumbline.report.Surveys.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedScanner;
import org.plumbline.sim.internal.Truth;

class SeveralScannersTest {
    private static final ReportOptions PLAIN = ReportOptions.defaults();
    private static final Vec3 BEAM_SIGMA = new Vec3(Math.toRadians(0.01), Math.toRadians(0.02), 0.002);
    private static final SimulatedScanner TILTED = SimulatedScanner.of(
            Surveys.ODD_NAME,
            Lidar.spinning(32).withRangeNoise(0),
            Scenario.extrinsics(new Vec3(0, 50, 180), new Vec3(-0.2, 0, 0.1), 30));
    /** With no range noise and true poses, the intrinsics alone blur its cloud. */
    private static final Scenario WALK = Scenario.handheld()
            .withSeconds(6)
            .withImu(null)
            .withIns(Ins.PERFECT)
            .withLidar(Lidar.spinning(16).withRangeNoise(0));

    @TempDir
    Path folder;

    private String page() throws IOException {
        return Surveys.chapters(folder);
    }

    private long countInPage(String text) throws IOException {
        return Pattern.compile(Pattern.quote(text)).matcher(page()).results().count();
    }

    /** Ingests, and adds a calibration that delivers the truth. */
    private Workspace calibrated(Recording recording, boolean trusted) {
        Workspace workspace = recording.ingest(folder);
        List<Scanner> scanners = recording.truth().scanners().stream()
                .map(scanner -> scanner.withExtrinsics(scanner.extrinsics(), Collections.nCopies(7, 0.001))
                        .withIntrinsics(scanner.intrinsics()
                                .withBeams(scanner.intrinsics().beams().stream()
                                        .map(beam -> new Intrinsics.Beam(beam.correction(), BEAM_SIGMA))
                                        .toList())))
                .toList();
        Surveys.finish(workspace, Stage.CALIB, output -> {
            RigFile.write(output.file(RigFile.NAME), recording.rig().withScanners(scanners));
            output.figure("unknowns", List.of("a", "b", "c", "d", "e", "f", "g"));
            output.figure("undetermined", List.of("a"));
            output.figure(
                    "scanners",
                    List.of(
                            Map.of("name", "/points", "undetermined", List.of("a")),
                            Map.of(
                                    "name", Surveys.ODD_NAME,
                                    "undetermined", List.of("f"),
                                    "lever_arm_sigma", List.of(0.0777, 0.0777, 0.0777),
                                    "correlation", Collections.nCopies(7, Collections.nCopies(7, 0.25)),
                                    "pass_disagreement", Map.of("before", 0.123, "after", 0.011))));
            output.figure(
                    "beams",
                    List.of(
                            Map.of("scanner", 0, "applied", false, "thinner", -0.004),
                            Map.of("scanner", 1, "applied", true, "thinner", 0.21)));
            if (!trusted) {
                output.distrust("the checks failed");
            }
        });
        return workspace;
    }

    @Test
    void theCloudIsMeasuredWithEachScannersIntrinsics() throws IOException {
        Recording recording = WALK.withLineErrors()
                .withScanner(TILTED.withLineErrors().withClockDrift(2000))
                .simulate();
        Map<String, Object> json = Surveys.report(calibrated(recording, true), PLAIN);
        assertEquals(
                recording.scansByScanner().stream()
                        .flatMap(List::stream)
                        .mapToInt(Scan::count)
                        .sum(),
                number(json, "cloud.points_with_poses"));
        assertEquals(0, number(json, "cloud.surfaces.thickness.median"), 0.0005);
        assertTrue(number(json, "cloud.surfaces.thickness_before.median") > 0.005);
        assertEquals(2000, number(json, "scanners.1.clock_drift"), 1e-3);
        Vec3 right = recording.truth().intrinsics(1).beam(31).correction();
        assertEquals(Math.toDegrees(right.x()), number(json, "scanners.1.beams.elevation.31"), 1e-5);
        assertEquals(Math.toDegrees(right.y()), number(json, "scanners.1.beams.azimuth.31"), 1e-5);
        assertEquals(right.z(), number(json, "scanners.1.beams.range.31"), 1e-5);
        assertEquals(0.02, number(json, "scanners.1.beams.azimuth_sigma.31"), 1e-5);
        assertEquals(2, countInPage("aria-label=\"Azimuth\""));
        assertEquals(1, countInPage("Clock drift (ppm)"));
        assertEquals(0, countInPage("Elevation offset"));
    }

    @Test
    void eachScannerHasItsOwnFiguresAndItsNameStaysText() throws IOException {
        Recording recording = WALK.withSeconds(1)
                .withScanner(TILTED.withExtrinsicsError(new Vec3(0, 0, 1), new Vec3(0.05, 0, 0), 0))
                .simulate();
        Map<String, Object> json = Surveys.report(calibrated(recording, true), PLAIN);
        assertEquals(Surveys.ODD_NAME, at(json, "scanners.1.name"));
        assertEquals(-1, number(json, "scanners.1.change.2"), 1e-4);
        assertEquals(-0.05, number(json, "scanners.1.change.3"), 1e-5);
        assertEquals("not determined", at(json, "scanners.0.state.0"));
        assertEquals("estimated", at(json, "scanners.1.state.0"));
        assertEquals("not determined", at(json, "scanners.1.state.5"));
        assertEquals(0.25, number(json, "scanners.1.correlation.0.1"));
        assertEquals(0.21, number(json, "scanners.1.beams.thinner"));
        assertNull(at(json, "scanners.1.beams.range"));
        Json.object(json.get("mounting")).forEach((key, value) -> assertEquals(value, at(json, "scanners.0." + key)));
        assertFalse(page().contains("<img"));
        assertTrue(page().contains("Scanner &lt;img src=x"));
        assertEquals(1, countInPage("<td>0.123</td>"));
        assertEquals(
                1, countInPage("were applied. With them, the planes that were kept out of the fit are 21% thinner"));
        assertEquals(
                1, countInPage("not applied. With them, the planes that were kept out of the fit are 0.4% thicker"));
    }

    @Test
    void anUntrustedResultShowsItsCorrectionsWithoutSigmas() throws IOException {
        Recording recording =
                WALK.withSeconds(1).withScanner(TILTED.withLineErrors()).simulate();
        Surveys.report(calibrated(recording, false), PLAIN);
        assertEquals(1, countInPage("aria-label=\"Range\""));
        assertFalse(page().contains("one sigma") || page().contains("0.0777"));
    }

    @Test
    void aCheckpointThatOnlyTheSecondScannerSeesIsTested() throws IOException {
        Recording recording = WALK.withScanner(TILTED).simulate().withDropout(0, 0.05, 7);
        String row = Surveys.checkpoint(recording.truth(), "A", 3, 0.04);
        Map<String, Object> json = Surveys.report(
                recording.ingest(folder.resolve("result")), Surveys.checkpoints(folder.resolve("points.csv"), row));
        assertEquals(0.04, number(json, "checkpoints.mean"), 0.002);
    }

    /** The sample takes every second scan, and the two scanners take turns. */
    @Test
    void theDensityCountsEachScannersPoints() {
        SplittableRandom random = new SplittableRandom(1);
        Trajectory.Builder poses = new Trajectory.Builder();
        List<List<Scan>> scans = List.of(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < 3000; i++) {
            int count = i % 2 == 0 ? 20 : 100;
            float[] xyz = new float[3 * count];
            for (int k = 0; k < xyz.length; k += 3) {
                xyz[k] = random.nextFloat(-10, 10);
                xyz[k + 1] = random.nextFloat(-10, 10);
                xyz[k + 2] = -2;
            }
            scans.get(i % 2).add(Scan.of(Truth.START + 0.05 * i, xyz, new float[count], new short[count]));
            poses.add(Truth.START + 0.05 * i, Pose.IDENTITY);
        }
        Recording recording = WALK.withExtrinsics(Extrinsics.IDENTITY)
                .withScanner(SimulatedScanner.of("/second", Lidar.cone(), Extrinsics.IDENTITY))
                .simulate()
                .withScans(0, scans.get(0))
                .withScans(1, scans.get(1))
                .withTrajectory(poses.build(null), Survey.Poses.GUESS);
        assertEquals(
                1500 * 120 / 400.0,
                number(Surveys.report(recording.ingest(folder), PLAIN), "cloud.density.median"),
                25);
    }
}
