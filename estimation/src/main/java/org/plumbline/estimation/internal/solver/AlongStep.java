package org.plumbline.estimation.internal.solver;

import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Ordering;

/** Some factors' cost seen along one step alone: its slope gᵀ s and its curvature sᵀ H s. */
public record AlongStep(double slope, double curvature) {
    public static AlongStep of(FactorSource source, Ordering ordering, double[] step) {
        double[] sums = new double[2];
        source.linearise(factor -> {
            int[] columns = ordering.columns(factor.keys());
            for (int row = 0; row < factor.residual().length; row++) {
                double change = 0;
                for (int j = 0; j < columns.length; j++) {
                    change += columns[j] == Ordering.HELD
                            ? 0
                            : factor.jacobian()[row * columns.length + j] * step[columns[j]];
                }
                sums[0] += change * factor.residual()[row];
                sums[1] += change * change;
            }
        });
        return new AlongStep(sums[0], sums[1]);
    }
}
