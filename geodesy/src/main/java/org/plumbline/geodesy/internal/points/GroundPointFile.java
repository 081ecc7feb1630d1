package org.plumbline.geodesy.internal.points;

import static org.plumbline.geodesy.internal.points.PointTable.EAST;
import static org.plumbline.geodesy.internal.points.PointTable.ELLIPSOIDAL;
import static org.plumbline.geodesy.internal.points.PointTable.HEIGHT;
import static org.plumbline.geodesy.internal.points.PointTable.LATITUDE;
import static org.plumbline.geodesy.internal.points.PointTable.LONGITUDE;
import static org.plumbline.geodesy.internal.points.PointTable.NORTH;
import static org.plumbline.geodesy.internal.points.PointTable.ORTHOMETRIC;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Heading;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Unit;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Control points or checkpoints as a spreadsheet or a data collector saves them.  */
public final class GroundPointFile {
    /** Metres from the site within which a point may belong to the survey. */
    static final double NEAR = 100e3;

    private final Crs crs;
    private final Geodetic site;
    private final Consumer<String> warn;

    private GroundPointFile(Crs crs, Geodetic site, Consumer<String> warn) {
        this.crs = crs;
        this.site = site;
        this.warn = warn;
    }

    /**
     * The points, with ellipsoidal heights.
     *
     * @param crs of easting and northing and their heights; of latitude and longitude only its geoid counts
     * @param site any place in the survey
     * @param warn takes what had to be assumed, with the file's name
     */
    public static List<GroundPoint> read(Path file, Crs crs, Geodetic site, Consumer<String> warn) {
        GroundPointFile reader =
                new GroundPointFile(crs, site, remark -> warn.accept(file.getFileName() + ": " + remark));
        return PointTable.read(file, reader::points);
    }

    /** What reading a file draws on besides the file. */
    public enum Needs {
        /** It has latitudes, longitudes and heights that are titled ellipsoidal. */
        NOTHING,
        /** It has latitudes and longitudes, and heights that are above the geoid if there is one. */
        GEOID,
        /** It has grid coordinates. */
        CRS
    }

    public static Needs needs(Path file) {
        try (TextFile text = TextFile.open(file)) {
            return PointTable.underHeader(text)
                    .filter(PointTable::isGeographic)
                    .map(table -> Heading.find(table.headings(), ORTHOMETRIC, HEIGHT) < 0 ? Needs.NOTHING : Needs.GEOID)
                    .orElse(Needs.CRS);
        }
    }

    private List<GroundPoint> points(PointTable file) {
        Function<Row, Geodetic> places = file.titled ? titled(file.table) : untitled(file.table);
        Row first = file.table.sample().get(0);
        List<GroundPoint> points = file.rows((name, row) -> new GroundPoint(name, places.apply(row)), warn);
        List<GroundPoint> far =
                points.stream().filter(point -> !isNear(point.place())).toList();
        if (far.size() == points.size()) {
            throw first.refusal(Text.format(
                    "no point is near the survey: read in %s, this one is %.0f km away. Check --crs, the units and the order of the columns",
                    crs.name(), far.get(0).place().ecef().distance(site.ecef()) / 1000));
        }
        if (!far.isEmpty()) {
            warn.accept(far.size() + " of its points are over 100 km from the survey, the first "
                    + Words.quoted(far.get(0).name()));
        }
        return points;
    }

    private Function<Row, Geodetic> titled(TextTable table) {
        List<Heading> headings = table.headings();
        int height = crs.orthometric()
                ? table.require("the height", ORTHOMETRIC, HEIGHT, ELLIPSOIDAL)
                : table.require("the height", ELLIPSOIDAL, HEIGHT, ORTHOMETRIC);
        if (!crs.orthometric() && headings.get(height).key().matches(ORTHOMETRIC)) {
            throw table.sample()
                    .get(0)
                    .refusal(
                            height,
                            "is a height above the geoid. Give the geoid's grid with --geoid, or ellipsoidal heights");
        }
        boolean aboveGeoid = !headings.get(height).key().matches(ELLIPSOIDAL);
        double metres = PointTable.isGeographic(table)
                ? table.worth(height, Unit.LENGTH, 1)
                : worth(table, height, crs.heightUnit());
        Function<Row, Geodetic> flat = horizontal(table);
        boolean inGrid = !PointTable.isGeographic(table);
        return row -> lifted(row, flat.apply(row), row.number(height) * metres, aboveGeoid, inGrid);
    }

