package org.plumbline.geodesy.internal.crs;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** The EPSG methods that Proj4J lacks or misses by more than a millimetre. Angles inside are radians. */
final class Formulas {
    private final double a;
    private final double e2;
    private final Geodetic origin;
    private final double phi0;

    /** Easting and northing from latitude and from longitude east of the origin. */
    private interface Formula {
        Flat at(double phi, double lambda);
    }

    private record Flat(double x, double y) {}

    Formulas(Datum datum, Geodetic origin) {
        a = datum.radius();
        e2 = datum.flattening() * (2 - datum.flattening());
        this.origin = origin;
        phi0 = Math.toRadians(origin.latitude());
    }

    Projection pseudoMercator() {
        return projection((phi, lambda) -> new Flat(a * lambda, a * atanh(sin(phi))));
    }

    Projection cassini() {
        return projection((phi, lambda) -> {
            double arc = lambda * cos(phi);
            double arc2 = arc * arc;
            double t = tan(phi) * tan(phi);
            double c = e2 * cos(phi) * cos(phi) / (1 - e2);
            return new Flat(
                    nu(phi) * arc * (1 - t * arc2 / 6 - (8 - t + 8 * c) * t * arc2 * arc2 / 120),
                    meridian(phi) - meridian(phi0) + nu(phi) * tan(phi) * arc2 * (0.5 + (5 - t + 6 * c) * arc2 / 24));
        });
    }

    Projection polyconic() {
        return projection((phi, lambda) -> {
            double angle = lambda * sin(phi);
            double cone = nu(phi) / tan(phi);
            return phi == 0
                    ? new Flat(a * lambda, -meridian(phi0))
                    : new Flat(
                            cone * sin(angle), meridian(phi) - meridian(phi0) + 2 * cone * Math.pow(sin(angle / 2), 2));
        });
    }

    Projection colombiaUrban(double height) {
        return projection((phi, lambda) -> {
            double arc = lambda * nu(phi) * cos(phi);
            double bend = tan(phi0) / (2 * rho(phi0) * nu(phi0));
            return new Flat(
                    (1 + height / nu(phi0)) * arc,
                    (1 + height / rho((phi + phi0) / 2)) * rho(phi0) * (phi - phi0 + bend * arc * arc));
        });
    }

    Projection equalEarth() {
        return projection((phi, lambda) -> {
            double radius = a * sqrt(authalic(1) / 2);
            double theta = Math.asin(sqrt(0.75) * authalic(sin(phi)) / authalic(1));
            double t2 = theta * theta;
            double t6 = t2 * t2 * t2;
            double slope = 1.340264 - 3 * 0.081106 * t2 + t6 * (7 * 0.000893 + 9 * 0.003796 * t2);
            return new Flat(
                    radius * lambda * cos(theta) / (sqrt(0.75) * slope),
                    radius * theta * (1.340264 - 0.081106 * t2 + t6 * (0.000893 + 0.003796 * t2)));
        });
    }

    /** A transverse Mercator of the conformal sphere, H = north + i east, bent into H + G H³. */
    Projection laborde(double azimuthDegrees, double scale) {
        double b = sqrt(1 + e2 * Math.pow(cos(phi0), 4) / (1 - e2));
        double centre = Math.asin(sin(phi0) / b);
        double radius = scale * sqrt(nu(phi0) * rho(phi0));
        double real = (1 - cos(2 * Math.toRadians(azimuthDegrees))) / 12;
        double imaginary = sin(2 * Math.toRadians(azimuthDegrees)) / 12;
        return projection((phi, lambda) -> {
            double p = Math.atan(Math.sinh(atanh(sin(centre)) + b * (isometric(phi) - isometric(phi0))));
            double north = Math.atan2(sin(p), cos(p) * cos(b * lambda)) - centre;
            double east = atanh(cos(p) * sin(b * lambda));
            double cubeNorth = north * (north * north - 3 * east * east);
            double cubeEast = east * (3 * north * north - east * east);
            return new Flat(
                    radius * (east + real * cubeEast + imaginary * cubeNorth),
                    radius * (north + real * cubeNorth - imaginary * cubeEast));
        });
    }

    double parallelRadius(double degrees) {
        return nu(Math.toRadians(degrees)) * cos(Math.toRadians(degrees));
    }

    private Projection projection(Formula formula) {
        return new Projection.Pair(
                place -> {
                    Flat flat = formula.at(
                            Math.toRadians(place.latitude()),
                            Math.toRadians(Math.IEEEremainder(place.longitude() - origin.longitude(), 360)));
                    return new Vec3(flat.x, flat.y, place.height());
                },
                point -> new Geodetic(
                        Math.toDegrees(phi0 + Math.atan(Math.sinh(point.y() / a))),
                        origin.longitude() + Math.toDegrees(point.x() / a),
                        point.z()));
    }

    /** The radius of curvature across the meridian. */
    private double nu(double phi) {
        return a / sqrt(1 - e2 * sin(phi) * sin(phi));
    }

    /** The radius of curvature along the meridian. */
    private double rho(double phi) {
        return nu(phi) * (1 - e2) / (1 - e2 * sin(phi) * sin(phi));
    }

    /** The distance from the equator, by Helmert's series in the third flattening. */
    private double meridian(double phi) {
        double n = (1 - sqrt(1 - e2)) / (1 + sqrt(1 - e2));
        double n2 = n * n;
        return a
                / (1 + n)
                * ((1 + n2 / 4 + n2 * n2 / 64) * phi
                        - 1.5 * n * (1 - n2 / 8) * sin(2 * phi)
                        + 15 * n2 / 16 * (1 - n2 / 4) * sin(4 * phi)
                        - 35 * n * n2 / 48 * sin(6 * phi)
                        + 315 * n2 * n2 / 512 * sin(8 * phi));
    }

    private double isometric(double phi) {
        return atanh(sin(phi)) - sqrt(e2) * atanh(sqrt(e2) * sin(phi));
    }

    /** In proportion to the area between the equator and a latitude. */
    private double authalic(double sine) {
        return (1 - e2) * (sine / (1 - e2 * sine * sine) + atanh(sqrt(e2) * sine) / sqrt(e2));
    }

    private static double atanh(double x) {
        return 0.5 * Math.log((1 + x) / (1 - x));
    }
}
