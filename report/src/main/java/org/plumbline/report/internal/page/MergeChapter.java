package org.plumbline.report.internal.page;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** A merge's surveys, which ties to which, and how well they agree. */
final class MergeChapter {
    /** The adjustment's figures that this chapter shows. */
    static final String SURVEYS = "surveys";

    static final String TIES = "ties";

    private static final List<String> COLOURS = List.of(
            "#2560a8", "#d9730d", "#2e8b57", "#b0306a", "#6f4fb0", "#8a6d1b", "#1596a8", "#c0392b", "#55606e",
            "#7a9a01");

    private MergeChapter() {}

    static String colour(int survey) {
        return COLOURS.get(survey % COLOURS.size());
    }

    static void write(Html page, ReportContent content, List<Trajectory> paths) {
        Map<String, Object> figures =
                content.stage(Stage.GLOBALBA).orElseThrow().figures();
        page.element("h2", "Surveys")
                .figure("Each survey's route in the merged frame, numbered at its start.", plan(paths))
                .table(
                        List.of("Survey", "Result", "Start", "Route", "Placed by", "Bent by (m)", "Worst sigma (m)"),
                        rows(figures.get(SURVEYS), MergeChapter::survey))
                .note(
                        "A survey is bent by the most that the merge changed its shape. Each keeps its calibration, and its own report has the details.");
        page.element("h2", "Ties");
        List<List<Object>> ties = rows(figures.get(TIES), MergeChapter::tie);
        if (ties.isEmpty()) {
            page.paragraph("The surveys share no ground. Each lies where its georeference puts it.");
            return;
        }
        page.table(
                        List.of(
                                "Surveys",
                                "Places recognised",
                                "Misclosure, median (m)",
                                "Planes shared",
                                "Gap, median (m)",
                                "Gap, 95 % (m)"),
                        ties)
                .note(
                        "The gap is how far two surveys lie apart on a flat surface that both saw. Surfaces that differ by more than a few centimetres are not counted."
                                + " The misclosure is how far the merge leaves a recognised place from where its shape alone puts it.");
    }

    private static List<List<Object>> rows(@Nullable Object entries, Function<Map<String, Object>, List<Object>> row) {
        return entries instanceof List<?> list
                ? list.stream().map(Json::object).map(row).toList()
                : List.of();
    }

    private static double number(Map<String, Object> entry, String key) {
        return entry.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static List<Object> survey(Map<String, Object> survey) {
        return List.of(
                (int) number(survey, "number"),
                String.valueOf(survey.get("folder")),
                Formatting.instant(number(survey, "start")),
                Formatting.length(number(survey, "length")),
                String.valueOf(survey.get("placed_by")),
                Formatting.metres(number(survey, "bent")),
                Formatting.metres(number(survey, "worst_sigma")));
    }

    private static List<Object> tie(Map<String, Object> tie) {
        return List.of(
                String.join(" and ", Json.texts(tie.get(SURVEYS))),
                (int) number(tie, "places"),
                Formatting.metres(number(tie, "misclosure_median")),
                Formatting.count((long) number(tie, "planes")),
                Formatting.metres(number(tie, "gap_median")),
                Formatting.metres(number(tie, "gap_p95")));
    }

    private static Html plan(List<Trajectory> paths) {
        List<List<Vec3>> routes = paths.stream()
                .map(path -> Arrays.stream(new TrajectoryFigures(path).some())
                        .mapToObj(path::position)
                        .toList())
                .toList();
        DoubleSummaryStatistics x =
                routes.stream().flatMap(List::stream).mapToDouble(Vec3::x).summaryStatistics();
        DoubleSummaryStatistics y =
                routes.stream().flatMap(List::stream).mapToDouble(Vec3::y).summaryStatistics();
        double width = Plot.WIDTH - Plot.LEFT - Plot.RIGHT;
        double height = width / 2;
        double metresAPixel = 1.1 * Math.max((x.getMax() - x.getMin() + 1) / width, (y.getMax() - y.getMin()) / height);
        boolean placed = paths.get(0).frame() != null;
        Plot plot = Plot.wide(
                "Routes",
                around(placed ? "East (m)" : "x (m)", x, metresAPixel * width),
                around(placed ? "North (m)" : "y (m)", y, metresAPixel * height),
                height);
        for (int s = 0; s < routes.size(); s++) {
            String colour = colour(s);
            plot.line(routes.get(s), colour, 2);
            plot.dots(routes.get(s).subList(0, 1), colour, 9);
            plot.label(routes.get(s).get(0), String.valueOf(s + 1));
        }
        return plot.draw();
    }

    private static Axis around(String label, DoubleSummaryStatistics values, double span) {
        double middle = (values.getMin() + values.getMax()) / 2;
        return Axis.linear(label, middle - span / 2, middle + span / 2);
    }
}
