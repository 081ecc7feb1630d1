package org.plumbline.geodesy.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/**
 * A geodetic datum with its ellipsoid.
 *
 * @param code of a geographic CRS on it; empty when EPSG has none
 * @param stated the shift to WGS 84 that its WKT gives
 */
record Datum(
        String code,
        String name,
        double radius,
        double flattening,
        @Nullable Helmert stated) {
    static final Datum WGS84 = new Datum("4326", "WGS 84", 6378137, 1 / 298.257223563, null);

    /** Metres. The frames of satellite geodesy lie within 3 of each other, and the older datums tens to hundreds apart. */
    private static final double MODERN_WITHIN = 5;

    /** Metres within which today's WGS 84 and the international frames agree. */
    private static final double GLOBAL_WITHIN = 0.1;

    static Datum of(Wkt geographic) {
        Wkt datum = geographic.child("DATUM");
        Wkt spheroid = datum.child("SPHEROID");
        String code = geographic
                .code()
                .or(() -> EpsgTable.row("datum:" + Wkt.plain(datum.name().replaceFirst("^D_", "")))
                        .map(row -> row.get(0)))
                .orElse("");
        return new Datum(
                code,
                geographic.name(),
                spheroid.number(1),
                spheroid.number(2) == 0 ? 0 : 1 / spheroid.number(2),
                datum.find("TOWGS84").map(Datum::statedBy).orElse(null));
    }

    private static Helmert statedBy(Wkt toWgs84) {
        double[] values = new double[Helmert.PARAMETERS];
        Arrays.setAll(values, i -> i < toWgs84.values().size() ? toWgs84.number(i) : 0);
        return new Helmert(Area.WORLD, "the WKT's own TOWGS84", Double.NaN, values, false);
    }

    /** The same for every CRS on this datum. */
    String key() {
        return code.equals(WGS84.code)
                ? code
                : DatumTable.ofCrs(code).map(Datum::code).orElse(name);
    }

    boolean is(Datum other) {
        return key().equals(other.key());
    }

    /** Whether it is WGS 84 or one of the international frames, which no plate carries along. */
    boolean isGlobal() {
        return is(WGS84) || name.matches("(ITRF|IG[Sb])\\d+|WGS 84 \\(G\\d+\\)");
    }

    boolean hasGnssEllipsoid() {
        return Math.abs(radius - WGS84.radius) < MODERN_WITHIN;
    }

    /** Whether a GNSS base may be on it. One that EPSG does not tie to WGS 84 is judged by its ellipsoid. */
    boolean isModernAt(Geodetic place) {
        return hasGnssEllipsoid()
                && toWgs84(place)
                        .map(shift -> shift.apply(place.ecef()).distance(place.ecef()) < MODERN_WITHIN)
                        .orElse(true);
    }

    /** The best whose area holds the place. */
    Optional<Helmert> toWgs84(Geodetic place) {
        if (isGlobal()) {
            return Optional.of(Helmert.equating(this, WGS84, GLOBAL_WITHIN));
        }
        List<Helmert> known = stated != null
                ? List.of(stated)
                : EpsgTable.rows("shift:" + code).stream().map(Helmert::parse).toList();
        return known.stream().filter(shift -> shift.area().holds(place, 0)).findFirst();
    }

    Vec3 ecef(Geodetic place) {
        return place.ecef(radius, flattening);
    }

    Geodetic geodetic(Vec3 p) {
        return Geodetic.ofEcef(p, radius, flattening);
    }
}
