package org.plumbline.estimation.internal.geometry;

import org.plumbline.core.internal.geometry.Vec3;

/** The least-squares plane through {@link Moments}. One object serves many fits, and allocates nothing. */
public final class PlaneFit {
    /** The centroid. */
    public double x;

    public double y;
    public double z;
    /** The unit normal, of either sign. */
    public double nx;

    public double ny;
    public double nz;
    /** The points' variances along their principal axes, smallest first: {@code variance} is along the normal. */
    public double variance;

    public double width;
    public double length;

    /** Fits the moments at an index. False when the points do not span a plane. */
    public boolean fit(double[] m, int at) {
        double share = 1 / m[at];
        x = m[at + 1] * share;
        y = m[at + 2] * share;
        z = m[at + 3] * share;
        double a = m[at + 4] * share - x * x;
        double b = m[at + 5] * share - x * y;
        double c = m[at + 6] * share - x * z;
        double d = m[at + 7] * share - y * y;
        double e = m[at + 8] * share - y * z;
        double f = m[at + 9] * share - z * z;
        double trace = a + d + f;
        double minors = a * d + a * f + d * f - b * b - c * c - e * e;
        double determinant = a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d);
        if (!(minors > 1e-12 * trace * trace)) {
            return false;
        }
        // Newton's method on the characteristic cubic climbs from zero to the smallest root without overshooting.
        double root = 0;
        for (int i = 0; i < 24; i++) {
            double slope = (3 * root - 2 * trace) * root + minors;
            double step = (determinant - ((root - trace) * root + minors) * root) / slope;
            if (!(step > 1e-7 * root + 1e-18)) {
                break;
            }
            root += step;
        }
        double mean = (trace - root) / 2;
        double half = Math.sqrt(Math.max(0, mean * mean - (minors - 2 * root * mean)));
        variance = root;
        width = mean - half;
        length = mean + half;
        return normalOf(a - root, b, c, d - root, e, f - root);
    }

    /** The null vector of a singular symmetric matrix is any column of its adjugate; the largest is the best. */
    private boolean normalOf(double a, double b, double c, double d, double e, double f) {
        double xx = d * f - e * e;
        double yy = a * f - c * c;
        double zz = a * d - b * b;
        double xy = c * e - b * f;
        double xz = b * e - c * d;
        double yz = b * c - a * e;
        if (xx >= yy && xx >= zz) {
            nx = xx;
            ny = xy;
            nz = xz;
        } else if (yy >= zz) {
            nx = xy;
            ny = yy;
            nz = yz;
        } else {
            nx = xz;
            ny = yz;
            nz = zz;
        }
        double scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
        nx *= scale;
        ny *= scale;
        nz *= scale;
        return Double.isFinite(scale);
    }

    /** A point's signed distance from the plane. */
    public double distance(double px, double py, double pz) {
        return nx * (px - x) + ny * (py - y) + nz * (pz - z);
    }

    public Vec3 centroid() {
        return new Vec3(x, y, z);
    }

    public Vec3 normal() {
        return new Vec3(nx, ny, nz);
    }
}
