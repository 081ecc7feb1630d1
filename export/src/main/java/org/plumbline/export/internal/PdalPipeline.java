package org.plumbline.export.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.core.internal.store.Json;
import org.plumbline.export.internal.las.LasLayout;

/** A PDAL pipeline that finds the ground in the cloud and grids it as a terrain model. */
final class PdalPipeline {
    static final String NAME = "terrain.pdal.json";

    private PdalPipeline() {}

    /** File names are relative to the result folder, and lengths are in the cloud's horizontal unit. */
    static void write(Path file, String cloud, LasLayout layout, double spacing) {
        double metre = 1 / layout.unit().x();
        double cell = Math.max(0.5, spacing) * metre;
        double heightScale = layout.unit().z() / layout.unit().x();
        List<Map<String, Object>> stages = new ArrayList<>();
        stages.add(stage("readers.las", Map.of("filename", cloud)));
        stages.add(stage("filters.merge", Map.of()));
        // Ranges of one dimension in one filter are alternatives, so each class of noise takes a filter of its own.
        stages.add(classes("![7:7]"));
        stages.add(classes("![18:18]"));
        stages.addAll(scaleHeights(heightScale));
        stages.addAll(dropStrays(cell));
        stages.addAll(keepGround(Math.max(metre, cell), metre));
        stages.addAll(scaleHeights(1 / heightScale));
        stages.add(stage(
                "writers.gdal",
                Map.of(
                        "filename",
                        "terrain.tif",
                        "gdaldriver",
                        "GTiff",
                        "output_type",
                        "idw",
                        "resolution",
                        cell,
                        "window_size",
                        4)));
        Json.write(file, Map.of("pipeline", stages));
    }

    /** PDAL's filters take the three axes to have one unit. */
    private static List<Map<String, Object>> scaleHeights(double factor) {
        return factor == 1
                ? List.of()
                : List.of(stage(
                        "filters.transformation", Map.of("matrix", "1 0 0 0 0 1 0 0 0 0 " + factor + " 0 0 0 0 1")));
    }

    /** SMRF starts from each cell's lowest point, so stray returns from under the ground would be taken for it. */
    private static List<Map<String, Object>> dropStrays(double cell) {
        return List.of(
                stage("filters.voxeldownsize", Map.of("cell", cell, "mode", "first")),
                stage("filters.outlier", Map.of("method", "radius", "radius", 2.5 * cell, "min_k", 4)),
                classes("![7:7]"));
    }

    private static List<Map<String, Object>> keepGround(double cell, double metre) {
        return List.of(
                stage(
                        "filters.smrf",
                        Map.of(
                                "cell",
                                cell,
                                "window",
                                18 * metre,
                                "slope",
                                0.15,
                                "threshold",
                                0.3 * metre,
                                "scalar",
                                1.25 * metre)),
                classes("[2:2]"));
    }

    private static Map<String, Object> classes(String range) {
        return stage("filters.range", Map.of("limits", "Classification" + range));
    }

    private static Map<String, Object> stage(String type, Map<String, Object> options) {
        Map<String, Object> stage = new LinkedHashMap<>(Map.of("type", type));
        stage.putAll(new TreeMap<>(options));
        return stage;
    }
}
