package org.plumbline.estimation.internal.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Derivatives by central differences, of a function of a step from the present estimate. */
public final class FiniteDifferences {
    private FiniteDifferences() {}

    /** The derivatives of every value by one unknown. */
    public static double[] column(UnaryOperator<double[]> function, int unknowns, int unknown, double h) {
        double[] step = new double[unknowns];
        step[unknown] = h;
        double[] ahead = function.apply(step).clone();
        step[unknown] = -h;
        double[] behind = function.apply(step);
        return IntStream.range(0, ahead.length)
                .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * h))
                .toArray();
    }

    /** Checks a row-major Jacobian. The tolerance is a share of each column's largest entry, and of one at least. */
    public static void assertJacobian(
            double[] jacobian,
            UnaryOperator<double[]> function,
            int unknowns,
            double h,
            IntToDoubleFunction tolerance) {
        for (int j = 0; j < unknowns; j++) {
            double[] expected = column(function, unknowns, j, h);
            assertEquals(jacobian.length, expected.length * unknowns);
            double scale = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
            for (int i = 0; i < expected.length; i++) {
                assertEquals(
                        expected[i],
                        jacobian[i * unknowns + j],
                        scale * tolerance.applyAsDouble(j),
                        "row " + i + ", unknown " + j);
            }
        }
    }

    /** Checks a factor's Jacobian, in the columns of an ordering. */
    public static void assertFactor(
            Function<double[], Factor> factorAt, Ordering ordering, double h, IntToDoubleFunction tolerance) {
        int unknowns = ordering.size();
        Factor factor = factorAt.apply(new double[unknowns]);
        int[] columns = ordering.columns(factor.keys());
        int width = columns.length;
        double[] spread = new double[factor.residual().length * unknowns];
        for (int i = 0; i < factor.jacobian().length; i++) {
            spread[i / width * unknowns + columns[i % width]] += factor.jacobian()[i];
        }
        assertJacobian(spread, step -> factorAt.apply(step).residual(), unknowns, h, tolerance);
    }
}
