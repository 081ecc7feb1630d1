package org.plumbline.estimation.internal.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Kind;
import org.plumbline.estimation.internal.graph.Ordering;

/**
 * Normal equations for a chain of nodes, each tied to a few before it, and a few constants tied to all. Cholesky's factor
 * fills nothing outside that shape, so time and memory are linear in the chain's length.
 */
public final class Band extends NormalEquations {

    private final int chain;
    private final int widest;
    private final int[] first;
    /** The lower triangle: row i holds the columns from first[i] to i. */
    private final double[][] rows;

    /** The columns from here on hold the inverse. */
    private int inverted;

    /** The ordering lists the nodes' blocks, node by node, and then the constants. Poses are tied to those at most {@code reach} away. */
    public Band(Ordering ordering, int reach) {
        super(ordering);
        first = new int[ordering.size()];
        int nodeColumns = 0;
        int longest = 0;
        for (Key<?> key : ordering.keys()) {
            int column = ordering.column(key);
            Arrays.fill(
                    first,
                    column,
                    column + key.size(),
                    switch (key.kind().ties) {
                        case ADJACENT_NODES -> ordering.column(Keys.pose(Math.max(0, key.index() - 1)));
                        case NEARBY_NODES -> ordering.column(Keys.pose(Math.max(0, key.index() - reach)));
                        case ALL -> 0;
                        case OWN_KIND -> ordering.column(new Key<>(key.kind(), key.sensor(), 0));
                    });
            if (key.kind().ties == Kind.Ties.ADJACENT_NODES || key.kind().ties == Kind.Ties.NEARBY_NODES) {
                nodeColumns = column + key.size();
                longest = Math.max(longest, nodeColumns - first[column]);
            }
        }
        chain = nodeColumns;
        widest = longest;
        inverted = first.length;
        rows = new double[first.length][];
        Arrays.setAll(rows, i -> new double[i - first[i] + 1]);
    }

    @Override
    public void add(int row, int column, double value) {
        int i = Math.max(row, column);
        rows[i][Math.min(row, column) - first[i]] += value;
    }

    public double get(int row, int column) {
        int i = Math.max(row, column);
        return rows[i][Math.min(row, column) - first[i]];
    }

    /** Adds the matrix of a band that is no wider. */
    public void addMatrix(Band other) {
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0, shift = other.first[i] - first[i]; k < other.rows[i].length; k++) {
                rows[i][shift + k] += other.rows[i][k];
            }
        }
    }

    /** Adds H x to y. */
    public void multiplyAdd(double[] x, double[] y) {
        for (int i = 0; i < rows.length; i++) {
            y[i] += Vectors.dot(rows[i], 0, x, first[i], rows[i].length);
            addRow(i, x[i], y);
        }
    }

    /** Adds a multiple of a row, without its diagonal, to a vector. */
    private void addRow(int i, double factor, double[] sum) {
        double[] row = rows[i];
        int shift = first[i];
        for (int k = 0; k < row.length - 1; k++) {
            sum[shift + k] += row[k] * factor;
        }
    }

    /** Replaces H by L, where H = L Lᵀ. False when H is not positive definite. */
    public boolean factor() {
        for (int i = 0; i < rows.length; i++) {
            if (!factorRow(i)) {
                return false;
            }
        }
        return true;
    }

    private boolean factorRow(int i) {
        double[] row = rows[i];
        for (int j = first[i]; j < i; j++) {
            int from = Math.max(first[i], first[j]);
            row[j - first[i]] =
                    (row[j - first[i]] - Vectors.dot(row, from - first[i], rows[j], from - first[j], j - from))
                            / rows[j][j - first[j]];
        }
        int last = row.length - 1;
        row[last] = Math.sqrt(row[last] - Vectors.dot(row, 0, row, 0, last));
        return row[last] > 0;
    }

    /** H⁻¹ b, once factored. */
    public double[] solve(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Vectors.dot(rows[i], 0, x, first[i], i - first[i])) / rows[i][i - first[i]];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= rows[i][i - first[i]];
            addRow(i, -x[i], x);
        }
        return x;
    }

    /** A random vector whose covariance is H, once factored. */
    double[] draw(Random random) {
        double[] white =
                DoubleStream.generate(random::nextGaussian).limit(rows.length).toArray();
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> Vectors.dot(rows[i], 0, white, first[i], rows[i].length))
                .toArray();
    }

    /** The logarithm of H's determinant, once factored. */
    public double logDeterminant() {
        return 2
                * Arrays.stream(rows)
                        .mapToDouble(row -> Math.log(row[row.length - 1]))
                        .sum();
    }

    /**
     * An entry of H⁻¹ that lies in the band, once factored. Takahashi's recurrence replaces the factor by the inverse from the
     * last column backwards, so the constants' entries cost next to nothing. Nothing can be solved afterwards.
     */
    double inverse(int row, int column) {
        while (inverted > Math.min(row, column)) {
            invertColumn(--inverted);
        }
        return get(row, column);
    }

    private void invertColumn(int j) {
        int[] below = rowsBelow(j);
        double pivot = rows[j][j - first[j]];
        double[] column = new double[below.length];
        double[] product = new double[below.length];
        for (int a = 0; a < below.length; a++) {
            double[] row = rows[below[a]];
            int shift = first[below[a]];
            double own = row[j - shift] / pivot;
            double sum = row[row.length - 1] * own;
            for (int b = 0; b < a; b++) {
                double value = row[below[b] - shift];
                sum += value * column[b];
                product[b] += value * own;
            }
            column[a] = own;
            product[a] = sum;
        }
        for (int a = 0; a < below.length; a++) {
            rows[below[a]][j - first[below[a]]] = -product[a];
        }
        rows[j][j - first[j]] = 1 / (pivot * pivot) + Vectors.dot(column, 0, product, 0, below.length);
    }

    /** The rows that have an entry below a column's diagonal. */
    private int[] rowsBelow(int j) {
        int[] below = new int[widest + rows.length - chain];
        int count = 0;
        for (int i = j + 1; i < Math.min(chain, j + widest); i++) {
            if (first[i] <= j) {
                below[count++] = i;
            }
        }
        for (int i = Math.max(chain, j + 1); i < rows.length; i++) {
            if (first[i] <= j) {
                below[count++] = i;
            }
        }
        return Arrays.copyOf(below, count);
    }
}
