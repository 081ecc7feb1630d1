package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.PlaneSchur;

/**
 * The adjustment's inner loop: the gradient of the planes' cost by the slices' and lines' motions, when those have moved
 * and each plane has been fitted again. In {@link PlaneSchur}'s symbols, B (q − U y) with q = U Bᵀ ξ + h and y = V⁻¹ Σ q.
 * A line's corrections lift its share of a cluster along the normal.
 */
final class PlaneProduct {
    /** Laid out as the motions are. */
    final double[] gradient;

    private final double[] motions;
    private final int firstBeam;
    private final double residuals;
    private final double[] plane = new double[PlaneSchur.PLANE];
    private final double[] sums = new double[PlaneSchur.CLUSTER];

    /** For the plane in hand: each cluster's q, and Σw r of each line of each cluster, at its place in the tail. */
    private double[] q = new double[0];

    private double[] lineQ = new double[0];

    /** The same once the plane has been fitted again. */
    private double[] left = new double[0];

    private double[] lineLeft = new double[0];

    /** With {@code residuals} 1 the result is a gradient; with 0, a product with the Hessian. */
    PlaneProduct(double[] motions, int firstBeam, double residuals) {
        this.motions = motions;
        this.firstBeam = firstBeam;
        this.residuals = residuals;
        gradient = new double[motions.length];
    }

    void add(int[] data) {
        for (int head = 0; head < data.length; head = PlaneList.next(data, head)) {
            gather(data, head);
            scatter(data, head, gradient);
        }
    }

    /** Keeps what is left of one plane's residuals when it has been fitted again. */
    void findResiduals(int[] data, int head) {
        gather(data, head);
        scatter(data, head, gradient);
        if (left.length < q.length || lineLeft.length < lineQ.length) {
            left = new double[q.length];
            lineLeft = new double[lineQ.length];
        }
        System.arraycopy(q, 0, left, 0, 3 * data[head]);
        System.arraycopy(lineQ, 0, lineLeft, 0, data[head + 1]);
    }

    /** Adds the gradient that those residuals would give if only some of the clusters had them. */
    void addResiduals(int[] data, int head, IntPredicate clusters, double[] sum) {
        Arrays.fill(sums, 6, 9, 0);
        int tail = PlaneList.tail(data, head);
        for (int i = 0, g = 0; i < data[head]; i++) {
            double kept = clusters.test(i) ? 1 : 0;
            for (int k = 0; k < 3; k++) {
                q[3 * i + k] = kept * left[3 * i + k];
                sums[6 + k] += q[3 * i + k];
            }
            if (data[head + 1] > 0) {
                int lines = data[tail + g];
                for (g += PlaneList.LINES_HEAD; lines-- > 0; g += PlaneList.LINE) {
                    lineQ[g] = kept * lineLeft[g];
                }
            }
        }
        scatter(data, head, sum);
    }

    private static double value(int[] data, int at) {
        return Float.intBitsToFloat(data[at]);
    }

