package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** The odometry has left two pieces, each turned and shifted into a frame of its own. */
class PiecesTest {
    @TempDir
    Path folder;

    private static Trajectory piece(Truth truth, double from, double to) {
        Trajectory exact = truth.trajectory();
        Pose own = new Pose(So3.exp(Vec3.UP.times(1 + from)), new Vec3(from, -3, 1));
        Trajectory.Builder piece = new Trajectory.Builder();
        for (int i = exact.indexAt(Truth.START + from); i <= exact.indexAt(Truth.START + to); i++) {
            piece.add(exact.time(i), own.times(exact.pose(i)), Vec3.all(0.005), Vec3.all(0.001));
        }
        return piece.build(null);
    }

    private Adjusted adjust(Scenario scenario, double lost, double found) {
        Recording recording = scenario.simulate();
        List<Trajectory> pieces = List.of(
                piece(recording.truth(), 0, lost),
                piece(recording.truth(), found, recording.truth().end() - Truth.START));
        return Adjusted.afterOdometry(recording, folder, store -> {
            pieces.get(0).write(store.file(Stage.ODOMETRY, Pieces.file(1)));
            pieces.get(1).write(store.file(Stage.ODOMETRY, Pieces.file(2)));
        });
    }

    @Test
    void fixesTieThemAndNoPoseIsMadeUpBetween() {
        Adjusted result =
                adjust(Scenario.handheld().withSeconds(12).withPoints(1500).withGnss(Gnss.RTK), 5, 7);
        assertTrue(result.summary().trusted(), result.summary().warnings()::toString);
        result.assertWithin(0, 0.04, result.worstError(), "error");
        Trajectory path = result.path();
        int last = path.indexAt(Truth.START + 6);
        assertEquals(2, path.time(last + 1) - path.time(last), 0.25);
    }

    @Test
    void withNoFixesThePlaceTiesThem() {
        Adjusted result = adjust(Scenario.handheld().withSeconds(30).withPoints(1500), 15, 15.1);
        result.assertWithin(0, 0.005, result.shapeError(), "error");
        assertEquals(
                30,
                result.path().end() - result.path().start(),
                0.3,
                result.summary().warnings()::toString);
    }

    @Test
    void aPieceTooShortToRecogniseIsLeftApartAndNamed() {
        Adjusted result = adjust(Scenario.handheld().withSeconds(7).withPoints(1000), 2, 4);
        result.warning("Nothing ties piece 1 to piece 2");
        assertEquals(4, result.path().start() - Truth.START, 0.15);
    }
}
