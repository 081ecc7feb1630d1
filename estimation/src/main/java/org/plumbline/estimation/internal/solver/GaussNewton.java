package org.plumbline.estimation.internal.solver;

import java.util.Optional;
import org.plumbline.estimation.internal.graph.FactorSource;

/** The one nonlinear least-squares optimiser: Gauss-Newton, damped by halving a step that overshoots. */
public final class GaussNewton {
    private static final int MOST_HALVINGS = 6;

    /** The χ² for each unknown below which a step is within the noise, and cannot overshoot. */
    private static final double WITHIN_NOISE = 1 / 3.0;

    private GaussNewton() {}

    /** What is to be minimised. Iterations count from zero. */
    public interface Problem<S extends LinearSystem> {
        /** Builds the linear system at the present estimate. Correspondences may be found afresh. */
        S linearise(int iteration);

        /** The step to take: the system's own, unless the problem constrains it. */
        default double[] solve(S system) {
            return system.solve();
        }

        void retract(S system, double[] step);

        /** Judges a step that has been taken. */
        boolean hasConverged(int iteration, S system, Step step);

        /** The factors that may be far from linear over one step. With none, steps are never damped. */
        default Optional<FactorSource> nonlinearFactors() {
            return Optional.empty();
        }
    }

    /**
     * A step that was taken.
     *
     * @param share of the full step that the damping left
     * @param chiSquare by which the full step was to lower the cost
     */
    public record Step(double[] change, double share, double chiSquare) {}

    /** How a minimisation ended, with its last system and step. */
    public record Summary<S>(boolean converged, int iterations, S system, Step step) {}

    /** Iterates at least once. */
    public static <S extends LinearSystem> Summary<S> minimise(Problem<S> problem, int mostIterations) {
        for (int iteration = 0; ; iteration++) {
            S system = problem.linearise(iteration);
            Step step = step(problem, system);
            boolean converged = problem.hasConverged(iteration, system, step);
            if (converged || iteration + 1 >= mostIterations) {
                return new Summary<>(converged, iteration + 1, system, step);
            }
        }
    }

    /** One step, halved for as long as the cost rises at its end faster than it fell at its start. */
    public static <S extends LinearSystem> Step step(Problem<S> problem, S system) {
        double[] step = problem.solve(system);
        double chiSquare = -Vectors.dot(step, system.gradient());
        if (!Double.isFinite(chiSquare)) {
            throw new SingularSystemException();
        }
        FactorSource nonlinear = chiSquare > WITHIN_NOISE * step.length
                ? problem.nonlinearFactors().orElse(null)
                : null;
        if (nonlinear == null) {
            problem.retract(system, step);
            return new Step(step, 1, chiSquare);
        }
        AlongStep model = AlongStep.of(nonlinear, system.ordering(), step);
        problem.retract(system, step);
        double share = 1;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double unforeseen = AlongStep.of(nonlinear, system.ordering(), step).slope()
                    - model.slope()
                    - share * model.curvature();
            if (unforeseen - (1 - share) * chiSquare < chiSquare) {
                break;
            }
            share /= 2;
            problem.retract(system, Vectors.scaled(step, -share));
        }
        return new Step(Vectors.scaled(step, share), share, chiSquare);
    }
}
