package org.plumbline.geodesy.internal.crs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;

/** Definitions from the EPSG Geodetic Parameter Dataset (© IOGP). geodesy/src/tools/epsg_table.py packs and describes them. */
final class EpsgTable {
    private static final Map<String, List<List<String>>> FOUND = new ConcurrentHashMap<>();

    private EpsgTable() {}

    /** The fields of the rows with a key. Such rows are adjacent. */
    static List<List<String>> rows(String key) {
        return FOUND.computeIfAbsent(key, EpsgTable::search);
    }

    static Optional<List<String>> row(String key) {
        return rows(key).stream().findFirst();
    }

    static double[] numbers(String field) {
        return Arrays.stream(field.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static List<List<String>> search(String key) {
        String start = key + "\t";
        try (InputStream packed = Objects.requireNonNull(EpsgTable.class.getResourceAsStream("epsg.tsv.gz"));
                BufferedReader in = new BufferedReader(
                        new InputStreamReader(new GZIPInputStream(packed, 1 << 14), StandardCharsets.UTF_8))) {
            return in.lines()
                    .dropWhile(line -> !line.startsWith(start))
                    .takeWhile(line -> line.startsWith(start))
                    .map(line -> List.of(line.substring(start.length()).split("\t", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
