package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.PlaneSchur;

/**
 * The adjustment's inner loop: the pull of the planes on the slices, when those have moved by some twists and each plane
 * has settled where it best fits. In {@link PlaneSchur}'s symbols, B (q − U y) with q = U Bᵀ ξ + h and y = V⁻¹ Σ q.
 */
final class PlaneProduct {
    /** A torque about the world's origin and a force, for each slice; and last, the gradient by the elevation offset. */
    final double[] wrenches;

    private final double[] twists;
    private final double residuals;
    private final double[] plane = new double[PlaneSchur.PLANE];
    private final double[] sums = new double[PlaneSchur.CLUSTER];
    private double[] pulls = new double[0];
    private double[] left = new double[0];

    /** With {@code residuals} 1 the result is a gradient; with 0, a product with the Hessian. */
    PlaneProduct(double[] twists, double residuals) {
        this.twists = twists;
        this.residuals = residuals;
        wrenches = new double[twists.length];
    }

    void add(int[] data) {
        for (int head = 0; head < data.length; head = PlaneList.next(data, head)) {
            begin(data, head);
            scatter(data, head + PlaneList.HEAD, data[head], settle(), wrenches);
        }
    }

    private void begin(int[] data, int head) {
        PlaneList.unpack(data, head + 1, plane);
        Vec3.at(plane, 0).cross(Vec3.at(plane, 3)).into(plane, 0);
        if (pulls.length < 3 * data[head]) {
            pulls = new double[6 * data[head]];
            left = new double[pulls.length];
        }
        gather(data, head + PlaneList.HEAD, data[head]);
    }

    /** Keeps each cluster's q − U y for one plane: what is left of its residuals when the plane has settled. */
    void findResiduals(int[] data, int head) {
        begin(data, head);
        Vec3 y = settle();
        for (int i = 0, at = head + PlaneList.HEAD; i < 3 * data[head]; i += 3, at += PlaneList.ENTRY) {
            left[i] =
                    pulls[i] - value(data, at + 1) * y.x() - value(data, at + 2) * y.y() - value(data, at + 3) * y.z();
            left[i + 1] = pulls[i + 1]
                    - value(data, at + 2) * y.x()
                    - value(data, at + 4) * y.y()
                    - value(data, at + 5) * y.z();
            left[i + 2] = pulls[i + 2]
                    - value(data, at + 3) * y.x()
                    - value(data, at + 5) * y.y()
                    - value(data, at + 6) * y.z();
        }
    }

    /** Adds the gradient that those residuals would give if only some of the clusters had them. */
    void addResiduals(int[] data, int head, IntPredicate clusters, double[] sum) {
        Arrays.fill(sums, 6, 9, 0);
        for (int i = 0; i < data[head]; i++) {
            double kept = clusters.test(i) ? 1 : 0;
            for (int k = 0; k < 3; k++) {
                pulls[3 * i + k] = kept * left[3 * i + k];
                sums[6 + k] += pulls[3 * i + k];
            }
        }
        scatter(data, head + PlaneList.HEAD, data[head], settle(), sum);
    }

    private static double value(int[] data, int at) {
        return Float.intBitsToFloat(data[at]);
    }

    private void gather(int[] data, int first, int count) {
        double[] p = plane;
        double[] t = twists;
        double elevation = t[t.length - 1];
        Arrays.fill(sums, 0);
        for (int i = 0, at = first; i < 3 * count; i += 3, at += PlaneList.ENTRY) {
            int s = 6 * data[at];
            double d0 = p[0] * t[s]
                    + p[1] * t[s + 1]
                    + p[2] * t[s + 2]
                    + p[3] * t[s + 3]
                    + p[4] * t[s + 4]
                    + p[5] * t[s + 5]
                    + elevation * value(data, at + PlaneList.BY_ELEVATION);
            double d1 = -(p[9] * t[s] + p[10] * t[s + 1] + p[11] * t[s + 2]);
            double d2 = p[6] * t[s] + p[7] * t[s + 1] + p[8] * t[s + 2];
            double u00 = value(data, at + 1);
            double u01 = value(data, at + 2);
            double u02 = value(data, at + 3);
            double u11 = value(data, at + 4);
            double u12 = value(data, at + 5);
            double u22 = value(data, at + 6);
            pulls[i] = u00 * d0 + u01 * d1 + u02 * d2 + residuals * value(data, at + 7);
            pulls[i + 1] = u01 * d0 + u11 * d1 + u12 * d2 + residuals * value(data, at + 8);
            pulls[i + 2] = u02 * d0 + u12 * d1 + u22 * d2 + residuals * value(data, at + 9);
            sums[0] += u00;
            sums[1] += u01;
            sums[2] += u02;
            sums[3] += u11;
            sums[4] += u12;
            sums[5] += u22;
            sums[6] += pulls[i];
            sums[7] += pulls[i + 1];
            sums[8] += pulls[i + 2];
        }
    }

    private Vec3 settle() {
        return new Mat3(sums[0], sums[1], sums[2], sums[1], sums[3], sums[4], sums[2], sums[4], sums[5])
                .inverse()
                .times(Vec3.at(sums, 6));
    }

    private void scatter(int[] data, int first, int count, Vec3 y, double[] w) {
        double[] p = plane;
        for (int i = 0, at = first; i < 3 * count; i += 3, at += PlaneList.ENTRY) {
            int s = 6 * data[at];
            double q0 =
                    pulls[i] - value(data, at + 1) * y.x() - value(data, at + 2) * y.y() - value(data, at + 3) * y.z();
            double q1 = pulls[i + 1]
                    - value(data, at + 2) * y.x()
                    - value(data, at + 4) * y.y()
                    - value(data, at + 5) * y.z();
            double q2 = pulls[i + 2]
                    - value(data, at + 3) * y.x()
                    - value(data, at + 5) * y.y()
                    - value(data, at + 6) * y.z();
            w[w.length - 1] += q0 * value(data, at + PlaneList.BY_ELEVATION);
            for (int axis = 0; axis < 3; axis++) {
                w[s + axis] += p[axis] * q0 - p[9 + axis] * q1 + p[6 + axis] * q2;
                w[s + 3 + axis] += p[3 + axis] * q0;
            }
        }
    }
}
