package org.plumbline.odometry.internal.lmbao;

import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.solver.Vectors;

/** What the landmarks say about the states of some scans, summed residual by residual. Only the upper triangle is filled. */
final class LandmarkTerm implements SchurTerm {
    final int size;
    private final double[] hessian;
    private final double[] gradient;

    LandmarkTerm(int scans) {
        size = scans * ScanState.SIZE;
        hessian = new double[size * size];
        gradient = new double[size];
    }

    /** Adds a residual whose derivatives by the unknowns from {@code at} on are the row. */
    void add(double[] row, int at, double residual, double weight) {
        for (int i = 0; i < row.length; i++) {
            double weighted = weight * row[i];
            if (weighted != 0) {
                gradient[at + i] += weighted * residual;
                int start = (at + i) * size + at;
                for (int j = i; j < row.length; j++) hessian[start + j] += weighted * row[j];
            }
        }
    }

    @Override
    public void addGradient(double[] sum) {
        Vectors.addTo(sum, gradient, 1);
    }

    @Override
    public void addHessian(Entries matrix) {
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) matrix.add(i, j, hessian[i * size + j]);
        }
    }
}
