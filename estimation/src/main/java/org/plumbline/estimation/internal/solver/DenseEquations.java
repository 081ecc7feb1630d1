package org.plumbline.estimation.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;

/** Normal equations in full, for a window or a calibration. They are solved by Cholesky's method. */
public final class DenseEquations extends NormalEquations implements LinearSystem.Constrainable {
    public final DMatrixRMaj matrix;

    private @Nullable LinearSolverDense<DMatrixRMaj> factored;

    public DenseEquations(Ordering ordering) {
        super(ordering);
        matrix = new DMatrixRMaj(ordering.size(), ordering.size());
    }

    @Override
    public void add(int row, int column, double value) {
        matrix.data[row * matrix.numCols + column] += value;
        if (row != column) {
            matrix.data[column * matrix.numCols + row] += value;
        }
    }

    public void addTerm(SchurTerm term) {
        term.addHessian(this);
        term.addGradient(gradient());
    }

    /** A copy for an ordering that starts with the same columns, and may have more or fewer. */
    public DenseEquations copy(Ordering other) {
        DenseEquations copy = new DenseEquations(other);
        int size = Math.min(other.size(), gradient().length);
        CommonOps_DDRM.extract(matrix, 0, size, 0, size, copy.matrix, 0, 0);
        System.arraycopy(gradient(), 0, copy.gradient(), 0, size);
        return copy;
    }

    /** H⁻¹ times some columns. Nothing may be added afterwards. */
    public DMatrixRMaj inverseTimes(DMatrixRMaj right) {
        if (factored == null) {
            factored = Dense.cholesky(matrix);
        }
        return Dense.solve(factored, right);
    }

    @Override
    public double[] solve() {
        return Vectors.scaled(inverseTimes(Dense.column(gradient())).data, -1);
    }

    @Override
    public double[] solve(double[] fixed, double[] near) {
        int[] free = IntStream.range(0, fixed.length)
                .filter(i -> Double.isNaN(fixed[i]))
                .toArray();
        double[] step = Arrays.stream(fixed)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        DMatrixRMaj slope = Dense.column(gradient().clone());
        CommonOps_DDRM.multAdd(matrix, Dense.column(step), slope);
        double[] rest =
                Dense.solve(Dense.cholesky(Dense.pick(matrix, free, free)), Dense.pick(slope, free, new int[1])).data;
        for (int i = 0; i < free.length; i++) {
            step[free[i]] = -rest[i];
        }
        return step;
    }

    /**
     * What marginalising some blocks leaves: they are {@code offset + gain x} in the remaining unknowns x, to within a covariance.
     *
     * @param prior on the remaining unknowns
     */
    public record Marginalised(DenseEquations prior, DMatrixRMaj gain, double[] offset, DMatrixRMaj covariance) {}

    /** Eliminates, by the Schur complement, the blocks that another ordering lacks. */
    public Marginalised marginalise(Ordering remaining) {
        int[] old = ordering()
                .columns(ordering().keys().stream()
                        .filter(key -> !remaining.isFree(key))
                        .toList());
        int[] rest = ordering().columns(remaining.keys());
        DMatrixRMaj gradient = Dense.column(gradient());
        DMatrixRMaj covariance = Dense.inverse(Dense.pick(matrix, old, old));
        DMatrixRMaj cross = Dense.pick(matrix, rest, old);
        DMatrixRMaj gain = CommonOps_DDRM.multTransB(-1, covariance, cross, null);
        DMatrixRMaj offset = CommonOps_DDRM.mult(-1, covariance, Dense.pick(gradient, old, new int[1]), null);
        DMatrixRMaj information = Dense.pick(matrix, rest, rest);
        CommonOps_DDRM.multAdd(cross, gain, information);
        DenseEquations prior = new DenseEquations(remaining);
        prior.matrix.setTo(Dense.symmetric(information));
        Arrays.setAll(prior.gradient(), i -> gradient.data[rest[i]]);
        CommonOps_DDRM.multAdd(cross, offset, Dense.column(prior.gradient()));
        return new Marginalised(prior, gain, offset.data, covariance);
    }

    /** One block's marginal covariance. Nothing may be added afterwards. */
    public DMatrixRMaj covariance(Key<?> key) {
        int[] own = ordering().columns(List.of(key));
        DMatrixRMaj units = new DMatrixRMaj(ordering().size(), own.length);
        CommonOps_DDRM.insert(CommonOps_DDRM.identity(own.length), units, own[0], 0);
        return Dense.pick(inverseTimes(units), own, Dense.range(0, own.length));
    }

    /** Restates the quadratic about an estimate that has taken a step. */
    public void move(double[] step) {
        CommonOps_DDRM.multAdd(matrix, Dense.column(step), Dense.column(gradient()));
    }

    /** Adds a multiple of three unknowns' rows and columns to those of three others. */
    public void shear(int row, int column, Mat3 block) {
        Dense.shear(matrix, row, column, block);
        Vec3.at(gradient(), row).plus(block.times(Vec3.at(gradient(), column))).into(gradient(), row);
    }
}
