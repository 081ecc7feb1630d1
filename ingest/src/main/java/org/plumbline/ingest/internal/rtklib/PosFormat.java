package org.plumbline.ingest.internal.rtklib;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Dates;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.table.LogRows;
import org.plumbline.ingest.internal.table.TableFormat;
import org.plumbline.ingest.internal.table.TimeColumn;

/** Rows of a time, a position, the quality, the satellite count and six sigmas, under comments that name the layout. */
public final class PosFormat implements TableFormat {
    private static final double JST_AHEAD = 9 * 3600;
    private static final int MOST_TIME_WORDS = 4;

    @Override
    public String name() {
        return "rtklib-pos";
    }

    @Override
    public Optional<TextTable> find(TextFile text) {
        return TextTable.fromRow(text, PosFormat::isSolution)
                .filter(table -> PosLayout.of(table).isPresent());
    }

    private static boolean isSolution(Row cells) {
        Row row = cells.words();
        int first = timeWords(row);
        boolean timed = row.text(first - 1).matches(".*\\d:\\d\\d.*|[AP]M")
                || (row.text(0).matches("\\d{3,4}") && Words.number(row.text(1)) <= GpsTime.WEEK);
        return timed && IntStream.range(first, first + 5).allMatch(i -> !Double.isNaN(Words.number(row.text(i))));
    }

    /** How many words a row's time takes: two, unless a spreadsheet has respelt it. */
    static int timeWords(Row row) {
        for (int i = 0; i < MOST_TIME_WORDS; i++) {
            if (row.text(i).contains(":")) {
                return row.text(i + 1).matches("[AP]M") ? i + 2 : i + 1;
            }
        }
        return 2;
    }

    @Override
    public void read(TextTable table, Sink sink) {
        PosLayout layout = PosLayout.of(table).orElseThrow();
        layout.check(table.sample().get(0), sink);
        LogRows.read(
                table,
                sink,
                cells -> {
                    Row row = cells.words();
                    int first = timeWords(row);
                    int after = first + layout.coordinates().width;
                    double time = time(row, first, layout.timeSystem());
                    Fix.Quality quality = switch ((int) row.number(after)) {
                        case 0 -> null;
                        case 1 -> Fix.Quality.FIXED;
                        case 2, 6 ->
                            Fix.Quality.FLOAT; // Precise point positioning leaves its ambiguities floating too.
                        default -> Fix.Quality.CODE;
                    };
                    if (quality == null) {
                        return null;
                    }
                    Geodetic place = layout.place(row, first);
                    return new Fix(
                            time,
                            place,
                            row.size() > after + 2 ? layout.sigma(row, after + 2, place) : Vec3.all(Double.NaN),
                            quality);
                },
                fix -> sink.fix("", fix));
    }

    private static double time(Row row, int words, String system) {
        String text = IntStream.range(0, words).mapToObj(row::text).collect(Collectors.joining(" "));
        double calendar = text.contains(":")
                ? Dates.seconds(text, cause -> row.refusal(Words.quoted(text) + " " + cause))
                : GpsTime.toUnix(0) + row.number(0) * GpsTime.WEEK + row.number(1);
        return switch (system) {
            case "UTC" -> calendar;
            case "JST" -> calendar - JST_AHEAD;
            default -> TimeColumn.unixOfGpsCalendar(calendar);
        };
    }
}
