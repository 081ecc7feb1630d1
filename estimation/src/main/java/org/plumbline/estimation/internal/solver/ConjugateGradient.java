package org.plumbline.estimation.internal.solver;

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

    /** The space that the latest solve with nothing held has spanned. */
    private Krylov space = new Krylov();

    private boolean modesFound;

    /** The residuals r and z = M⁻¹ r, scaled so that r·z = 1; and the directions p, scaled so that pᵀ H p = 1. */
    private record Krylov(List<double[]> residuals, List<double[]> preconditioned, List<double[]> directions) {
        Krylov() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    public ConjugateGradient(UnaryOperator<double[]> product, Band preconditioner) {
        this.product = product;
        this.preconditioner = preconditioner;
    }

    /** The solution, to within a share of the χ² that it starts from; but no closer than a least χ², nor further than a most. */
    public double[] solve(double[] b, double least, double share, double most) {
        return solve(b, new int[0], least, share, most);
    }

    /** The same with some unknowns held at zero. */
    public double[] solve(double[] b, int[] held, double least, double share, double most) {
        return iterate(b, held, first -> Math.max(least, Math.min(most, share * first)), MOST_ITERATIONS);
    }

    private static double[] without(int[] held, double[] vector) {
        for (int i : held) {
            vector[i] = 0;
        }
        return vector;
    }

    public int iterations() {
        return space.directions.size();
    }

    private double[] iterate(double[] b, int[] held, DoubleUnaryOperator tolerance, int most) {
        Krylov own = new Krylov();
        space = held.length == 0 ? own : space;
        List<double[]> residuals = own.residuals;
        List<double[]> preconditioned = own.preconditioned;
        List<double[]> directions = own.directions;
        double[] x = new double[b.length];
        double[] r = without(held, b.clone());
        double[] z = without(held, preconditioner.solve(r));
        double[] p = z;
        double left = Vectors.dot(r, z);
        double enough = tolerance.applyAsDouble(left);
        while (directions.size() < most && left > 0 && (directions.isEmpty() || left > enough)) {
            double[] hp = without(held, product.apply(p));
            double curvature = Vectors.dot(p, hp);
            if (!(curvature > 0)) {
                break;
            }
            residuals.add(Vectors.scaled(r, 1 / Math.sqrt(left)));
            preconditioned.add(Vectors.scaled(z, 1 / Math.sqrt(left)));
            directions.add(Vectors.scaled(p, 1 / Math.sqrt(curvature)));
            Vectors.addTo(x, p, left / curvature);
            Vectors.addTo(r, hp, -left / curvature);
            for (int i = 0; i < residuals.size(); i++) {
                Vectors.addTo(r, residuals.get(i), -Vectors.dot(r, preconditioned.get(i)));
            }
            z = without(held, preconditioner.solve(r));
            double now = Vectors.dot(r, z);
            p = Vectors.scaled(p, now / left);
            Vectors.addTo(p, z, 1);
            left = now;
        }
        return x;
    }

    /**
     * Entries of H⁻¹ near the diagonal; the preconditioner is used up. M⁻¹ is too wide in the modes that M misses. A long solve, or else one from a random vector, finds those first, and on the space that it spans M⁻¹ = Σ z zᵀ gives way to H⁻¹ = Σ p pᵀ.
     */
    public Covariance covariance() {
        findModes();
        return (i, j) -> {
            double value = preconditioner.inverse(i, j);
            for (int k = 0; k < space.directions.size(); k++) {
                value += space.directions.get(k)[i] * space.directions.get(k)[j]
                        - space.preconditioned.get(k)[i] * space.preconditioned.get(k)[j];
            }
            return value;
        };
    }

    /** About H⁻¹ b, by the same approximation as the {@link #covariance}, and before that is read. */
    public double[] solveRoughly(double[] b) {
        findModes();
        double[] x = preconditioner.solve(b);
        for (int k = 0; k < space.directions.size(); k++) {
            Vectors.addTo(x, space.directions.get(k), Vectors.dot(space.directions.get(k), b));
            Vectors.addTo(x, space.preconditioned.get(k), -Vectors.dot(space.preconditioned.get(k), b));
        }
        return x;
    }

    private void findModes() {
        if (!modesFound && iterations() < MODES_FOR_COVARIANCE * 3 / 4) {
            iterate(preconditioner.draw(new Random(1)), new int[0], first -> 1e-8 * first, MODES_FOR_COVARIANCE);
            modesFound = true;
        }
    }
}
