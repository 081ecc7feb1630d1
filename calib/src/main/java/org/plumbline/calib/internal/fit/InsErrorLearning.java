package org.plumbline.calib.internal.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.inertial.InsErrorModel;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * How large and how slow the INS's errors are: on each axis a first-order Gauss-Markov process with the sigma that the
 * trajectory states, and the correlation time that the errors found in the cloud show. Where the cloud shows larger errors
 * than that, the sigmas are scaled up; never down.
 */
public final class InsErrorLearning {
    /** Seconds over which the errors' change is measured. An INS's errors are smooth, so a shorter lag would flatter them. */
    private static final double LAG = 8;

    /** The least correlation time, seconds. The most is the span of the survey, which can show no longer one. */
    private static final double SHORTEST = 10;

    /** Errors that seem more than this many times the stated ones are not the slow drift of an INS. */
    private static final double MOST_EXCESS = 5;

    private final double[] knots;
    private final Trajectory trajectory;
    private final double timeOffset;

    /** The column of the first knot. */
    private final int first;

    private final double[] stated;
    /** Of the attitude's sigmas, and of the position's. */
    private final double[] scale = {1, 1};

    private double memory = 40;

    InsErrorLearning(Drift drift, Trajectory trajectory, double timeOffset, int first) {
        this.trajectory = trajectory;
        this.timeOffset = timeOffset;
        this.first = first;
        knots = drift.knots();
        InsErrorModel model = new InsErrorModel(trajectory, InsErrorModel.BEST, InsErrorModel.UNSCALED, memory);
        stated = Arrays.stream(knots)
                .flatMap(knot -> Arrays.stream(model.sigmas(knot + timeOffset)))
                .toArray();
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

    /** The prior of a drift, by what has been learnt. */
    FactorSource prior(Drift at) {
        return at.prior(
                new InsErrorModel(trajectory, InsErrorModel.BEST, new InsErrorModel.Sigmas(scale[0], scale[1]), memory),
                timeOffset);
    }

    /** Seconds. */
    public double correlationTime() {
        return memory;
    }

    /**
     * Fits the correlation time to how much the errors change over a lag, by one step of expectation-maximisation: a
     * Gauss-Markov process changes by a variance of 2 σ² (1 − exp(−lag / τ)).
     */
    void fitCorrelationTime(Drift from, Gaussian step, CellEquations measured) {
        double change = 0;
        double lag = 0;
        double total = 0;
        for (int i = 0; i < stated.length; i++) {
            int later = Math.abs(Arrays.binarySearch(knots, knots[i / Drift.SIZE] + LAG) + 1);
            if (later < knots.length) {
                int j = Drift.SIZE * later + i % Drift.SIZE;
                int a = first + i;
                int b = first + j;
                double found = from.values()[i] + step.mean()[a] - from.values()[j] - step.mean()[b];
                DMatrixRMaj c = step.covariance();
                double weight = Math.min(measured.information(a, a), measured.information(b, b));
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
    void rescale(Drift from, Gaussian step, CellEquations measured) {
        double[] found = new double[2];
        double[] expected = new double[2];
        for (int i = 0; i < stated.length; i++) {
            int unknown = first + i;
            double weight = measured.information(unknown, unknown);
            found[i / 3 % 2] += weight * Math.pow(from.values()[i] + step.mean()[unknown], 2);
            expected[i / 3 % 2] += weight * (Math.pow(sigma(i), 2) - Math.pow(step.sigma(unknown), 2));
        }
        Arrays.setAll(
                scale,
                part -> Math.max(
                        1, Math.min(MOST_EXCESS, scale[part] * Math.sqrt((1 + found[part]) / (1 + expected[part])))));
    }
}
