package org.plumbline.core.internal.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;

/**
 * A table in a text file, with any separator, decimal mark and quoting. What stands above it, empty rows and comments are
 * passed over. The caller says what its header, or its first row, looks like; that also settles the separator.
 */
public final class TextTable {
    /** How far down a table may start. */
    public static final int MAX_PREAMBLE = 500;

    private static final int MAX_COLUMNS = 2000;
    private static final int SAMPLE = 64;
    /** A spreadsheet's error, such as {@code #N/A}, starts no comment. */
    private static final Pattern COMMENT = Pattern.compile("^\\s*\"?(?!#N/A|#DIV/0!|#[A-Z]+[!?])(#+|%+|//+|```)");

    /** A digit, other than a unit's exponent. */
    private static final Pattern DIGIT = Pattern.compile("(?<![\\^s]|[\\^s]-)\\d");

    private static final Pattern BRACKETED = Pattern.compile("[(\\[][^)\\]]{0,30}[)\\]]");

    private final TextFile text;
    private final List<String> preamble = new ArrayList<>();
    private final List<Heading> headings = new ArrayList<>();
    private final ArrayDeque<Row> ahead = new ArrayDeque<>();
    private final DecimalMark decimalMark = new DecimalMark();
    private Separator separator = Separator.SPACES;
    private int headerLine;
    private @Nullable String firstLine;

    private TextTable(TextFile text) {
        this.text = text;
    }

    /** The table under the first line that passes for its header. */
    public static Optional<TextTable> underHeader(TextFile text, Predicate<List<Heading>> isHeader) {
        TextTable table = new TextTable(text);
        for (String line = text.next(); line != null && text.line() <= MAX_PREAMBLE; line = text.next()) {
            String bare = line.replaceFirst("^\\s*(#+|%+|//+)", "");
            for (Separator each : Separator.values()) {
                List<String> cells = each.occursIn(bare)
                        ? each.split(each == Separator.SPACES ? bare.replaceAll(" ([(\\[])", "$1") : bare)
                        : null;
                if (cells == null || cells.size() < 3 || cells.size() > MAX_COLUMNS || numbersIn(cells) > 1) {
                    continue;
                }
                List<Heading> headings = cells.stream().map(Heading::of).toList();
                if (isHeader.test(headings)) {
                    table.headings.addAll(headings);
                    table.headerLine = text.line();
                    table.separator = each;
                    table.skipToData();
                    return Optional.of(table);
                }
            }
            table.remember(line);
        }
        return Optional.empty();
    }

    /** The table that starts at the first line that passes for one of its rows. */
    public static Optional<TextTable> fromRow(TextFile text, Predicate<Row> isRow) {
        TextTable table = new TextTable(text);
        for (String line = text.next(); line != null && text.line() <= MAX_PREAMBLE; line = text.next()) {
            for (Separator each : Separator.values()) {
                List<String> cells = each != Separator.TAB
                                && each.occursIn(line)
                                && !COMMENT.matcher(line).find()
                        ? each.split(line)
                        : null;
                if (cells != null && isRow.test(new Row(table, text.line(), cells))) {
                    table.separator = each;
                    table.firstLine = line;
                    return Optional.of(table);
                }
            }
            table.remember(line);
        }
        return Optional.empty();
    }

    private void remember(String line) {
        preamble.add(line.substring(0, Math.min(line.length(), 1000)));
    }

    /** Passes a row of units, and notes. Some exports list their titles with commas and align their numbers with spaces. */
    private void skipToData() {
        for (firstLine = text.next(); firstLine != null; firstLine = text.next()) {
            if ((DIGIT.matcher(firstLine).find() || separator.split(firstLine) == null)
                    && !COMMENT.matcher(firstLine).find()) {
                separator = separator.occursIn(firstLine) || firstLine.contains("\"") ? separator : Separator.SPACES;
                return;
            }
            List<String> units = separator == Separator.SPACES && firstLine.contains("(")
                    ? BRACKETED
                            .matcher(firstLine)
                            .results()
                            .map(unit -> unit.group())
                            .toList()
                    : separator.split(firstLine);
            if (units != null
                    && !DIGIT.matcher(firstLine).find()
                    && units.size() <= headings.size()
                    && (separator != Separator.SPACES || units.size() == headings.size())
                    && units.stream().allMatch(unit -> unit.length() <= 16)) {
                for (int i = 0; i < units.size(); i++) {
                    headings.set(i, headings.get(i).withUnit(units.get(i)));
                }
            }
        }
    }

    /** The lines above the table. */
    public List<String> preamble() {
        return preamble;
    }

