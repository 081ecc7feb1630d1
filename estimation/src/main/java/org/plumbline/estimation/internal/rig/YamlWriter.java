package org.plumbline.estimation.internal.rig;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;

/** Writes nested {@code key: value} lines, each with a remark. */
final class YamlWriter {
    private final StringBuilder out;
    private final String indent;

    YamlWriter() {
        this(new StringBuilder(), "");
    }

    private YamlWriter(StringBuilder out, String indent) {
        this.out = out;
        this.indent = indent;
    }

    YamlWriter section(String key) {
        out.append(indent).append(key).append(":\n");
        return new YamlWriter(out, indent + "  ");
    }

    /** A section whose key is a user's text, and stays text whatever it holds. */
    YamlWriter named(String name) {
        StringBuilder quoted = new StringBuilder("\"");
        name.chars()
                .forEach(c -> quoted.append(
                        c < ' ' || c == '"' || c == '\\' || c > '~'
                                ? Text.format("\\u%04x", c)
                                : String.valueOf((char) c)));
        return section(name.matches("/[\\w/]+|[a-z]+_?\\d+") ? name : quoted + "\"");
    }

    void line(String key, String value, String remark) {
        out.append(indent + key + ": " + value + "  # " + remark + "\n");
    }

    void number(String key, double value, String remark) {
        line(key, decimal(value, 12), remark);
    }

    void vector(String key, Vec3 value, String remark) {
        list(key, value.toList(), 12, remark);
    }

    void list(String key, List<Double> values, int decimals, String remark) {
        line(
                key,
                values.stream().map(value -> decimal(value, decimals)).toList().toString(),
                remark);
    }

    /** With a point and no exponent, which YAML 1.1 and 1.2 both take for a number. */
    private static String decimal(double value, int decimals) {
        BigDecimal rounded = BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
        return rounded.setScale(Math.max(1, rounded.scale()), RoundingMode.UNNECESSARY)
                .toPlainString();
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
