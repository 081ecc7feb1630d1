package org.plumbline.ingest.internal.navtext;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Heading;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Unit;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.table.LogRows;
import org.plumbline.ingest.internal.table.TableFormat;
import org.plumbline.ingest.internal.table.TimeColumn;

/** A table whose titles name a time, latitude, longitude and height, as POSPac, Inertial Explorer and receivers export. */
public final class NavTableFormat implements TableFormat {
    private static final double DEGREE = Math.PI / 180;
    private static final String LATITUDE = "(field|gps)?lat(itude)?";
    private static final String LONGITUDE = "(field|gps)?(lon|long|lng|longitude)";
    private static final String[] HEIGHT = {
        "ell(ips?|ipsoid|ipsoidal)?(height|hgt|ht|h)|h(eight|gt)?ell(ips?|ipsoid|ipsoidal)?|hae",
        "(field|gps)?(height|hgt|h|alt|altitude)"
    };
    private static final String[] ATTITUDE = {"roll", "pitch", "(true)?heading|azimuth|yaw"};

    @Override
    public String name() {
        return "navigation-table";
    }

    @Override
    public Optional<TextTable> find(TextFile text) {
        return TextTable.underHeader(
                text,
                headings -> TimeColumn.isAmong(headings)
                        && Heading.find(headings, LATITUDE) >= 0
                        && Heading.find(headings, LONGITUDE) >= 0);
    }

    @Override
    public void read(TextTable table, Sink sink) {
        TimeColumn time = new TimeColumn(table, sink, false);
        sink.clock("", time.clock());
        Function<Row, Geodetic> place = places(table, sink);
        Function<Row, @Nullable Vec3> sigma = sigmas(
                table,
                Unit.LENGTH,
                1,
                "e|east|easting|lon|longitude",
                "n|north|northing|lat|latitude",
                "u|up|d|down|h|height|hgt|alt|vert|vertical");
        if (Heading.find(table.headings(), "roll|pitch") < 0) {
            int quality = Heading.find(table.headings(), "q|quality|fix|fixtype|status|solution(status|type)?");
            LogRows.read(
                    table,
                    sink,
                    row -> new Fix(
                            time.of(row),
                            place.apply(row),
                            Objects.requireNonNullElse(sigma.apply(row), Vec3.all(Double.NaN)),
                            quality(row.text(quality))),
                    fix -> sink.fix("", fix));
            return;
        }
        int[] columns = {
            table.require("roll", ATTITUDE[0]),
            table.require("pitch", ATTITUDE[1]),
            table.require("heading", "(true)?heading|azimuth", "yaw")
        };
        if (table.headings().get(columns[2]).key().equals("yaw")) {
            sink.warn("its yaw was taken as a heading: clockwise from true north");
        }
        Function<Row, Vec3> attitude = vectors(table, columns, Unit.ANGLE, DEGREE);
        Function<Row, @Nullable Vec3> attitudeSigma =
                sigmas(table, Unit.ANGLE, DEGREE, "roll", "pitch", "heading|hdng|azimuth|yaw");
        LogRows.read(
                table,
                sink,
                row -> new InsPose(
                        time.of(row),
                        place.apply(row),
                        attitude.apply(row),
                        sigma.apply(row),
                        attitudeSigma.apply(row)),
                pose -> sink.pose("", pose));
    }

    private static Function<Row, Geodetic> places(TextTable table, Sink sink) {
        int latitude = table.require("latitude", LATITUDE);
        int longitude = table.require("longitude", LONGITUDE);
        int height = table.require("the ellipsoidal height", HEIGHT);
        if (table.headings().get(height).key().contains("alt")) {
            sink.warn("its altitude was taken as the height above the WGS 84 ellipsoid, not above sea level");
        }
        double metres = table.worth(height, Unit.LENGTH, 1);
        double degrees = Unit.ANGLE.worth(table.headings().get(latitude)) == 1 ? 1 / DEGREE : 1;
        return row -> Geodetic.in(
                row, row.degrees(latitude) * degrees, row.degrees(longitude) * degrees, row.number(height) * metres);
    }

    private static Function<Row, @Nullable Vec3> sigmas(TextTable table, Unit kind, double unstated, String... axes) {
        String sigma = "(sd|std|stdev|stddev|sig|sigma|rms)";
        int[] columns = Stream.of(axes)
                .mapToInt(axis -> Heading.find(table.headings(), sigma + "(" + axis + ")|(" + axis + ")" + sigma))
                .toArray();
        if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
            return row -> null;
        }
        Function<Row, Vec3> stated = vectors(table, columns, kind, unstated);
        return row -> Words.lower(row.text(columns[0])).matches("|nan") ? null : stated.apply(row);
    }

    private static Function<Row, Vec3> vectors(TextTable table, int[] columns, Unit kind, double unstated) {
        Vec3 worth = Vec3.at(
                Arrays.stream(columns)
                        .mapToDouble(column -> table.worth(column, kind, unstated))
                        .toArray(),
                0);
        return row -> new Vec3(row.number(columns[0]), row.number(columns[1]), row.number(columns[2])).times(worth);
    }

    /** Only words are trusted: each maker numbers the qualities in its own way. */
    private static Fix.Quality quality(String cell) {
        String word = Words.lower(cell);
        return word.contains("float")
                ? Fix.Quality.FLOAT
                : word.matches("\\W*(rtk.?)?fix(ed)?\\W*") ? Fix.Quality.FIXED : Fix.Quality.CODE;
    }
}
