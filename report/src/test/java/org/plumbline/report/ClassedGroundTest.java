package org.plumbline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Once export has classed the ground, only it counts at checkpoints and in the passes' difference in height. */
class ClassedGroundTest {
    @TempDir
    Path folder;

    /** The true ground is at 0. */
    @ParameterizedTest
    @CsvSource({"0,1", "-5,0"})
    void whatIsNotGroundDoesNotCount(float modelHeight, int tested) throws IOException {
        Recording recording = Scenario.handheld()
                .withSeconds(6)
                .withPoints(1500)
                .withGnss(Gnss.RTK)
                .simulate();
        Workspace workspace = Surveys.adjusted(recording, folder.resolve("result"));
        float[] heights = new float[TerrainBlock.NODES * TerrainBlock.NODES];
        Arrays.fill(heights, modelHeight);
        Store.open(workspace).run(Stage.EXPORT, Map.of("classify", "true"), output -> {
            Path model = Disk.newFolder(output.file(Terrain.FOLDER));
            for (int k = 0; k < 4; k++) {
                new TerrainBlock(-(k & 1), -(k >> 1), heights, new BitSet()).write(model);
            }
        });
        Map<String, Object> json = Surveys.report(
                workspace,
                Surveys.checkpoints(
                        folder.resolve("points.csv"), Surveys.checkpoint(recording.truth(), "peg", 5.5, 0.01)));
        assertEquals(tested, Surveys.number(json, "checkpoints.count"));
        assertEquals(tested, Math.signum(Surveys.number(json, "cloud.surfaces.level_cells_seen_twice")));
    }
}
