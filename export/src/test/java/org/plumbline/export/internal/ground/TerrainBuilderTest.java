package org.plumbline.export.internal.ground;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;

/** A hillside with a bank, a hall, a wood, a car, stray returns, and a far wall whose foot is hidden. It crosses a tile's edge. */
class TerrainBuilderTest {
    private static final LasLayout LAYOUT = LasLayout.of(6, 30, new byte[0], null, Vec3.ZERO, 1.7e9);

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final Map<String, List<Vec3>> parts = new LinkedHashMap<>();

    /** It rises 1 in 4 to the east, and a bank of 1 in 1.5 runs across it. */
    private static double ground(double x, double y) {
        return 0.25 * x + 2 * Math.sin(x / 12) + Math.max(0, Math.min(4, (y - 45) / 1.5));
    }

    private void scatter(
            String part, int count, double west, double east, double south, double north, DoubleBinaryOperator height) {
        List<Vec3> points = parts.computeIfAbsent(part, unused -> new ArrayList<>());
        for (int i = 0; i < count; i++) {
            double x = random.nextDouble(west, east);
            double y = random.nextDouble(south, north);
            points.add(new Vec3(x, y, height.applyAsDouble(x, y) + 0.02 * random.nextGaussian()));
        }
    }

    private double share(Terrain terrain, String part, int wanted) {
        return parts.get(part).stream()
                .mapToInt(point -> terrain.classOf(point.x(), point.y(), point.z()) == wanted ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void findsTheGroundAndNothingElse() {
        scatter("open", 100_000, -50, 20, 1, 62, TerrainBuilderTest::ground);
        parts.get("open").removeIf(point -> Math.abs(point.x() + 25) < 15 && Math.abs(point.y() - 20) < 12);
        parts.get("open").removeIf(point -> Math.abs(point.x() - 8) < 2 && Math.abs(point.y() - 10) < 1);
        scatter("roof", 15_000, -40, -10, 8, 32, (x, y) -> ground(-10, 0) + 3);
        scatter("car", 200, 6, 10, 9, 11, (x, y) -> ground(x, y) + 0.9);
        scatter("under trees", 3_000, 20, 50, 1, 62, TerrainBuilderTest::ground);
        scatter("crowns", 30_000, 20, 50, 1, 62, (x, y) -> ground(x, y) + random.nextDouble(2, 15));
        scatter("far wall", 4_000, -40, 10, -20.1, -20, (x, y) -> ground(x, y) + random.nextDouble(0.5, 8));
        scatter("buried", 30, -5, 15, 15, 40, (x, y) -> ground(x, y) - random.nextDouble(1, 10));
        scatter("birds", 20, -5, 15, 15, 40, (x, y) -> ground(x, y) + random.nextDouble(5, 90));
        PointRecords records = new PointRecords(30, 160_000);
        parts.values()
                .forEach(points -> points.forEach(point -> {
                    LAYOUT.putPosition(
                            records.buffer(), records.size(), new double[] {point.x(), point.y(), point.z()}, 0);
                    records.advance();
                }));
        try (Workers workers = new Workers(1)) {
            new TerrainBuilder(folder, folder, workers, Progress.SILENT)
                    .build(1, records.count(), scan -> records, LAYOUT);
        }

        Terrain terrain = new Terrain(folder);
        assertEquals(1, share(terrain, "open", 2), 0.01);
        assertEquals(1, share(terrain, "under trees", 2), 0.05);
        for (String part : List.of("roof", "car", "crowns", "far wall")) {
            assertEquals(1, share(terrain, part, 1), 0.002, part);
        }
        assertEquals(1, share(terrain, "buried", 7), 0.1);
        assertEquals(1, share(terrain, "birds", 18), 0.1);
        assertEquals(ground(-25, 20), terrain.height(-25, 20), 1.5, "bridged under the roof");
        assertEquals(Double.NaN, terrain.height(0, -10), "not extended");
    }
}
