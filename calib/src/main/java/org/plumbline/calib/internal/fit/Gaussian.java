package org.plumbline.calib.internal.fit;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.SingularSystemException;

/** An estimate of a step in the unknowns, with its covariance. */
record Gaussian(double[] mean, DMatrixRMaj covariance) {
    /** The solution of normal equations that a prior has made positive definite. */
    static Gaussian solve(DenseEquations equations) {
        double[] gradient = equations.gradient();
        DMatrixRMaj covariance = equations.matrix.createLike();
        if (!CommonOps_DDRM.invertSPD(equations.matrix.copy(), covariance)) {
            throw new SingularSystemException();
        }
        DMatrixRMaj step = new DMatrixRMaj(gradient.length, 1);
        CommonOps_DDRM.mult(-1, covariance, DMatrixRMaj.wrap(gradient.length, 1, gradient), step);
        return new Gaussian(step.data, covariance);
    }

    double sigma(int unknown) {
        return Math.sqrt(Math.max(0, covariance.get(unknown, unknown)));
    }

    /** The estimate once one unknown is set to a value. */
    Gaussian given(int unknown, double value) {
        DMatrixRMaj column = CommonOps_DDRM.extractColumn(covariance, unknown, null);
        double variance = column.get(unknown);
        DMatrixRMaj rest = covariance.copy();
        CommonOps_DDRM.multAddTransB(-1 / variance, column, column, rest);
        double[] moved = IntStream.range(0, mean.length)
                .mapToDouble(i -> mean[i] + column.get(i) / variance * (value - mean[unknown]))
                .toArray();
        return new Gaussian(moved, rest);
    }
}
