package org.plumbline.odometry.internal.window;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.estimation.internal.graph.NormalEquations;

/** The normal equations of a window, in full. */
public final class DenseEquations implements NormalEquations {
    public final DMatrixRMaj matrix;
    private final double[] gradient;

    public DenseEquations(int size) {
        this(new DMatrixRMaj(size, size), new double[size]);
    }

    DenseEquations(DMatrixRMaj matrix, double[] gradient) {
        this.matrix = matrix;
        this.gradient = gradient;
    }

    @Override
    public void add(int row, int column, double value) {
        matrix.data[row * gradient.length + column] += value;
        if (row != column) {
            matrix.data[column * gradient.length + row] += value;
        }
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    /** A copy with as many unknowns or more. */
    DenseEquations copy(int size) {
        DenseEquations copy = new DenseEquations(new DMatrixRMaj(size, size), Arrays.copyOf(gradient, size));
        CommonOps_DDRM.insert(matrix, copy.matrix, 0, 0);
        return copy;
    }
}
