package org.plumbline.estimation.internal.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Draws;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;

class FactorTest {
    private static final int UNKNOWNS = 7;

    private static Key<Void> block(int size) {
        return new Key<>(new Kind<Void>("block", size, Kind.Ties.ALL, (value, step, at) -> null), 0, 0);
    }

    @Test
    void aHeldBlockAddsNothing() {
        Factor factor = new Factor(1, Keys.clockDrift(0), Keys.clockDrift(1));
        factor.residual()[0] = 5;
        factor.set(0, 0, 2);
        factor.set(0, 1, 3);
        DenseEquations equations =
                new DenseEquations(new Ordering().hold(Keys.clockDrift(0)).add(Keys.clockDrift(1)));
        equations.add(factor);
        assertArrayEquals(new double[] {-5 / 3.0}, equations.solve(), 1e-12);
    }

    /** The process's covariance is σᵢ σⱼ exp(−|tᵢ − tⱼ| / τ). */
    @Test
    void gaussMarkovFactorsGiveTheProcessItsCovariance() {
        double[] times = {0, 3, 4, 11};
        Ordering ordering = new Ordering();
        IntStream.range(0, times.length).forEach(k -> ordering.add(Keys.clockDrift(k)));
        IntFunction<GaussMarkov.State> state =
                k -> new GaussMarkov.State(Keys.clockDrift(k), times[k], new double[1], new double[] {1 + k});
        DenseEquations equations = new DenseEquations(ordering);
        IntStream.range(0, times.length)
                .forEach(k -> equations.add(GaussMarkov.factor(k == 0 ? null : state.apply(k - 1), state.apply(k), 5)));
        DMatrixRMaj covariance = Dense.inverse(equations.matrix);
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                assertEquals(
                        (1 + i) * (1 + j) * Math.exp(-Math.abs(times[i] - times[j]) / 5), covariance.get(i, j), 1e-10);
            }
        }
    }

    @Test
    void theBetweenFactorsJacobianMatchesFiniteDifferences() {
        Random random = new Random(3);
        Pose from = Draws.pose(random);
        Pose to = Draws.pose(random);
        Ordering ordering = new Ordering().add(Keys.pose(7)).add(Keys.pose(2));
        FiniteDifferences.assertFactor(
                step -> {
                    Values values = new Values();
                    values.put(Keys.pose(2), from);
                    values.put(Keys.pose(7), to);
                    values.retract(ordering, step);
                    return BetweenFactor.of(2, 7, values, from.inverse().times(to), Vec3.all(0.1), new Vec3(1, 2, 3));
                },
                ordering,
                1e-5,
                j -> 1e-7);
    }

    @Test
    void aWhitenedFactorAddsItsGeneralisedLeastSquaresTerms() {
        Random random = new Random(1);
        Factor factor = new Factor(4, block(2), block(3));
        Ordering ordering = new Ordering()
                .add(block(1))
                .add(factor.keys().get(1))
                .add(block(1))
                .add(factor.keys().get(0));
        int[] columns = {5, 6, 1, 2, 3};
        Arrays.setAll(factor.residual(), i -> random.nextGaussian());
        Arrays.setAll(factor.jacobian(), i -> random.nextGaussian());
        // The residual rides along as a last column, so that one product gives H, g and the square.
        DMatrixRMaj rows = new DMatrixRMaj(4, UNKNOWNS + 1);
        for (int i = 0; i < 20; i++) {
            rows.set(i / 5, columns[i % 5], factor.jacobian()[i]);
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
        DenseEquations normals = new DenseEquations(ordering);
        normals.add(factor);

        assertArrayEquals(CommonOps_DDRM.extract(expected, 0, UNKNOWNS, 0, UNKNOWNS).data, normals.matrix.data, 1e-12);
        assertArrayEquals(
                CommonOps_DDRM.extract(expected, UNKNOWNS, UNKNOWNS + 1, 0, UNKNOWNS).data, normals.gradient(), 1e-12);
        assertEquals(expected.get(UNKNOWNS, UNKNOWNS), factor.square(), 1e-12);
        assertEquals(factor.square() + Math.log(CommonOps_DDRM.det(covariance)), factor.negativeLogLikelihood(), 1e-12);
    }
}
