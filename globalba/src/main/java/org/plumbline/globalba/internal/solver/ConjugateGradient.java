package org.plumbline.globalba.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * Solves H x = b, for an H that is known by its product alone and a factored band M that falls short of it only in a few
 * slow modes: the long ties and the loops. Residuals are kept orthogonal, so that each such mode costs one iteration.
 */
public final class ConjugateGradient {
    private static final int MOST_ITERATIONS = 120;
    private static final int MODES_FOR_COVARIANCE = 40;
    private final UnaryOperator<double[]> product;
    private final Band preconditioner;
    private boolean modesFound;
    /** The residuals r and z = M⁻¹ r, scaled so that r·z = 1; and the directions p, scaled so that pᵀ H p = 1. */
    private final List<double[]> residuals = new ArrayList<>();

    private final List<double[]> preconditioned = new ArrayList<>();
    private final List<double[]> directions = new ArrayList<>();

    public ConjugateGradient(UnaryOperator<double[]> product, Band preconditioner) {
        this.product = product;
        this.preconditioner = preconditioner;
    }

    /** The solution, to within a share of the χ² that it starts from; but no closer than a least χ², nor further than a most. */
    public double[] solve(double[] b, double least, double share, double most) {
        return iterate(b, first -> Math.max(least, Math.min(most, share * first)), MOST_ITERATIONS);
    }

    public int iterations() {
        return directions.size();
    }

    private double[] iterate(double[] b, DoubleUnaryOperator tolerance, int most) {
        List.of(residuals, preconditioned, directions).forEach(List::clear);
        double[] x = new double[b.length];
        double[] r = b.clone();
        double[] z = preconditioner.solve(r);
        double[] p = z;
        double left = dot(r, z);
        double enough = tolerance.applyAsDouble(left);
        while (directions.size() < most && left > 0 && (directions.isEmpty() || left > enough)) {
            double[] hp = product.apply(p);
            double curvature = dot(p, hp);
            if (!(curvature > 0)) {
                break;
            }
            residuals.add(scaled(r, 1 / Math.sqrt(left)));
            preconditioned.add(scaled(z, 1 / Math.sqrt(left)));
            directions.add(scaled(p, 1 / Math.sqrt(curvature)));
            addTo(x, p, left / curvature);
            addTo(r, hp, -left / curvature);
            for (int i = 0; i < residuals.size(); i++) {
                addTo(r, residuals.get(i), -dot(r, preconditioned.get(i)));
            }
            z = preconditioner.solve(r);
            double now = dot(r, z);
            p = scaled(p, now / left);
            addTo(p, z, 1);
            left = now;
        }
        return x;
    }

    /**
     * Entries of H⁻¹ near the diagonal; the preconditioner is used up. M⁻¹ is too wide in the modes that M misses. A
     * solve from a random vector finds those first, and on the space that it spans M⁻¹ = Σ z zᵀ gives way to H⁻¹ = Σ p pᵀ.
     */
    public Covariance covariance() {
        findModes();
        return (i, j) -> {
            double value = preconditioner.inverse(i, j);
            for (int k = 0; k < directions.size(); k++) {
                value += directions.get(k)[i] * directions.get(k)[j]
                        - preconditioned.get(k)[i] * preconditioned.get(k)[j];
            }
            return value;
        };
    }

    /** About H⁻¹ b, by the same approximation as the {@link #covariance}, and before that is read. */
    public double[] solveRoughly(double[] b) {
        findModes();
        double[] x = preconditioner.solve(b);
        for (int k = 0; k < directions.size(); k++) {
            addTo(x, directions.get(k), dot(directions.get(k), b));
            addTo(x, preconditioned.get(k), -dot(preconditioned.get(k), b));
        }
        return x;
    }

    private void findModes() {
        if (!modesFound) {
            iterate(preconditioner.draw(new Random(1)), first -> 1e-8 * first, MODES_FOR_COVARIANCE);
            modesFound = true;
        }
    }

    public static double dot(double[] a, double[] b) {
        return Band.dot(a, 0, b, 0, a.length);
    }

    static void addTo(double[] sum, double[] other, double factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * other[i];
        }
    }

    public static double[] scaled(double[] vector, double factor) {
        double[] result = new double[vector.length];
        addTo(result, vector, factor);
        return result;
    }
}
