package org.plumbline.report.internal.page;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;
import org.plumbline.gnss.internal.results.PpkTables;

/** The satellites' tracks seen from below: the zenith in the middle, the horizon at the rim, north up and east to the right. */
final class SkyPlot {
    private static final double SIDE = Plot.WIDTH / 2.0;
    private static final double RADIUS = 185;
    private static final double CENTRE_X = SIDE / 2;
    private static final double CENTRE_Y = 232;

    private SkyPlot() {}

    static Html of(List<PpkTables.SatelliteRow> rows) {
        Html svg = new Html()
                .open(
                        "svg",
                        "viewBox",
                        Text.format("0 0 %.0f %.0f", SIDE, SIDE),
                        "role",
                        "img",
                        "aria-label",
                        "Sky plot")
                .element("text", "Sky plot", "x", 12, "y", 15, "class", "title");
        for (int elevation = 0; elevation < 90; elevation += 30) {
            svg.element(
                    "circle",
                    "",
                    "cx",
                    CENTRE_X,
                    "cy",
                    CENTRE_Y,
                    "r",
                    radius(elevation),
                    "fill",
                    "none",
                    "stroke",
                    elevation == 0 ? "#8a94a0" : "#d8dde3");
            svg.element("text", elevation + "°", "x", CENTRE_X + 4, "y", CENTRE_Y - radius(elevation) + 13);
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            svg.element("path", "", "d", "M" + place(0, 90) + "L" + place(90 * quarter, 0), "stroke", "#d8dde3");
            svg.element(
                    "text",
                    "NESW".substring(quarter, quarter + 1),
                    "x",
                    x(90 * quarter, -6),
                    "y",
                    y(90 * quarter, -6) + 4,
                    "text-anchor",
                    "middle");
        }
        tracks(svg, rows);
        Map<String, PpkTables.SatelliteRow> last = new TreeMap<>();
        rows.forEach(row -> last.put(row.satellite(), row));
        last.forEach((name, row) -> svg.element(
                "text",
                name,
                "x",
                x(row.azimuth(), row.elevation()) + 8,
                "y",
                y(row.azimuth(), row.elevation()) - 5,
                "class",
                "label"));
        return svg.close("svg");
    }

    /** A satellite stays on one pixel for half a minute, so each pixel shows its commonest use. */
    private static void tracks(Html svg, List<PpkTables.SatelliteRow> rows) {
        Map<String, Map<PpkTables.Use, Integer>> pixels = new TreeMap<>();
        rows.forEach(row -> pixels.computeIfAbsent(
                        place(row.azimuth(), row.elevation()), absent -> new EnumMap<>(PpkTables.Use.class))
                .merge(row.use(), 1, Integer::sum));
        for (PpkTables.Use use : PpkTables.Use.values()) {
            String dots = pixels.entrySet().stream()
                    .filter(pixel -> Collections.max(pixel.getValue().entrySet(), Map.Entry.comparingByValue())
                                    .getKey()
                            == use)
                    .map(pixel -> "M" + pixel.getKey() + "h0")
                    .collect(Collectors.joining());
            svg.element("path", "", "d", dots, "stroke", PpkChapter.colour(use), "stroke-width", 7);
        }
    }

    private static String place(double azimuth, double elevation) {
        return Math.round(x(azimuth, elevation)) + " " + Math.round(y(azimuth, elevation));
    }

    private static double x(double azimuth, double elevation) {
        return CENTRE_X + radius(elevation) * Math.sin(Math.toRadians(azimuth));
    }

    private static double y(double azimuth, double elevation) {
        return CENTRE_Y - radius(elevation) * Math.cos(Math.toRadians(azimuth));
    }

    private static double radius(double elevation) {
        return RADIUS * (90 - elevation) / 90;
    }
}
