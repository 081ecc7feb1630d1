package org.plumbline.estimation.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;

/** On the residual atan x, where full steps from beyond 1.39 diverge. */
class GaussNewtonTest {
    private static final Key<Double> X = Keys.clockDrift(0);

    private static GaussNewton.Summary<DenseEquations> minimise(Values values, boolean damped) {
        FactorSource source = factors -> {
            Factor factor = new Factor(1, X);
            factor.residual()[0] = 100 * Math.atan(values.get(X));
            factor.set(0, 0, 100 / (1 + Math.pow(values.get(X), 2)));
            factors.accept(factor);
        };
        return GaussNewton.minimise(
                new GaussNewton.Problem<DenseEquations>() {
                    @Override
                    public DenseEquations linearise(int iteration) {
                        DenseEquations equations = new DenseEquations(new Ordering().add(X));
                        source.linearise(equations::add);
                        return equations;
                    }

                    @Override
                    public void retract(DenseEquations equations, double[] step) {
                        values.retract(equations.ordering(), step);
                    }

                    @Override
                    public boolean hasConverged(int iteration, DenseEquations equations, GaussNewton.Step step) {
                        return step.chiSquare() < 1e-6;
                    }

                    @Override
                    public Optional<FactorSource> nonlinearFactors() {
                        return damped ? Optional.of(source) : Optional.empty();
                    }
                },
                6);
    }

    @ParameterizedTest
    @CsvSource({"1, false, true", "1.45, false, false", "1, true, true"})
    void saysWhetherItConverged(double start, boolean damped, boolean converges) {
        Values values = new Values();
        values.put(X, start);
        assertEquals(converges, minimise(values, damped).converged());
        assertEquals(converges, Math.abs(values.get(X)) < 1e-6);
    }

    @Test
    void marginalisingKeepsTheSolutionOfTheRest() {
        Chain chain = Chain.random(3, 6, 2, 0);
        DenseEquations whole = new DenseEquations(
                new Ordering().add(Keys.pose(0)).add(Keys.pose(1)).add(Keys.pose(2)));
        whole.matrix.setTo(chain.dense());
        Vectors.addTo(whole.gradient(), chain.vector(1), -1);
        double[] exact = Chain.times(chain.inverse(), chain.vector(1));
        DenseEquations.Marginalised first =
                whole.marginalise(new Ordering().add(Keys.pose(1)).add(Keys.pose(2)));
        double[] rest = first.prior().solve();
        assertArrayEquals(Arrays.copyOfRange(exact, 6, 18), rest, 1e-9);
        double[] back = Chain.times(first.gain(), rest);
        Vectors.addTo(back, first.offset(), 1);
        assertArrayEquals(Arrays.copyOf(exact, 6), back, 1e-9);
    }
}
