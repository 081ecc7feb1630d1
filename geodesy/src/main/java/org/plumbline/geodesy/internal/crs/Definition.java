package org.plumbline.geodesy.internal.crs;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * What an EPSG code or a WKT says. A code is looked up as WKT, so both are read one way.
 *
 * @param code such as {@code EPSG:2232+5773}; empty when there is none
 * @param heightUnit metres in a unit of height; negative for a depth
 * @param areas of use, as far as they are known
 */
record Definition(
        String code,
        Wkt projected,
        @Nullable Wkt vertical,
        double unit,
        double heightUnit,
        List<Area> areas,
        Datum datum,
        Projection projection,
        Vec3 falseOrigin) {
    static final Pattern CODES = Pattern.compile("(?i)(?:EPSG: *)?(\\d{1,9})(?: *\\+ *(?:EPSG: *)?(\\d{1,9}))?");

    static Definition parse(String text) {
        boolean isWkt = text.contains("[") || text.contains("(");
        try {
            return isWkt ? ofWkt(Wkt.parse(text)) : ofCodes(text.strip());
        } catch (IllegalArgumentException | org.locationtech.proj4j.Proj4jException e) {
            throw new UsageException((isWkt
                            ? "the CRS " + text.substring(0, Math.min(60, text.length())) + "..."
                            : "--crs " + text)
                    + ": " + e.getMessage() + ". Give a projected CRS as EPSG:n, or EPSG:n+m with a vertical one");
        }
    }

    private static Definition ofCodes(String text) {
        Matcher codes = CODES.matcher(text);
        if (!codes.matches()) {
            throw new IllegalArgumentException("this is not an EPSG code");
        }
        if (codes.group(2) == null && EpsgTable.row("crs:" + codes.group(1)).isEmpty()) {
            Optional<List<String>> parts = EpsgTable.row("compound:" + codes.group(1));
            if (parts.isPresent()) {
                return ofCodes(parts.get().get(0));
            }
        }
        Wkt vertical = codes.group(2) == null ? null : lookUp(codes.group(2), "VERT_CS", "vertical");
        // With no vertical CRS, PROJ and what is built on it take heights as metres above the ellipsoid.
        return of(lookUp(codes.group(1), "PROJCS", "projected"), vertical, 1, codes.group(1));
    }

    static Wkt lookUp(String code, String keyword, String kind) {
        return EpsgTable.row("crs:" + code)
                .map(row -> Wkt.parse(row.get(1)))
                .filter(wkt -> wkt.keyword().equals(keyword))
                .orElseThrow(() -> new IllegalArgumentException(code + " is not among the " + kind + " CRSs of EPSG "
                        + EpsgTable.row("version").orElseThrow().get(0) + " that a LAS file can name"));
    }

    private static Definition ofWkt(Wkt root) {
        Wkt projected = version1(root, "PROJCS", "PROJCRS", "projected")
                .orElseThrow(() -> new IllegalArgumentException("it is not projected"));
        Wkt vertical = version1(root, "VERT_CS", "VERTCRS", "vertical").orElse(null);
        // A LAS file that names no vertical unit keeps its heights in the horizontal one.
        return of(
                projected,
                vertical,
                projected.child("UNIT").number(1),
                projected.code().orElse(""));
    }

    /** A part in WKT 1, or in WKT 2 by its EPSG code. */
    private static Optional<Wkt> version1(Wkt root, String keyword, String keyword2, String kind) {
        return root.find(keyword)
                .or(() -> root.find(keyword2)
                        .map(part -> lookUp(
                                part.code()
                                        .orElseThrow(() -> new IllegalArgumentException(
                                                "WKT 2 is read only by its EPSG code, and this has none")),
                                keyword,
                                kind)));
    }

    private static Definition of(Wkt projected, @Nullable Wkt vertical, double plainHeightUnit, String horizontalCode) {
        List<String> codes = Stream.of(
                        horizontalCode, vertical == null ? "" : vertical.code().orElse(""))
                .takeWhile(code -> !code.isEmpty())
                .toList();
        List<Area> areas = codes.stream()
                .flatMap(code -> EpsgTable.row("crs:" + code).stream())
                .map(row -> Area.parse(row.get(0)))
                .toList();
        double heightUnit = vertical == null ? plainHeightUnit : heightUnit(vertical);
        boolean ellipsoidal = vertical == null
                || vertical.plainName().contains("ellipsoid")
                || vertical.all("VERT_DATUM").anyMatch(datum -> datum.values().contains("2002"));
        Datum datum = Datum.of(projected.child("GEOGCS"));
        ProjectionParameters parameters = new ProjectionParameters(projected);
        return new Definition(
                codes.isEmpty() ? "" : "EPSG:" + String.join("+", codes),
                projected,
                ellipsoidal ? null : vertical,
                projected.child("UNIT").number(1),
                heightUnit,
                areas,
                datum,
                Projection.of(projected, parameters, datum),
                new Vec3(parameters.falseEasting(), parameters.falseNorthing(), 0));
    }

    static double heightUnit(Wkt vertical) {
        return vertical.child("UNIT").number(1)
                * (vertical.all("AXIS").anyMatch(axis -> axis.values().contains("DOWN")) ? -1 : 1);
    }

    /** Empty for ellipsoidal heights, and for a datum that EPSG does not list. */
    static String verticalDatum(@Nullable Wkt vertical) {
        return Optional.ofNullable(vertical)
                .flatMap(part -> part.find("VERT_DATUM"))
                .filter(datum -> datum.code().isPresent())
                .map(Wkt::name)
                .orElse("");
    }

    /** With heights above a grid's geoid. Unless the CRS names them, they take its name and the horizontal unit. */
    Definition aboveGeoid(String grid) {
        if (vertical != null) {
            return this;
        }
        Wkt named = Wkt.parse("VERT_CS[" + quoted("height above " + grid) + ",VERT_DATUM[" + quoted(grid) + ",2005],"
                + projected.child("UNIT").text() + ",AXIS[\"Gravity-related height\",UP]]");
        return new Definition(code, projected, named, unit, unit, areas, datum, projection, falseOrigin);
    }

    String label() {
        return code.isEmpty() ? name() : code + " (" + name() + ")";
    }

    /** Readers disagree on the unit of heights that have no vertical CRS, so it is left unsaid only where all is in metres. */
    String wkt() {
        if (vertical == null && unit == 1 && heightUnit == 1) {
            return projected.text();
        }
        Wkt heights = vertical != null ? vertical : ellipsoidalHeights();
        return "COMPD_CS[" + quoted(projected.name() + " + " + heights.name()) + "," + projected.text() + ","
                + heights.text() + "]";
    }

    /** As GDAL words them in WKT 1. */
    private Wkt ellipsoidalHeights() {
        Wkt ofHeights = heightUnit == unit
                ? projected.child("UNIT")
                : Wkt.parse(
                        heightUnit == 1
                                ? "UNIT[\"metre\",1,AUTHORITY[\"EPSG\",\"9001\"]]"
                                : "UNIT[\"unit of " + Math.abs(heightUnit) + " m\"," + Math.abs(heightUnit) + "]");
        return Wkt.parse("VERT_CS[" + quoted("Ellipsoid (" + ofHeights.name() + ")")
                + ",VERT_DATUM[\"Ellipsoid\",2002]," + ofHeights.text() + ",AXIS[\"Ellipsoidal height\","
                + (heightUnit < 0 ? "DOWN" : "UP") + "]]");
    }

    private String name() {
        return projected.name() + (vertical == null ? "" : " + " + vertical.name());
    }

    /** WKT 1 has no agreed way to hold a quote. */
    private static String quoted(String name) {
        return '"' + name.replace('"', '\'') + '"';
    }
}
