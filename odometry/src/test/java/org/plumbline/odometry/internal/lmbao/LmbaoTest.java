package org.plumbline.odometry.internal.lmbao;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanWriter;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;
import org.plumbline.sim.internal.Truth;

class LmbaoTest {
    @TempDir
    Path folder;

    private Lmbao.Result track(List<Scan> recorded, int threads) {
        Path file = folder.resolve(threads + ScanTable.FILE);
        try (ScanWriter out = new ScanWriter(file)) {
            recorded.forEach(out::write);
        }
        try (ScanTable scans = new ScanTable(file);
                Workers workers = new Workers(threads)) {
            return Lmbao.track(scans, 0, scans.size(), workers, Progress.SILENT);
        }
    }

    /** How far the last pose is from the truth, when the first is put on it. */
    private static Vec3 endError(Truth truth, Trajectory poses) {
        Pose bodyFromLidar = truth.extrinsics().bodyFromSensor();
        return truth.pose(poses.start())
                .times(bodyFromLidar)
                .times(poses.position(poses.size() - 1))
                .minus(truth.pose(poses.end()).times(bodyFromLidar).position());
    }

    private Lmbao.Result assertTracked(Recording recording, double metres) {
        Lmbao.Result result = track(recording.scans(), 1);
        Scan last = recording.scans().get(recording.scans().size() - 1);
        assertTrue(result.lostAt().isEmpty());
        assertEquals(recording.scans().get(0).time(), result.trajectory().start());
        assertEquals(last.time() + last.duration(), result.trajectory().end(), 1e-6);
        assertEquals(0, endError(recording.truth(), result.trajectory()).norm(), metres);
        return result;
    }

    @Test
    void followsAWalkPastTreesAndCarsWithSigmasThatGrowAndCoverTheError() {
        Recording walk = Scenario.handheld()
                .withSeconds(4)
                .withVegetation()
                .withTraffic()
                .simulate();
        Lmbao.Result result = assertTracked(walk, 0.04);
        Trajectory poses = result.trajectory();
        double sigma = poses.positionSigma(poses.size() - 1).norm();
        assertEquals(List.of(), result.unconstrained());
        assertTrue(sigma > poses.positionSigma(poses.size() / 2).norm());
        assertTrue(endError(walk.truth(), poses).norm() < 3 * sigma && sigma < 0.2, "sigma " + sigma);
    }

    @Test
    void followsANarrowViewThatStartsAtRest() {
        assertTracked(
                Scenario.handheld()
                        .withLidar(Lidar.cone())
                        .withHalt(0, 0.5)
                        .withSeconds(3)
                        .simulate(),
                0.05);
    }

    @Test
    void startsAtSpeed() {
        assertTracked(Scenario.car().withSeconds(1).simulate(), 0.05);
    }

    @Test
    void takesDeskewedScansThatAreThreeMetresApart() {
        Recording drive = Scenario.car().withSeconds(2.5).simulate();
        Trajectory truth = drive.truth().trajectory();
        Extrinsics extrinsics = drive.truth().extrinsics();
        List<Scan> deskewed = new ArrayList<>();
        for (int k = 0; k < drive.scans().size(); k += 3) {
            Scan scan = drive.scans().get(k);
            Pose lidarFromWorld =
                    truth.at(scan.time()).times(extrinsics.bodyFromSensor()).inverse();
            double[] placed = new Deskew(
                            scan.duration(),
                            offset -> lidarFromWorld
                                    .times(truth.at(scan.time() + offset))
                                    .times(extrinsics.bodyFromSensor()))
                    .place(scan);
            float[] xyz = new float[placed.length];
            for (int i = 0; i < xyz.length; i++) xyz[i] = (float) placed[i];
            deskewed.add(Scan.of(scan.time(), xyz, new float[scan.count()], scan.intensity()));
        }
        assertTracked(drive.withScans(deskewed), 0.05);
    }

    @Test
    void findsItselfAfterAGap() {
        Recording walk = Scenario.handheld().withSeconds(5).simulate();
        List<Scan> scans = new ArrayList<>(walk.scans());
        scans.subList(10, 40).clear();
        assertTracked(walk.withScans(scans), 0.04);
    }

    /** Each line's own errors draw rings on the ground that match best if the scanner has not moved. */
    @Test
    void startsAtSpeedWithAWornScanner() {
        assertTracked(Scenario.car().withSeconds(1.5).withVegetation().worn().simulate(), 0.1);
    }

