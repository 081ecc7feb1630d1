package org.plumbline.estimation.internal.graph;

import org.plumbline.estimation.internal.solver.NormalEquations;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

class FactorTest {
    private static final int UNKNOWNS = 7;

    private record Dense(DMatrixRMaj hessian, double[] gradient) implements NormalEquations {
        @Override
        public void add(int row, int column, double value) {
            hessian.add(row, column, value);
            if (row != column) {
                hessian.add(column, row, value);
            }
        }
    }

    @Test
    void aWhitenedFactorAddsItsGeneralisedLeastSquaresTerms() {
        Random random = new Random(1);
        Factor factor = new Factor(4, 5, 2, 1, 3);
        assertArrayEquals(new int[] {5, 6, 1, 2, 3}, factor.columns());
        Arrays.setAll(factor.residual(), i -> random.nextGaussian());
        Arrays.setAll(factor.jacobian(), i -> random.nextGaussian());
        // The residual rides along as a last column, so that one product gives H, g and the square.
        DMatrixRMaj rows = new DMatrixRMaj(4, UNKNOWNS + 1);
        for (int i = 0; i < 20; i++) {
            rows.set(i / 5, factor.columns()[i % 5], factor.jacobian()[i]);
        }
        for (int i = 0; i < 4; i++) {
            rows.set(i, UNKNOWNS, factor.residual()[i]);
        }
        DMatrixRMaj covariance = RandomMatrices_DDRM.symmetricPosDef(4, random);
        DMatrixRMaj weighted = rows.createLike();
        assertTrue(CommonOps_DDRM.solve(covariance, rows, weighted));
        DMatrixRMaj expected = CommonOps_DDRM.multTransA(rows, weighted, null);

        DMatrixRMaj lower = covariance.copy();
        assertTrue(DecompositionFactory_DDRM.chol(4, true).decompose(lower));
        factor.whiten(lower);
        Dense normals = new Dense(new DMatrixRMaj(UNKNOWNS, UNKNOWNS), new double[UNKNOWNS]);
        factor.addTo(normals);

        assertArrayEquals(CommonOps_DDRM.extract(expected, 0, UNKNOWNS, 0, UNKNOWNS).data, normals.hessian.data, 1e-12);
        assertArrayEquals(
                CommonOps_DDRM.extract(expected, UNKNOWNS, UNKNOWNS + 1, 0, UNKNOWNS).data, normals.gradient, 1e-12);
        assertEquals(expected.get(UNKNOWNS, UNKNOWNS), factor.square(), 1e-12);
        assertEquals(factor.square() + Math.log(CommonOps_DDRM.det(covariance)), factor.negativeLogLikelihood(), 1e-12);
    }
}
