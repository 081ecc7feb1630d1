package org.plumbline.estimation.internal.graph;

/** Normal equations under construction: the step x minimises ½ xᵀ H x + gᵀ x. */
public interface NormalEquations {
    /** Adds to H at a place and, being symmetric, at its mirror. */
    void add(int row, int column, double value);

    double[] gradient();

    /** Adds the knowledge that one unknown's present error is zero to within a sigma. */
    default void prior(int column, double error, double sigma) {
        add(column, column, 1 / (sigma * sigma));
        gradient()[column] += error / (sigma * sigma);
    }
}
