package org.plumbline.calib.internal.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.rig.Mounting;
import org.plumbline.core.internal.survey.Trajectory;

/**
 * How large and how slow the INS's errors are: on each axis a first-order Gauss-Markov process with the sigma that the
 * trajectory states, and the correlation time under which the cloud is most likely. Where the cloud shows larger errors
 * than that, the sigmas are scaled up; never down.
 */
public final class DriftPrior {
    /** The correlation times that are tried, seconds. */
    private static final double[] MEMORIES = {12, 25, 50, 100, 200, 400};
    /** No INS is believed to be better than this: radians, and metres. */
    private static final double BEST_ATTITUDE = Math.toRadians(0.001);

    private static final double BEST_POSITION = 0.0005;
    /** Errors that seem more than this many times the stated ones are not the slow drift of an INS. */
    private static final double MOST_EXCESS = 5;

    private final double[] knots;
    private final double[] stated;
    /** Of the attitude's sigmas, and of the position's. */
    private final double[] scale = {1, 1};

    private double memory = 50;

    DriftPrior(Drift drift, Trajectory trajectory, double timeOffset) {
        knots = drift.knots();
        stated = new double[drift.values().length];
        for (int k = 0; k < knots.length; k++) {
            int epoch = trajectory.indexAt(knots[k] + timeOffset);
            state(Drift.SIZE * k, trajectory.attitudeSigma(epoch), BEST_ATTITUDE);
            state(Drift.SIZE * k + 3, trajectory.positionSigma(epoch), BEST_POSITION);
        }
    }

    private void state(int at, Vec3 sigma, double best) {
        for (int axis = 0; axis < 3; axis++) {
            stated[at + axis] = sigma.get(axis) > best ? sigma.get(axis) : best;
        }
    }

    /** How many times larger than stated the errors proved, in attitude or position. */
    public double excess() {
        return Math.max(scale[0], scale[1]);
    }

    /** Whether the cloud asks for more drift than can be believed. */
    public boolean refuted() {
        return excess() >= MOST_EXCESS;
    }

    private double sigma(int i) {
        return stated[i] * scale[i / 3 % 2];
    }

    /** In units of its sigma each knot's error is the one before, decayed, plus fresh noise. Returns twice the negative log density. */
    double addTo(DMatrixRMaj information, double[] gradient, Drift at) {
        double cost = 0;
        for (int i = 0; i < stated.length; i++) {
            int knot = i / Drift.SIZE;
            int before = knot == 0 ? i : i - Drift.SIZE;
            double decay = knot == 0 ? 0 : Math.exp((knots[knot - 1] - knots[knot]) / memory);
            double fresh = Math.sqrt(1 - decay * decay);
            int[] unknown = {Mounting.SIZE + i, Mounting.SIZE + before};
            double[] slope = {1 / (sigma(i) * fresh), -decay / (sigma(before) * fresh)};
            double residual = slope[0] * at.values()[i] + slope[1] * at.values()[before];
            cost += residual * residual - 2 * Math.log(slope[0]);
            for (int a = 0; a < 2; a++) {
                gradient[unknown[a]] += slope[a] * residual;
                for (int b = 0; b < 2; b++) {
                    information.add(unknown[a], unknown[b], slope[a] * slope[b]);
                }
            }
        }
        return cost;
    }

    /** Seconds. */
    public double correlationTime() {
        return memory;
    }

    /** Takes the correlation time with the largest marginal likelihood, given the equations of all else. */
    void fitCorrelationTime(DMatrixRMaj others, double[] theirGradient, Drift at) {
        double best = memory;
        double least = Double.POSITIVE_INFINITY;
        for (double seconds : MEMORIES) {
            memory = seconds;
            DMatrixRMaj information = others.copy();
            double[] gradient = theirGradient.clone();
            double cost = addTo(information, gradient, at);
            if (DecompositionFactory_DDRM.chol(gradient.length, true).decompose(information)) {
                TriangularSolver_DDRM.solveL(information.data, gradient, gradient.length);
                for (int i = 0; i < gradient.length; i++) {
                    cost += 2 * Math.log(information.get(i, i)) - gradient[i] * gradient[i];
                }
                best = cost < least ? seconds : best;
                least = Math.min(least, cost);
            }
        }
        memory = best;
    }

    /**
     * Compares the errors found with what this prior expects to be found: its variance less the posterior's. Each counts
     * by how far it moves returns off their planes, since the rest are ill measured and do no harm.
     */
    void rescale(Drift from, Gaussian step, DMatrixRMaj measured) {
        double[] found = new double[2];
        double[] expected = new double[2];
        for (int i = 0; i < stated.length; i++) {
            int unknown = Mounting.SIZE + i;
            double weight = measured.get(unknown, unknown);
            found[i / 3 % 2] += weight * Math.pow(from.values()[i] + step.mean()[unknown], 2);
            expected[i / 3 % 2] += weight * (Math.pow(sigma(i), 2) - Math.pow(step.sigma(unknown), 2));
        }
        Arrays.setAll(
                scale,
                part -> Math.max(
                        1, Math.min(MOST_EXCESS, scale[part] * Math.sqrt((1 + found[part]) / (1 + expected[part])))));
    }
}
