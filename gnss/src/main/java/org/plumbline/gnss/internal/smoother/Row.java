package org.plumbline.gnss.internal.smoother;

import org.plumbline.core.internal.geometry.Vec3;

/** A linear combination of a few unknowns. It is cleared and filled again, so that hot loops allocate nothing. */
public final class Row {
    private static final int MOST_TERMS = 16;

    final int[] unknowns = new int[MOST_TERMS];
    final double[] factors = new double[MOST_TERMS];
    int size;

    public Row clear() {
        size = 0;
        return this;
    }

    public Row plus(int unknown, double factor) {
        unknowns[size] = unknown;
        factors[size++] = factor;
        return this;
    }

    /** Adds three unknowns that follow one another. */
    public Row plus(int first, Vec3 factor) {
        return plus(first, factor.x()).plus(first + 1, factor.y()).plus(first + 2, factor.z());
    }

    /** Its value at a solution. */
    public double at(double[] solution) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += factors[i] * solution[unknowns[i]];
        }
        return sum;
    }
}
