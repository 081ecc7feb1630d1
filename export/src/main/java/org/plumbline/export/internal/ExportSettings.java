package org.plumbline.export.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.place.Selection;

/**
 * The values of the export options.
 *
 * @param spacing metres; 0 keeps every point
 * @param tileSize in the CRS's units; 0 gives one file
 */
public record ExportSettings(
        @Nullable String crs,
        @Nullable Path geoid,
        @Nullable String gnssCrs,
        @Nullable Path grid,
        CloudFormat format,
        Selection selection,
        double spacing,
        int tileSize,
        boolean colour,
        boolean classify) {
    /** Whether any option is given that only a georeferenced survey can use. */
    boolean namesCoordinates() {
        return crs != null || geoid != null || gnssCrs != null || grid != null;
    }

    /** All that decides the result, without what is at its default. */
    public Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        settings.put("format", format.name().toLowerCase(Locale.ROOT));
        if (crs != null) {
            settings.put("crs", crs);
        }
        if (geoid != null) {
            settings.put("geoid", Disk.stamp(geoid));
        }
        if (gnssCrs != null) {
            settings.put("gnss-crs", gnssCrs);
        }
        if (grid != null) {
            settings.put("grid", Disk.stamp(grid));
        }
        if (selection.limitsRange()) {
            settings.put("range", selection.nearest() + ":" + selection.farthest());
        }
        if (selection.limitsTime()) {
            settings.put("time", selection.from() + ":" + selection.to());
        }
        if (selection.markMoved()) {
            settings.put("mark_moved", "true");
        }
        if (spacing > 0) {
            settings.put("spacing", String.valueOf(spacing));
        }
        if (tileSize > 0) {
            settings.put("tile", String.valueOf(tileSize));
        }
        if (!colour) {
            settings.put("colour", "false");
        }
        if (classify) {
            settings.put("classify", "true");
        }
        return settings;
    }
}
