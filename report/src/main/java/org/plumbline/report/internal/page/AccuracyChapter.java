package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.accuracy.Checkpoint;
import org.plumbline.report.internal.accuracy.QualityLevel;
import org.plumbline.report.internal.measure.Statistics;

/** The checkpoints in the ASPRS's words, and the USGS's quality levels. */
final class AccuracyChapter {
    private static final List<String> MEASURES = List.of(
            "Vertical RMSE at checkpoints (m)",
            "Height difference between passes, RMSDz (m)",
            "Median pulse density (per m²)");

    private AccuracyChapter() {}

    static void write(Html page, ReportContent content) {
        Accuracy accuracy = content.accuracy();
        if (accuracy != null) {
            if (content.trusted()) {
                statement(page, accuracy);
            } else {
                page.element("h2", "Residuals at the checkpoints").paragraph(Accuracy.WITHHELD);
            }
            residuals(page, accuracy, content.trusted() ? accuracy.notes() : List.of());
        }
        if (content.trusted() && !content.qualityLevels().isEmpty()) {
            levels(page, content.qualityLevels());
        }
    }

    private static void statement(Html page, Accuracy accuracy) {
        page.element("h2", "Accuracy at the checkpoints");
        accuracy.statement().ifPresent(statement -> {
            String[] parts = statement.split("RMSEV", -1);
            page.open("blockquote").text(parts[0]);
            Arrays.stream(parts)
                    .skip(1)
                    .forEach(part -> page.text("RMSE").element("sub", "V").text(part));
            page.close("blockquote");
        });
    }

    private static void residuals(Html page, Accuracy accuracy, List<String> notes) {
        Statistics residuals = accuracy.residuals();
        List<Checkpoint> points = accuracy.checkpoints();
        if (residuals.count() > 0) {
            List<String> row = new ArrayList<>(List.of(residuals.count() + " of " + points.size()));
            DoubleStream.of(
                            residuals.rms(),
                            residuals.mean(),
                            residuals.median(),
                            residuals.deviation(),
                            residuals.quantile(0),
                            residuals.quantile(1))
                    .mapToObj(Formatting::metres)
                    .forEach(row::add);
            page.table(
                    List.of("Tested", "RMSE (m)", "Mean", "Median", "Standard deviation", "Lowest", "Highest"),
                    List.of(row));
            if (!notes.isEmpty()) {
                page.note(String.join(" ", notes));
            }
            double limit = 1.2 * Math.max(0.02, Math.max(-residuals.quantile(0), residuals.quantile(1)));
            Plot plot = Plot.wide(
                    "Cloud less checkpoint",
                    Axis.linear("Row of the table below", 0.3, points.size() + 0.7),
                    Axis.linear("Height (m)", -limit, limit),
                    130);
            for (int i = 0; i < points.size(); i++) {
                if (points.get(i).tested()) {
                    plot.line(
                            List.of(
                                    new Vec3(i + 1, 0, 0),
                                    new Vec3(i + 1, points.get(i).residual(), 0)),
                            "#9db9dd",
                            2);
                    plot.dots(List.of(new Vec3(i + 1, points.get(i).residual(), 0)), "#2560a8", 7);
                }
            }
            page.figure(
                    "The cloud's height is that of a plane fitted to the ground around each checkpoint. A positive residual means that the cloud is too high.",
                    plot.draw());
        }
        page.table(
                List.of(
                        "Checkpoint",
                        "Latitude (°)",
                        "Longitude (°)",
                        "Ellipsoidal height (m)",
                        "Residual (m)",
                        "Ground points",
                        "Within (m)"),
                points.stream().map(AccuracyChapter::row).toList());
    }

    private static List<Object> row(Checkpoint point) {
        Geodetic place = point.surveyed().place();
        return List.of(
                point.name(),
                Formatting.fixed(place.latitude(), 8),
                Formatting.fixed(place.longitude(), 8),
                Formatting.metres(place.height()),
                point.tested() ? Formatting.metres(point.residual()) : new Html.Cell(point.status(), "flag"),
                point.points(),
                Formatting.fixed(point.radius(), 1));
    }

    private static void levels(Html page, List<QualityLevel.Comparison> comparisons) {
        List<List<Object>> rows = new ArrayList<>();
        for (QualityLevel.Comparison comparison : comparisons) {
            List<Object> row = new ArrayList<>(List.of(
                    MEASURES.get(rows.size()),
                    comparison.atLeast()
                            ? Formatting.digits(comparison.value(), 2)
                            : Formatting.metres(comparison.value())));
            for (QualityLevel level : QualityLevel.values()) {
                String limit = (comparison.atLeast() ? "≥ " : "≤ ")
                        + Formatting.digits(comparison.limit().applyAsDouble(level), 3);
                row.add(new Html.Cell(limit, comparison.meets(level) ? "good" : ""));
            }
            row.add(comparison.best());
            rows.add(row);
        }
        page.element("h2", "USGS quality levels")
                .table(List.of("Figure", "This survey", "QL0", "QL1", "QL2", "QL3", "Best met"), rows);
        page.note(
                "Limits that are met are shaded. They come from the USGS Lidar Base Specification, which is written for airborne surveys and asks for more than these three figures: this is a comparison, not a certificate.");
    }
}
