package org.plumbline.gnss.internal.ambiguities;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * Integer least squares by the LAMBDA method (Teunissen, 1995): decorrelate the ambiguities by a transformation that keeps
 * integers whole, then search the ellipsoid around them, each ambiguity conditioned on those before it.
 */
public final class Lambda {
    private static final int MOST_NODES = 20_000;

    private final int size;
    /** The transformed covariance is L D Lᵀ, where L is unit lower triangular and D holds the conditional variances. */
    private final double[][] lower;

    private final double[] variances;
    private final double[] floats;
    /** Row j is what a unit of the transformed ambiguity j adds to the given ones. */
    private final long[][] basis;

    /** Integers, and their squared distance from the floats in the covariance's metric. */
    public record Candidate(long[] integers, double chiSquare) {}

    /** The covariance is positive definite. */
    public Lambda(double[] floats, DMatrixRMaj covariance) {
        size = floats.length;
        this.floats = floats.clone();
        lower = new double[size][size];
        variances = new double[size];
        basis = new long[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = covariance.get(i, j);
                for (int k = 0; k < j; k++) {
                    sum -= lower[i][k] * lower[j][k] * variances[k];
                }
                variances[i] = sum;
                lower[i][j] = sum / variances[j];
            }
            basis[i][i] = 1;
        }
        decorrelate();
    }

    private void decorrelate() {
        for (int k = 1; k < size; ) {
            reduce(k, k - 1);
            double ifFirst = variances[k] + lower[k][k - 1] * lower[k][k - 1] * variances[k - 1];
            if (ifFirst < 0.999 * variances[k - 1]) {
                swap(k - 1, ifFirst);
                k = Math.max(1, k - 1);
            } else {
                for (int j = k - 2; j >= 0; j--) {
                    reduce(k, j);
                }
                k++;
            }
        }
    }

    /** The integer Gauss transformation: takes from ambiguity i the whole multiple of j that correlates them least. */
    private void reduce(int i, int j) {
        long multiple = Math.round(lower[i][j]);
        if (multiple != 0) {
            for (int k = 0; k <= j; k++) {
                lower[i][k] -= multiple * lower[j][k];
            }
            for (int k = 0; k < size; k++) {
                basis[j][k] += multiple * basis[i][k];
            }
            floats[i] -= multiple * floats[j];
        }
    }

    /** Exchanges ambiguities k and k + 1, given the conditional variance of the latter when it comes first. */
    private void swap(int k, double variance) {
        double before = lower[k + 1][k];
        double after = before * variances[k] / variance;
        variances[k + 1] *= variances[k] / variance;
        variances[k] = variance;
        Collections.swap(Arrays.asList(lower), k, k + 1);
        Collections.swap(Arrays.asList(basis), k, k + 1);
        lower[k][k] = 1;
        lower[k][k + 1] = 0;
        lower[k + 1][k] = after;
        lower[k + 1][k + 1] = 1;
        for (int i = k + 2; i < size; i++) {
            double second = lower[i][k] - before * lower[i][k + 1];
            lower[i][k] = lower[i][k + 1] + after * second;
            lower[i][k + 1] = second;
        }
        double first = floats[k];
        floats[k] = floats[k + 1];
        floats[k + 1] = first;
    }

    /** The ambiguity dilution of precision: the geometric mean of the conditional sigmas, in cycles. */
    public double dilution() {
        return Math.exp(Arrays.stream(variances).map(Math::log).sum() / (2 * size));
    }

    /**
     * The best candidate and its rivals, best first; none if the search is too long.
     *
     * @param limit the χ² up to which a candidate is a rival, as a rising function of the best's
     */
    public List<Candidate> search(DoubleUnaryOperator limit) {
        Search search = new Search(limit);
        search.descend(0, 0);
        return search.nodes > MOST_NODES
                ? List.of()
                : search.found.stream()
                        .filter(each -> each.chiSquare <= search.radius)
                        .sorted(Comparator.comparingDouble(Candidate::chiSquare))
                        .map(each -> new Candidate(transformedBack(each.integers), each.chiSquare))
                        .toList();
    }

    private long[] transformedBack(long[] integers) {
        long[] given = new long[size];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                given[k] += integers[j] * basis[j][k];
            }
        }
        return given;
    }

    /** Depth first, from the nearest integer outwards, in an ellipsoid that shrinks as better candidates turn up. */
    private final class Search {
        final DoubleUnaryOperator limit;
        final List<Candidate> found = new ArrayList<>();
        final long[] integers = new long[size];
        final double[] misses = new double[size];
        double radius = Double.POSITIVE_INFINITY;
        int nodes;

        Search(DoubleUnaryOperator limit) {
            this.limit = limit;
        }

        void descend(int level, double chiSquare) {
            if (level == size) {
                found.add(new Candidate(integers.clone(), chiSquare));
                radius = Math.min(radius, limit.applyAsDouble(chiSquare));
                return;
            }
            double centre = floats[level];
            for (int k = 0; k < level; k++) {
                centre -= lower[level][k] * misses[k];
            }
            integers[level] = Math.round(centre);
            for (long step = centre > integers[level] ? 1 : -1;
                    nodes++ < MOST_NODES;
                    step = -step - Long.signum(step)) {
                misses[level] = centre - integers[level];
                double sum = chiSquare + misses[level] * misses[level] / variances[level];
                if (sum > radius) {
                    return;
                }
                descend(level + 1, sum);
                integers[level] += step;
            }
        }
    }
}
