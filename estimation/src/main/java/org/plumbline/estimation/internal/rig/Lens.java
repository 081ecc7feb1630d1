package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A camera's intrinsics. Its axes are right, down and forward, and the first pixel's centre is (0, 0). Its nine unknowns, in the
 * solvers' order, are those of the record: the focal lengths and the centre in pixels, then the distortion.
 */
public record Lens(
        Model model, double fx, double fy, double cx, double cy, double d0, double d1, double d2, double d3, double d4)
        implements Serializable {
    public static final int SIZE = 9;

    public enum Model {
        /** Brown's distortion k1, k2, p1, p2, k3. */
        PINHOLE(5),
        /** Kannala and Brandt's k1 to k4, on the angle from the axis. */
        FISHEYE(4);

        public final int coefficients;

        Model(int coefficients) {
            this.coefficients = coefficients;
        }
    }

    /** From the unknowns in their order. Coefficients that are left out are zero. */
    public static Lens of(Model model, double... unknowns) {
        double[] v = Arrays.copyOf(unknowns, SIZE);
        return new Lens(model, v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]);
    }

    public double[] unknowns() {
        return new double[] {fx, fy, cx, cy, d0, d1, d2, d3, d4};
    }

    public Lens moved(double[] step, int at) {
        double[] v = unknowns();
        Arrays.setAll(v, i -> v[i] + step[at + i]);
        return of(model, v);
    }

    /** The step that leads from another lens to this one. */
    public double[] minus(Lens other) {
        double[] v = unknowns();
        double[] from = other.unknowns();
        Arrays.setAll(v, i -> v[i] - from[i]);
        return v;
    }

    /** The same lens, for pictures resampled to a share of their size. */
    public Lens scaled(double share) {
        return new Lens(
                model, fx * share, fy * share, (cx + 0.5) * share - 0.5, (cy + 0.5) * share - 0.5, d0, d1, d2, d3, d4);
    }

    /**
     * Writes the pixel at which a point is seen. False when the point is behind the lens, or so far off the axis that the
     * distortion's polynomial has turned back and would put it in the picture again.
     */
    public boolean project(double x, double y, double z, double[] pixel) {
        return project(x, y, z, pixel, null, null);
    }

    /** Also writes the pixel's derivatives, row by row: 2 by 3 for the point, 2 by 9 for the lens. */
    public boolean project(
            double x, double y, double z, double[] pixel, double @Nullable [] byPoint, double @Nullable [] byLens) {
        boolean seen = model == Model.PINHOLE
                ? brown(x, y, z, pixel, byPoint, byLens)
                : kannalaBrandt(x, y, z, pixel, byPoint, byLens);
        if (seen && byLens != null) {
            Arrays.fill(byLens, 0, 4, 0);
            Arrays.fill(byLens, SIZE, SIZE + 4, 0);
            byLens[0] = (pixel[0] - cx) / fx;
            byLens[2] = 1;
            byLens[SIZE + 1] = (pixel[1] - cy) / fy;
            byLens[SIZE + 3] = 1;
        }
        return seen;
    }

    private boolean brown(
            double x, double y, double z, double[] pixel, double @Nullable [] byPoint, double @Nullable [] byLens) {
        double a = x / z;
        double b = y / z;
        double r2 = a * a + b * b;
        double radial = 1 + r2 * (d0 + r2 * (d1 + r2 * d4));
        double slope = d0 + r2 * (2 * d1 + 3 * r2 * d4);
        if (!(z > 0 && radial > 0 && radial + 2 * r2 * slope > 0)) {
            return false;
        }
        pixel[0] = cx + fx * (a * radial + 2 * d2 * a * b + d3 * (r2 + 2 * a * a));
        pixel[1] = cy + fy * (b * radial + 2 * d3 * a * b + d2 * (r2 + 2 * b * b));
        if (byPoint != null) {
            double mixed = 2 * (a * b * slope + d2 * a + d3 * b);
            byPoint[0] = fx / z * (radial + 2 * a * a * slope + 2 * d2 * b + 6 * d3 * a);
            byPoint[1] = fx / z * mixed;
            byPoint[2] = -a * byPoint[0] - b * byPoint[1];
            byPoint[3] = fy / z * mixed;
            byPoint[4] = fy / z * (radial + 2 * b * b * slope + 2 * d3 * a + 6 * d2 * b);
            byPoint[5] = -a * byPoint[3] - b * byPoint[4];
        }
        if (byLens != null) {
            byLens[4] = fx * a * r2;
            byLens[5] = byLens[4] * r2;
            byLens[6] = fx * 2 * a * b;
            byLens[7] = fx * (r2 + 2 * a * a);
            byLens[8] = byLens[5] * r2;
            byLens[SIZE + 4] = fy * b * r2;
            byLens[SIZE + 5] = byLens[SIZE + 4] * r2;
            byLens[SIZE + 6] = fy * (r2 + 2 * b * b);
            byLens[SIZE + 7] = fy * 2 * a * b;
            byLens[SIZE + 8] = byLens[SIZE + 5] * r2;
        }
        return true;
    }

    private boolean kannalaBrandt(
            double x, double y, double z, double[] pixel, double @Nullable [] byPoint, double @Nullable [] byLens) {
        double r = Math.max(Math.sqrt(x * x + y * y), 1e-12 * Math.abs(z));
        double angle = angle(r, z);
        double t2 = angle * angle;
        double radius = angle * (1 + t2 * (d0 + t2 * (d1 + t2 * (d2 + t2 * d3))));
        double slope = 1 + t2 * (3 * d0 + t2 * (5 * d1 + t2 * (7 * d2 + t2 * 9 * d3)));
        if (!(angle < 2.2 && radius > 0 && slope > 0)) {
            return false;
        }
        double a = x / r;
        double b = y / r;
        pixel[0] = cx + fx * radius * a;
        pixel[1] = cy + fy * radius * b;
        if (byPoint != null) {
            double across = radius / r;
            double along = slope / (r * r + z * z);
            double excess = along * z - across;
            byPoint[0] = fx * (across + excess * a * a);
            byPoint[1] = fx * excess * a * b;
            byPoint[2] = -fx * along * x;
            byPoint[3] = fy * excess * a * b;
            byPoint[4] = fy * (across + excess * b * b);
            byPoint[5] = -fy * along * y;
        }
        if (byLens != null) {
            double power = angle;
            for (int k = 4; k < SIZE; k++) {
                power = k < 8 ? power * t2 : 0;
                byLens[k] = fx * a * power;
                byLens[SIZE + k] = fy * b * power;
            }
        }
        return true;
    }

    /** atan2(r, z) for r ≥ 0, to 1e-11. The JDK's is native and several times slower: halve the angle thrice, and sum the series. */
    private static double angle(double r, double z) {
        double adjacent = z;
        for (int i = 0; i < 3; i++) {
            adjacent += Math.sqrt(r * r + adjacent * adjacent);
        }
        double t = r / adjacent;
        double s = t * t;
        double tail = 1.0 / 9 - s * (1.0 / 11 - s * (1.0 / 13 - s * (1.0 / 15 - s / 17)));
        return 8 * t * (1 - s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7 - s * tail))));
    }

    /** The unit direction that a pixel looks in, by Newton's method; null when no direction is seen there. */
    public @Nullable Vec3 bearing(double u, double v) {
        Vec3 ray = new Vec3(0, 0, 1);
        double[] pixel = new double[2];
        double[] byPoint = new double[6];
        for (int i = 0; i < 40 && project(ray.x(), ray.y(), ray.z(), pixel, byPoint, null); i++) {
            Vec3 error = new Vec3(u - pixel[0], v - pixel[1], 0);
            if (error.norm() < 1e-6) {
                return ray;
            }
            Vec3 step = Mat3.ofColumns(Vec3.at(byPoint, 0), Vec3.at(byPoint, 3), ray)
                    .inverse()
                    .transposeTimes(error);
            ray = ray.plus(step, Math.min(1, 0.5 / step.norm())).unit();
        }
        return null;
    }
}
