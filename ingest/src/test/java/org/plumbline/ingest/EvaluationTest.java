package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.ingest.internal.samples.Gathered;

class EvaluationTest {
    @TempDir
    Path folder;

    /** Twice round a square whose corners are 10 m from its centre, times a scale, and then moved rigidly. */
    private Path square(String name, double scale, Pose moved, double late) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int i = 0; i < 8; i++) {
            Mat3 turn = So3.exp(new Vec3(0, 0, i * Math.PI / 2));
            poses.add(100 + i + late, moved.times(new Pose(turn, turn.column(0).times(10 * scale))));
        }
        poses.build(null).writeTum(folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void aScaleErrorSurvivesTheRigidFit() throws IOException {
        Path estimate = square("estimate", 1.01, new Pose(So3.exp(new Vec3(0.3, 1, -2)), new Vec3(5, 6, 7)), 0.004);
        Evaluation errors = Evaluation.of(estimate, square("reference", 1, Pose.IDENTITY, 0));
        Map<String, Object> figures = Json.readObject(Files.writeString(folder.resolve("errors.json"), errors.json()));
        assertEquals(8, figures.get("pairs"));
        assertEquals(0.1, errors.apeRmse(), 1e-4);
        assertEquals(0.1 * Math.sqrt(2), (double) figures.get("rpe_rmse"), 1e-4);
        assertEquals(0, (double) figures.get("ape_angle_max"), 1e-3);
        assertTrue(errors.text().startsWith("8 pairs of poses over 99.0 m"), errors.text());
    }

    @Test
    void otherClocksAreRefused() {
        Gathered.assertRefused(
                "one clock",
                () -> Evaluation.of(
                        square("estimate", 1, Pose.IDENTITY, 0.02), square("reference", 1, Pose.IDENTITY, 0)));
    }
}
