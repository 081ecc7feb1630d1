package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Execution;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.ExecutionAccess;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.export.internal.Pdal;
import org.plumbline.export.internal.ground.TerrainRaster;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.sim.internal.Recording;

/** The classes and {@code terrain.tif} of a simulated walk, whose ground is the true frame's level plane. */
class ClassifyTest {
    private static final ExportOptions IN_FEET =
            ExportOptions.defaults().withClassification(true).withCrs("EPSG:2232");

    @TempDir
    Path folder;

    @Test
    void theGroundIsClassedAndGriddedInTheCloudsCrs() throws Exception {
        Recording recording = Surveys.walk(3).simulate();
        Workspace workspace = recording.ingest(folder.resolve("alone"));
        Summary summary = Surveys.export(workspace, IN_FEET);
        Crs crs = Crs.of("EPSG:2232", null);
        ToDoubleFunction<Vec3> height =
                point -> recording.truth().frame().local(crs.toGeodetic(point)).z();
        List<ReadBack.Point> points = Surveys.cloud(workspace).points();
        int ground = 0;
        int found = 0;
        for (int i = 0; i < points.size(); i += 17) {
            double above = height.applyAsDouble(points.get(i).at());
            boolean classed = points.get(i).kind() == 2;
            assertFalse(classed && above > 0.4, "ground at " + above + " m");
            ground += above < 0.01 ? 1 : 0;
            found += above < 0.01 && classed ? 1 : 0;
        }
        assertTrue(ground > 100 && found > 0.97 * ground, found + " of " + ground);
        assertEquals(
                points.stream().filter(point -> point.kind() == 2).count(),
                ((Number) summary.figures().get("points_ground")).longValue());
        assertFalse(Files.exists(workspace.folder().resolve("terrain.pdal.json")));

        Workspace spread = recording.ingest(folder.resolve("spread"));
        Export.run(
                spread,
                IN_FEET,
                ExecutionAccess.withTasks(Execution.defaults().withThreads(1), new SerialisingRunner()));
        for (String name : List.of("cloud.las", "terrain.tif")) {
            assertEquals(
                    -1,
                    Files.mismatch(
                            workspace.folder().resolve(name), spread.folder().resolve(name)));
        }

        Path las = folder.resolve("pixels.las");
        Pdal.run(
                folder,
                "translate",
                "alone/terrain.tif",
                las.toString(),
                "range",
                "--readers.gdal.header=Z",
                "--filters.range.limits=Z[0:]",
                "--writers.las.minor_version=4",
                "--writers.las.dataformat_id=6");
        ReadBack pixels = ReadBack.of(las);
        assertTrue(pixels.wkt().orElseThrow().contains("Colorado Central"));
        double[] errors = IntStream.range(0, 100)
                .mapToDouble(i -> Math.abs(height.applyAsDouble(
                        pixels.points().get(i * pixels.points().size() / 100).at())))
                .sorted()
                .toArray();
        assertTrue(errors[50] < 0.02 && errors[99] < 0.5, Arrays.toString(errors));
    }

    /** On a slope, a pixel that is out of place has the wrong height. */
    @Test
    void eachPixelHasTheHeightAtItsCentre() throws Exception {
        float[] heights = new float[TerrainBlock.NODES * TerrainBlock.NODES];
        for (int node = 0; node < heights.length; node++) {
            heights[node] = 0.25f * (node % TerrainBlock.NODES) + 0.125f * Math.floorDiv(node, TerrainBlock.NODES);
        }
        new TerrainBlock(150, -1, heights, new BitSet()).write(folder);
        LocalFrame frame = new LocalFrame(Surveys.DENVER);
        Crs crs = Crs.of("EPSG:32613", null);
        try (Workers workers = new Workers(1)) {
            new TerrainRaster(new Terrain(folder), crs, frame)
                    .write(folder.resolve("slope.tif"), List.of(VoxelIndex.key(150, -1, 0)), workers);
        }
        List<double[]> pixels = Pdal.read(folder.resolve("slope.tif"), "X,Y,band_1").stream()
                .filter(row -> row[2] > 0)
                .toList();
        assertEquals(128 * 128, pixels.size(), 200);
        for (int i = 0; i < pixels.size(); i += 101) {
            Vec3 local = frame.local(crs.toGeodetic(Vec3.at(pixels.get(i), 0)));
            assertEquals(0.5 * (local.x() - 150 * 64) + 0.25 * (local.y() + 64), local.z(), 0.002);
        }
    }
}
