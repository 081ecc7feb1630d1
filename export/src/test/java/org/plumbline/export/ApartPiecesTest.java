package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Recording;

class ApartPiecesTest {
    @Test
    void aPieceThatTheTrajectoryLacksIsDeliveredApartAndNoPointIsLost(@TempDir Path folder) {
        Recording walk = Surveys.walk(5).simulate().withDropout(0, 2, 3).withTrajectory(null, Survey.Poses.NONE);
        Trajectory first = Objects.requireNonNull(
                Surveys.unplaced(walk, time -> time < 2.1).trajectory());
        Trajectory second =
                Objects.requireNonNull(Surveys.unplaced(walk, time -> time >= 3).trajectory());
        Workspace workspace = walk.ingest(folder);
        Store.open(workspace).run(Stage.ODOMETRY, Map.of(), output -> {
            first.write(output.file(Trajectory.FILE));
            first.write(output.file(Pieces.file(1)));
            second.write(output.file(Pieces.file(2)));
        });

        Summary summary = Surveys.export(workspace, ExportOptions.defaults());
        List<ReadBack.Point> apart =
                ReadBack.of(folder.resolve("pieces/2/cloud.las")).points();
        assertTrue(
                summary.warnings().stream().anyMatch(warning -> warning.startsWith("Piece 2 (2 s")), summary::toString);
        assertTrue(apart.stream().allMatch(point -> point.time() > Surveys.START + 2.9));
        assertEquals(
                Surveys.returns(walk),
                apart.size() + Surveys.cloud(workspace).points().size());
        assertTrue(Files.exists(folder.resolve("pieces/2/trajectory.tum")));
        assertFalse(Files.exists(folder.resolve("pieces/1")));
    }
}
