package org.plumbline.estimation.internal.solver;

import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.plumbline.estimation.internal.graph.Ordering;

/** Normal equations of any sparsity, such as a pose graph's. The ordering decides how much Cholesky's factor fills. */
public final class SparseEquations extends NormalEquations implements LinearSystem {
    /** One triangle, by row and column. */
    private final Map<Long, Double> entries = new TreeMap<>();

    public SparseEquations(Ordering ordering) {
        super(ordering);
    }

    @Override
    public void add(int row, int column, double value) {
        entries.merge((long) Math.min(row, column) << 32 | Math.max(row, column), value, Double::sum);
    }

    @Override
    public double[] solve() {
        int size = gradient().length;
        DMatrixSparseTriplet matrix = new DMatrixSparseTriplet(size, size, 2 * entries.size());
        entries.forEach((place, value) -> {
            int row = (int) (place >> 32);
            matrix.addItem(row, place.intValue(), value);
            if (row != place.intValue()) {
                matrix.addItem(place.intValue(), row, value);
            }
        });
        var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        if (!solver.setA(DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null))) {
            throw new SingularSystemException();
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        solver.solve(Dense.column(Vectors.scaled(gradient(), -1)), step);
        return step.data;
    }
}
