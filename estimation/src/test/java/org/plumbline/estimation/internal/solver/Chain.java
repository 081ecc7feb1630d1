package org.plumbline.estimation.internal.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Kind;
import org.plumbline.estimation.internal.graph.Ordering;

/** Random normal equations, held both as a band and as a dense matrix. */
record Chain(Band band, DMatrixRMaj dense) {
    /** Each node shares random measurements with the one before, with the poses within reach, and with the constants. */
    static Chain random(int nodes, int stride, int reach, int constants) {
        int size = nodes * stride + constants;
        Chain chain = new Chain(new Band(ordering(nodes, stride, constants), reach), new DMatrixRMaj(size, size));
        Random random = new Random(size);
        for (int k = 0; k < nodes * stride; k++) {
            int node = k / stride;
            boolean onPoses = k % stride < 6;
            double[] row = new double[size];
            Arrays.setAll(
                    row,
                    i -> i >= nodes * stride
                                    || (i / stride <= node
                                            && i / stride >= node - (onPoses ? reach : 1)
                                            && (!onPoses || i % stride < 6))
                            ? random.nextGaussian()
                            : 0);
            chain.measure(row);
        }
        for (int i = 0; i < size; i++) {
            chain.band.add(i, i, 0.1);
            chain.dense.add(i, i, 0.1);
        }
        return chain;
    }

    /** Each node has a pose, and then the rest of its stride. */
    static Ordering ordering(int nodes, int stride, int constants) {
        Kind<Void> rest = kind(stride - 6, Kind.Ties.ADJACENT_NODES);
        Ordering ordering = new Ordering();
        for (int k = 0; k < nodes; k++) {
            ordering.add(Keys.pose(k)).addAll(stride > 6 ? List.of(new Key<>(rest, 0, k)) : List.of());
        }
        return ordering.add(new Key<>(kind(constants, Kind.Ties.ALL), 0, 0));
    }

    private static Kind<Void> kind(int size, Kind.Ties ties) {
        return new Kind<>("block", size, ties, (value, step, at) -> null);
    }

    private void measure(double[] row) {
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < row.length; j++) {
                dense.add(i, j, row[i] * row[j]);
                if (j >= i && row[i] * row[j] != 0) {
                    band.add(i, j, row[i] * row[j]);
                }
            }
        }
    }

    double[] vector(long seed) {
        return new Random(seed).doubles(dense.numRows, -1, 1).toArray();
    }

    DMatrixRMaj inverse() {
        DMatrixRMaj inverse = dense.copy();
        assertTrue(CommonOps_DDRM.invert(inverse));
        return inverse;
    }

    static double[] times(DMatrixRMaj matrix, double[] x) {
        return CommonOps_DDRM.mult(matrix, new DMatrixRMaj(x), null).data;
    }
}
