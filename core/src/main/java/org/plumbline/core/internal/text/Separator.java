package org.plumbline.core.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What parts the cells of a line, in the order tried: a comma may be a decimal mark, and a space part of a name. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    SPACES(' ');

    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    boolean occursIn(String line) {
        return this == SPACES || line.indexOf(mark) >= 0;
    }

    /** The cells, stripped; null while a quoted cell is still open. */
    @Nullable
    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        if (this == SPACES) {
            BLANKS.splitAsStream(line.strip()).map(Separator::unquoted).forEach(cells::add);
        } else if (line.indexOf('"') < 0) {
            for (int start = 0, end; start <= line.length(); start = end + 1) {
                end = line.indexOf(mark, start);
                end = end < 0 ? line.length() : end;
                cells.add(line.substring(start, end));
            }
        } else {
            try {
                cells.addAll(CsvReader.builder()
                        .fieldSeparator(mark)
                        .allowUnclosedQuote(false)
                        .ofSingleCsvRecord(line.replaceAll("(^|[" + mark + "]) +\"", "$1\"")
                                .replaceAll("\" +($|[" + mark + "])", "\"$1"))
                        .getFields());
            } catch (CsvParseException stillOpen) {
                return null;
            }
        }
        cells.replaceAll(String::trim);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static String unquoted(String word) {
        return word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")
                ? word.substring(1, word.length() - 1)
                : word;
    }
}
