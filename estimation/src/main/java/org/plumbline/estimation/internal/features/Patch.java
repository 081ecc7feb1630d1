package org.plumbline.estimation.internal.features;

import boofcv.struct.image.GrayF32;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.Vectors;

/**
 * How a feature looked when it was first seen, and the homography that lays that on the latest picture. Aligning each picture
 * with the first look, by the inverse compositional method of Baker and Matthews, keeps the errors of single steps from adding up.
 * Gain and offset in brightness are projected out.
 */
final class Patch {
    static final int RADIUS = 7;
    private static final int SIDE = 2 * RADIUS + 1;
    private static final int PIXELS = SIDE * SIDE;

    /** The homography's unknowns: the shift, the affine part, the perspective part. */
    private static final int UNKNOWNS = 8;

    /** How far each may change from one picture to the next, where the patch itself does not show it. */
    private static final double[] CHANGE = {100, 100, 0.03, 0.03, 0.03, 0.03, 0.002, 0.002};

    /** Grey levels of noise, widened as neighbouring pixels share it. */
    private static final double NOISE = 4;

    private static final int MOST_ITERATIONS = 8;

    /** With a mean of zero and a length of one. */
    private final float[] look = new float[PIXELS];

    /** The look's derivatives by each unknown: the steepest descent images. */
    private final float[][] descent = new float[UNKNOWNS][PIXELS];

    private final double[] stiffness = new double[UNKNOWNS];
    private final DMatrixRMaj inverseHessian;
    private Mat3 warp;

    /** A patch that has been laid on a picture, and the normalised cross-correlation that it has there. */
    record Fit(Mat3 warp, double correlation) {}

    /** Around a position. Only one that {@link #isInside} the image can be aligned. */
    Patch(GrayF32 image, double x, double y) {
        warp = new Mat3(1, 0, x, 0, 1, y, 0, 0, 1);
        sample(image, warp, look);
        double contrast = normalise(look);
        float[] byX = slope(image, 1, 0, contrast);
        float[] byY = slope(image, 0, 1, contrast);
        for (int i = 0; i < PIXELS; i++) {
            int u = i % SIDE - RADIUS;
            int v = i / SIDE - RADIUS;
            descent[0][i] = byX[i];
            descent[1][i] = byY[i];
            descent[2][i] = byX[i] * u;
            descent[3][i] = byX[i] * v;
            descent[4][i] = byY[i] * u;
            descent[5][i] = byY[i] * v;
            descent[6][i] = -u * (byX[i] * u + byY[i] * v);
            descent[7][i] = -v * (byX[i] * u + byY[i] * v);
        }
        DMatrixRMaj hessian = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
        for (int a = 0; a < UNKNOWNS; a++) {
            removeBrightness(descent[a]);
            stiffness[a] = Math.pow(NOISE / (contrast * CHANGE[a]), 2);
            for (int b = 0; b <= a; b++) {
                hessian.set(a, b, dot(descent[a], descent[b]) + (a == b ? stiffness[a] : 0));
                hessian.set(b, a, hessian.get(a, b));
            }
        }
        inverseHessian = Dense.inverse(hessian);
    }

    static boolean isInside(GrayF32 image, double x, double y) {
        return Math.min(Math.min(x, image.width - 1 - x), Math.min(y, image.height - 1 - y)) > RADIUS + 2;
    }

    private float[] slope(GrayF32 image, int alongX, int alongY, double contrast) {
        float[] ahead = new float[PIXELS];
        float[] behind = new float[PIXELS];
        sample(image, at(x() + alongX, y() + alongY), ahead);
        sample(image, at(x() - alongX, y() - alongY), behind);
        for (int i = 0; i < PIXELS; i++) {
            ahead[i] = (float) ((ahead[i] - behind[i]) / (2 * contrast));
        }
        return ahead;
    }

    private void removeBrightness(float[] values) {
        centre(values);
        float along = dot(values, look);
        for (int i = 0; i < PIXELS; i++) {
            values[i] -= along * look[i];
        }
    }

