package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Truth;

class SelectionTest {
    private static final ExportOptions DEFAULTS = ExportOptions.defaults();
    private final Recording walk = Surveys.unplaced(Surveys.walk(3).simulate(), t -> true);

    @TempDir
    Path folder;

    @Test
    void rangeAndTimeKeepExactlyWhatLiesWithin() {
        Workspace workspace = walk.ingest(folder);
        Surveys.export(workspace, DEFAULTS.withRange(5, 12).withTime(0.5501, 2.0301));
        double first = walk.trajectory().start();
        long expected = walk.scans().stream()
                .mapToLong(scan -> IntStream.range(0, scan.count())
                        .filter(i -> {
                            double range =
                                    new Vec3(scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2]).norm();
                            double time = scan.time() + 0.015 - first + scan.offset()[i];
                            return range >= 5 && range <= 12 && time >= 0.5501 && time <= 2.0301;
                        })
                        .count())
                .sum();
        assertTrue(expected > 1000);
        assertEquals(expected, Surveys.cloud(workspace).points().size());
        assertFalse(Surveys.export(workspace, DEFAULTS.withTime(100, 200)).trusted());
    }

    @Test
    void thinningKeepsTheFirstPointOfEachOccupiedCube() {
        Workspace workspace = walk.ingest(folder);
        Surveys.export(workspace, DEFAULTS);
        Map<Long, ReadBack.Point> firsts = new HashMap<>();
        for (ReadBack.Point point : Surveys.cloud(workspace).points()) {
            Vec3 p = point.at().plus(Vec3.all(1e-4));
            firsts.putIfAbsent(VoxelIndex.key(p.x(), p.y(), p.z(), 4), point);
        }
        Surveys.export(workspace, DEFAULTS.withSpacing(0.25));
        assertTrue(firsts.size() < 0.9 * Surveys.returns(walk));
        assertEquals(
                firsts.values().stream().sorted(ReadBack.BY_TIME).toList(),
                Surveys.cloud(workspace).inTimeOrder());
    }

    @Test
    void tilesShareOutTheCloudAndReplaceIt() throws IOException {
        Workspace workspace = walk.ingest(folder);
        Surveys.export(workspace, DEFAULTS);
        List<ReadBack.Point> whole = Surveys.cloud(workspace).inTimeOrder();
        Surveys.export(workspace, DEFAULTS.withTileSize(10).withFormat(CloudFormat.LAZ));
        List<ReadBack.Point> parts = new ArrayList<>();
        try (Stream<Path> tiles = Files.list(folder.resolve("tiles"))) {
            tiles.forEach(tile -> ReadBack.of(tile).points().forEach(point -> {
                parts.add(point);
                assertEquals(
                        "tile_" + 10 * (int) Math.floor(point.at().x() / 10) + "_"
                                + 10 * (int) Math.floor(point.at().y() / 10) + ".laz",
                        tile.getFileName().toString());
            }));
        }
        parts.sort(ReadBack.BY_TIME);
        assertEquals(whole, parts);
        assertFalse(Files.exists(folder.resolve("cloud.las")));
        List<?> pipeline =
                (List<?>) Json.readObject(folder.resolve("terrain.pdal.json")).get("pipeline");
        assertEquals(Map.of("type", "readers.las", "filename", "tiles/*.laz"), pipeline.get(0));
    }

    @Test
    void thingsThatMovedAreMarkedAndTheRestIsNot() {
        Recording busy = Surveys.unplaced(
                Surveys.walk(5)
                        .withTraffic()
                        .withLidar(Lidar.spinning(32).withPoints(8000))
                        .simulate(),
                t -> true);
        Workspace workspace = busy.ingest(folder);
        Surveys.export(workspace, DEFAULTS.withMovedAsNoise(true).withTime(2, 3));
        Map<Boolean, Double> marked = Surveys.cloud(workspace).points().stream()
                .collect(Collectors.partitioningBy(
                        point -> busy.truth().surfaceDistance(point.at()) > 0.06,
                        Collectors.averagingDouble(point -> point.kind() == 18 ? 1 : 0)));
        assertTrue(marked.get(true) > 0.7, marked.toString());
        assertTrue(marked.get(false) < 0.001, marked.toString());
    }

    @Test
    void noiseStaysInTheCloudAsClassSeven() {
        Scan scan = Scan.of(Truth.START + 0.5, new float[] {5, 0, 0, 0, 1, 0}, new float[2], new short[2]);
        scan.noise().set(1);
        Workspace workspace =
                Surveys.walk(1).simulate().withScans(List.of(scan)).ingest(folder);
        Surveys.export(workspace, DEFAULTS);
        assertEquals(
                List.of(0, 7),
                Surveys.cloud(workspace).points().stream()
                        .map(ReadBack.Point::kind)
                        .toList());
    }

    @Test
    void aBadValueIsRefusedByItsOptionsName() {
        Map<String, Runnable> calls = Map.of(
                "--spacing",
                () -> DEFAULTS.withSpacing(Double.NaN),
                "--range",
                () -> DEFAULTS.withRange(9, 2),
                "--time",
                () -> DEFAULTS.withTime(-1, 2),
                "--tile",
                () -> DEFAULTS.withTileSize(0),
                "--format",
                () -> CloudFormat.named("dwg"));
        calls.forEach((name, call) -> assertTrue(
                assertThrows(UsageException.class, call::run).getMessage().startsWith(name)));
    }
}
