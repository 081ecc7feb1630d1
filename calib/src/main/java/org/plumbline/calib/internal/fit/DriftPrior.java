package org.plumbline.calib.internal.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * How large and how slow the INS's errors are: on each axis a first-order Gauss-Markov process with the sigma that the
 * trajectory states, and the correlation time that the errors found in the cloud show. Where the cloud shows larger errors
 * than that, the sigmas are scaled up; never down.
 */
public final class DriftPrior {
    /** Seconds over which the errors' change is measured. An INS's errors are smooth, so a shorter lag would flatter them. */
    private static final double LAG = 8;

    /** The least correlation time, seconds. The most is the span of the survey, which can show no longer one. */
    private static final double SHORTEST = 10;

    /** No INS is believed to be better than this: radians, and metres. */
    private static final double BEST_ATTITUDE = Math.toRadians(0.001);

    private static final double BEST_POSITION = 0.0005;
    /** Errors that seem more than this many times the stated ones are not the slow drift of an INS. */
    private static final double MOST_EXCESS = 5;

    private final double[] knots;
    private final double[] stated;
    /** Of the attitude's sigmas, and of the position's. */
    private final double[] scale = {1, 1};

    private double memory = 40;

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

    /** In units of its sigma each knot's error is the one before, decayed, plus fresh noise.  */
    void addTo(DMatrixRMaj information, double[] gradient, Drift at) {
        for (int i = 0; i < stated.length; i++) {
            int knot = i / Drift.SIZE;
            int before = knot == 0 ? i : i - Drift.SIZE;
            double decay = knot == 0 ? 0 : Math.exp((knots[knot - 1] - knots[knot]) / memory);
            double fresh = Math.sqrt(1 - decay * decay);
            int[] unknown = {Extrinsics.SIZE + i, Extrinsics.SIZE + before};
            double[] slope = {1 / (sigma(i) * fresh), -decay / (sigma(before) * fresh)};
            double residual = slope[0] * at.values()[i] + slope[1] * at.values()[before];

            for (int a = 0; a < 2; a++) {
                gradient[unknown[a]] += slope[a] * residual;
                for (int b = 0; b < 2; b++) {
                    information.add(unknown[a], unknown[b], slope[a] * slope[b]);
                }
            }
        }
    }

    /** Seconds. */
    public double correlationTime() {
        return memory;
    }

    /**
     * Fits the correlation time to how much the errors change over a lag, by one step of expectation-maximisation: a
     * Gauss-Markov process changes by a variance of 2 σ² (1 − exp(−lag / τ)).
     */
    void fitCorrelationTime(Drift from, Gaussian step, DMatrixRMaj measured) {
        double change = 0;
        double lag = 0;
        double total = 0;
        for (int i = 0; i < stated.length; i++) {
            int later = Math.abs(Arrays.binarySearch(knots, knots[i / Drift.SIZE] + LAG) + 1);
            if (later < knots.length) {
                int j = Drift.SIZE * later + i % Drift.SIZE;
                int a = Extrinsics.SIZE + i;
                int b = Extrinsics.SIZE + j;
                double found = from.values()[i] + step.mean()[a] - from.values()[j] - step.mean()[b];
                DMatrixRMaj c = step.covariance();
                double weight = Math.min(measured.get(a, a), measured.get(b, b));
                double variance = weight * 2 * sigma(i) * sigma(j);
                change += weight * (found * found + c.get(a, a) + c.get(b, b) - 2 * c.get(a, b));
                lag += variance * (knots[later] - knots[i / Drift.SIZE]);
                total += variance;
            }
        }
        if (total > 0) {
            double seconds = -lag / total / Math.log(Math.max(1e-3, 1 - change / total));
            memory = Math.max(SHORTEST, Math.min(knots[knots.length - 1] - knots[0], seconds));
        }
    }

    /**
     * Compares the errors found with what this prior expects to be found: its variance less the posterior's. Each counts
     * by how far it moves returns off their planes, since the rest are ill measured and do no harm.
     */
    void rescale(Drift from, Gaussian step, DMatrixRMaj measured) {
        double[] found = new double[2];
        double[] expected = new double[2];
        for (int i = 0; i < stated.length; i++) {
            int unknown = Extrinsics.SIZE + i;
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
