package org.plumbline.geodesy.internal.points;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.text.Heading;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;

/** The table in a file of surveyed points, under its header or with none. Every row must be sound: they are few, and dear. */
final class PointTable {
    static final String EAST = "(grid|utm)?(e|east|easting)|rechtswert|ost";
    static final String NORTH = "(grid|utm)?(n|north|northing)|hochwert|nord";
    static final String LATITUDE = "lat(itude)?";
    static final String LONGITUDE = "lon|long|lng|longitude";
    static final String ELLIPSOIDAL =
            "ell(ips?|ipsoid|ipsoidal)?(height|hgt|ht|h)|h(eight)?ell(ips?|ipsoid|ipsoidal)?|hae";
    static final String ORTHOMETRIC = "(ortho|orthometric|msl)(height|hgt|ht|h)?|h(eight)?(msl|ortho|orthometric)";
    static final String HEIGHT = "height|h|hgt|ht|elevation|elev|el|z|altitude|alt|level|rl|höhe";

    private static final int MAX_POINTS = 100_000;

    final TextTable table;

    /** Without a header, a row is a name and three numbers. */
    final boolean titled;

    final int nameColumn;
    private final TextFile text;

    private PointTable(TextFile text, TextTable table, boolean titled) {
        this.text = text;
        this.table = table;
        this.titled = titled;
        nameColumn = titled
                ? Heading.find(
                        table.headings(),
                        "(point|pt|station|target|gcp)?name",
                        "(point|pt|station|target|gcp)?(id|no|nr|number)?|label|punkt|p")
                : 0;
    }

    static <T> T read(Path file, Function<PointTable, T> reader) {
        try (TextFile text = TextFile.open(file)) {
            Optional<TextTable> table = underHeader(text);
            if (table.isPresent()) {
                return reader.apply(new PointTable(text, table.get(), true));
            }
        }
        try (TextFile text = TextFile.open(file)) {
            TextTable table = TextTable.fromRow(
                            text, row -> IntStream.of(1, 2, 3).allMatch(i -> !Double.isNaN(Words.number(row.text(i)))))
                    .orElseThrow(
                            () -> new InputException(
                                    file,
                                    (text.line() == 0 ? "is empty" : "holds no table of points")
                                            + ". Save it as CSV under the header name,easting,northing,height or name,latitude,longitude,height"));
            List<Row> strays = table.strayRows();
            if (!strays.isEmpty()) {
                throw strays.get(0)
                        .refusal("it is not a name and three numbers, as the rows below it are. Correct or remove it");
            }
            return reader.apply(new PointTable(text, table, false));
        }
    }

    static Optional<TextTable> underHeader(TextFile text) {
        return TextTable.underHeader(
                text,
                headings -> Stream.of(EAST, NORTH, LATITUDE, LONGITUDE, "x", "y", HEIGHT)
                                .filter(title -> Heading.find(headings, title) >= 0)
                                .count()
                        >= 2);
    }

    /** Latitude and longitude are preferred, as they need no CRS. Some collectors leave them empty when they work in a grid. */
    static boolean isGeographic(TextTable table) {
        int column = Heading.find(table.headings(), LATITUDE, LONGITUDE);
        return column >= 0
                && (!table.sample().get(0).text(column).isEmpty() || Heading.find(table.headings(), EAST) < 0);
    }

    /** What each row makes, with its point's name. */
    <T> List<T> rows(BiFunction<String, Row, T> point, Consumer<String> warn) {
        List<T> points = new ArrayList<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            table.checkWidth(row);
            String name = java.text.Normalizer.normalize(row.text(nameColumn), java.text.Normalizer.Form.NFC)
                    .replaceAll("\\p{Cc}", " ");
            if (Words.lower(name).matches("(grand )?totals?:?|sum|average|mean")) {
                throw row.refusal(Words.quoted(name) + " is a row of totals, not a point. Remove it");
            }
            if (points.size() == MAX_POINTS) {
                throw row.refusal("there are more than the limit of " + MAX_POINTS + " points. Thin them");
            }
            points.add(point.apply(name.isEmpty() ? "line " + row.line() : name, row));
        }
        if (text.codePageAssumed()) {
            warn.accept("it is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as CSV UTF-8");
        }
        return points;
    }
}
