package org.plumbline.ingest.internal.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.ingest.internal.read.Sink;

/** Goes through a logger's table. A few damaged rows cost a warning; many mean that the table is misread, and are refused. */
public final class LogRows {
    private static final double TOLERATED_SHARE = 0.1;

    private LogRows() {}

    /** Gives each row's value to a taker. The parser refuses a damaged row, and returns null for one that holds nothing of use. */
    public static <T> void read(TextTable table, Sink sink, Function<Row, @Nullable T> parser, Consumer<T> taker) {
        Row first = table.sample().get(0);
        List<Row> strays = table.strayRows();
        InputException fault = strays.isEmpty()
                ? null
                : strays.get(0).refusal("it is not like the rows below it. Correct or remove it");
        long good = 0;
        long damaged = strays.size();
        int fewestCells = Integer.MAX_VALUE;
        int decimals = decimalsAtEnd(first);
        for (Row row = table.next(); row != null; row = table.next()) {
            if (good > 0
                    && table.endsAbruptly(row)
                    && (row.size() < fewestCells || (good > 2 && decimalsAtEnd(row) < decimals))) {
                sink.warn("line " + row.line() + " is cut off, as by a power loss; all before it is kept");
                break;
            }
            T value;
            try {
                table.checkWidth(row);
                value = parser.apply(row);
            } catch (InputException e) {
                fault = fault == null ? e : fault;
                if (++damaged > 1000 + good) {
                    throw fault;
                }
                continue;
            }
            if (value != null) {
                good++;
                fewestCells = Math.min(fewestCells, row.size());
                decimals = decimalsAtEnd(row) == decimals ? decimals : 0;
                taker.accept(value);
            }
        }
        if (good == 0 || damaged > Math.max(2, TOLERATED_SHARE * good)) {
            throw fault != null
                    ? fault
                    : first.refusal("no row from here on holds a measurement. Export the file again");
        }
        if (fault != null) {
            sink.warn(damaged + " damaged " + (damaged == 1 ? "row was" : "rows were") + " left out. The first: "
                    + String.valueOf(fault.getMessage()).replaceFirst("(?s)^.*?: (line \\d+: )", "$1"));
        }
    }

    /** A logger that always writes as many decimals shows by fewer that its last number was cut. */
    private static int decimalsAtEnd(Row row) {
        String last = row.text(row.size() - 1);
        int mark = Math.max(last.indexOf('.'), last.indexOf(','));
        return mark < 0 ? 0 : last.length() - mark;
    }
}
