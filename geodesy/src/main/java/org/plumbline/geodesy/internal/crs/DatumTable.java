package org.plumbline.geodesy.internal.crs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** EPSG's datums and what ties them (© IOGP). geodesy/src/tools/datum_table.py packs and describes them. */
final class DatumTable {
    /** By kind, and without it. */
    private static final Map<String, List<List<String>>> ROWS = read();

    private static final Map<String, Datum> DATUMS = rows("datum")
            .collect(Collectors.toMap(
                    row -> row.get(0),
                    row -> new Datum(
                            row.get(0),
                            row.get(1),
                            Double.parseDouble(row.get(2)),
                            Double.parseDouble(row.get(3)),
                            null)));
    private static final Map<String, Datum> OF_CRS =
            rows("crs").collect(Collectors.toMap(row -> row.get(0), row -> datum(row.get(1))));

    /** A transformation, and the datum that it leads to. */
    record Link(Helmert helmert, Datum to) {}

    /** The two ends of a grid. */
    record Ends(Datum from, Datum to) {}

    private DatumTable() {}

    /** Of a geographic or geocentric CRS. */
    static Optional<Datum> ofCrs(String code) {
        return Optional.ofNullable(OF_CRS.get(code));
    }

    static Optional<Datum> named(String name) {
        return rows("datum")
                .filter(row -> row.get(1).equalsIgnoreCase(name))
                .map(row -> datum(row.get(0)))
                .findFirst();
    }

    /** As {@code n+m}. */
    static Optional<String> partsOfCompound(String code) {
        return rows("compound")
                .filter(row -> row.get(0).equals(code))
                .map(row -> row.get(1))
                .findFirst();
    }

    /** The best first. */
    static Stream<Link> linksFrom(Datum datum) {
        String key = datum.key();
        return rows("helmert").filter(row -> row.subList(0, 2).contains(key)).map(row -> {
            Helmert helmert = Helmert.parse(row.subList(2, 6));
            return row.get(0).equals(key)
                    ? new Link(helmert, datum(row.get(1)))
                    : new Link(helmert.inverse(), datum(row.get(0)));
        });
    }

    /** Each pair of datums that EPSG ties with a grid of this name. */
    static Stream<Ends> endsOfGrid(String fileName) {
        String stem = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.[^.]*$", "");
        return rows("grid")
                .filter(row -> row.get(0).equals(stem))
                .map(row -> new Ends(datum(row.get(1)), datum(row.get(2))));
    }

    private static Datum datum(String key) {
        return Objects.requireNonNull(DATUMS.get(key));
    }

    private static Stream<List<String>> rows(String kind) {
        return ROWS.getOrDefault(kind, List.of()).stream();
    }

    private static Map<String, List<List<String>>> read() {
        try (InputStream packed = Objects.requireNonNull(DatumTable.class.getResourceAsStream("datums.tsv.gz"));
                BufferedReader in = new BufferedReader(
                        new InputStreamReader(new GZIPInputStream(packed), StandardCharsets.UTF_8))) {
            return in.lines()
                    .map(line -> List.of(line.split("\t", -1)))
                    .collect(Collectors.groupingBy(
                            row -> row.get(0),
                            Collectors.mapping(row -> row.subList(1, row.size()), Collectors.toList())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
