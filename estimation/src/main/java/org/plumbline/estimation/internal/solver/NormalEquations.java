package org.plumbline.estimation.internal.solver;

import java.util.Arrays;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;

/** Normal equations under construction: the step x minimises ½ xᵀ H x + gᵀ x. A subclass stores H. */
public abstract class NormalEquations implements SchurTerm.Entries {
    private final Ordering ordering;
    private final double[] gradient;
    private double negativeLogLikelihood;

    protected NormalEquations(Ordering ordering) {
        this.ordering = ordering;
        gradient = new double[ordering.size()];
    }

    /** Adds to H at a place and, being symmetric, at its mirror. */
    @Override
    public abstract void add(int row, int column, double value);

    /** Adds Jᵀ J and Jᵀ r. */
    public final void add(Factor factor) {
        int[] columns = ordering.columns(factor.keys());
        double[] residual = factor.residual();
        double[] jacobian = factor.jacobian();
        int width = columns.length;
        double[] product = new double[width];
        for (int a = 0; a < width; a++) {
            Arrays.fill(product, 0, a + 1, 0);
            for (int i = 0; i < residual.length && columns[a] != Ordering.HELD; i++) {
                double value = jacobian[i * width + a];
                if (value != 0) {
                    gradient[columns[a]] += value * residual[i];
                    for (int b = 0; b <= a; b++) {
                        product[b] += value * jacobian[i * width + b];
                    }
                }
            }
            for (int b = 0; b <= a; b++) {
                if (product[b] != 0 && columns[b] != Ordering.HELD) {
                    add(columns[a], columns[b], product[b]);
                }
            }
        }
        negativeLogLikelihood += factor.negativeLogLikelihood();
    }

    public final Ordering ordering() {
        return ordering;
    }

    public final double[] gradient() {
        return gradient;
    }

    /** The sum of the factors' {@link Factor#negativeLogLikelihood}. */
    public final double negativeLogLikelihood() {
        return negativeLogLikelihood;
    }
}
