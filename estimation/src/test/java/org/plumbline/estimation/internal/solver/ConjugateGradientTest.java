package org.plumbline.estimation.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConjugateGradientTest {
    private static final int NODES = 20;
    private static final int STRIDE = 6;

    /** A chain whose dense matrix also has ties between distant nodes, which its factored band lacks. */
    private static Chain looped(int ties) {
        Chain chain = Chain.random(NODES, STRIDE, 2, 4);
        Random random = new Random(2);
        for (int tie = 0; tie < ties; tie++) {
            int i = random.nextInt(40);
            int j = 80 + random.nextInt(40);
            double weight = Math.pow(10, random.nextDouble(0, 4));
            chain.dense().add(i, i, weight);
            chain.dense().add(j, j, weight);
            chain.dense().add(i, j, -weight);
            chain.dense().add(j, i, -weight);
        }
        assertTrue(chain.band().factor());
        return chain;
    }

    private static ConjugateGradient solver(Chain chain) {
        return new ConjugateGradient(x -> Chain.times(chain.dense(), x), chain.band());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 12})
    void solvesWithOneIterationForEachTieThatTheBandLacks(int ties) {
        Chain chain = looped(ties);
        ConjugateGradient solver = solver(chain);
        double[] b = chain.vector(1);
        assertArrayEquals(Chain.times(chain.inverse(), b), solver.solve(b, 0, 1e-18, 1), 1e-7);
        assertTrue(solver.iterations() <= ties + 1, "iterations: " + solver.iterations());
    }

    @Test
    void holdsUnknownsAsADenseSolverDoes() {
        Chain chain = looped(5);
        DenseEquations dense = new DenseEquations(chain.band().ordering());
        dense.matrix.setTo(chain.dense());
        double[] b = chain.vector(1);
        Vectors.addTo(dense.gradient(), b, -1);
        int[] held = {3, 50, 121};
        double[] fixed = new double[b.length];
        Arrays.setAll(fixed, i -> Arrays.binarySearch(held, i) < 0 ? Double.NaN : 0);
        double[] x = solver(chain).solve(b, held, 0, 1e-18, 1);
        assertArrayEquals(dense.solve(fixed, b), x, 1e-7);
        double[] product = Chain.times(chain.dense(), x);
        Arrays.setAll(product, i -> Double.isNaN(fixed[i]) ? product[i] - b[i] : x[i]);
        assertArrayEquals(new double[b.length], product, 1e-5);
    }

    @Test
    void staysPutWhenNothingPulls() {
        double[] zero = new double[NODES * STRIDE + 4];
        assertArrayEquals(zero, solver(looped(3)).solve(zero, 0, 1e-9, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 12})
    void givesTheCovarianceOfTheWholeAndNotOfTheBand(int ties) {
        Chain chain = looped(ties);
        DMatrixRMaj inverse = chain.inverse();
        ConjugateGradient solver = solver(chain);
        solver.covariance();
        Covariance askedAgain = solver.covariance();
        for (int i = 0; i < inverse.numRows; i++) {
            for (int j = Math.min(NODES, i / STRIDE) * STRIDE; j <= i; j++) {
                assertEquals(
                        inverse.get(i, j),
                        askedAgain.get(i, j),
                        0.01 * Math.sqrt(inverse.get(i, i) * inverse.get(j, j)),
                        i + ", " + j);
            }
        }
    }

    @Test
    void errsOnTheWideSideWhenTheTiesAreTooManyToFind() {
        Chain chain = looped(200);
        DMatrixRMaj inverse = chain.inverse();
        Covariance covariance = solver(chain).covariance();
        for (int i = 0; i < inverse.numRows; i++) {
            double ratio = covariance.sigma(i) / Math.sqrt(inverse.get(i, i));
            assertTrue(ratio > 0.9, "sigma " + i + " is " + ratio + " of the true one");
        }
    }
}
