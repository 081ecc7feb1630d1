package org.plumbline.estimation.internal.solver;

/** The marginal covariance of the unknowns, within one node or among the constants. */
@FunctionalInterface
public interface Covariance {
    double get(int row, int column);

    default double sigma(int unknown) {
        return Math.sqrt(Math.max(0, get(unknown, unknown)));
    }
}
