package org.plumbline.geodesy.internal.points;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Heading;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Unit;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** A list of targets in the layout of control points. It may be in a local site grid, and may mark targets as checks. */
public final class TargetFile {
    private static final int MOST = 2000;
    private static final String CHECK = "check( ?-?(point|only))?|chk";
    private static final String CONTROL = "|control( ?point)?|gcp|target";

    private final Path file;
    private final boolean geographic;
    private final boolean titled;

    /** With easting, northing and height as written, or latitude and longitude. */
    private final List<Target> written;

    /** Metres in each coordinate's unit, as the titles state them; NaN where they do not. */
    private final Vec3 units;

    private TargetFile(Path file, PointTable points, Consumer<String> warn) {
        this.file = file;
        TextTable table = points.table;
        titled = points.titled;
        geographic = titled && PointTable.isGeographic(table);
        int[] columns = titled ? columns(table, geographic) : new int[] {1, 2, 3};
        units = titled && !geographic
                ? new Vec3(unit(table, columns[0]), unit(table, columns[1]), unit(table, columns[2]))
                : Vec3.all(Double.NaN);
        int role = titled ? Heading.find(table.headings(), "role|use|usage") : -1;
        written = points.rows(
                (name, row) -> new Target(
                        name,
                        geographic
                                ? degrees(row, columns)
                                : new Vec3(row.number(columns[0]), row.number(columns[1]), row.number(columns[2])),
                        isCheck(row, role, points.nameColumn)),
                warn);
        if (written.size() > MOST) {
            throw new InputException(
                    file, "it lists more than the limit of " + MOST + " targets. Keep those of this site");
        }
    }

    /** Takes what had to be assumed, with the file's name. */
    public static TargetFile read(Path file, Consumer<String> warn) {
        return PointTable.read(
                file,
                points -> new TargetFile(file, points, remark -> warn.accept(file.getFileName() + ": " + remark)));
    }

    private static int[] columns(TextTable table, boolean geographic) {
        return new int[] {
            geographic
                    ? table.require("latitude", PointTable.LATITUDE)
                    : table.require("easting", PointTable.EAST, "x"),
            geographic
                    ? table.require("longitude", PointTable.LONGITUDE)
                    : table.require("northing", PointTable.NORTH, "y"),
            table.require("the height", PointTable.HEIGHT, PointTable.ORTHOMETRIC, PointTable.ELLIPSOIDAL)
        };
    }

    private static double unit(TextTable table, int column) {
        return table.headings().get(column).unit().isEmpty() ? Double.NaN : table.worth(column, Unit.LENGTH, 1);
    }

    private static Vec3 degrees(Row row, int[] columns) {
        Geodetic place = Geodetic.in(row, row.degrees(columns[0]), row.degrees(columns[1]), 0);
        return new Vec3(place.latitude(), place.longitude(), 0);
    }

    /** A column of roles must be understood. Without one, the word may stand in any column but the name's. */
    private static boolean isCheck(Row row, int role, int name) {
        if (role >= 0 && !Words.lower(row.text(role)).matches(CHECK + "|" + CONTROL)) {
            throw row.refusal(role, "is no role of a target. Write control or check");
        }
        return IntStream.range(0, row.size())
                .filter(i -> role < 0 ? i != name : i == role)
                .anyMatch(i -> Words.lower(row.text(i)).matches(CHECK));
    }

    /** Whether it gives latitudes and longitudes. */
    public boolean isGeographic() {
        return geographic;
    }

    /** The median of each coordinate as written, which no slip in one row can move. */
    private Vec3 middle() {
        return Vec3.at(
                IntStream.range(0, 3)
                        .mapToDouble(axis -> Quantile.median(written.stream()
                                .mapToDouble(each -> each.place().get(axis))
                                .toArray()))
                        .toArray(),
                0);
    }

    /** Where a list of latitudes and longitudes lies. */
    public Geodetic site() {
        return new Geodetic(middle().x(), middle().y(), 0);
    }

    /** Where its grid coordinates lie in a CRS: as written, and then with easting and northing swapped . */
    public List<Geodetic> sitesIn(Crs crs) {
        Vec3 middle = middle().times(stated(crs.unit())).times(1 / crs.unit());
        List<Geodetic> sites = new ArrayList<>();
        for (Vec3 grid : List.of(new Vec3(middle.x(), middle.y(), 0), new Vec3(middle.y(), middle.x(), 0))) {
            try {
                sites.add(crs.toGeodetic(grid));
            } catch (InputException nowhere) {
                // The other order may be a place.
            }
        }
        return sites;
    }

    /** Whether its grid coordinates, read in a CRS, can be of a survey at a site. */
    public boolean liesNear(Crs crs, Geodetic site) {
        return sitesIn(crs).stream().anyMatch(place -> place.ecef().distance(site.ecef()) < GroundPointFile.NEAR);
    }

    private Vec3 stated(double otherwise) {
        return Vec3.at(
                units.toList().stream()
                        .mapToDouble(unit -> Double.isNaN(unit) ? otherwise : unit)
                        .toArray(),
                0);
    }

    /** On the Earth, as {@link GroundPointFile#read} puts points there. */
    public TargetList in(Crs crs, Geodetic site, Consumer<String> warn) {
        List<GroundPoint> points = GroundPointFile.read(file, crs, site, warn);
        LocalFrame frame = new LocalFrame(Collections.min(
                points.stream().map(GroundPoint::place).toList(),
                Comparator.comparingDouble(place -> place.ecef().distance(site.ecef()))));
        return new TargetList(
                IntStream.range(0, points.size())
                        .mapToObj(i -> new Target(
                                points.get(i).name(),
                                frame.local(points.get(i).place()),
                                written.get(i).check()))
                        .toList(),
                frame);
    }

    /** In a local site grid: metres, unless the titles state another unit. */
    public TargetList inSiteGrid(Consumer<String> warn) {
        if (!titled) {
            warn.accept(file.getFileName() + ": it has no header, and was read as name, easting, northing and height");
        }
        return new TargetList(
                written.stream()
                        .map(each -> new Target(each.name(), each.place().times(stated(1)), each.check()))
                        .toList(),
                null);
    }
}
