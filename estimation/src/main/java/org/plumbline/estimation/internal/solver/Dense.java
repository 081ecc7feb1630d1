package org.plumbline.estimation.internal.solver;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** The few dense matrix operations that the estimators need, as expressions. */
public final class Dense {
    private Dense() {}

    /** A Cholesky solver for a positive definite matrix, which is left as it is. */
    public static LinearSolverDense<DMatrixRMaj> cholesky(DMatrixRMaj matrix) {
        LinearSolverDense<DMatrixRMaj> solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
        if (!solver.setA(matrix.copy())) {
            throw new SingularSystemException();
        }
        return solver;
    }

    public static DMatrixRMaj solve(LinearSolverDense<DMatrixRMaj> solver, DMatrixRMaj right) {
        DMatrixRMaj result = right.createLike();
        solver.solve(right, result);
        return result;
    }

    public static DMatrixRMaj inverse(DMatrixRMaj positiveDefinite) {
        return solve(cholesky(positiveDefinite), CommonOps_DDRM.identity(positiveDefinite.numRows));
    }

    public static DMatrixRMaj column(double[] values) {
        return DMatrixRMaj.wrap(values.length, 1, values);
    }

    public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    public static DMatrixRMaj transpose(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, null);
    }

    public static DMatrixRMaj pick(DMatrixRMaj a, int[] rows, int[] columns) {
        return CommonOps_DDRM.extract(a, rows, rows.length, columns, columns.length, null);
    }

    public static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    /** The indices below a size, but for a run of them. */
    public static int[] allBut(int size, int from, int count) {
        return IntStream.range(0, size)
                .filter(i -> i < from || i >= from + count)
                .toArray();
    }

    /** Evens out the rounding between a matrix's two triangles. */
    public static DMatrixRMaj symmetric(DMatrixRMaj a) {
        return CommonOps_DDRM.add(0.5, a, 0.5, transpose(a), null);
    }

    /** Replaces A by T A Tᵀ, where T is the identity but for one 3 by 3 block. */
    public static void shear(DMatrixRMaj a, int row, int column, Mat3 block) {
        int size = a.numRows;
        for (int k = 0; k < size; k++) {
            Vec3 sum = block.times(new Vec3(a.get(column, k), a.get(column + 1, k), a.get(column + 2, k)));
            for (int i = 0; i < 3; i++) {
                a.data[(row + i) * size + k] += sum.get(i);
            }
        }
        for (int k = 0; k < size; k++) {
            Vec3.at(a.data, k * size + row)
                    .plus(block.times(Vec3.at(a.data, k * size + column)))
                    .into(a.data, k * size + row);
        }
    }
}
