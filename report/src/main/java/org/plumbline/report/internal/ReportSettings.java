package org.plumbline.report.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.Disk;

/**
 * What the user gave to judge the survey by.
 *
 * @param surveyRmse the checkpoints' own vertical RMSE, metres
 */
public record ReportSettings(
        @Nullable Path checkpoints,
        @Nullable String crs,
        @Nullable Path geoid,
        @Nullable String gnssCrs,
        @Nullable Path grid,
        double surveyRmse) {
    /** All that decides the report, beyond the earlier stages. */
    public Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        if (checkpoints != null) {
            settings.put("checkpoints", Disk.stamp(checkpoints));
        }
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
        if (surveyRmse > 0) {
            settings.put("checkpoint_rmse", Double.toString(surveyRmse));
        }
        return settings;
    }
}
