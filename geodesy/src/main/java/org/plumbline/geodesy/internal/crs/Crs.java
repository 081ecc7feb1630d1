package org.plumbline.geodesy.internal.crs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/**
 * A projected CRS with its heights, to and from the GNSS positions' datum. Coordinates are easting, northing and height, in
 * that order and in the CRS's own units. Safe for any thread. For millions of points, wrap a conversion in a {@link SmoothMap}.
 */
public final class Crs {
    /** EPSG rounds its areas, and a site may straddle a zone's edge. */
    private static final double AREA_MARGIN_DEGREES = 0.05;

    private final Definition definition;
    private final @Nullable Geoid geoid;
    private final ShiftChoice shifts;
    private final @Nullable DatumShift pinned;

    private Crs(Definition definition, @Nullable Geoid geoid, ShiftChoice shifts, @Nullable DatumShift pinned) {
        this.definition = definition;
        this.geoid = geoid;
        this.shifts = shifts;
        this.pinned = pinned;
    }

    /** For positions whose datum is not stated. */
    public static Crs of(String text, @Nullable Path geoid) {
        return of(text, geoid, DatumOptions.NONE);
    }

    /**
     * From {@code EPSG:n}, {@code EPSG:n+m} or WKT, and a geoid grid if heights are orthometric.
     *
     * @throws UsageException when the text names no usable CRS, or a vertical one without a grid
     */
    public static Crs of(String text, @Nullable Path geoid, DatumOptions datums) {
        Definition definition = Definition.parse(text);
        ShiftChoice shifts = new ShiftChoice(definition.datum(), datums);
        if (geoid != null) {
            return new Crs(definition.aboveGeoid(String.valueOf(geoid.getFileName())), Geoid.read(geoid), shifts, null);
        }
        if (definition.vertical() != null) {
            throw new UsageException(
                    definition.label() + ": its heights are above a geoid, and GNSS heights are above the ellipsoid. "
                            + "Give the grid between them with --geoid FILE, or a --crs without a vertical part");
        }
        return new Crs(definition, null, shifts, null);
    }

    /** Whether a CRS's heights are above a geoid. Refuses as {@link #of}. */
    public static boolean isOrthometric(String text) {
        return Definition.parse(text).vertical() != null;
    }

