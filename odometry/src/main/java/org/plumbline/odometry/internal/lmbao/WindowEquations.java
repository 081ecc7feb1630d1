package org.plumbline.odometry.internal.lmbao;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.plumbline.core.internal.geometry.Vec3;

/** Gauss-Newton's equations for the states of some scans. Only the upper triangle is filled. */
final class WindowEquations {
    final int size;
    final double[] hessian;
    final double[] gradient;

    WindowEquations(int scans) {
        size = scans * ScanState.SIZE;
        hessian = new double[size * size];
        gradient = new double[size];
    }

    /** Adds a residual whose derivatives by the unknowns from {@code at} on are the row. */
    void add(double[] row, int at, double residual, double weight) {
        for (int i = 0; i < row.length; i++) {
            double weighted = weight * row[i];
            if (weighted != 0) {
                gradient[at + i] += weighted * residual;
                int start = (at + i) * size + at;
                for (int j = i; j < row.length; j++) hessian[start + j] += weighted * row[j];
            }
        }
    }

    /** Expects three unknowns, which now have a value, to be zero within a sigma. */
    void addPrior(int at, Vec3 value, double sigma) {
        for (int axis = 0; axis < 3; axis++) add(new double[] {1}, at + axis, value.get(axis), 1 / (sigma * sigma));
    }

    /** The step, with Levenberg and Marquardt's damping; zero if there is none. */
    double[] solve() {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                matrix.set(i, j, hessian[i * size + j]);
                matrix.set(j, i, hessian[i * size + j]);
            }
            matrix.add(i, i, 1e-7 * hessian[i * size + i] + 1e-2);
            right.data[i] = -gradient[i];
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        var solver = LinearSolverFactory_DDRM.chol(size);
        if (solver.setA(matrix)) solver.solve(right, step);
        return step.data;
    }
}
