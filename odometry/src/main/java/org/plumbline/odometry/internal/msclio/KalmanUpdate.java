package org.plumbline.odometry.internal.msclio;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.LinearSystem;
import org.plumbline.estimation.internal.solver.SingularSystemException;

/** One iteration of the Kalman update, with the measurements compressed to Λ = HᵀR⁻¹H: the new covariance is (I + PΛ)⁻¹ P. */
final class KalmanUpdate implements LinearSystem {
    private final DMatrixRMaj prior;
    private final DMatrixRMaj mean;
    private final DenseEquations measured;
    private final LinearSolverDense<DMatrixRMaj> solver;

    /** The prediction's covariance P and its mean are about the present estimate. */
    KalmanUpdate(DMatrixRMaj prior, DMatrixRMaj mean, DenseEquations measured) {
        this.prior = prior;
        this.mean = mean;
        this.measured = measured;
        DMatrixRMaj system = CommonOps_DDRM.identity(prior.numRows);
        CommonOps_DDRM.multAdd(prior, measured.matrix, system);
        solver = LinearSolverFactory_DDRM.lu(prior.numRows);
        if (!solver.setA(system)) {
            throw new SingularSystemException();
        }
    }

    @Override
    public Ordering ordering() {
        return measured.ordering();
    }

    /** Of the measurements alone. */
    @Override
    public double[] gradient() {
        return measured.gradient();
    }

    @Override
    public double[] solve() {
        return Dense.solve(solver, CommonOps_DDRM.subtract(mean, Dense.times(prior, Dense.column(gradient())), null))
                .data;
    }

    DMatrixRMaj posterior() {
        return Dense.symmetric(Dense.solve(solver, prior));
    }
}
