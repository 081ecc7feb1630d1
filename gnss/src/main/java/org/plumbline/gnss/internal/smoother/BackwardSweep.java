package org.plumbline.gnss.internal.smoother;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.solver.Vectors;

/**
 * Walks a finished {@link FrontalSolver} from its end to its start, with the mean and the covariance of the unknowns in
 * the front, given all measurements before and after. What is held on the way also holds for the rest of the walk.
 */
public final class BackwardSweep {
    private final FrontalSolver solver;
    private final double[] mean;
    private final double[][] covariance;
    private int mark;

    public BackwardSweep(FrontalSolver solver) {
        this.solver = solver;
        mean = new double[solver.width()];
        covariance = new double[mean.length][mean.length];
        mark = solver.mark();
    }

    /** Returns to an earlier {@link FrontalSolver#mark}. The unknowns that were in the front then can be read. */
    public void returnTo(int earlier) {
        double[] column = new double[mean.length];
        while (mark > earlier) {
            FrontalSolver.Elimination each = solver.eliminations.get(--mark);
            double[] gains = each.gains();
            int slot = solver.slots[each.unknown()];
            Arrays.fill(column, 0);
            for (int i = 0; i < gains.length; i++) {
                if (gains[i] != 0) {
                    FrontalSolver.addTo(column, covariance[i], gains[i], gains.length);
                }
            }
            column[slot] = each.variance() + Vectors.dot(gains, 0, column, 0, gains.length);
            mean[slot] = each.offset() + Vectors.dot(gains, 0, mean, 0, gains.length);
            for (int i = 0; i < mean.length; i++) {
                covariance[slot][i] = column[i];
                covariance[i][slot] = column[i];
            }
        }
    }

    public double mean(int unknown) {
        return mean[solver.slots[unknown]];
    }

    public double mean(Row row) {
        double sum = 0;
        for (int i = 0; i < row.size; i++) {
            sum += row.factors[i] * mean(row.unknowns[i]);
        }
        return sum;
    }

    public double variance(int unknown) {
        return covariance[solver.slots[unknown]][solver.slots[unknown]];
    }

    /** The joint covariance of some combinations. */
    public DMatrixRMaj covariance(List<Row> rows) {
        DMatrixRMaj joint = new DMatrixRMaj(rows.size(), rows.size());
        for (int i = 0; i < rows.size(); i++) {
            double[] bySlot = covarianceWith(rows.get(i));
            for (int j = 0; j <= i; j++) {
                joint.set(i, j, combine(rows.get(j), bySlot));
                joint.set(j, i, joint.get(i, j));
            }
        }
        return joint;
    }

    /** Conditions the front on a combination's having a value, to within a variance. */
    public void hold(Row row, double value, double variance) {
        double[] bySlot = covarianceWith(row);
        double total = combine(row, bySlot) + variance;
        FrontalSolver.addTo(mean, bySlot, (value - mean(row)) / total, mean.length);
        for (int i = 0; i < mean.length; i++) {
            FrontalSolver.addTo(covariance[i], bySlot, -bySlot[i] / total, mean.length);
        }
    }

    private double[] covarianceWith(Row row) {
        double[] bySlot = new double[mean.length];
        for (int i = 0; i < row.size; i++) {
            FrontalSolver.addTo(bySlot, covariance[solver.slots[row.unknowns[i]]], row.factors[i], mean.length);
        }
        return bySlot;
    }

    private double combine(Row row, double[] bySlot) {
        double sum = 0;
        for (int i = 0; i < row.size; i++) {
            sum += row.factors[i] * bySlot[solver.slots[row.unknowns[i]]];
        }
        return sum;
    }
}
