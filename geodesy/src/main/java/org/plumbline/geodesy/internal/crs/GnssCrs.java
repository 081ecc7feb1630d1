package org.plumbline.geodesy.internal.crs;

import java.util.Optional;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;

/** The datum of GNSS and INS positions, and the kind of their heights. */
public final class GnssCrs {
    final Datum datum;
    private final @Nullable Wkt vertical;

    private GnssCrs(Datum datum, @Nullable Wkt vertical) {
        this.datum = datum;
        this.vertical = vertical;
    }

    /**
     * From {@code EPSG:n} or {@code EPSG:n+m}. Of a geocentric or projected CRS, only the datum counts.
     *
     * @throws UsageException when the text names no CRS that positions can be in
     */
    public static GnssCrs of(String text) {
        try {
            return ofCodes(text.strip());
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--gnss-crs " + text + ": " + e.getMessage()
                            + ". Give the geographic CRS of the base or the correction service, such as EPSG:4258 (ETRS89), EPSG:6318 (NAD83(2011)) or EPSG:9000 (ITRF2014), and +m where the heights are above a geoid");
        }
    }

    private static GnssCrs ofCodes(String text) {
        Matcher codes = Definition.CODES.matcher(text);
        if (!codes.matches()) {
            throw new IllegalArgumentException("this is not an EPSG code");
        }
        String code = codes.group(1);
        Optional<String> parts = DatumTable.partsOfCompound(code);
        if (codes.group(2) == null && parts.isPresent()) {
            return ofCodes(parts.get());
        }
        Datum datum = DatumTable.ofCrs(code)
                .orElseGet(() -> Datum.of(Definition.lookUp(code, "PROJCS", "geographic or projected")
                        .child("GEOGCS")));
        if (!datum.hasGnssEllipsoid()) {
            throw new IllegalArgumentException(
                    datum.name() + " is older than GNSS, and no receiver gives positions on it. It belongs in --crs");
        }
        return new GnssCrs(
                datum, codes.group(2) == null ? null : Definition.lookUp(codes.group(2), "VERT_CS", "vertical"));
    }

    public boolean hasDatumOf(GnssCrs other) {
        return datum.is(other.datum);
    }

    /** Whether the heights are above a geoid. */
    public boolean orthometric() {
        return vertical != null;
    }

    /** The name of the surface that the heights are measured from; empty for the ellipsoid. */
    public String verticalDatum() {
        return Definition.verticalDatum(vertical);
    }

    /** Metres in a unit of height; negative for a depth. */
    public double heightUnit() {
        return vertical == null ? 1 : Definition.heightUnit(vertical);
    }

    public String name() {
        return datum.name() + (vertical == null ? "" : " + " + vertical.name());
    }
}
