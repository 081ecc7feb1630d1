package org.plumbline.estimation.internal.graph;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** A measurement's residuals and their derivatives by a few of the unknowns, at the present estimate. */
public final class Factor {
    private final double[] residual;
    private final List<Key<?>> keys;
    private final int width;
    private final double[] jacobian;
    private double logVariance;

    /** The Jacobian's columns are the blocks' unknowns, in the order given. */
    public Factor(int rows, Key<?>... keys) {
        this(rows, List.of(keys));
    }

    public Factor(int rows, List<? extends Key<?>> keys) {
        this.keys = List.copyOf(keys);
        int unknowns = 0;
        for (Key<?> key : keys) {
            unknowns += key.size();
        }
        width = unknowns;
        residual = new double[rows];
        jacobian = new double[rows * width];
    }

    /** The prior that each unknown's present error is zero to within a sigma. An infinite sigma says nothing. */
    public static Factor prior(Key<?> key, double[] error, IntToDoubleFunction sigma) {
        Factor factor = new Factor(key.size(), key);
        for (int i = 0; i < key.size(); i++) {
            if (Double.isFinite(sigma.applyAsDouble(i))) {
                factor.residual[i] = error[i];
                factor.set(i, i, 1);
                factor.scale(i, 1 / sigma.applyAsDouble(i));
            }
        }
        return factor;
    }

    public static Factor prior(Key<Vec3> key, Vec3 error, Vec3 sigma) {
        return prior(key, new double[] {error.x(), error.y(), error.z()}, sigma::get);
    }

    public static Factor prior(Key<Double> key, double error, double sigma) {
        return prior(key, new double[] {error}, i -> sigma);
    }

    public double[] residual() {
        return residual;
    }

    public List<Key<?>> keys() {
        return keys;
    }
    /** Row by row. */
    public double[] jacobian() {
        return jacobian;
    }

    public void set(int row, int unknown, double value) {
        jacobian[row * width + unknown] = value;
    }

    public void set(int row, int unknown, Mat3 block) {
        block.into(jacobian, width, row, unknown);
    }

    /** Sets the derivatives of three residuals by one unknown. */
    public void set(int row, int unknown, Vec3 column) {
        for (int i = 0; i < 3; i++) {
            jacobian[(row + i) * width + unknown] = column.get(i);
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
        for (int k = 0; k < width; k++) {
            jacobian[row * width + k] *= factor;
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
    public void addGradient(Ordering ordering, double[] gradient) {
        int[] columns = ordering.columns(keys);
        for (int i = 0; i < jacobian.length; i++) {
            if (columns[i % width] != Ordering.HELD) {
                gradient[columns[i % width]] += jacobian[i] * residual[i / width];
            }
        }
    }
}
