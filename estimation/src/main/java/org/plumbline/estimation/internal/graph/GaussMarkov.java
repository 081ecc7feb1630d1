package org.plumbline.estimation.internal.graph;

import org.jspecify.annotations.Nullable;

/** A first-order Gauss-Markov process of unit variance: each state is the one before, decayed, plus fresh noise. */
public final class GaussMarkov {
    private GaussMarkov() {}

    /** The process at a time: a block, and its error and sigma in each unknown. */
    public record State(Key<?> key, double time, double[] error, double[] sigma) {}

    /** The factor between two states, or for a first state alone. The correlation time is in seconds. */
    public static Factor factor(@Nullable State before, State now, double correlationTime) {
        int size = now.key.size();
        Factor factor = before == null ? new Factor(size, now.key) : new Factor(size, now.key, before.key);
        double kept = before == null ? 0 : Math.exp((before.time - now.time) / correlationTime);
        for (int i = 0; i < size; i++) {
            factor.residual()[i] = now.error[i] / now.sigma[i];
            factor.set(i, i, 1 / now.sigma[i]);
            if (before != null) {
                factor.residual()[i] -= kept * before.error[i] / before.sigma[i];
                factor.set(i, size + i, -kept / before.sigma[i]);
            }
            factor.scale(i, 1 / Math.sqrt(1 - kept * kept));
        }
        return factor;
    }
}
