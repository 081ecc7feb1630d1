package org.plumbline.estimation.internal.solver;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The part of the covariance that comes from errors which many measurements share, by a block jackknife.
 *
 * <p>Least squares takes every residual for independent, so its sigmas shrink without end as planes are added. A beam's
 * bias, a lawn or a drifting clock does not average out. Leaving out a group of measurements would move the solution by
 * H⁻¹ g, where g is that group's gradient; the spread of those moves over the groups is what such errors do to it.
 */
public final class BlockJackknife {
    private final double[] variances;
    private final int firstConstant;
    private final double[][] constants;

    /** For so many unknowns, a run of which keep their covariances with each other. */
    public BlockJackknife(int unknowns, int firstConstant, int constantCount) {
        variances = new double[unknowns];
        this.firstConstant = firstConstant;
        constants = new double[constantCount][constantCount];
    }

    /** Adds the spread over the gradients of groups that share the measurements out between them. */
    public void add(List<double[]> gradients, UnaryOperator<double[]> solve) {
        List<double[]> used = gradients.stream()
                .filter(gradient -> Vectors.dot(gradient, gradient) > 0)
                .toList();
        if (used.size() < 2) {
            return;
        }
        double[] mean = new double[variances.length];
        used.forEach(gradient -> Vectors.addTo(mean, gradient, 1.0 / used.size()));
        double share = used.size() / (used.size() - 1.0);
        for (double[] gradient : used) {
            Vectors.addTo(gradient, mean, -1);
            double[] move = solve.apply(gradient);
            for (int i = 0; i < move.length; i++) {
                variances[i] += share * move[i] * move[i];
            }
            for (int i = 0; i < constants.length; i++) {
                for (int j = 0; j < constants.length; j++) {
                    constants[i][j] += share * move[firstConstant + i] * move[firstConstant + j];
                }
            }
        }
    }

    /** A least-squares covariance with this added. */
    public Covariance widen(Covariance formal) {
        return (i, j) -> formal.get(i, j)
                + (i == j
                        ? variances[i]
                        : Math.min(i, j) >= firstConstant && Math.max(i, j) < firstConstant + constants.length
                                ? constants[i - firstConstant][j - firstConstant]
                                : 0);
    }
}
