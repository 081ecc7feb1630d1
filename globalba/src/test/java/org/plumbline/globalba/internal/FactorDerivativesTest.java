package org.plumbline.globalba.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.solver.Band;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.GnssFactors;
import org.plumbline.globalba.internal.absolute.GnssFixes;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** The gradient and Hessian that a factor adds, against finite differences of the cost that it returns. */
class FactorDerivativesTest {
    private static final double STEP = 1e-3;
    private static final double[] TIMES = {
        Truth.START, Truth.START + 0.7, Truth.START + 1.5, Truth.START + 2.1, Truth.START + 3
    };
    private final Recording walk = Scenario.handheld()
            .withSeconds(3)
            .withIns(Ins.SURVEY_GRADE)
            .withGnss(Gnss.RTK)
            .simulate();

    @Test
    void ofTheFixes() {
        Trajectory given = walk.truth().trajectory();
        Estimate estimate = shaken(given, true);
        CorrectedTrajectory bent = new CorrectedTrajectory(given, false, 30);
        GnssFixes gnss = new GnssFixes(walk.fixes(), estimate, given);
        check(estimate, factors -> new GnssFactors(gnss, estimate).linearise(bent.path(estimate), false, factors));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofACorrectedTrajectory(boolean measured) {
        Trajectory given = Objects.requireNonNull(walk.trajectory());
        Estimate estimate = shaken(given, false);
        check(estimate, factors -> new CorrectedTrajectory(given, measured, 30).linearise(estimate, factors));
    }

    /** A little off the path, so that no residual is zero. */
    private Estimate shaken(Trajectory path, boolean gnss) {
        Estimate estimate = new Estimate(TIMES, path, walk.rig(), false, gnss);
        estimate.values.retract(
                estimate.ordering(),
                new Random(1).doubles(estimate.ordering().size(), -1e-3, 1e-3).toArray());
        return estimate;
    }

    /** Gauss-Newton's Hessian leaves out the residuals' curvature, and poses between nodes are blended to first order. */
    private static void check(Estimate estimate, FactorSource source) {
        Band band = linearised(estimate, source);
        int[] columns = IntStream.range(0, band.gradient().length).toArray();
        double here = band.negativeLogLikelihood();
        Random random = new Random(2);
        for (int column : columns) {
            double[] step = new double[band.gradient().length];
            step[column] = STEP;
            double slope = (after(step, 1, estimate, source) - after(step, -1, estimate, source)) / (4 * STEP);
            assertTrue(band.get(column, column) > 0);
            assertEquals(
                    slope,
                    band.gradient()[column],
                    0.01 * (Math.abs(slope) + Math.sqrt(band.get(column, column))),
                    "gradient " + column);

            for (int other : columns) {
                step[other] = 0.1 * random.nextGaussian() / Math.sqrt(band.get(other, other));
            }
            double[] product = new double[step.length];
            band.multiplyAdd(step, product);
            double curvature = (after(step, 1, estimate, source) + after(step, -1, estimate, source)) / 2 - here;
            assertEquals(curvature, Vectors.dot(step, product), 0.03 * curvature, "curvature");
        }
    }

    private static double after(double[] step, int sign, Estimate estimate, FactorSource source) {
        estimate.values.retract(estimate.ordering(), Vectors.scaled(step, sign));
        double value = linearised(estimate, source).negativeLogLikelihood();
        estimate.values.retract(estimate.ordering(), Vectors.scaled(step, -sign));
        return value;
    }

    private static Band linearised(Estimate estimate, FactorSource source) {
        Band band = new Band(estimate.ordering(), 1);
        source.linearise(band::add);
        return band;
    }
}
