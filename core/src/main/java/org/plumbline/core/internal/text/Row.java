package org.plumbline.core.internal.text;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;

/** A row of a {@link TextTable}. Each refusal names the line, the column and the value. */
public final class Row {
    private static final String PART = "(\\d+(?:[.,]\\d+)?)";
    private static final Pattern SEXAGESIMAL = Pattern.compile(
            "([NSEW+-]?) ?" + PART + "(?:[°ºd: ]+" + PART + "(?:['′’m: ]+" + PART + ")?)?[°º'′’\"″” ]*([NSEW]?)");

    private final TextTable table;
    private final int line;
    private final List<String> cells;

    Row(TextTable table, int line, List<String> cells) {
        this.table = table;
        this.line = line;
        this.cells = cells;
    }

    public int line() {
        return line;
    }

    /** The count of cells, up to the last that is not empty. */
    public int size() {
        return cells.size();
    }

    /** Empty for a column that is absent (-1) or past the row's end. */
    public String text(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The same row, split at spaces as well. */
    public Row words() {
        return new Row(table, line, Objects.requireNonNull(Separator.SPACES.split(String.join(" ", cells))));
    }

    public double number(int column) {
        double value = table.decimalMark().parse(text(column), cause -> refusal(column, cause));
        if (Double.isNaN(value)) {
            throw refusal(column, "is not a number. Correct it, or remove the row");
        }
        return value;
    }

    /** A look at a cell that refuses nothing: NaN when it is no number. */
    public double peek(int column) {
        return Words.number(DecimalMark.ungrouped(text(column)));
    }

    /** Three numbers side by side. */
    public Vec3 vector(int first) {
        return new Vec3(number(first), number(first + 1), number(first + 2));
    }

    /** A latitude or longitude: decimal, or degrees, minutes and seconds, with a sign or a hemisphere. */
    public double degrees(int column) {
        if (!Double.isNaN(peek(column))) {
            return number(column);
        }
        double value = sexagesimal(text(column));
        if (Double.isNaN(value)) {
            throw refusal(column, "is not an angle such as -48.5 or 48°30'00\"S. Correct it, or remove the row");
        }
        return value;
    }

    /** Degrees from a text such as {@code -0 30 12.5}; NaN when it is none. */
    public static double sexagesimal(String text) {
        Matcher parts = SEXAGESIMAL.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double minutes = parts.group(3) == null ? 0 : Words.number(parts.group(3));
        double seconds = parts.group(4) == null ? 0 : Words.number(parts.group(4));
        double sign = (parts.group(1) + parts.group(5)).matches(".*[SW-].*") ? -1 : 1;
        return minutes > 60 || seconds > 60
                ? Double.NaN
                : sign * (Words.number(parts.group(2)) + minutes / 60 + seconds / 3600);
    }

    public InputException refusal(int column, String cause) {
        String name = column < table.headings().size()
                ? Words.quoted(table.headings().get(column).typed())
                : String.valueOf(column + 1);
        return refusal("column " + name + ": " + (text(column).isEmpty() ? "an empty cell" : Words.quoted(text(column)))
                + " " + cause);
    }

    public InputException refusal(String cause) {
        return table.refusal(line, cause);
    }
}
