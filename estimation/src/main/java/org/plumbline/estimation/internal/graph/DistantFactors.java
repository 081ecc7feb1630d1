package org.plumbline.estimation.internal.graph;

import java.util.List;

/** Factors between nodes that are too far apart for a band, such as loops. Conjugate gradients supply them, a few iterations each. */
public record DistantFactors(List<Factor> factors, Ordering ordering) implements SchurTerm {
    @Override
    public void addGradient(double[] gradient) {
        factors.forEach(factor -> factor.addGradient(ordering, gradient));
    }

    @Override
    public void multiplyAdd(double[] x, double[] y) {
        for (Factor factor : factors) {
            int[] columns = ordering.columns(factor.keys());
            for (int row = 0; row < factor.jacobian().length; row += columns.length) {
                double change = 0;
                for (int j = 0; j < columns.length; j++) {
                    change += factor.jacobian()[row + j] * x[columns[j]];
                }
                for (int j = 0; j < columns.length; j++) {
                    y[columns[j]] += factor.jacobian()[row + j] * change;
                }
            }
        }
    }

    @Override
    public void addHessian(Entries matrix) {}
}