    /** The first scans see only the ground, which shows no motion along it. */
    @Test
    void takesAnAmbiguousStartFromLaterScans() {
        Recording drive = Scenario.car().withSeconds(2).withVegetation().simulate();

        List<Scan> scans = new ArrayList<>(drive.scans());
        for (int i = 0; i < 3; i++) scans.set(i, groundOf(scans.get(i), drive.truth()));
        Trajectory poses = track(scans, 1).trajectory();
        double start = scans.get(0).time();
        assertEquals(
                drive.truth()
                        .pose(start)
                        .position()
                        .distance(drive.truth().pose(start + 0.3).position()),
                poses.at(start + 0.3).position().norm(),
                0.3);
    }

    private static Scan groundOf(Scan scan, Truth truth) {
        double[] placed =
                Deskew.of(scan, truth.trajectory(), truth.extrinsics()).place(scan);
        int[] kept = IntStream.range(0, scan.count())
                .filter(i -> placed[3 * i + 2] < 0.05)
                .toArray();
        Scan ground = Scan.of(scan.time(), new float[3 * kept.length], new float[kept.length], new short[kept.length]);
        for (int k = 0; k < kept.length; k++) {
            System.arraycopy(scan.xyz(), 3 * kept[k], ground.xyz(), 3 * k, 3);
            ground.offset()[k] = scan.offset()[kept[k]];
        }
        return ground;
    }

    @Test
    void reportsABareCorridorAndDoubtsOnlyItsAxis() {
        Recording walk = Scenario.handheld()
                .withScene(Scene.CORRIDOR)
                .withMotion(Motion.HANDHELD_LINE)
                .withSeconds(3)
                .simulate();
        Lmbao.Result result = track(walk.scans(), 1);
        Vec3 error = endError(walk.truth(), result.trajectory());
        Vec3 sigma = result.trajectory().positionSigma(result.trajectory().size() - 1);
        double seconds = result.unconstrained().stream()
                .mapToDouble(weak -> weak.end() - weak.start())
                .sum();
        assertTrue(seconds > 2, result.unconstrained() + " " + error + " " + sigma);
        assertEquals(0, Math.hypot(error.y(), error.z()), 0.05);
        assertTrue(Math.abs(error.x()) < 4 * sigma.x() && sigma.x() > 5 * sigma.y(), error + " " + sigma);
    }

    @Test
    void keepsWhatWasGoodWhenTheScansStopFitting() {
        Recording walk = Scenario.handheld().withSeconds(1.5).simulate();
        List<Scan> scans = new ArrayList<>(walk.scans());
        scans.addAll(Scenario.handheld()
                .withScene(Scene.BUILDING)
                .withSeconds(2.5)
                .simulate()
                .scans()
                .subList(15, 25));
        Lmbao.Result result = track(scans, 1);
        assertEquals(Truth.START + 1.5, result.lostAt().orElseThrow(), 0.01);
        assertEquals(0, endError(walk.truth(), result.trajectory()).norm(), 0.04);
    }

    @Test
    void scansWithoutSurfacesAreLostFromTheStart() {
        List<Scan> scans = IntStream.range(0, 5)
                .mapToObj(k -> Scan.of(0.1 * k, new float[] {5, 0, 0}, new float[1], new short[1]))
                .toList();
        assertEquals(0, track(scans, 1).lostAt().orElseThrow());
    }

    @Test
    void theThreadCountChangesNothing() {
        List<Scan> scans = Scenario.handheld().withSeconds(0.8).simulate().scans();
        Trajectory one = track(scans, 1).trajectory();
        assertEquals(one.pose(one.size() - 1), track(scans, 3).trajectory().pose(one.size() - 1));
    }

    @Test
    void derivativesMatchFiniteDifferences() {
        Scan scan = Scan.of(0, new float[] {4, -3, 2}, new float[] {0.08f}, new short[1]);
        ScanState state = new ScanState(
                0,
                0.1,
                new Pose(So3.exp(new Vec3(0.3, -1, 2)), new Vec3(5, 6, 7)),
                new Vec3(0.01, 0.02, -0.01),
                new Vec3(9, -2, 1),
                new Vec3(0.1, 0, 0.2));
        WindowScan placed = new WindowScan(new Features(scan, 1), state);
        Vec3 direction = new Vec3(1, 2, -2).unit();
        Vec3 before = Vec3.at(placed.world, 0);
        double[] row = new double[ScanState.SIZE];
        WindowAdjustment.derivatives(placed, 0, direction, row);
        for (int i = 0; i < row.length; i++) {
            double[] step = new double[row.length];
            step[i] = 1e-6;
            placed.place(state.moved(step, 0));
            assertEquals(
                    Vec3.at(placed.world, 0).minus(before).dot(direction) / 1e-6,
                    row[i],
                    0.02 * Math.abs(row[i]) + 1e-4);
        }
    }
}
