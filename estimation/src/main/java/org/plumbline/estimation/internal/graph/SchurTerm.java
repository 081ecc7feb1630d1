package org.plumbline.estimation.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Measurements with unknowns of their own, such as planes, once the Schur complement has eliminated those. What is left
 * is a quadratic ½ xᵀ H x + gᵀ x in the columns of one {@link Ordering}. H may be too large to form.
 */
public interface SchurTerm {
    /** Receives entries of one triangle of a symmetric matrix. */
    @FunctionalInterface
    interface Entries {
        void add(int row, int column, double value);
    }

    void addGradient(double[] gradient);

    /** Adds H x to y. A term that does not form all of H must override this. */
    default void multiplyAdd(double[] x, double[] y) {
        addHessian((i, j, value) -> {
            y[i] += value * x[j];
            y[j] += i == j ? 0 : value * x[i];
        });
    }

    /** Adds as much of H as the solver's matrix holds: all for a dense one, a preconditioner for a band. */
    void addHessian(Entries matrix);

    /** How much a step would add to the χ². */
    default double chiSquareChange(double[] step) {
        double[] sum = new double[step.length];
        addGradient(sum);
        Arrays.setAll(sum, i -> 2 * sum[i]);
        multiplyAdd(step, sum);
        return IntStream.range(0, step.length)
                .mapToDouble(i -> step[i] * sum[i])
                .sum();
    }
}
