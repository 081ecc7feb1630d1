package org.plumbline.geodesy.internal.crs;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/**
 * A projected CRS with its heights, to and from WGS 84. Coordinates are easting, northing and height, in that order and
 * in the CRS's own units. Safe for any thread. For millions of points, wrap a conversion in a {@link SmoothMap}.
 */
public final class Crs {
    /** EPSG rounds its areas, and a site may straddle a zone's edge. */
    private static final double AREA_MARGIN_DEGREES = 0.05;

    private final Definition definition;
    private final @Nullable Geoid geoid;
    private final Datum.@Nullable Shift pinned;

    private Crs(Definition definition, @Nullable Geoid geoid, Datum.@Nullable Shift pinned) {
        this.definition = definition;
        this.geoid = geoid;
        this.pinned = pinned;
    }

    /**
     * From {@code EPSG:n}, {@code EPSG:n+m} or WKT, and a geoid grid if heights are orthometric.
     *
     * @throws UsageException when the text names no usable CRS, or a vertical one without a grid
     */
    public static Crs of(String text, @Nullable Path geoid) {
        Definition definition = Definition.parse(text);
        if (geoid != null) {
            return new Crs(definition.aboveGeoid(String.valueOf(geoid.getFileName())), Geoid.read(geoid), null);
        }
        if (definition.vertical() != null) {
            throw new UsageException(
                    definition.label() + ": its heights are above a geoid, and GNSS heights are above the ellipsoid. "
                            + "Give the grid between them with --geoid FILE, or a --crs without a vertical part");
        }
        return new Crs(definition, null, null);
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
     * @throws InputException when the site lies outside the chosen CRS's area, or outside the geoid's grid
     */
    public static Crs forSite(@Nullable String chosen, @Nullable String ofInput, @Nullable Path geoid, Geodetic site) {
        Crs crs = of(chosen != null ? chosen : ofInput != null ? ofInput : utmCode(site), geoid)
                .at(site);
        for (Area area : chosen == null || chosen.equals(ofInput) ? List.<Area>of() : crs.definition.areas()) {
            if (!area.holds(site, AREA_MARGIN_DEGREES)) {
                throw new InputException(Text.format(
                        "--crs %s is for %s, and the site lies at %.4f, %.4f. Choose a CRS that covers it, such as %s",
                        crs.name(), area.describe(), site.latitude(), site.longitude(), utmCode(site)));
            }
        }
        crs.undulation(site);
        return crs;
    }

    /** A copy that keeps one site's datum shift. Otherwise each place gets its own best, and a survey could be torn. */
    public Crs at(Geodetic site) {
        return new Crs(definition, geoid, shiftAt(site));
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

    /** In words, the datum shift that serves at a site, or that none does. */
    public String datumShift(Geodetic site) {
        return definition.datum().describe(shiftAt(site));
    }

    /** Whether the datum is WGS 84, or a shift to it is known at the site. */
    public boolean tiedToWgs84(Geodetic site) {
        return !shiftAt(site).equals(Datum.Shift.NONE);
    }

    public Vec3 fromGeodetic(Geodetic place) {
        Vec3 flat =
                project(place, shiftAt(place)).plus(definition.falseOrigin()).times(1 / unit());
        return new Vec3(flat.x(), flat.y(), (place.height() - undulation(place)) / heightUnit());
    }

    /** The exact inverse of {@link #fromGeodetic}. Throws InputException for coordinates that are nowhere on Earth. */
    public Geodetic toGeodetic(Vec3 coordinates) {
        Vec3 flat = coordinates.times(new Vec3(unit(), unit(), heightUnit())).minus(definition.falseOrigin());
        try {
            Geodetic place = definition.projection().roughInverse(flat);
            place = solve(flat, place, Datum.Shift.NONE);
            Datum.Shift shift = shiftAt(place);
            place = solve(flat, place, shift);
            return solve(flat, new Geodetic(place.latitude(), place.longitude(), flat.z() + undulation(place)), shift);
        } catch (ArithmeticException | org.locationtech.proj4j.Proj4jException e) {
            throw new InputException(Text.format(
                    "easting %.3f and northing %.3f are no place in %s. Check the CRS, its units and the order of the columns",
                    coordinates.x(), coordinates.y(), name()));
        }
    }

    /** Newton's method, in steps east and north so that the poles are no special case. */
    private Geodetic solve(Vec3 flat, Geodetic start, Datum.Shift shift) {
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

    private Vec3 project(Geodetic place, Datum.Shift shift) {
        return definition.projection().forward(definition.datum().fromWgs84(place, shift));
    }

    private Datum.Shift shiftAt(Geodetic place) {
        return pinned != null ? pinned : definition.datum().shiftAt(place);
    }

    private double undulation(Geodetic place) {
        return geoid == null ? 0 : geoid.undulation(place);
    }
}
