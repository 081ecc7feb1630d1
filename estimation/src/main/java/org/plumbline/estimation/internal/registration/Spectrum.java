package org.plumbline.estimation.internal.registration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** The eigenvalues of a small symmetric matrix, smallest first, and their unit eigenvectors. */
public record Spectrum(double[] values, double[][] vectors) {
    public static Spectrum of(Mat3 matrix) {
        double[] data = new double[9];
        matrix.into(data, 3, 0, 0);
        return of(data, 3);
    }

    /** Of a row-major matrix of a size. */
    public static Spectrum of(double[] matrix, int size) {
        var solver = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solver.decompose(new DMatrixRMaj(size, size, true, matrix))) {
            throw new IllegalStateException("no eigenvalues of " + Arrays.toString(matrix));
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> solver.getEigenvalue(i).real))
                .toList();
        return new Spectrum(
                order.stream().mapToDouble(i -> solver.getEigenvalue(i).real).toArray(),
                order.stream().map(i -> solver.getEigenVector(i).data).toArray(double[][]::new));
    }

    /** Three elements of an eigenvector, from an index on. */
    public Vec3 axis(int vector, int from) {
        return Vec3.at(vectors[vector], from);
    }
}
