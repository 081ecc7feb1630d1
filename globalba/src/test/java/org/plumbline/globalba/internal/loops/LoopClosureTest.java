package org.plumbline.globalba.internal.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanWriter;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;
import org.plumbline.sim.internal.Truth;

class LoopClosureTest {
    private static final Scenario LAP = Scenario.handheld()
            .withMotion(Motion.LEVEL_LOOP)
            .withLoopLength(100)
            .withSeconds(60)
            .withPoints(1500);

    @TempDir
    Path folder;

    /** The truth with a heading error and a climb for each metre, and sigmas to match. */
    private static Trajectory drifted(Truth truth, double radians, double metres) {
        Trajectory exact = truth.trajectory();
        Trajectory.Builder result = new Trajectory.Builder();
        Pose pose = exact.pose(0);
        double path = 0;
        for (int i = 4; i < exact.size(); i += 4) {
            Pose step = exact.pose(i - 4).inverse().times(exact.pose(i));
            double length = step.position().norm();
            path += length;
            pose = pose.times(step).moved(Vec3.UP.times(radians * length), Vec3.UP.times(metres * length));
            result.add(
                    exact.time(i),
                    pose,
                    Vec3.all(1e-3 + (100 * radians + 5 * metres) * Math.sqrt(path)),
                    Vec3.UP.times(5 * radians * Math.sqrt(path)));
        }
        return result.build(null);
    }

    private LoopClosure.Result close(Recording recording, Trajectory odometry, boolean gravityAligned) {
        Path file = folder.resolve(ScanTable.FILE);
        try (ScanWriter out = new ScanWriter(file)) {
            for (int k = 0; k < recording.scans().size(); k += 3)
                out.write(recording.scans().get(k));
        }
        try (ScanTable scans = new ScanTable(file);
                Workers workers = new Workers(2)) {
            return LoopClosure.close(
                    scans, odometry, recording.truth().extrinsics(), gravityAligned, workers, Progress.SILENT);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void closesALoopThatDriftedByMetresAndDegrees(boolean gravityAligned) {
        Recording lap = LAP.simulate();
        Trajectory odometry = drifted(lap.truth(), 1e-3, 0.01);
        LoopClosure.Result result = close(lap, odometry, gravityAligned);
        Trajectory closed = result.trajectory();
        assertTrue(lap.truth().ate(odometry) > 0.4 && result.largestCorrection() > 1.5);
        assertEquals(0, lap.truth().ate(closed), 0.15);
        assertEquals(odometry.size(), closed.size());
        for (int i = 0; gravityAligned && i < closed.size(); i += 50) {
            assertEquals(
                    0,
                    closed.pose(i)
                            .rotation()
                            .row(2)
                            .distance(odometry.pose(i).rotation().row(2)),
                    1e-6);
        }
    }

    @Test
    void leavesAClosedLoopAlone() {
        Recording lap = LAP.simulate();
        Trajectory exact = lap.truth().trajectory();
        LoopClosure.Result result = close(lap, exact, true);
        assertTrue(result.accepted() > 0);
        assertEquals(exact, result.trajectory());
    }

    @Test
    void aBuildingThatRepeatsWithinTheDriftIsNotFolded() {
        Recording lap = LAP.withScene(Scene.BUILDING).simulate();
        Trajectory odometry = drifted(lap.truth(), 0, 0);
        Trajectory.Builder slipped = new Trajectory.Builder();
        for (int i = 0; i < odometry.size(); i++) {
            // One bay's drift, so that the false match is the one nearest the odometry.
            double share = Math.min(1, Math.max(0, (odometry.time(i) - odometry.start() - 20) / 10));
            slipped.add(
                    odometry.time(i),
                    odometry.pose(i).moved(Vec3.ZERO, new Vec3(7 * share, 0, 0)),
                    Vec3.all(0.01 + 2 * share),
                    Vec3.ZERO);
        }
        LoopClosure.Result result = close(lap, slipped.build(null), true);
        assertEquals(0, result.accepted());
        assertTrue(result.rejected() > 0);
    }

    @Test
    void anOpenFieldGivesNoLoop() {
        Recording lap = LAP.withScene(Scene.FIELD).simulate();
        assertEquals(0, close(lap, drifted(lap.truth(), 1e-3, 0.01), true).accepted());
    }

    @Test
    void aLoopThatItsNeighboursContradictIsDropped() {
        Route route = new Route(LAP.simulate().truth().trajectory());
        List<Loop> loops = IntStream.range(0, 4)
                .mapToObj(i -> new Loop(
                        i, 19 + i, route.place(19 + i).pose().moved(Vec3.ZERO, new Vec3(i == 2 ? 4 : 1, 0, 0))))
                .toList();
        assertEquals(List.of(loops.get(0), loops.get(1), loops.get(3)), Consensus.of(loops, route, true));
        assertEquals(List.of(), Consensus.of(loops.subList(2, 3), route, true));
    }

    @Test
    void aDroppedLoopIsNoWitness() {
        Route route = new Route(LAP.withSeconds(100).simulate().truth().trajectory());
        List<Loop> loops = IntStream.of(0, 4, 8, 9, 10)
                .mapToObj(i ->
                        new Loop(i, 19 + i, route.place(19 + i).pose().moved(Vec3.ZERO, new Vec3(i < 8 ? 9 : 1, 0, 0))))
                .toList();
        assertEquals(loops.subList(2, 5), Consensus.of(loops, route, true));
    }

    @Test
    void theCorrectionGoesWhereTheSigmasGrew() {
        Trajectory.Builder line = new Trajectory.Builder();
        for (int i = 0; i <= 120; i++) {
            line.add(
                    i,
                    new Pose(Mat3.IDENTITY, new Vec3(i, 0, 0)),
                    new Vec3(0.01 + 0.2 * Math.min(12, Math.max(0, i - 60)), 0.01, 0.01),
                    Vec3.ZERO);
        }
        Route route = new Route(line.build(null));
        Loop loop = new Loop(0, route.size() - 1, new Pose(Mat3.IDENTITY, new Vec3(123, 0, 0)));
        Trajectory closed = LoopClosure.relax(route, List.of(loop), 1, true).trajectory();
        assertEquals(55, closed.position(55).x(), 0.02);
        assertEquals(83, closed.position(80).x(), 0.02);
    }

    @Test
    void twentyLapsProposeAtMostTwoRevisitsAPlace() {
        Route route =
                new Route(LAP.withSeconds(1000).withImu(null).simulate().truth().trajectory());
        int proposed = Revisits.propose(route).size();
        assertTrue(proposed > 0.9 * route.size() && proposed <= 2 * route.size(), proposed + " of " + route.size());
    }
}