    double x() {
        return warp.xz();
    }

    double y() {
        return warp.yz();
    }

    void moveTo(Fit fit) {
        warp = fit.warp;
    }

    /** How many times longer or shorter than at first it now is, in the direction in which that is most. */
    double stretch() {
        Mat3 m = at(0, 0);
        double even = Math.hypot(m.xx() + m.yy(), m.yx() - m.xy()) / 2;
        double uneven = Math.hypot(m.xx() - m.yy(), m.yx() + m.xy()) / 2;
        return Math.max(even + uneven, 1 / Math.abs(even - uneven));
    }

    /** The normalised cross-correlation of two looks. */
    double correlation(Patch other) {
        return dot(look, other.look);
    }

    /** The present shape, about another centre. */
    private Mat3 at(double x, double y) {
        return new Mat3(1, 0, x - x(), 0, 1, y - y(), 0, 0, 1).times(warp);
    }

    /** Aligns it with an image, from a guess at its centre. The correlation is zero when it leaves the image or does not settle. */
    Fit align(GrayF32 image, double x, double y) {
        Mat3 now = at(x, y);
        float[] seen = new float[PIXELS];
        double[] total = new double[UNKNOWNS];
        double[] gradient = new double[UNKNOWNS];
        for (int iteration = 0; iteration < MOST_ITERATIONS && sample(image, now, seen); iteration++) {
            normalise(seen);
            double correlation = dot(seen, look);
            if (!(correlation > 0.3)) {
                break;
            }
            for (int a = 0; a < UNKNOWNS; a++) {
                gradient[a] = dot(descent[a], seen) - stiffness[a] * total[a];
            }
            double[] p = Dense.times(inverseHessian, Dense.column(gradient)).data;
            Vectors.addTo(total, p, 1);
            now = now.times(new Mat3(1 + p[2], p[3], p[0], p[4], 1 + p[5], p[1], p[6], p[7], 1).inverse());
            now = now.times(1 / now.zz());
            if (p[0] * p[0] + p[1] * p[1] < 4e-4 && iteration > 0) {
                return new Fit(now, correlation);
            }
        }
        return new Fit(now, 0);
    }

    /** Interpolates the image under a warp. False if that reaches outside it. */
    private static boolean sample(GrayF32 image, Mat3 m, float[] out) {
        float[] data = image.data;
        int stride = image.stride;
        for (int v = -RADIUS, i = 0; v <= RADIUS; v++) {
            double rowX = m.xy() * v + m.xz();
            double rowY = m.yy() * v + m.yz();
            double rowW = m.zy() * v + m.zz();
            for (int u = -RADIUS; u <= RADIUS; u++, i++) {
                double w = 1 / (m.zx() * u + rowW);
                double x = (m.xx() * u + rowX) * w;
                double y = (m.yx() * u + rowY) * w;
                int column = (int) x;
                int row = (int) y;
                if (!(x >= 0 && y >= 0 && column < image.width - 1 && row < image.height - 1)) {
                    return false;
                }
                float right = (float) (x - column);
                int at = row * stride + column;
                float upper = data[at] + right * (data[at + 1] - data[at]);
                float lower = data[at + stride] + right * (data[at + stride + 1] - data[at + stride]);
                out[i] = upper + (float) (y - row) * (lower - upper);
            }
        }
        return true;
    }

    private static void centre(float[] values) {
        float mean = 0;
        for (float value : values) {
            mean += value;
        }
        mean /= PIXELS;
        for (int i = 0; i < PIXELS; i++) {
            values[i] -= mean;
        }
    }

    /** To a mean of zero and a length of one. Returns the length that it had. */
    private static double normalise(float[] values) {
        centre(values);
        double length = Math.sqrt(dot(values, values)) + 1e-3;
        float share = (float) (1 / length);
        for (int i = 0; i < PIXELS; i++) {
            values[i] *= share;
        }
        return length;
    }

    private static float dot(float[] a, float[] b) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        for (int i = 0; i < PIXELS - 2; i += 3) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
        }
        return s0 + s1 + s2;
    }
}
