package org.plumbline.globalba.internal.solver;

import org.plumbline.estimation.internal.graph.NormalEquations;

/** Normal equations seen along one step alone: the slope gᵀ s and the curvature sᵀ H s of the cost. */
public final class AlongStep implements NormalEquations {
    private final double[] step;
    private final double[] gradient;
    private double curvature;

    public AlongStep(double[] step) {
        this.step = step;
        gradient = new double[step.length];
    }

    @Override
    public void add(int row, int column, double value) {
        curvature += (row == column ? 1 : 2) * step[row] * value * step[column];
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    public double slope() {
        return ConjugateGradient.dot(gradient, step);
    }

    public double curvature() {
        return curvature;
    }
}
