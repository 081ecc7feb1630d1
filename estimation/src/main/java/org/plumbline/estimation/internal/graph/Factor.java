package org.plumbline.estimation.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** A measurement's residuals and their derivatives by a few of the unknowns, at the present estimate. */
public final class Factor {
    private final double[] residual;
    private final int[] columns;
    private final double[] jacobian;
    private double logVariance;

    /** The unknowns come in runs, each given as its first column and its length. Derivatives count them from zero. */
    public Factor(int rows, int... runs) {
        columns = IntStream.range(0, runs.length / 2)
                .flatMap(i -> IntStream.range(runs[2 * i], runs[2 * i] + runs[2 * i + 1]))
                .toArray();
        residual = new double[rows];
        jacobian = new double[rows * columns.length];
    }

    public double[] residual() {
        return residual;
    }

    public int[] columns() {
        return columns;
    }
    /** Row by row. */
    public double[] jacobian() {
        return jacobian;
    }

    public void set(int row, int unknown, Mat3 block) {
        block.into(jacobian, columns.length, row, unknown);
    }

    /** Sets the derivatives of three residuals by one unknown. */
    public void set(int row, int unknown, Vec3 column) {
        for (int i = 0; i < 3; i++) {
            jacobian[(row + i) * columns.length + unknown] = column.get(i);
        }
    }

    /** Divides three rows by their sigmas. */
    public void whiten(int row, Vec3 sigma) {
        for (int i = 0; i < 3; i++) {
            scale(row + i, 1 / sigma.get(i));
        }
    }

    /** Decorrelates the first rows, given the lower Cholesky factor of their covariance. */
    public void whiten(DMatrixRMaj lower) {
        int width = columns.length;
        for (int i = 0; i < lower.numRows; i++) {
            for (int j = 0; j < i; j++) {
                double share = lower.get(i, j);
                residual[i] -= share * residual[j];
                for (int k = 0; k < width; k++) {
                    jacobian[i * width + k] -= share * jacobian[j * width + k];
                }
            }
            scale(i, 1 / lower.get(i, i));
        }
    }

    public void scale(int row, double factor) {
        logVariance -= 2 * Math.log(factor);
        residual[row] *= factor;
        for (int k = 0; k < columns.length; k++) {
            jacobian[row * columns.length + k] *= factor;
        }
    }

    /** The sum of the squared residuals. */
    public double square() {
        double sum = 0;
        for (double value : residual) {
            sum += value * value;
        }
        return sum;
    }

    /** Twice the negative log likelihood, but for a constant: the χ² and the log determinant of what whitened it. */
    public double negativeLogLikelihood() {
        return square() + logVariance;
    }

    /** Adds Jᵀ r alone. */
    public void addGradient(double[] gradient) {
        for (int i = 0; i < jacobian.length; i++) {
            gradient[columns[i % columns.length]] += jacobian[i] * residual[i / columns.length];
        }
    }

    public void addTo(NormalEquations normals) {
        int width = columns.length;
        double[] product = new double[width];
        for (int a = 0; a < width; a++) {
            Arrays.fill(product, 0);
            for (int i = 0; i < residual.length; i++) {
                double value = jacobian[i * width + a];
                if (value != 0) {
                    normals.gradient()[columns[a]] += value * residual[i];
                    for (int b = 0; b <= a; b++) {
                        product[b] += value * jacobian[i * width + b];
                    }
                }
            }
            for (int b = 0; b <= a; b++) {
                if (product[b] != 0) {
                    normals.add(columns[a], columns[b], product[b]);
                }
            }
        }
    }
}
