package org.plumbline.estimation.internal.inertial;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.GaussMarkov;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The slowly varying error of a given trajectory: a turn and a shift along the world's axes, each a {@link GaussMarkov}
 * process with the sigmas that the trajectory states.
 *
 * @param unstated the sigmas where it states none
 * @param scale by which the sigmas are widened
 * @param correlationTime seconds
 */
public record InsErrorModel(Trajectory given, Sigmas unstated, Sigmas scale, double correlationTime) {
    /** No INS is believed to be better than this. */
    public static final Sigmas BEST = new Sigmas(Math.toRadians(0.001), 0.0005);

    public static final Sigmas UNSCALED = new Sigmas(1, 1);

    /** For attitude and for position: radians and metres, or factors. */
    public record Sigmas(double attitude, double position) {
        public double of(int unknown) {
            return unknown < 3 ? attitude : position;
        }
    }

    /** The sigmas of the six errors at a time. */
    public double[] sigmas(double time) {
        int epoch = given.indexAt(time);
        double[] sigmas = new double[6];
        given.attitudeSigma(epoch).into(sigmas, 0);
        given.positionSigma(epoch).into(sigmas, 3);
        Arrays.setAll(sigmas, i -> scale.of(i) * (sigmas[i] > 0 ? Math.max(sigmas[i], BEST.of(i)) : unstated.of(i)));
        return sigmas;
    }

    /** The factors on the errors at some rising times, each of which is a block of six unknowns. */
    public FactorSource over(double[] times, IntFunction<Key<?>> key, IntFunction<double[]> error) {
        return factors -> {
            GaussMarkov.State before = null;
            for (int k = 0; k < times.length; k++) {
                GaussMarkov.State now = new GaussMarkov.State(key.apply(k), times[k], error.apply(k), sigmas(times[k]));
                factors.accept(GaussMarkov.factor(before, now, correlationTime));
                before = now;
            }
        };
    }
}
