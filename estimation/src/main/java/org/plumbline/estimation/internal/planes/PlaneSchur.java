package org.plumbline.estimation.internal.planes;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * The sum of squared distances of clusters from a common plane, as a quadratic in the clusters' twists.
 *
 * <p>A point at (a, b) along the plane's axes lies r off it. With u = (1, a, b), a twist ξ adds uᵀBᵀξ to r, and moving
 * the plane by y takes uᵀy away. So a cluster enters through U = Σ w u uᵀ and h = Σ w u r alone, which follow from its
 * moments. The plane is eliminated by the Schur complement: H = Σ B U Bᵀ − Wᵀ V⁻¹ W, with W = U Bᵀ and V = Σ U.
 */
public final class PlaneSchur {
    /** A plane's centre, normal and two axes. */
    public static final int PLANE = 12;
    /** A cluster's U00, U01, U02, U11, U12, U22, h0, h1, h2. */
    public static final int CLUSTER = 9;

    private final double[] plane = new double[PLANE];
    private final double[] sum = new double[CLUSTER];
    /** Bᵀ and W for the present cluster: three rows of six. */
    private final double[] b = new double[18];

    private final double[] w = new double[18];
    private final double[][] coupling;
    /** The columns that are coupled, and their three values side by side. */
    private final int[] coupled;

    private final double[] packed;
    private int first;
    private int end;

    /** For twists that are gathered into so many columns. */
    public PlaneSchur(int columns) {
        coupling = new double[3][columns];
        coupled = new int[columns];
        packed = new double[3 * columns];
        first = columns;
    }

    /** Writes a plane with axes such that first × second is the normal. */
    public static void describe(Vec3 centre, Vec3 normal, double[] plane, int at) {
        Vec3 axis = normal.perpendicular();
        centre.into(plane, at);
        normal.into(plane, at + 3);
        axis.into(plane, at + 6);
        normal.cross(axis).into(plane, at + 9);
    }

    /** Writes a cluster from its points' {@link Moments} about the plane's centre, and the weight of each point. */
    public static void cluster(double[] plane, double[] m, int at, double weight, double[] cluster) {
        cluster[0] = weight * m[at];
        cluster[1] = weight * along(plane, 6, m, at);
        cluster[2] = weight * along(plane, 9, m, at);
        cluster[3] = weight * across(plane, 6, 6, m, at);
        cluster[4] = weight * across(plane, 6, 9, m, at);
        cluster[5] = weight * across(plane, 9, 9, m, at);
        cluster[6] = weight * along(plane, 3, m, at);
        cluster[7] = weight * across(plane, 3, 6, m, at);
        cluster[8] = weight * across(plane, 3, 9, m, at);
    }

    /** Writes the cluster of one point, which lies at (a, b) along the plane's axes and r off it. */
    public static void point(double weight, double a, double b, double r, double[] cluster) {
        cluster[0] = weight;
        cluster[1] = weight * a;
        cluster[2] = weight * b;
        cluster[3] = weight * a * a;
        cluster[4] = weight * a * b;
        cluster[5] = weight * b * b;
        cluster[6] = weight * r;
        cluster[7] = weight * a * r;
        cluster[8] = weight * b * r;
    }

    private static double along(double[] p, int i, double[] m, int at) {
        return p[i] * m[at + 1] + p[i + 1] * m[at + 2] + p[i + 2] * m[at + 3];
    }

    private static double across(double[] p, int i, int j, double[] m, int at) {
        return p[i] * (m[at + 4] * p[j] + m[at + 5] * p[j + 1] + m[at + 6] * p[j + 2])
                + p[i + 1] * (m[at + 5] * p[j] + m[at + 7] * p[j + 1] + m[at + 8] * p[j + 2])
                + p[i + 2] * (m[at + 6] * p[j] + m[at + 8] * p[j + 1] + m[at + 9] * p[j + 2]);
    }

    /** Starts on a plane. */
    public void begin(double[] described, int at) {
        System.arraycopy(described, at, plane, 0, PLANE);
        for (int i = 0; i < 3; i++) {
            b[3 + i] = plane[3 + i];
            b[6 + i] = -plane[9 + i];
            b[12 + i] = plane[6 + i];
        }
    }