    /** The lines above a table with no header that are mostly numbers: damaged first rows, which {@link #next} does not give. */
    public List<Row> strayRows() {
        List<Row> rows = new ArrayList<>();
        int least = Math.max(2, sample().get(0).size() / 2);
        for (int i = 0; i < preamble.size() && headings.isEmpty(); i++) {
            List<String> cells = isComment(preamble.get(i)) ? null : separator.split(preamble.get(i));
            if (cells != null && numbersIn(cells) >= least) {
                rows.add(new Row(this, i + 1, cells));
            }
        }
        return rows;
    }

    private static long numbersIn(List<String> cells) {
        return cells.stream().filter(cell -> !Double.isNaN(Words.number(cell))).count();
    }

    /** Empty for a table that was found by its first row. */
    public List<Heading> headings() {
        return headings;
    }

    /** As {@link Heading#find}, but a column that is absent is refused under the given name. */
    public int require(String name, String... patterns) {
        int column = Heading.find(headings, patterns);
        if (column < 0) {
            throw refusal(headerLine, "the header has no column for " + name + ". Add it, or correct its title");
        }
        return column;
    }

    /** What a column's numbers are worth in SI units. A unit that is stated but unknown is refused. */
    public double worth(int column, Unit kind, double unstated) {
        Heading heading = headings.get(column);
        double worth = heading.unit().isEmpty() || heading.unit().equals("-") ? unstated : kind.worth(heading);
        if (Double.isNaN(worth)) {
            throw refusal(
                    headerLine,
                    "column " + Words.quoted(heading.typed()) + " is in " + Words.quoted(heading.unit())
                            + ", which is no known unit of "
                            + Words.lower(kind.name()).replace('_', ' ')
                            + ". Convert it to SI units, and correct the title");
        }
        return worth;
    }

    /** The first few rows, which {@link #next} still gives. A table with none is refused. */
    public List<Row> sample() {
        for (Row row; ahead.size() < SAMPLE && (row = readRow()) != null; ) {
            ahead.add(row);
        }
        if (ahead.isEmpty()) {
            throw refusal(headerLine, "there are no rows under the header. Export the file again");
        }
        return List.copyOf(ahead);
    }

    /** Null after the last. */
    public @Nullable Row next() {
        return ahead.isEmpty() ? readRow() : ahead.remove();
    }

    /** Whether this row ends the file without a line end, as one that was cut short does. */
    public boolean endsAbruptly(Row row) {
        return !text.terminated() && row.line() == text.line();
    }

    private @Nullable Row readRow() {
        String line = firstLine != null ? firstLine : text.next();
        firstLine = null;
        for (; line != null; line = text.next()) {
            int number = text.line();
            List<String> cells = isComment(line) ? List.of() : cellsFrom(line);
            if (!cells.isEmpty()) {
                return new Row(this, number, separator == Separator.SPACES ? joinAngles(cells) : cells);
            }
        }
        return null;
    }

    /** Under a header, {@code #12} is a point's name. */
    private boolean isComment(String line) {
        return COMMENT.matcher(line).find() && (headings.isEmpty() || !line.matches("\"?#\\d.*"));
    }

    private List<String> cellsFrom(String line) {
        int start = text.line();
        List<String> cells = separator.split(line);
        for (StringBuilder joined = new StringBuilder(); cells == null; cells = separator.split(line + joined)) {
            String more = text.next();
            if (more == null || text.line() > start + 20) {
                throw refusal(start, "a quotation mark is never closed. Remove it");
            }
            joined.append(' ').append(more);
        }
        return cells;
    }

    /** Between spaces, an angle in degrees, minutes and seconds takes three cells. */
    private List<String> joinAngles(List<String> cells) {
        for (int i = 0; i < headings.size() && i + 3 <= cells.size(); i++) {
            if (headings.get(i).unit().endsWith("dms")) {
                cells.set(i, cells.get(i) + " " + cells.remove(i + 1) + " " + cells.remove(i + 1));
            }
        }
        return cells;
    }

    /** Refuses a row whose cells cannot be told apart. */
    public void checkWidth(Row row) {
        if (!headings.isEmpty() && row.size() > headings.size()) {
            throw row.refusal(
                    "it has " + row.size() + " cells under " + headings.size()
                            + " titles. If numbers have decimal commas, or names hold the separator, save the file with semicolons");
        }
    }

    DecimalMark decimalMark() {
        return decimalMark;
    }

    InputException refusal(int line, String cause) {
        return text.refusal(line, cause);
    }
}
