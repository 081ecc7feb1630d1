package org.plumbline.geodesy.internal.crs;

import java.util.List;
import java.util.function.Function;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** A map projection, without its false origin. Vectors hold easting and northing in metres, and the height untouched. */
interface Projection {
    Vec3 forward(Geodetic place);

    /** A place near the one that projects to a point, from which {@link Crs} iterates. */
    Geodetic roughInverse(Vec3 point);

    /** The method that a PROJCS names. Throws IllegalArgumentException for one that is not implemented. */
    static Projection of(Wkt projected, ProjectionParameters p, Datum datum) {
        Projection plain = method(projected, p, datum);
        List<String> axes = projected
                .all("AXIS")
                .flatMap(axis -> axis.values().stream().skip(1))
                .toList();
        return axes.equals(List.of("SOUTH", "WEST")) ? plain.mapped(0, -1, -1, 0) : plain;
    }

    private static Projection method(Wkt projected, ProjectionParameters p, Datum datum) {
        Wkt method = projected.child("PROJECTION");
        double parallel = p.has("standardparallel1") ? p.angle("standardparallel1") : p.latitude();
        String cone = " +lat_1=" + parallel + " +lat_2="
                + (p.has("standardparallel2") ? p.angle("standardparallel2") : parallel);
        String polar = "stere +lat_0=" + Math.copySign(90, parallel) + " +lat_ts=" + parallel;
        String oblique = "omerc +no_uoff +lonc=" + p.longitude() + " +alpha=" + p.angle("azimuth") + " +gamma="
                + p.angle("rectifiedgridangle", "azimuth");
        Geodetic origin = new Geodetic(p.latitude(), p.longitude(), 0);
        Formulas formulas = new Formulas(datum, origin);
        Function<String, Projection> library = name -> Library.of(name, p, datum);
        if (projected
                .all("EXTENSION")
                .anyMatch(extension -> extension.text().contains("+proj=merc +a=6378137 +b=6378137"))) {
            return formulas.pseudoMercator();
        }
        return switch (method.plainName()) {
            case "transversemercator", "gausskruger" -> library.apply("etmerc");
            case "transversemercatorsouthorientated" -> library.apply("etmerc").mapped(-1, 0, 0, -1);
            case "lambertconformalconic1sp", "lambertconformalconic2sp", "lambertconformalconic" ->
                library.apply("lcc" + cone);
            case "lambertconicconformalwestorientated" ->
                library.apply("lcc" + cone).mapped(-1, 0, 0, 1);
            case "lambertconformalconic2spbelgium" ->
                library.apply("lcc" + cone).turned(Math.toRadians(-29.2985 / 3600));
            case "albersconicequalarea", "albers" -> library.apply("aea" + cone);
            case "obliquestereographic", "doublestereographic" -> library.apply("sterea");
            case "polarstereographic" -> library.apply(polar);
            case "polarstereographicvariantc" -> library.apply(polar).centredOn(origin);
            case "hotineobliquemercator", "hotineobliquemercatorazimuthnaturalorigin" -> library.apply(oblique);
            case "hotineobliquemercatorazimuthcenter" ->
                library.apply(p.angle("azimuth") == 90 ? "somerc" : oblique).centredOn(origin);
            case "newzealandmapgrid" -> library.apply("nzmg").centredOn(origin);
            case "krovak" -> library.apply("krovak");
            case "lambertazimuthalequalarea" -> library.apply("laea");
            case "azimuthalequidistant" -> library.apply("aeqd");
            case "cylindricalequalarea" -> library.apply("cea +lat_ts=" + parallel);
            case "equirectangular" -> library.apply("eqc +lat_ts=" + parallel);
            case "mercator1sp" -> library.apply("merc");
            case "mercator2sp", "mercator" ->
                library.apply("merc +k=" + formulas.parallelRadius(parallel) / datum.radius());
            case "mercatorauxiliarysphere" -> formulas.pseudoMercator();
            case "cassinisoldner", "cassini" -> formulas.cassini();
            case "polyconic" -> formulas.polyconic();
            case "igacplanocartesiano" -> formulas.colombiaUrban(p.number(0, "height"));
            case "equalearth" -> formulas.equalEarth();
            case "labordeobliquemercator" -> formulas.laborde(p.angle("azimuth"), p.scale());
            default -> throw new IllegalArgumentException("its method, " + method.name() + ", is not implemented");
        };
    }

    /** The same, with its origin at a place. */
    default Projection centredOn(Geodetic origin) {
        Vec3 shift = forward(origin);
        return new Pair(place -> forward(place).minus(shift), point -> roughInverse(point.plus(shift)));
    }

    /** The same, turned anticlockwise about its origin. */
    default Projection turned(double angle) {
        return mapped(Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle));
    }

    /** The same, with its axes changed by the matrix of rows (a, b) and (c, d). */
    default Projection mapped(double a, double b, double c, double d) {
        Mat3 matrix = new Mat3(a, b, 0, c, d, 0, 0, 0, 1);
        return new Pair(
                place -> matrix.times(forward(place)),
                point -> roughInverse(matrix.inverse().times(point)));
    }

    /** A projection given as its two functions. */
    record Pair(Function<Geodetic, Vec3> there, Function<Vec3, Geodetic> back) implements Projection {
        @Override
        public Vec3 forward(Geodetic place) {
            return there.apply(place);
        }

        @Override
        public Geodetic roughInverse(Vec3 point) {
            return back.apply(point);
        }
    }

    /** A method that Proj4J computes. */
    record Library(org.locationtech.proj4j.proj.Projection method) implements Projection {
        static Projection of(String method, ProjectionParameters p, Datum datum) {
            // The method's own parameters come last, where they override these.
            String definition = "+lat_0=" + p.latitude() + " +lon_0=" + p.longitude() + " +k=" + p.scale() + " +a="
                    + datum.radius() + " +b=" + datum.radius() * (1 - datum.flattening()) + " +proj=" + method;
            return new Library(
                    new CRSFactory().createFromParameters(null, definition).getProjection());
        }

        @Override
        public Vec3 forward(Geodetic place) {
            ProjCoordinate out =
                    method.project(new ProjCoordinate(place.longitude(), place.latitude()), new ProjCoordinate());
            return new Vec3(out.x, out.y, place.height());
        }

        @Override
        public Geodetic roughInverse(Vec3 point) {
            ProjCoordinate out = method.inverseProject(new ProjCoordinate(point.x(), point.y()), new ProjCoordinate());
            return new Geodetic(out.y, out.x, point.z());
        }
    }
}