    /** Takes up the plane's next cluster, whose twist turns about a pivot. */
    public void add(double[] cluster, Vec3 pivot) {
        double x = plane[0] - pivot.x();
        double y = plane[1] - pivot.y();
        double z = plane[2] - pivot.z();
        b[0] = y * plane[5] - z * plane[4];
        b[1] = z * plane[3] - x * plane[5];
        b[2] = x * plane[4] - y * plane[3];
        for (int k = 0; k < 6; k++) {
            w[k] = cluster[0] * b[k] + cluster[1] * b[6 + k] + cluster[2] * b[12 + k];
            w[6 + k] = cluster[1] * b[k] + cluster[3] * b[6 + k] + cluster[4] * b[12 + k];
            w[12 + k] = cluster[2] * b[k] + cluster[4] * b[6 + k] + cluster[5] * b[12 + k];
        }
        add(cluster);
    }

    /** Takes up a cluster whose twist is not among the unknowns. */
    public void add(double[] cluster) {
        for (int k = 0; k < CLUSTER; k++) {
            sum[k] += cluster[k];
        }
    }

    /** Adds the present cluster's B U Bᵀ to a lower triangle, at a place on its diagonal. */
    public void addOwn(double[][] lower, int at) {
        for (int i = 0; i < 6; i++) {
            double[] row = lower[at + i];
            for (int j = 0; j <= i; j++) {
                row[at + j] += b[i] * w[j] + b[6 + i] * w[6 + j] + b[12 + i] * w[12 + j];
            }
        }
    }

    /** Adds the present cluster's B h to a gradient. */
    public void addGradient(double[] cluster, double[] gradient, int at) {
        for (int i = 0; i < 6; i++) {
            gradient[at + i] += b[i] * cluster[6] + b[6 + i] * cluster[7] + b[12 + i] * cluster[8];
        }
    }

    /** Says that the present cluster's twist is the six unknowns from a column on. */
    public void couple(int column) {
        for (int r = 0; r < 3; r++) {
            for (int k = 0; k < 6; k++) {
                coupling[r][column + k] += w[6 * r + k];
            }
        }
        first = Math.min(first, column);
        end = Math.max(end, column + 6);
    }

    /** Says that the present cluster's twist is a matrix, of six rows, times the unknowns in the listed columns. */
    public void couple(double[] twistByUnknown, int[] columns) {
        int width = columns.length;
        for (int j = 0; j < width; j++) {
            double a = 0;
            double c = 0;
            double d = 0;
            for (int k = 0; k < 6; k++) {
                double value = twistByUnknown[k * width + j];
                a += w[k] * value;
                c += w[6 + k] * value;
                d += w[12 + k] * value;
            }
            couple(columns[j], a, c, d);
        }
    }

    /** Adds to one unknown's column of W: the sums of w u times its points' derivative by that unknown. */
    public void couple(int column, double byOffset, double byFirstTilt, double bySecondTilt) {
        coupling[0][column] += byOffset;
        coupling[1][column] += byFirstTilt;
        coupling[2][column] += bySecondTilt;
        first = Math.min(first, column);
        end = Math.max(end, column + 1);
    }

    /**
     * Says that one more unknown lifts the present cluster along the normal by a slope. Adds its products with the
     * cluster's twist, and then with itself, to a row of seven.
     */
    public void coupleLift(double[] cluster, double slope, int column, double[] row) {
        for (int k = 0; k < 6; k++) {
            row[k] += slope * w[k];
        }
        row[6] += slope * slope * cluster[0];
        couple(column, slope * cluster[0], slope * cluster[1], slope * cluster[2]);
    }

