package org.plumbline.geodesy.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** A geographic CRS: its ellipsoid, and the Helmert transformations that tie it to WGS 84, the best first. */
record Datum(String name, double radius, double flattening, List<Shift> shifts) {
    private static final String WGS84 = "4326";

    /**
     * One transformation to WGS 84.
     *
     * @param accuracy metres; NaN when not stated
     * @param helmert shifts in metres, position-vector turns in arc seconds, scale in parts per million
     */
    record Shift(Area area, String name, double accuracy, double[] helmert) {
        static final Shift NONE = new Shift(Area.WORLD, "", Double.NaN, new double[7]);
        static final Shift NEEDLESS = new Shift(Area.WORLD, "", 0, new double[7]);

        boolean isZero() {
            return Arrays.stream(helmert).allMatch(value -> value == 0);
        }

        /** Undoes p' = t + (1 + s)(p + r × p), to first order in the turn as EPSG's methods do. */
        Vec3 fromWgs84(Vec3 ecef) {
            Vec3 p = ecef.minus(Vec3.at(helmert, 0)).times(1 / (1 + 1e-6 * helmert[6]));
            return p.minus(Vec3.at(helmert, 3).times(Math.toRadians(1.0 / 3600)).cross(p));
        }
    }

    static Datum of(Wkt geographic) {
        Wkt datum = geographic.child("DATUM");
        Wkt spheroid = datum.child("SPHEROID");
        double flattening = spheroid.number(2) == 0 ? 0 : 1 / spheroid.number(2);
        return new Datum(geographic.name(), spheroid.number(1), flattening, shiftsOf(geographic, datum));
    }

    private static List<Shift> shiftsOf(Wkt geographic, Wkt datum) {
        String code = geographic
                .code()
                .or(() -> EpsgTable.row("datum:" + Wkt.plain(datum.name().replaceFirst("^D_", "")))
                        .map(row -> row.get(0)))
                .orElse("");
        if (code.equals(WGS84)) {
            return List.of(Shift.NEEDLESS);
        }
        Optional<Wkt> stated = datum.find("TOWGS84");
        if (stated.isPresent()) {
            double[] helmert = new double[7];
            Arrays.setAll(
                    helmert,
                    i -> i < stated.get().values().size() ? stated.get().number(i) : 0);
            return List.of(new Shift(Area.WORLD, "the WKT's own TOWGS84", Double.NaN, helmert));
        }
        return EpsgTable.rows("shift:" + code).stream()
                .map(row -> new Shift(
                        Area.parse(row.get(0)),
                        row.get(1),
                        Double.parseDouble(row.get(2)),
                        EpsgTable.numbers(row.get(3))))
                .toList();
    }

    /** The best shift whose area holds the place. */
    Shift shiftAt(Geodetic place) {
        return shifts.stream()
                .filter(shift -> shift.area.holds(place, 0))
                .findFirst()
                .orElse(Shift.NONE);
    }

    /** Latitude and longitude on this datum. The height stays that above WGS 84. */
    Geodetic fromWgs84(Geodetic place, Shift shift) {
        if (shift.isZero() && (shift.name.isEmpty() || Math.abs(radius - 6378137) < 1e-3)) {
            return place;
        }
        Vec3 p = shift.fromWgs84(place.ecef());
        double e2 = flattening * (2 - flattening);
        double axial = Math.hypot(p.x(), p.y());
        double z = p.z() / (1 - e2);
        for (int i = 0; i < 4; i++) {
            double sine = z / Math.sqrt(axial * axial + z * z);
            z = p.z() + radius * e2 * sine / Math.sqrt(1 - e2 * sine * sine);
        }
        return new Geodetic(
                Math.toDegrees(Math.atan2(z, axial)), Math.toDegrees(Math.atan2(p.y(), p.x())), place.height());
    }

    String describe(Shift shift) {
        if (shift.name.isEmpty()) {
            return shift.accuracy == 0
                    ? "none: the CRS is on WGS 84"
                    : "none: no Helmert shift from WGS 84 to " + name
                            + " is known here, so latitude and longitude were taken as they are";
        }
        return (shift.isZero() ? "a shift of zero, " : "")
                + shift.name
                + (Double.isNaN(shift.accuracy) ? "" : Text.format(", which EPSG rates at %s m", shift.accuracy));
    }
}
