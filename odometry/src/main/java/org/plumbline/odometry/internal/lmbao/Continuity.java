package org.plumbline.odometry.internal.lmbao;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;

/** Equation 11: each scan starts where, and as fast as, the one before it ended. */
final class Continuity {
    /** What a carrier does unannounced: m/s² and rad/s². */
    private static final double ACCELERATION = 2;

    private static final double RATE_CHANGE = 2;

    private Continuity() {}

    /** The factor between a place in the window and the next. The place before the first has left the window, and is held. */
    static Factor between(int place, ScanState before, ScanState after) {
        Factor factor = new Factor(ScanState.RATE_CHANGE, ScanState.key(place), ScanState.key(place + 1));
        double seconds = Math.max(after.time() - before.time(), 0.01);
        double unseen = Math.max(0, seconds - before.duration());
        Pose reached = before.after(after.time() - before.time());
        Pose start = after.worldFromLidar();
        double[] terms = new double[ScanState.SIZE / 3];

        terms[ScanState.TURN / 3] = 1;
        terms[ScanState.RATE / 3] = before.turning(seconds);
        terms[ScanState.RATE_CHANGE / 3] = before.bending(seconds);
        Vec3 turn = So3.log(reached.rotation().times(start.rotation().transpose()));
        tie(factor, terms, ScanState.TURN, turn, RATE_CHANGE * (seconds * seconds / 20 + unseen * unseen / 2));

        terms[ScanState.SHIFT / 3] = 1;
        terms[ScanState.VELOCITY / 3] = seconds;
        tie(
                factor,
                terms,
                ScanState.SHIFT,
                reached.position().minus(start.position()),
                ACCELERATION * seconds * seconds / 2);

        terms[ScanState.RATE / 3] = 1;
        terms[ScanState.RATE_CHANGE / 3] = before.duration();
        tie(
                factor,
                terms,
                ScanState.RATE,
                before.finalRate().minus(after.rate()),
                RATE_CHANGE * (seconds / 2 + unseen));

        terms[ScanState.VELOCITY / 3] = 1;
        tie(factor, terms, ScanState.VELOCITY, before.velocity().minus(after.velocity()), ACCELERATION * seconds);
        return factor;
    }

    /** Holds the very first pose, and keeps its rates near their guess where the points do not show them. */
    static Factor start(ScanState state, ScanState guess) {
        double[] error = new double[ScanState.SIZE];
        state.rate().minus(guess.rate()).into(error, ScanState.RATE);
        state.velocity().minus(guess.velocity()).into(error, ScanState.VELOCITY);
        double[] sigmas = {1e-7, 1e-6, 0.25 * RATE_CHANGE, ACCELERATION, Double.POSITIVE_INFINITY};
        return Factor.prior(ScanState.key(0), error, i -> sigmas[i / 3]);
    }

    /** Keeps the change of rate small where the points do not show it. */
    static Factor smoothness(int place, ScanState state) {
        double[] error = new double[ScanState.SIZE];
        state.rateChange().into(error, ScanState.RATE_CHANGE);
        return Factor.prior(
                ScanState.key(place), error, i -> i < ScanState.RATE_CHANGE ? Double.POSITIVE_INFINITY : RATE_CHANGE);
    }

    /** Sets three residuals: a sum of terms of the earlier state, minus a part of the later. Clears the terms. */
    private static void tie(Factor factor, double[] terms, int part, Vec3 residual, double sigma) {
        residual.into(factor.residual(), part);
        for (int i = 0; i < terms.length; i++) factor.set(part, 3 * i, Mat3.IDENTITY.times(terms[i]));
        factor.set(part, ScanState.SIZE + part, Mat3.IDENTITY.times(-1));
        factor.whiten(part, Vec3.all(sigma));
        Arrays.fill(terms, 0);
    }
}