    private Function<Row, Geodetic> horizontal(TextTable table) {
        List<Heading> headings = table.headings();
        if (PointTable.isGeographic(table)) {
            int latitude = table.require("latitude", LATITUDE);
            int longitude = table.require("longitude", LONGITUDE);
            return row -> Geodetic.in(row, row.degrees(latitude), row.degrees(longitude), 0);
        }
        int east = table.require("easting", EAST, "x");
        int north = table.require("northing", NORTH, "y");
        Vec3 units = new Vec3(worth(table, east, crs.unit()), worth(table, north, crs.unit()), 0).times(1 / crs.unit());
        // Many national grids call the northing X.
        return headings.get(east).key().equals("x")
                ? inEitherOrder(table, east, north, units)
                : row -> unprojected(row, east, north, units);
    }

    /** A title that says "ft" does not choose between the two feet, which differ by metres on a state's grid: the CRS does. */
    private static double worth(TextTable table, int column, double ofCrs) {
        double stated = table.worth(column, Unit.LENGTH, ofCrs);
        return Math.abs(stated / ofCrs - 1) < 1e-5 ? ofCrs : stated;
    }

    private Function<Row, Geodetic> untitled(TextTable table) {
        warn.accept("it has no header, and was read as name, two grid coordinates and height");
        Function<Row, Geodetic> flat = inEitherOrder(table, 1, 2, Vec3.all(1));
        return row -> lifted(row, flat.apply(row), row.number(3) * crs.heightUnit(), true, true);
    }

    private Function<Row, Geodetic> inEitherOrder(TextTable table, int one, int other, Vec3 units) {
        Row first = table.sample().get(0);
        boolean straight = landsNear(first, one, other, units);
        boolean swapped = landsNear(first, other, one, units);
        if (straight && swapped) {
            throw first.refusal("either coordinate may be the easting. Title the columns easting and northing");
        }
        if (swapped) {
            warn.accept("its northings come first: only so do the points lie at the survey");
        }
        return row -> swapped ? unprojected(row, other, one, units) : unprojected(row, one, other, units);
    }

    private boolean landsNear(Row row, int east, int north, Vec3 units) {
        Vec3 own = crs.fromGeodetic(site);
        return Math.hypot(row.number(east) * units.x() - own.x(), row.number(north) * units.y() - own.y()) * crs.unit()
                < NEAR;
    }

    private Geodetic unprojected(Row row, int east, int north, Vec3 units) {
        Vec3 grid = new Vec3(
                row.number(east) * units.x(),
                row.number(north) * units.y(),
                crs.fromGeodetic(site).z());
        return inRow(row, () -> crs.toGeodetic(grid));
    }

    /** Grid coordinates and their heights are on the CRS's datum, and latitudes and longitudes on that of the GNSS positions. */
    private Geodetic lifted(Row row, Geodetic flat, double height, boolean aboveGeoid, boolean inGrid) {
        Geodetic onEllipsoid = new Geodetic(flat.latitude(), flat.longitude(), 0);
        double offset = aboveGeoid && crs.orthometric()
                ? inRow(row, () -> crs.heightOffset(onEllipsoid))
                : inGrid ? inRow(row, () -> crs.ellipsoidOffset(onEllipsoid)) : 0;
        return Geodetic.in(row, flat.latitude(), flat.longitude(), height + offset);
    }

    private static <T> T inRow(Row row, Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (InputException e) {
            throw row.refusal(String.valueOf(e.getMessage()));
        }
    }

    private boolean isNear(Geodetic place) {
        return place.ecef().distance(site.ecef()) < NEAR;
    }
}
