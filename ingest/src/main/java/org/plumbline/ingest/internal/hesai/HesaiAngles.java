package org.plumbline.ingest.internal.hesai;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.text.Heading;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.packets.Beams;
import org.plumbline.ingest.internal.packets.Companions;
import org.plumbline.ingest.internal.read.Sink;

/** The elevation and azimuth of each channel, in degrees: from the unit's angle correction file, else by design. */
public record HesaiAngles(double[] elevation, double[] azimuth) {
    /** Degrees by which a unit may differ from its design. */
    private static final double TOLERANCE = 2;

    private static final String QT_ELEVATION = """
            0.725 2.175 3.626 5.079 6.535 7.994 9.457 10.925 12.399 13.88 15.368 16.865 18.372 19.889 21.42 22.964
            24.517 26.094 27.69 29.308 30.95 32.619 34.32 36.055 37.831 39.653 41.528 43.465 45.477 47.577 49.785 52.121
            """;
    private static final String QT_AZIMUTH = """
            8.736 8.314 7.964 7.669 7.417 7.198 7.007 6.838 6.688 6.554 6.434 6.326 6.228 6.14 6.059 5.987
            -5.27 -5.216 -5.167 -5.123 -5.083 -5.047 -5.016 -4.988 -4.963 -4.942 -4.924 -4.91 -4.898 -4.889 -4.884 -4.881
            5.493 5.496 5.502 5.512 5.525 5.541 5.561 5.584 5.611 5.642 5.676 5.716 5.759 5.808 5.862 5.921
            -5.33 -5.396 -5.469 -5.55 -5.64 -5.74 -5.85 -5.974 -6.113 -6.269 -6.447 -6.651 -6.887 -7.163 -7.493 -7.892
            """;

    static HesaiAngles of(HesaiModel model, Path log, Sink sink) {
        Optional<HesaiAngles> design = design(model);
        List<Path> used = new ArrayList<>();
        List<HesaiAngles> found = new ArrayList<>();
        for (Path file : filesBeside(log)) {
            read(file, model.channels)
                    .filter(angles -> design.map(angles::isNear).orElseGet(() -> angles.startsAs(model)))
                    .ifPresent(angles -> {
                        used.add(file);
                        found.add(angles);
                    });
        }
        if (found.isEmpty()) {
            String advice =
                    "Put the unit's angle correction file (CSV: channel, elevation, azimuth) in the log's folder";
            HesaiAngles nominal = design.orElseThrow(() -> new InputException(
                    log,
                    "its packets are a Hesai " + model.title + "'s, which do not hold the beams' angles. " + advice));
            sink.warn("the design angles of the Hesai " + model.title
                    + " were used, and a unit can be 0.3 degrees off them. " + advice);
            return nominal;
        }
        if (found.size() > 1 && !Companions.isNamedAfter(used.get(0), log)) {
            sink.warn(found.size() + " angle correction files fit its scanner, and "
                    + used.get(0).getFileName() + " was used. Name the right one after the log");
        }
        sink.detail("angle corrections", used.get(0).getFileName().toString());
        return found.get(0);
    }

    private boolean isNear(HesaiAngles other) {
        return IntStream.range(0, elevation.length)
                .allMatch(c -> Math.abs(elevation[c] - other.elevation[c]) < TOLERANCE);
    }

    /** The 128-channel models have no design angles here, but their first beams lie far apart. */
    private boolean startsAs(HesaiModel model) {
        return switch (model) {
            case QT_128 -> elevation[0] < -30;
            case JT_128 -> Math.abs(elevation[0]) <= 8;
            default -> elevation[0] > 8;
        };
    }

    /** The angle correction files beside a log, for any model, the likeliest first. */
    public static List<Path> filesBeside(Path log) {
        return Companions.of(log, ".csv").stream().filter(HesaiAngles::isIn).toList();
    }

    private static boolean isIn(Path file) {
        try (TextFile text = TextFile.open(file)) {
            return table(text).isPresent();
        }
    }

    private static Optional<TextTable> table(TextFile text) {
        return TextTable.underHeader(
                text,
                titles -> Heading.find(titles, "elevation") >= 0
                        && Heading.find(titles, "azimuth") >= 0
                        && channelColumn(titles) >= 0);
    }

    /** Makers' tools title it in many ways, and put it first. */
    private static int channelColumn(List<Heading> titles) {
        int titled = Heading.find(titles, "(channel|laser)(id|no|number)?");
        return titled < 0 && Heading.find(titles, "elevation") == 1 && Heading.find(titles, "azimuth") == 2
                ? 0
                : titled;
    }

    /** Empty when the file is for another count of channels. */
    private static Optional<HesaiAngles> read(Path file, int channels) {
        try (TextFile text = TextFile.open(file)) {
            TextTable table = table(text).orElseThrow();
            int channel = channelColumn(table.headings());
            int elevation = table.require("elevation", "elevation");
            int azimuth = table.require("azimuth", "azimuth");
            HesaiAngles angles = new HesaiAngles(new double[channels], new double[channels]);
            for (int c = 0; c <= channels; c++) {
                Row row = table.next();
                if (row == null || Words.number(row.text(channel)) != c + 1) {
                    return c == channels ? Optional.of(angles) : Optional.empty();
                }
                if (c < channels) {
                    angles.elevation[c] = row.number(elevation);
                    angles.azimuth[c] = row.number(azimuth);
                }
            }
            return Optional.empty();
        }
    }

    private static Optional<HesaiAngles> design(HesaiModel model) {
        int count = model.channels;
        double[] none = new double[count];
        double[] upperHalf = Beams.table(32, QT_ELEVATION);
        return Optional.ofNullable(
                switch (model) {
                    case PANDAR_40P, PANDAR_64 -> pandar(count);
                    case QT_64 ->
                        new HesaiAngles(
                                Beams.table(count, c -> c < 32 ? -upperHalf[31 - c] : upperHalf[c - 32]),
                                Beams.table(count, QT_AZIMUTH));
                    case XT_16 -> new HesaiAngles(Beams.table(count, c -> 15 - 2 * c), none);
                    case XT_32 -> new HesaiAngles(Beams.table(count, c -> 15 - c), none);
                    case XT_32M -> new HesaiAngles(Beams.table(count, c -> 19.5 - 1.3 * c), none);
                    case QT_128, PANDAR_128, OT_128, JT_128 -> null;
                });
    }

    /** Five sparse beams, an even band from 2 to -6 degrees whose lasers stand in columns, and ten sparse beams. */
    private static HesaiAngles pandar(int count) {
        double[] sparse = Beams.table(15, "15 11 8 5 3 -7 -8 -9 -10 -11 -12 -13 -14 -19 -25");
        int band = count - 15;
        double[] columns =
                Beams.table(band, count == 40 ? "-1.042 3.125 -5.208" : "-1.042 1.042 3.125 5.208 -5.208 -3.125");
        return new HesaiAngles(
                Beams.table(
                        count,
                        c -> c < 5 ? sparse[c] : c < 5 + band ? 2 - 8.0 * (c - 5) / (band - 1) : sparse[c - band]),
                Beams.table(count, c -> c >= 5 && c < 5 + band ? columns[c - 5] : columns[0]));
    }
}
