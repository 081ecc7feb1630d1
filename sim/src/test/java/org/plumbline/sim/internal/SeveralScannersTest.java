package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

class SeveralScannersTest {
    private static final Scenario WALK =
            Scenario.handheld().withSeconds(2).withLidar(Lidar.spinning(16).withRangeNoise(0));
    private static final SimulatedScanner TILTED = SimulatedScanner.of(
            "/tilted",
            Lidar.spinning(32).withRangeNoise(0),
            Scenario.extrinsics(new Vec3(0, 50, 180), new Vec3(-0.2, 0, 0.1), 0.04));

    @TempDir
    Path folder;

    private static List<Vec3> placed(Scans scans, Scanner scanner, Truth truth) {
        Trajectory poses = truth.trajectory();
        List<Vec3> points = new ArrayList<>();
        for (int index = 0; index < scans.size(); index++) {
            Scan scan = scans.read(index);
            double[] xyz = Deskew.of(scan, poses, scanner.extrinsics()).place(scan);
            for (int i = 0; i < scan.count(); i++) {
                points.add(Vec3.at(xyz, 3 * i));
            }
        }
        return points;
    }

    private static double rmsFromSurfaces(Scans scans, Scanner scanner, Truth truth) {
        Sample distance = new Sample();
        placed(scanner.intrinsics().correct(scans), scanner, truth)
                .forEach(point -> distance.add(truth.surfaceDistance(point)));
        return distance.rms();
    }

    @Test
    void theTrueIntrinsicsPutEveryScannersPointsOnTheSurfaces() {
        Recording recording = WALK.withLineErrors()
                .withClockDrift(4000)
                .withScanner(TILTED.withLineErrors().withClockDrift(-3000))
                .simulate();
        Truth truth = recording.truth();
        assertEquals(4000e-6, truth.intrinsics(0).clockDrift().value(), 1e-12);
        assertEquals(32, truth.intrinsics(1).beams().size());
        try (ScanTables tables = ScanTables.open(Store.open(recording.ingest(folder)))) {
            for (int i = 0; i < 2; i++) {
                Scanner right = truth.scanners().get(i);
                Intrinsics all = right.intrinsics();
                assertEquals(0, rmsFromSurfaces(tables.get(i), right, truth), 4e-4);
                for (Intrinsics part : List.of(all.withBeams(List.of()), all.withClockDrift(Intrinsics.Value.ZERO))) {
                    assertTrue(rmsFromSurfaces(tables.get(i), right.withIntrinsics(part), truth) > 0.002);
                }
                Vec3 sum = all.beams().stream().map(Intrinsics.Beam::correction).reduce(Vec3.ZERO, Vec3::plus);
                assertEquals(0, sum.norm(), 1e-12);
            }
        }
    }

    @Test
    void theWorkspaceHoldsATableForEachScannerAndTheStatedRig() {
        Recording recording = WALK.withScanner(TILTED.withExtrinsicsError(new Vec3(0, 0, 1), new Vec3(0.05, 0, 0), 0))
                .simulate()
                .withDropout(1, 0.5, 1.2);
        Store store = Store.open(recording.ingest(folder));
        Rig rig = RigFile.read(store.file(Stage.INGEST, RigFile.NAME));
        assertEquals(
                List.of("/points", "/tilted"),
                rig.scanners().stream().map(Scanner::name).toList());
        assertEquals(1, recording.truth().boresightError(1, rig.scanner(1).extrinsics()), 1e-4);
        assertEquals(0.05, recording.truth().leverArmError(1, rig.scanner(1).extrinsics()), 1e-5);
        try (ScanTables tables = ScanTables.open(store)) {
            assertEquals(List.of(20, 13), tables.all().stream().map(Scans::size).toList());
            assertEquals(
                    List.of(16, 32), tables.all().stream().map(Scans::lines).toList());
        }
    }

    @Test
    void aSecondScannerLeavesTheFirstAsItWasAndWearsInItsOwnWay() {
        Recording both = WALK.worn().withScanner(TILTED).simulate();
        assertArrayEquals(
                WALK.worn().simulate().scans().get(7).xyz(), both.scans().get(7).xyz());
        assertNotEquals(
                both.truth().intrinsics(0).beam(3), both.truth().intrinsics(1).beam(3));
        assertEquals(-25e-6, both.truth().intrinsics(0).clockDrift().value(), 1e-9);
    }

    @Test
    void aPointsLineIsTheRankOfItsElevation() {
        Scan scan = WALK.simulate().withBeamsRaised(0.2).scans().get(3);
        for (int i = 0; i < scan.count(); i++) {
            double elevation = Math.toDegrees(Math.asin(scan.xyz()[3 * i + 2] / Math.sqrt(scan.rangeSquared(i))));
            assertEquals(-15.2 + 2 * scan.lineOf(i), elevation, 1e-3);
        }
    }

    @Test
    void separateViewsShareNoSpotAlongALine() {
        Recording recording = WALK.withMotion(Motion.LEVEL_LINE)
                .withScanner(TILTED)
                .withSeparateViews()
                .simulate();
        Truth truth = recording.truth();
        try (ScanTables tables = ScanTables.open(Store.open(recording.ingest(folder)))) {
            List<Vec3> left = placed(tables.get(0), truth.scanners().get(0), truth);
            List<Vec3> right = placed(tables.get(1), truth.scanners().get(1), truth);
            assertTrue(left.size() > 5000 && right.size() > 5000);
            assertTrue(left.stream().mapToDouble(Vec3::y).min().orElseThrow()
                    > right.stream().mapToDouble(Vec3::y).max().orElseThrow());
        }
    }
}
