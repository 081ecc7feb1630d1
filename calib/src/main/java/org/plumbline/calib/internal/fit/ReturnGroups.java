package org.plumbline.calib.internal.fit;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.BlockJackknife;
import org.plumbline.estimation.internal.solver.Dense;

/**
 * Groups of returns that share their errors, for the {@link BlockJackknife}: blocks of time, and bands of the scanner's
 * beams. Such errors do not average out, however many planes there are.
 */
final class ReturnGroups {
    private static final int GROUPS = 6;

    private ReturnGroups() {}

    /** What those errors add to a covariance. The extrinsics keep their correlations. */
    static BlockJackknife jackknife(
            List<Cell> cells, SampleCloud cloud, Ordering ordering, DMatrixRMaj covariance, Workers workers) {
        BlockJackknife shared = new BlockJackknife(ordering.size(), 0, Extrinsics.SIZE);
        Returns returns = cloud.returns();
        for (IntToDoubleFunction measure : List.<IntToDoubleFunction>of(
                i -> returns.time()[i], i -> returns.position(i).unit().z())) {
            byte[] group = groups(cells, cloud.size(), measure);
            shared.add(
                    CellEquations.gradients(
                            cells,
                            cloud,
                            ordering,
                            IntStream.range(0, GROUPS)
                                    .<IntPredicate>mapToObj(k -> i -> group[i] == k)
                                    .toList(),
                            workers),
                    gradient -> Dense.times(covariance, Dense.column(gradient)).data);
        }
        return shared;
    }

    /** Shares the cells' returns out evenly by a measure. */
    private static byte[] groups(List<Cell> cells, int returns, IntToDoubleFunction measure) {
        double[] sample = cells.stream()
                .mapToDouble(cell -> measure.applyAsDouble(cell.members()[Math.floorMod(cell.key(), cell.count())]))
                .toArray();
        double[] bounds = IntStream.range(1, GROUPS)
                .mapToDouble(k -> Quantile.of(sample, (double) k / GROUPS))
                .toArray();
        byte[] group = new byte[returns];
        for (Cell cell : cells) {
            for (int i : cell.members()) {
                double value = measure.applyAsDouble(i);
                while (group[i] < bounds.length && value >= bounds[group[i]]) {
                    group[i]++;
                }
            }
        }
        return group;
    }
}
