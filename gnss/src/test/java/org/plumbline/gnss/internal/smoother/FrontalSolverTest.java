package org.plumbline.gnss.internal.smoother;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.plumbline.estimation.internal.solver.Dense;

/** A random chain whose unknowns come and go, against its dense normal equations. */
class FrontalSolverTest {
    private static final int SIZE = 30;
    private static final int WIDTH = 5;
    private static final int MIDDLE = 12;

    private final FrontalSolver solver = new FrontalSolver(SIZE);
    private final DMatrixRMaj information = new DMatrixRMaj(SIZE, SIZE);
    private final DMatrixRMaj vector = new DMatrixRMaj(SIZE, 1);
    private double squares;

    FrontalSolverTest() {
        Random random = new Random(1);
        for (int first = 0; first < SIZE; first++) {
            for (int repeat = 0; repeat < 3; repeat++) {
                Row row = new Row();
                for (int i = first; i < Math.min(SIZE, first + WIDTH); i++) {
                    row.plus(i, random.nextGaussian());
                }
                double value = random.nextGaussian();
                solver.add(row, value, 2);
                addDense(row, value, 2);
            }
            solver.eliminate(first);
        }
    }

    private void addDense(Row row, double value, double weight) {
        squares += weight * value * value;
        for (int i = 0; i < row.size; i++) {
            vector.add(row.unknowns[i], 0, weight * row.factors[i] * value);
            for (int j = 0; j < row.size; j++) {
                information.add(row.unknowns[i], row.unknowns[j], weight * row.factors[i] * row.factors[j]);
            }
        }
    }

    private DMatrixRMaj mean() {
        return Dense.times(Dense.inverse(information), vector);
    }

    @Test
    void givesTheSolutionAndTheEvidence() {
        assertArrayEquals(mean().data, solver.solve(), 1e-9);
        assertEquals(
                squares - CommonOps_DDRM.dot(mean(), vector) + Math.log(CommonOps_DDRM.det(information)),
                solver.negativeLogEvidence(),
                1e-8);
    }

    @Test
    void whatIsHeldOnTheWayBackReachesEarlierUnknowns() {
        BackwardSweep sweep = new BackwardSweep(solver);
        Row held = new Row().plus(MIDDLE, 1).plus(MIDDLE + 2, -1);
        sweep.returnTo(MIDDLE);
        sweep.hold(held, 3, 0.01);
        addDense(held, 3, 100);

        sweep.returnTo(MIDDLE - WIDTH);

        int[] front = Dense.range(MIDDLE - WIDTH, MIDDLE);
        List<Row> rows =
                Arrays.stream(front).mapToObj(i -> new Row().plus(i, 1)).toList();
        assertArrayEquals(Dense.pick(Dense.inverse(information), front, front).data, sweep.covariance(rows).data, 1e-9);
        assertEquals(mean().get(front[0]), sweep.mean(front[0]), 1e-9);
    }
}
