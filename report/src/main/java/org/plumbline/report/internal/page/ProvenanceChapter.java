package org.plumbline.report.internal.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Version;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.report.internal.CheckResult;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.measure.CalibrationFigures;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** What made this result: the coordinate system, the version, and each stage's lines, inputs, settings and figures. */
final class ProvenanceChapter {
    /** Shown in an earlier chapter, or of use only to a program. */
    private static final Set<String> LEFT_OUT = Set.of(
            CheckResult.FIGURE,
            CalibrationFigures.BEAMS,
            "correlation",
            "mounting_correlation",
            "unknowns",
            "body_from_lidar",
            "lidar_from_body",
            "pass_disagreement",
            MergeChapter.SURVEYS,
            MergeChapter.TIES,
            "wkt");

    private ProvenanceChapter() {}

    static void write(Html page, ReportContent content) {
        Map<String, Object> head = new LinkedHashMap<>();
        head.put("software", "Plumbline " + Version.current());
        TrajectoryFigures track = content.track();
        LocalFrame frame = track == null ? null : track.poses().frame();
        head.put(
                "CRS",
                frame == null
                        ? content.crs().orElse("none: the survey is in a local frame of its own")
                        : content.crs()
                                .orElse(
                                        content.stage(Stage.EXPORT).isPresent()
                                                ? "WGS 84"
                                                : "none: nothing has been exported"));
        if (frame != null) {
            Geodetic origin = frame.origin();
            head.put(
                    "origin of the maps",
                    Text.format(
                            "latitude %.8f°, longitude %.8f°, %.3f m above the WGS 84 ellipsoid",
                            origin.latitude(), origin.longitude(), origin.height()));
        }
        page.element("h2", "Inputs and settings").pairs(readable(head));
        for (ReportContent.Finished stage : content.stages()) {
            page.element("h3", "Stage: " + stage.summary().stage().label());
            List<String> lines = content.lines(stage.summary());
            if (!lines.isEmpty()) {
                page.list(lines.stream().map(Formatting::sentence).toList());
            }
            if (!stage.settings().isEmpty()) {
                page.note("Settings").pairs(readable(stage.settings()));
            }
            Map<String, Object> figures = new LinkedHashMap<>(stage.summary().figures());
            figures.keySet()
                    .removeIf(name -> LEFT_OUT.contains(name) || (!content.trusted() && name.contains("sigma")));
            if (stage.summary().stage() != Stage.INGEST) {
                figures.remove(CalibrationFigures.SCANNERS);
            }
            if (!figures.isEmpty()) {
                page.note("Figures").pairs(readable(figures));
            }
        }
        if (!content.settings().isEmpty()) {
            page.element("h3", "Stage: report").pairs(readable(content.settings()));
        }
    }

    /** A setting names a file by its path, size and time. */
    private static String fileOrValue(Object value) {
        return Formatting.value(value)
                .replaceFirst(" (\\d+) (\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d)\\S*Z$", " ($1 bytes, $2 $3 UTC)");
    }

    private static Map<String, String> readable(Map<String, ?> values) {
        Map<String, String> rows = new LinkedHashMap<>();
        values.forEach((name, value) -> rows.put(name.replace('_', ' '), fileOrValue(value)));
        return rows;
    }
}
