package org.plumbline.ingest.internal.info;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.Json;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.collect.Unused;

/** Lays an inventory out for a terminal. */
public final class InfoText {
    private InfoText() {}

    public static String of(Map<String, Object> inventory) {
        List<String> lines = new ArrayList<>();
        lines.add(inventory.get("file") + ": " + inventory.get("format"));
        if (Double.isFinite(number(inventory, "start"))) {
            lines.add(row("span", span(inventory)));
        }
        Json.object(inventory.get("details")).forEach((name, value) -> lines.add(row(name, value.toString())));
        if (number(inventory, "points") > 0) {
            lines.add(row("points", Text.format("%,.0f", number(inventory, "points"))));
        }
        List<?> streams = inventory.get("streams") instanceof List<?> list ? list : List.of();
        streams.forEach(stream -> describe(Json.object(stream), lines));
        if (streams.isEmpty() && number(inventory, "points") == 0) {
            lines.add(row("streams", "no scans, IMU samples, fixes or poses"));
        }
        Unused.lines(Json.object(inventory.get("unused"))).forEach(line -> lines.add(row("not used", line)));
        List<String> warnings = Json.texts(inventory.get("warnings"));
        warnings.forEach(warning -> lines.add(row("warning", warning)));
        if (warnings.isEmpty()) {
            lines.add(row("faults", "none found"));
        }
        // Names come from the file, and must not steer the terminal.
        return lines.stream()
                .map(line -> line.replaceAll("\\p{Cc}", "?") + "\n")
                .collect(Collectors.joining());
    }

    private static void describe(Map<String, Object> stream, List<String> lines) {
        StringBuilder text = new StringBuilder(Text.format("%,.0f", number(stream, "count")));
        if (!"".equals(stream.get("name"))) {
            text.append(" on ").append(stream.get("name"));
        }
        if (stream.containsKey("scanner") && !Objects.equals(stream.get("scanner"), stream.get("name"))) {
            text.append(" (").append(stream.get("scanner")).append(" under lidars)");
        }
        if (Double.isFinite(number(stream, "rate"))) {
            text.append(Text.format(", %.1f Hz, gaps: %.0f", number(stream, "rate"), number(stream, "gaps")));
        }
        if (stream.containsKey("width")) {
            text.append(Text.format(
                    ", %.0f by %.0f pixels, calibration: %s",
                    number(stream, "width"), number(stream, "height"), String.valueOf(stream.get("calibration"))));
        }
        if (stream.containsKey("units")) {
            text.append(", ").append(stream.get("units"));
        }
        if (stream.containsKey("point_time")) {
            text.append(", point times: ").append(stream.get("point_time"));
        }
        if (number(stream, "lines") > 0) {
            text.append(Text.format(
                    ", %.0f lines from %s", number(stream, "lines"), String.valueOf(stream.get("lines_from"))));
        }
        lines.add(row(String.valueOf(stream.get("holds")), text.toString()));
        lines.add(row("", (stream.containsKey("start") ? span(stream) + "; " : "") + stream.get("clock")));
    }

    private static String span(Map<String, Object> of) {
        double start = number(of, "start");
        return Text.format("%.3f s from %s", number(of, "end") - start, RecordClock.text(start));
    }

    private static double number(Map<String, Object> map, String key) {
        return map.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static String row(String label, String text) {
        return Text.format("  %-12s %s", label, text);
    }
}