    /** The code whose WKT, as EPSG's table words it and with no vertical part, is this text. */
    public static Optional<String> codeOf(String wkt) {
        try {
            return Wkt.parse(wkt)
                    .code()
                    .filter(code -> EpsgTable.row("crs:" + code)
                            .filter(row -> row.get(1).equals(wkt))
                            .isPresent())
                    .map(code -> "EPSG:" + code);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Metres in a unit of easting, northing and height, for which no geoid grid is needed. Refuses as {@link #of}. */
    public static Vec3 unitsOf(String text) {
        Definition definition = Definition.parse(text);
        return new Vec3(definition.unit(), definition.unit(), definition.heightUnit());
    }

    /** The code of a site's UTM zone on WGS 84; near the poles, of the UPS. */
    public static String utmCode(Geodetic site) {
        if (site.latitude() > 84 || site.latitude() < -80) {
            return site.latitude() > 0 ? "EPSG:5041" : "EPSG:5042";
        }
        return "EPSG:"
                + ((site.latitude() < 0 ? 32701 : 32601)
                        + Math.floorMod((int) Math.floor(site.longitude() / 6) + 30, 60));
    }

    /**
     * A survey's CRS, with the site's datum shift: the one chosen, else the input's, else the site's UTM zone.
     *
     * @throws InputException when the site lies outside the chosen CRS's area, or outside a grid
     */
    public static Crs forSite(
            @Nullable String chosen,
            @Nullable String ofInput,
            @Nullable Path geoid,
            DatumOptions datums,
            Geodetic site) {
        Crs crs = of(chosen != null ? chosen : ofInput != null ? ofInput : utmCode(site), geoid, datums);
        for (Area area : chosen == null || chosen.equals(ofInput) ? List.<Area>of() : crs.definition.areas()) {
            if (!area.holds(site, AREA_MARGIN_DEGREES)) {
                throw new InputException(Text.format(
                        "--crs %s is for %s, and the site lies at %.4f, %.4f. Choose a CRS that covers it, such as %s",
                        crs.name(), area.describe(), site.latitude(), site.longitude(), utmCode(site)));
            }
        }
        Crs pinned = crs.at(site);
        pinned.heightOffset(site);
        return pinned;
    }

    /** For reading: a copy whose heights, in the same unit, are above a geoid. */
    public Crs above(Path grid) {
        return new Crs(definition, Geoid.read(grid), shifts, pinned);
    }

    /** A copy that keeps one site's datum shift. Otherwise each place gets its own best, and a survey could be torn. */
    public Crs at(Geodetic site) {
        return new Crs(definition, geoid, shifts, datumShift(site));
    }

    /** Its code, where it has one, and its name. */
    public String name() {
        return definition.label();
    }

    /** As a LAS file carries it. */
    public String wkt() {
        return definition.wkt();
    }

    /** Metres in a unit of easting and northing. */
    public double unit() {
        return definition.unit();
    }

    /** Metres in a unit of height; negative for a depth. */
    public double heightUnit() {
        return definition.heightUnit();
    }

    public boolean orthometric() {
        return geoid != null;
    }

    /** The name of the surface that the heights are measured from; empty unless EPSG lists it. */
    public String verticalDatum() {
        return Definition.verticalDatum(definition.vertical());
    }

    /** The same for every CRS on its datum. */
    String datumKey() {
        return definition.datum().key();
    }

    /** The one that serves at a site. */
    public DatumShift datumShift(Geodetic site) {
        return pinned != null ? pinned : shifts.at(site);
    }

    /** Metres that turn the CRS's height at a place into the GNSS positions' ellipsoidal height. */
    public double heightOffset(Geodetic place) {
        DatumShift shift = datumShift(place);
        return place.height() - height(place, shift.apply(place), shift);
    }

    /** The same for a height above the ellipsoid of the CRS's datum, whatever its own heights are. */
    public double ellipsoidOffset(Geodetic place) {
        return place.height() - datumShift(place).apply(place).height();
    }

    public Vec3 fromGeodetic(Geodetic place) {
        DatumShift shift = datumShift(place);
        Geodetic own = shift.apply(place);
        Vec3 flat = definition
                .projection()
                .forward(own)
                .plus(definition.falseOrigin())
                .times(1 / unit());
        return new Vec3(flat.x(), flat.y(), height(place, own, shift) / heightUnit());
    }

    /** The exact inverse of {@link #fromGeodetic}. Throws InputException for coordinates that are nowhere on Earth. */
    public Geodetic toGeodetic(Vec3 coordinates) {
        Vec3 flat = coordinates.times(new Vec3(unit(), unit(), heightUnit())).minus(definition.falseOrigin());
        try {
            Geodetic place = solve(flat, definition.projection().roughInverse(flat), UnaryOperator.identity());
            DatumShift shift = datumShift(place);
            place = solve(flat, place, shift::apply);
            double height = flat.z() + place.height() - height(place, shift.apply(place), shift);
            return solve(flat, new Geodetic(place.latitude(), place.longitude(), height), shift::apply);
        } catch (ArithmeticException | org.locationtech.proj4j.Proj4jException e) {
            throw new InputException(Text.format(
                    "easting %.3f and northing %.3f are no place in %s. Check the CRS, its units and the order of the columns",
                    coordinates.x(), coordinates.y(), name()));
        }
    }

    /** Newton's method, in steps east and north so that the poles are no special case. */
    private Geodetic solve(Vec3 flat, Geodetic start, UnaryOperator<Geodetic> shift) {
        Geodetic place = start;
        for (int i = 0; i < 40; i++) {
            Vec3 here = project(place, shift);
            Vec3 miss = flat.minus(here);
            if (Math.hypot(miss.x(), miss.y()) < 1e-6) {
                return place;
            }
            LocalFrame level = new LocalFrame(place);
            Vec3 east = project(level.geodetic(new Vec3(1, 0, 0)), shift).minus(here);
            Vec3 north = project(level.geodetic(new Vec3(0, 1, 0)), shift).minus(here);
            Vec3 step = new Vec3(miss.cross(north).z(), east.cross(miss).z(), 0)
                    .times(1 / east.cross(north).z());
            Geodetic next = level.geodetic(step);
            place = new Geodetic(next.latitude(), next.longitude(), start.height());
        }
        throw new ArithmeticException("no convergence");
    }

    private Vec3 project(Geodetic place, UnaryOperator<Geodetic> shift) {
        return definition.projection().forward(shift.apply(place));
    }

    /**
     * In metres, of a place and the same on the CRS's datum. A global geoid is measured from a global frame and a
     * national one from a national datum, so it meets the positions' own height if only their datum is of its kind.
     */
    private double height(Geodetic place, Geodetic own, DatumShift shift) {
        if (geoid == null) {
            return own.height();
        }
        return (shift.onlyStartsOn(geoid.isGlobal()) ? place : own).height() - geoid.undulation(place);
    }

    /** Whether a place lies within the area that a CRS is meant for. Refuses as {@link #of}. */
    public static boolean holds(String text, Geodetic place) {
        return Definition.parse(text).areas().stream().allMatch(area -> area.holds(place, AREA_MARGIN_DEGREES));
    }
}
