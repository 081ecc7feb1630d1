package org.plumbline.estimation.internal.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;

/**
 * A whole survey's normal equations: factors that fit a {@link Band}, and {@link SchurTerm}s that are known by their
 * products. They are solved by conjugate gradients, with the band as the preconditioner.
 */
public final class BandSystem implements LinearSystem.Constrainable {
    /** The χ² that a solution may leave: this share of the first, but for each unknown at least and at most so much. */
    private static final double LEAST_LEFT = 0.002;

    private static final double SHARE_LEFT = 1e-4;
    private static final double MOST_LEFT = 0.02;

    /** The share of the χ² of fixing some unknowns that the others may fail to make up for. */
    private static final double SHARE_UNCOMPENSATED = 1e-3;

    private final Band factors;
    private final Band preconditioner;
    private final List<? extends SchurTerm> terms;
    private final ConjugateGradient solver;

    /** The terms' preconditioners tie poses at most {@code reach} nodes apart. */
    public BandSystem(
            Ordering ordering, FactorSource source, List<? extends SchurTerm> terms, int reach, Workers workers) {
        this.terms = terms;
        Band own = new Band(ordering, 1);
        factors = own;
        preconditioner = new Band(ordering, reach);
        Workers.Job<?> linearising = workers.begin(() -> source.linearise(own::add));
        for (SchurTerm term : terms) {
            term.addHessian(preconditioner);
        }
        linearising.result();
        preconditioner.addMatrix(factors);
        Workers.Job<Boolean> factoring = workers.start(preconditioner::factor);
        terms.forEach(term -> term.addGradient(own.gradient()));
        if (!factoring.result()) {
            throw new SingularSystemException();
        }
        solver = new ConjugateGradient(this::multiply, preconditioner);
    }

    private double[] multiply(double[] x) {
        double[] y = new double[x.length];
        factors.multiplyAdd(x, y);
        terms.forEach(term -> term.multiplyAdd(x, y));
        return y;
    }

    @Override
    public Ordering ordering() {
        return factors.ordering();
    }

    @Override
    public double[] gradient() {
        return factors.gradient();
    }

    @Override
    public double[] solve() {
        return solver.solve(
                Vectors.scaled(gradient(), -1),
                LEAST_LEFT * gradient().length,
                SHARE_LEFT,
                MOST_LEFT * gradient().length);
    }

    @Override
    public double[] solve(double[] fixed, double[] near) {
        int[] held = IntStream.range(0, fixed.length)
                .filter(i -> !Double.isNaN(fixed[i]))
                .toArray();
        double[] step = IntStream.range(0, fixed.length)
                .mapToDouble(i -> Double.isNaN(fixed[i]) ? near[i] : fixed[i])
                .toArray();
        double[] downhill = Vectors.scaled(multiply(step), -1);
        Vectors.addTo(downhill, gradient(), -1);
        Vectors.addTo(
                step,
                solver.solve(downhill, held, MOST_LEFT * step.length, SHARE_UNCOMPENSATED, Double.POSITIVE_INFINITY),
                1);
        return step;
    }

    /** About H⁻¹ b, as the {@link #covariance} approximates it, and before that is read. */
    public double[] solveRoughly(double[] b) {
        return solver.solveRoughly(b);
    }

    /** An unknown's sigma by the preconditioner alone, which is quick. */
    public double roughSigma(int column) {
        double[] unit = new double[gradient().length];
        unit[column] = 1;
        return Math.sqrt(preconditioner.solve(unit)[column]);
    }

    /** Entries of H⁻¹ within the band. Nothing can be solved once one has been read. */
    public Covariance covariance() {
        return solver.covariance();
    }

    /**
     * Twice the negative log likelihood of a system with no terms, with all unknowns integrated out, but for a constant:
     * the least χ², and the log determinants of H and of the noise.
     */
    public double negativeLogEvidence() {
        return factors.negativeLogLikelihood()
                - Vectors.dot(gradient(), preconditioner.solve(gradient()))
                + preconditioner.logDeterminant();
    }
}