    /** Subtracts Wᵀ V⁻¹ W from a lower triangle, and the like from the gradient, and forgets the clusters. */
    public void eliminate(double[][] lower, double[] gradient) {
        whiten(gradient);
        double[] z0 = coupling[0];
        double[] z1 = coupling[1];
        double[] z2 = coupling[2];
        for (int top = first; top < end; top += 3) {
            boolean three = top + 3 <= end;
            if (three) {
                subtractLeftOfDiagonal(lower, top);
            }
            for (int i = top; i < Math.min(end, top + 3); i++) {
                for (int j = three ? top : first; j <= i; j++) {
                    lower[i][j] -= z0[i] * z0[j] + z1[i] * z1[j] + z2[i] * z2[j];
                }
            }
        }
        forget();
    }

    /** The same, and quicker when few columns are coupled. With an empty triangle, it finds the gradient alone. */
    public void eliminateSparse(double[][] lower, double[] gradient) {
        whiten(gradient);
        int count = 0;
        for (int i = first; i < end && lower.length > 0; i++) {
            double p = coupling[0][i];
            double q = coupling[1][i];
            double r = coupling[2][i];
            if (p != 0 || q != 0 || r != 0) {
                coupled[count] = i;
                packed[3 * count] = p;
                packed[3 * count + 1] = q;
                packed[3 * count++ + 2] = r;
                double[] row = lower[i];
                for (int k = 0; k < count; k++) {
                    row[coupled[k]] -= p * packed[3 * k] + q * packed[3 * k + 1] + r * packed[3 * k + 2];
                }
            }
        }
        forget();
    }

    private void forget() {
        for (double[] row : coupling) {
            Arrays.fill(row, Math.min(first, end), end, 0);
        }
        Arrays.fill(sum, 0);
        first = coupled.length;
        end = 0;
    }

    /** Replaces W by Z = L⁻¹ W, so that Wᵀ V⁻¹ W = Zᵀ Z, and subtracts Zᵀ L⁻¹ Σ h from the gradient. */
    private void whiten(double[] gradient) {
        // V = L Lᵀ. The sliver added to it only guards against rounding: a larger one would pass for knowledge of the
        // yaw.
        double by00 = 1 / Math.sqrt(sum[0]);
        double l10 = sum[1] * by00;
        double l20 = sum[2] * by00;
        double by11 = 1 / Math.sqrt(sum[3] + 1e-13 * sum[0] - l10 * l10);
        double l21 = (sum[4] - l10 * l20) * by11;
        double by22 = 1 / Math.sqrt(sum[5] + 1e-13 * sum[0] - l20 * l20 - l21 * l21);
        double h0 = sum[6] * by00;
        double h1 = (sum[7] - l10 * h0) * by11;
        double h2 = (sum[8] - l20 * h0 - l21 * h1) * by22;
        double[] z0 = coupling[0];
        double[] z1 = coupling[1];
        double[] z2 = coupling[2];
        for (int i = first; i < end; i++) {
            z0[i] *= by00;
            z1[i] = (z1[i] - l10 * z0[i]) * by11;
            z2[i] = (z2[i] - l20 * z0[i] - l21 * z1[i]) * by22;
            gradient[i] -= z0[i] * h0 + z1[i] * h1 + z2[i] * h2;
        }
    }

    /** Subtracts three rows of Zᵀ Z, up to their corner. This is the hottest loop of a run: the rows share its loads. */
    private void subtractLeftOfDiagonal(double[][] lower, int top) {
        double[] z0 = coupling[0];
        double[] z1 = coupling[1];
        double[] z2 = coupling[2];
        Mat3 z = new Mat3(
                z0[top],
                z1[top],
                z2[top],
                z0[top + 1],
                z1[top + 1],
                z2[top + 1],
                z0[top + 2],
                z1[top + 2],
                z2[top + 2]);
        if (z.isZero()) {
            return;
        }
        double[] upper = lower[top];
        double[] middle = lower[top + 1];
        double[] bottom = lower[top + 2];
        for (int j = first; j < top; j++) {
            double p = z0[j];
            double q = z1[j];
            double r = z2[j];
            upper[j] -= z.xx() * p + z.xy() * q + z.xz() * r;
            middle[j] -= z.yx() * p + z.yy() * q + z.yz() * r;
            bottom[j] -= z.zx() * p + z.zy() * q + z.zz() * r;
        }
    }
}
