package org.plumbline.report.internal.page;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;

/** Figures as a reader wants them. One that is unknown is a dash. */
final class Formatting {
    static final String UNKNOWN = "–";

    private static final Pattern TRAILING_ZEROS = Pattern.compile("\\.?0+$");

    private Formatting() {}

    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? Text.fixed(new StringBuilder(), value, decimals).toString()
                : UNKNOWN;
    }

    /** To so many significant digits, never rounding the whole part, and with no trailing zeros. */
    static String digits(double value, int count) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        int decimals =
                value == 0 ? 0 : Math.max(0, Math.min(12, count - 1 - (int) Math.floor(Math.log10(Math.abs(value)))));
        String text = fixed(value, decimals);
        return decimals > 0 ? TRAILING_ZEROS.matcher(text).replaceFirst("") : text;
    }

    static String metres(double value) {
        return fixed(value, 3);
    }

    /** In centimetres, metres or kilometres, whichever reads best. */
    static String length(double metres) {
        if (!Double.isFinite(metres)) {
            return UNKNOWN;
        }
        return metres < 1
                ? fixed(100 * metres, 1) + " cm"
                : metres < 1000 ? digits(metres, 3) + " m" : digits(metres / 1000, 3) + " km";
    }

    static String duration(double seconds) {
        return seconds < 600 ? digits(seconds, 2) + " s" : fixed(seconds / 60, 0) + " min";
    }

    static String count(long count) {
        return Text.format("%,d", count);
    }

    static String instant(double unix) {
        return java.time.Instant.ofEpochSecond((long) unix)
                .toString()
                .replace('T', ' ')
                .replace("Z", " UTC");
    }

    /** A stage's message, which starts in lower case and has no full stop, as a sentence. File names keep their case. */
    static String sentence(String message) {
        String text = message.matches("(?s)[a-z]+ .*")
                ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
                : message;
        return text.endsWith(".") ? text : text + ".";
    }

    /** Any value of a stage's figures. */
    static String value(Object value) {
        if (value instanceof Double number) {
            return digits(number, 5);
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + value(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (value instanceof List<?> list) {
            boolean nested = list.stream().anyMatch(item -> item instanceof List || item instanceof Map);
            return list.isEmpty()
                    ? "none"
                    : list.stream().map(Formatting::value).collect(Collectors.joining(nested ? "; " : ", "));
        }
        return value.toString();
    }
}
