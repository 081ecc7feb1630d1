package org.plumbline.estimation.internal.solver;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Ordering;

/** A covariance, read by parameter block. */
public record Marginals(Ordering ordering, Covariance covariance) {
    /** Between two of a block's unknowns. */
    public double get(Key<?> key, int i, int j) {
        return covariance.get(ordering.column(key) + i, ordering.column(key) + j);
    }

    public double sigma(Key<?> key, int unknown) {
        return Math.sqrt(Math.max(0, get(key, unknown, unknown)));
    }

    /** Of three unknowns, from a block's first or a later one. */
    public Vec3 sigmas(Key<?> key, int first) {
        return new Vec3(sigma(key, first), sigma(key, first + 1), sigma(key, first + 2));
    }
}
