package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** After a gap in every sensor, or a lost track, the odometry starts a new piece. */
class PiecesTest {
    private static final double DAY = 86_400;

    @TempDir
    Path folder;

    private static void assertPiece(Truth truth, Trajectory piece, double from, double to, double slack) {
        assertEquals(from, piece.start() - Truth.START, slack, "start");
        assertEquals(to, piece.end() - Truth.START, slack, "end");
        assertEquals(0, truth.ate(piece), 0.03, "RMS position error");
    }

    @Test
    void theSameWalkADayLaterIsASecondPiece() {
        Recording walk = Scenario.handheld().withSeconds(3).withPoints(2000).simulate();
        ImuLog imu = Objects.requireNonNull(walk.imu());
        List<Scan> scans = Stream.concat(
                        walk.scans().stream(), walk.scans().stream().map(scan -> scan.at(scan.time() + DAY)))
                .toList();
        Tracked run = Tracked.of(
                walk.withScans(scans).withImu(imu.followedBy(imu.shifted(DAY))), Estimator.BA_LINS, folder, 1);
        List<Trajectory> pieces = Pieces.read(run.store());
        assertTrue(run.summary().trusted(), run.summary().warnings()::toString);
        run.assertWarns("Piece 2 begins at 86400.0 s");
        assertEquals(2, pieces.size());
        assertPiece(walk.truth(), pieces.get(0), 0, 3, 0.15);
        assertEquals(pieces.get(0).length(), pieces.get(1).length(), 0.05);
    }

    @Test
    void scansAfterAFogAreASecondPiece() {
        Recording walk = Scenario.handheld()
                .withSeconds(14)
                .withPoints(1500)
                .withImu(null)
                .simulate();
        Random random = new Random(1);
        List<Scan> scans = walk.scans().stream()
                .map(scan ->
                        Math.abs(scan.time() - Truth.START - 6) < 2.8 ? DamagedLogsTest.fogged(scan, random) : scan)
                .toList();
        Tracked run = Tracked.of(walk.withScans(scans), Estimator.LMBAO, folder, 1);
        List<Trajectory> pieces = Pieces.read(run.store());
        assertTrue(run.summary().trusted(), run.summary().warnings()::toString);
        run.assertWarns("lost the track");
        assertEquals(2, pieces.size());
        assertPiece(walk.truth(), pieces.get(0), 0, 3.2, 0.2);
        assertPiece(walk.truth(), pieces.get(1), 8.8, 14, 0.2);
    }
}
