package org.plumbline.ingest.internal.rtklib;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.ingest.internal.read.Sink;

/**
 * What the comments above a solution say about its rows.
 *
 * @param timeSystem GPST, UTC or JST; empty when the file has no header
 * @param base the station that a baseline starts from
 * @param header the comments, in lower case
 */
record PosLayout(
        String timeSystem,
        Coordinates coordinates,
        @Nullable LocalFrame base,
        String header) {
    private static final Pattern TITLES = Pattern.compile(
            "(?m)^\\W*(gpst|utc|jst)\\b\\W*(latitude\\W*d'|latitude|x-ecef|e-baseline).*height.*|^\\W*(gpst|utc|jst)\\b\\W*(x-ecef|e-baseline)");
    private static final Pattern BASE = Pattern.compile("ref pos *:(.*)");

    /** With the count of words that a position takes. */
    enum Coordinates {
        DEGREES(3),
        DEGREES_MINUTES_SECONDS(7),
        ECEF(3),
        BASELINE(3);

        final int width;

        Coordinates(int width) {
            this.width = width;
        }
    }

    static Optional<PosLayout> of(TextTable table) {
        String header = Words.lower(String.join("\n", table.preamble()));
        Matcher titles = TITLES.matcher(header);
        if (!titles.find()) {
            return unlabelled(table.sample().get(0).words()).map(found -> new PosLayout("", found, null, header));
        }
        int group = titles.group(1) != null ? 1 : 3;
        Coordinates coordinates = switch (titles.group(group + 1)) {
            case "latitude" -> Coordinates.DEGREES;
            case "x-ecef" -> Coordinates.ECEF;
            case "e-baseline" -> Coordinates.BASELINE;
            default -> Coordinates.DEGREES_MINUTES_SECONDS;
        };
        return Optional.of(
                new PosLayout(titles.group(group).toUpperCase(Locale.ROOT), coordinates, base(header), header));
    }

    /** With the header switched off, a row shows its layout by its width and the place of the quality flag. */
    private static Optional<Coordinates> unlabelled(Row row) {
        int first = PosFormat.timeWords(row);
        for (Coordinates each : List.of(Coordinates.DEGREES, Coordinates.DEGREES_MINUTES_SECONDS)) {
            int after = first + each.width;
            if ((row.size() == after + 10 || row.size() == after + 19)
                    && row.text(after).matches("[1-7]")
                    && row.text(after + 1).matches("\\d{1,3}")) {
                if (each != Coordinates.DEGREES) {
                    return Optional.of(each);
                }
                // Degrees are written with nine decimals, metres with four.
                boolean degrees = row.text(first).matches("-?\\d{1,2}[.,]\\d{6,}");
                return Optional.of(
                        degrees ? each : row.vector(first).norm() > 6e6 ? Coordinates.ECEF : Coordinates.BASELINE);
            }
        }
        return Optional.empty();
    }

    private static @Nullable LocalFrame base(String header) {
        Matcher line = BASE.matcher(header);
        String[] words = line.find()
                ? line.group(1)
                        .replaceAll(line.group(1).contains(".") ? "[,;\"]" : "[;\"]", " ")
                        .strip()
                        .split("\\s+", -1)
                : new String[0];
        if (words.length != 3 && words.length != 7) {
            return null;
        }
        int each = words.length / 2;
        Vec3 v = new Vec3(
                each == 1 ? Words.number(words[0]) : Row.sexagesimal(String.join(" ", Arrays.copyOf(words, each))),
                each == 1
                        ? Words.number(words[1])
                        : Row.sexagesimal(String.join(" ", Arrays.copyOfRange(words, each, 2 * each))),
                Words.number(words[2 * each]));
        return v.norm() > 6e6
                ? new LocalFrame(Geodetic.ofEcef(v))
                : v.norm() > 0 ? new LocalFrame(new Geodetic(v.x(), v.y(), v.z())) : null;
    }

    /** Refuses what cannot be placed on WGS 84, and says what had to be assumed. */
    void check(Row first, Sink sink) {
        if (coordinates == Coordinates.BASELINE && base == null) {
            throw first.refusal(
                    "these are baselines, and no `% ref pos` line above gives the base station. Export the solution with its header, or as latitude and longitude");
        }
        if (header.contains("height=tokyo")) {
            throw first.refusal("these positions are on the Tokyo datum. Export the solution on WGS84");
        }
        if (header.contains("/geodetic")) {
            sink.warn(
                    "its heights are above a geoid that it does not name, and were taken as ellipsoidal: the result's heights will be off by the geoid's. Export the solution with ellipsoidal heights");
        }
        if (timeSystem.isEmpty()) {
            sink.warn(
                    "it has no header, so its times were taken as GPS time and its heights as ellipsoidal, which are RTKLIB's defaults");
        }
        sink.detail(
                "layout",
                Words.lower(coordinates.name()).replace('_', ' ') + ", "
                        + (timeSystem.isEmpty() ? "GPST" : timeSystem));
    }

    Geodetic place(Row row, int first) {
        Geodetic place = switch (coordinates) {
            case DEGREES -> new Geodetic(row.number(first), row.number(first + 1), row.number(first + 2));
            case DEGREES_MINUTES_SECONDS ->
                new Geodetic(angle(row, first), angle(row, first + 3), row.number(first + 6));
            case ECEF -> Geodetic.ofEcef(row.vector(first));
            case BASELINE -> Objects.requireNonNull(base).geodetic(row.vector(first));
        };
        return Geodetic.in(row, place.latitude(), place.longitude(), place.height());
    }

    /** The sign is on the degrees, even when they are zero. */
    private static double angle(Row row, int first) {
        Vec3 parts = row.vector(first);
        return Math.copySign(Math.abs(parts.x()) + parts.y() / 60 + parts.z() / 3600, parts.x());
    }

    /** East, north and up. */
    Vec3 sigma(Row row, int first, Geodetic place) {
        Vec3 stated = row.vector(first);
        if (coordinates != Coordinates.ECEF) {
            return coordinates == Coordinates.BASELINE ? stated : new Vec3(stated.y(), stated.x(), stated.z());
        }
        // Covariances are stored as signed square roots: xy, yz, zx.
        Vec3 own = stated.times(stated);
        double[] cross = row.vector(first + 3).toList().stream()
                .mapToDouble(root -> root * Math.abs(root))
                .toArray();
        Mat3 covariance =
                new Mat3(own.x(), cross[0], cross[2], cross[0], own.y(), cross[1], cross[2], cross[1], own.z());
        Mat3 level = place.ecefFromLevel().transpose().times(covariance).times(place.ecefFromLevel());
        return new Vec3(Math.sqrt(level.xx()), Math.sqrt(level.yy()), Math.sqrt(level.zz()));
    }
}