    private void gather(int[] data, int head) {
        double[] p = plane;
        double[] t = motions;
        PlaneList.unpack(data, head + PlaneList.PLANE, p);
        Vec3.at(p, 0).cross(Vec3.at(p, 3)).into(p, 0);
        q = q.length < 3 * data[head] ? new double[6 * data[head]] : q;
        lineQ = lineQ.length < data[head + 1] ? new double[2 * data[head + 1]] : lineQ;
        Arrays.fill(sums, 0);
        int tail = PlaneList.tail(data, head);
        boolean withLines = data[head + 1] > 0;
        for (int i = 0, g = tail, at = head + PlaneList.HEAD; at < tail; i += 3, at += PlaneList.ENTRY) {
            int s = Slice.MOTION * data[at];
            double byElevation = value(data, at + PlaneList.BY_ELEVATION);
            double d0 = p[0] * t[s]
                    + p[1] * t[s + 1]
                    + p[2] * t[s + 2]
                    + p[3] * t[s + 3]
                    + p[4] * t[s + 4]
                    + p[5] * t[s + 5]
                    + byElevation * t[s + 6];
            double d1 = -(p[9] * t[s] + p[10] * t[s + 1] + p[11] * t[s + 2]);
            double d2 = p[6] * t[s] + p[7] * t[s + 1] + p[8] * t[s + 2];
            double u00 = value(data, at + 1);
            double u01 = value(data, at + 2);
            double u02 = value(data, at + 3);
            double u11 = value(data, at + 4);
            double u12 = value(data, at + 5);
            double u22 = value(data, at + 6);
            double q0 = u00 * d0 + u01 * d1 + u02 * d2 + residuals * value(data, at + 7);
            double q1 = u01 * d0 + u11 * d1 + u12 * d2 + residuals * value(data, at + 8);
            double q2 = u02 * d0 + u12 * d1 + u22 * d2 + residuals * value(data, at + 9);
            if (withLines) {
                double byAzimuth = value(data, g + 1);
                double byRange = value(data, g + 2);
                int lines = data[g];
                for (g += PlaneList.LINES_HEAD; lines-- > 0; g += PlaneList.LINE) {
                    int b = firstBeam + 3 * data[g];
                    double lift = byElevation * t[b] + byAzimuth * t[b + 1] + byRange * t[b + 2];
                    double m0 = value(data, g + 1);
                    double m1 = value(data, g + 2);
                    double m2 = value(data, g + 3);
                    lineQ[g - tail] = m0 * (d0 + lift) + m1 * d1 + m2 * d2 + residuals * value(data, g + 4);
                    q0 += m0 * lift;
                    q1 += m1 * lift;
                    q2 += m2 * lift;
                }
            }
            q[i] = q0;
            q[i + 1] = q1;
            q[i + 2] = q2;
            sums[0] += u00;
            sums[1] += u01;
            sums[2] += u02;
            sums[3] += u11;
            sums[4] += u12;
            sums[5] += u22;
            sums[6] += q0;
            sums[7] += q1;
            sums[8] += q2;
        }
    }

    /** Fits the plane again, leaves the remaining residuals in q, and adds their gradient to a sum. */
    private void scatter(int[] data, int head, double[] sum) {
        Vec3 y = new Mat3(sums[0], sums[1], sums[2], sums[1], sums[3], sums[4], sums[2], sums[4], sums[5])
                .inverse()
                .times(Vec3.at(sums, 6));
        double[] p = plane;
        int tail = PlaneList.tail(data, head);
        boolean withLines = data[head + 1] > 0;
        for (int i = 0, g = tail, at = head + PlaneList.HEAD; at < tail; i += 3, at += PlaneList.ENTRY) {
            int s = Slice.MOTION * data[at];
            double byElevation = value(data, at + PlaneList.BY_ELEVATION);
            double q0 = q[i] - value(data, at + 1) * y.x() - value(data, at + 2) * y.y() - value(data, at + 3) * y.z();
            double q1 =
                    q[i + 1] - value(data, at + 2) * y.x() - value(data, at + 4) * y.y() - value(data, at + 5) * y.z();
            double q2 =
                    q[i + 2] - value(data, at + 3) * y.x() - value(data, at + 5) * y.y() - value(data, at + 6) * y.z();
            q[i] = q0;
            q[i + 1] = q1;
            q[i + 2] = q2;
            for (int axis = 0; axis < 3; axis++) {
                sum[s + axis] += p[axis] * q0 - p[9 + axis] * q1 + p[6 + axis] * q2;
                sum[s + 3 + axis] += p[3 + axis] * q0;
            }
            sum[s + 6] += q0 * byElevation;
            if (withLines) {
                double byAzimuth = value(data, g + 1);
                double byRange = value(data, g + 2);
                int lines = data[g];
                for (g += PlaneList.LINES_HEAD; lines-- > 0; g += PlaneList.LINE) {
                    int b = firstBeam + 3 * data[g];
                    double residual = lineQ[g - tail]
                            - value(data, g + 1) * y.x()
                            - value(data, g + 2) * y.y()
                            - value(data, g + 3) * y.z();
                    lineQ[g - tail] = residual;
                    sum[b] += residual * byElevation;
                    sum[b + 1] += residual * byAzimuth;
                    sum[b + 2] += residual * byRange;
                }
            }
        }
    }
}
