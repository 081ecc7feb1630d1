package org.plumbline.odometry.internal.lmbao;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/** Equation 11: each scan starts where, and as fast as, the one before it ended. */
final class Continuity {
    /** What a carrier does unannounced: m/s² and rad/s². */
    private static final double ACCELERATION = 2;

    private static final double RATE_CHANGE = 2;

    private Continuity() {}

    /** Adds the factor between a state, whose unknowns start at an index, and the next. A negative index holds the first. */
    static void add(WindowEquations equations, int at, ScanState before, ScanState after) {
        double seconds = Math.max(after.time() - before.time(), 0.01);
        double unseen = Math.max(0, seconds - before.duration());
        Pose reached = before.after(after.time() - before.time());
        Pose start = after.worldFromLidar();
        double[] terms = new double[ScanState.SIZE / 3];

        terms[ScanState.TURN / 3] = 1;
        terms[ScanState.RATE / 3] = before.turning(seconds);
        terms[ScanState.RATE_CHANGE / 3] = before.bending(seconds);
        Vec3 turn = So3.log(reached.rotation().times(start.rotation().transpose()));
        tie(equations, at, terms, ScanState.TURN, turn, RATE_CHANGE * (seconds * seconds / 20 + unseen * unseen / 2));

        terms[ScanState.SHIFT / 3] = 1;
        terms[ScanState.VELOCITY / 3] = seconds;
        tie(
                equations,
                at,
                terms,
                ScanState.SHIFT,
                reached.position().minus(start.position()),
                ACCELERATION * seconds * seconds / 2);

        terms[ScanState.RATE / 3] = 1;
        terms[ScanState.RATE_CHANGE / 3] = before.duration();
        tie(
                equations,
                at,
                terms,
                ScanState.RATE,
                before.finalRate().minus(after.rate()),
                RATE_CHANGE * (seconds / 2 + unseen));

        terms[ScanState.VELOCITY / 3] = 1;
        tie(
                equations,
                at,
                terms,
                ScanState.VELOCITY,
                before.velocity().minus(after.velocity()),
                ACCELERATION * seconds);
    }

    /** Holds the very first pose, and keeps its rates near their guess where the points do not show them. */
    static void addStart(WindowEquations equations, ScanState state, ScanState guess) {
        equations.addPrior(ScanState.TURN, Vec3.ZERO, 1e-7);
        equations.addPrior(ScanState.SHIFT, Vec3.ZERO, 1e-6);
        equations.addPrior(ScanState.RATE, state.rate().minus(guess.rate()), 0.25 * RATE_CHANGE);
        equations.addPrior(ScanState.VELOCITY, state.velocity().minus(guess.velocity()), ACCELERATION);
    }

    /** Keeps the change of rate small where the points do not show it. */
    static void addSmoothness(WindowEquations equations, int at, ScanState state) {
        equations.addPrior(at + ScanState.RATE_CHANGE, state.rateChange(), RATE_CHANGE);
    }

    /** Adds three residuals: a sum of terms of the earlier state, minus a part of the later. Clears the terms. */
    private static void tie(WindowEquations equations, int at, double[] terms, int part, Vec3 residual, double sigma) {
        for (int axis = 0; axis < 3; axis++) {
            double[] row = new double[2 * ScanState.SIZE];
            for (int i = 0; i < terms.length; i++) row[3 * i + axis] = terms[i];
            row[ScanState.SIZE + part + axis] = -1;
            equations.add(
                    at < 0 ? Arrays.copyOfRange(row, ScanState.SIZE, row.length) : row,
                    Math.max(0, at),
                    residual.get(axis),
                    1 / (sigma * sigma));
        }
        Arrays.fill(terms, 0);
    }
}
