package org.plumbline.geodesy.internal.frames;

import java.io.Serializable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Row;

/** A place on WGS 84: degrees, and metres above the ellipsoid. */
public record Geodetic(double latitude, double longitude, double height) implements Serializable {
    private static final double A = 6378137;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double E2 = FLATTENING * (2 - FLATTENING);

    /** Earth-centred, Earth-fixed coordinates. */
    public Vec3 ecef() {
        return ecef(A, FLATTENING);
    }

    /** The same, were the place on another ellipsoid. */
    public Vec3 ecef(double semiMajor, double flattening) {
        double e2 = flattening * (2 - flattening);
        double sine = Math.sin(Math.toRadians(latitude));
        double radius = semiMajor / Math.sqrt(1 - e2 * sine * sine);
        double axial = (radius + height) * Math.cos(Math.toRadians(latitude));
        return new Vec3(
                axial * Math.cos(Math.toRadians(longitude)),
                axial * Math.sin(Math.toRadians(longitude)),
                (radius * (1 - e2) + height) * sine);
    }

    /** The inverse of {@link #ecef}, by fixed-point iteration on the normal's intercept with the axis. */
    public static Geodetic ofEcef(Vec3 p) {
        return ofEcef(p, A, FLATTENING);
    }

    /** The same on another ellipsoid. */
    public static Geodetic ofEcef(Vec3 p, double semiMajor, double flattening) {
        double e2 = flattening * (2 - flattening);
        double axial = Math.hypot(p.x(), p.y());
        double z = p.z() / (1 - e2);
        double radius = semiMajor;
        for (int i = 0; i < 5; i++) {
            double sine = z / Math.sqrt(axial * axial + z * z);
            radius = semiMajor / Math.sqrt(1 - e2 * sine * sine);
            z = p.z() + radius * e2 * sine;
        }
        return new Geodetic(
                Math.toDegrees(Math.atan2(z, axial)),
                Math.toDegrees(Math.atan2(p.y(), p.x())),
                Math.hypot(axial, z) - radius);
    }

    /** The rotation whose columns are east, north and up here. */
    public Mat3 ecefFromLevel() {
        double phi = Math.toRadians(latitude);
        double lambda = Math.toRadians(longitude);
        Vec3 east = new Vec3(-Math.sin(lambda), Math.cos(lambda), 0);
        Vec3 up = new Vec3(Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi));
        return Mat3.ofColumns(east, up.cross(east), up);
    }

    /** Normal gravity in m/s²: Somigliana's formula with the free-air gradient. */
    public double gravity() {
        double square = Math.pow(Math.sin(Math.toRadians(latitude)), 2);
        return 9.7803253359 * (1 + 0.00193185265241 * square) / Math.sqrt(1 - E2 * square) - 3.086e-6 * height;
    }

    /** A place that a row of a file gives, if it is on the Earth. Longitudes from 0 to 360 are brought into -180 to 180. */
    public static Geodetic in(Row row, double latitude, double longitude, double height) {
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && Math.abs(height) <= 1e5)) {
            throw row.refusal("latitude " + latitude + ", longitude " + longitude + " and height " + height
                    + " are no place on the Earth. Check the order and the units of the columns");
        }
        return new Geodetic(latitude, Math.IEEEremainder(longitude, 360), height);
    }
}
