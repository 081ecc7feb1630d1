package org.plumbline.gnss.internal.smoother;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.solver.Vectors;

/**
 * Normal equations solved by the frontal method (Irons, 1970), which is an information filter and its smoother. An unknown
 * takes a slot in a small dense matrix when it is first measured, and is eliminated when nothing more will measure it. So
 * the cost is linear in the number of epochs.
 */
public final class FrontalSolver {
    private static final int NONE = -1;

    final int[] slots;
    final List<Elimination> eliminations = new ArrayList<>();
    private final BitSet taken = new BitSet();
    /** The lower triangle of the front's information matrix, by slot. */
    private double[][] information = new double[0][];

    private double[] vector = new double[0];
    private double negativeLogEvidence;

    /** An unknown given those that were in the front with it: its mean is an offset, plus a gain times each slot's value. */
    record Elimination(int unknown, double offset, double[] gains, double variance) {}

    public FrontalSolver(int unknowns) {
        slots = new int[unknowns];
        Arrays.fill(slots, NONE);
    }

    /** Adds the measurement that a row has a value. The weight is one over its variance. */
    public void add(Row row, double value, double weight) {
        for (int i = 0; i < row.size; i++) {
            int a = slot(row.unknowns[i]);
            double weighted = weight * row.factors[i];
            vector[a] += weighted * value;
            for (int j = 0; j <= i; j++) {
                int b = slots[row.unknowns[j]];
                information[Math.max(a, b)][Math.min(a, b)] += weighted * row.factors[j];
            }
        }
        negativeLogEvidence += weight * value * value;
    }

    private int slot(int unknown) {
        if (slots[unknown] == NONE) {
            int free = taken.nextClearBit(0);
            taken.set(free);
            slots[unknown] = free;
            if (free == vector.length) {
                vector = Arrays.copyOf(vector, free + 1);
                information = Arrays.copyOf(information, free + 1);
                information[free] = new double[free + 1];
            }
        }
        return slots[unknown];
    }

    /** Takes an unknown out of the front by the Schur complement. */
    public void eliminate(int unknown) {
        int slot = slots[unknown];
        double pivot = information[slot][slot];
        if (!(pivot > 0)) {
            throw new SingularSystemException();
        }
        double[] gains = new double[taken.length()];
        System.arraycopy(information[slot], 0, gains, 0, slot);
        Arrays.fill(information[slot], 0);
        for (int i = slot + 1; i < gains.length; i++) {
            gains[i] = information[i][slot];
            information[i][slot] = 0;
        }
        double offset = vector[slot] / pivot;
        for (int i = gains.length - 1; i >= 0; i--) {
            double gain = -gains[i] / pivot;
            if (gain != 0) {
                addTo(information[i], gains, gain, i + 1);
                vector[i] += gain * vector[slot];
                gains[i] = gain;
            }
        }
        negativeLogEvidence += Math.log(pivot) - offset * vector[slot];
        vector[slot] = 0;
        taken.clear(slot);
        eliminations.add(new Elimination(unknown, offset, gains, 1 / pivot));
    }

    static void addTo(double[] sum, double[] values, double factor, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[i];
        }
    }

    /** How many unknowns have been eliminated: a place that a {@link BackwardSweep} can return to. */
    public int mark() {
        return eliminations.size();
    }

    /** The most unknowns that the front has held. */
    int width() {
        return vector.length;
    }

    /** Once all are eliminated: the least χ² plus the log determinant of the information matrix. */
    public double negativeLogEvidence() {
        return negativeLogEvidence;
    }

    /** Once all are eliminated: their values. One that nothing measured is zero. */
    public double[] solve() {
        double[] solution = new double[slots.length];
        double[] front = new double[width()];
        for (int at = eliminations.size() - 1; at >= 0; at--) {
            Elimination each = eliminations.get(at);
            solution[each.unknown] = each.offset + Vectors.dot(each.gains, 0, front, 0, each.gains.length);
            front[slots[each.unknown]] = solution[each.unknown];
        }
        return solution;
    }
}
