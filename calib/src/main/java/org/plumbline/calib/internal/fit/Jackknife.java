package org.plumbline.calib.internal.fit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.calib.internal.cloud.Cell;
import org.plumbline.calib.internal.cloud.CellGrid;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.calib.internal.cloud.SampleCloud;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * What errors that many returns share do to the mounting: the spread of the solutions that leave out one block of time, or
 * one band of the scanner's beams. A drifting clock and a biased beam do not average out, however many planes there are.
 */
final class Jackknife {
    private static final int GROUPS = 6;

    private Jackknife() {}

    /** A covariance of the seven unknowns, given that of the mounting and the drift together. */
    static DMatrixRMaj of(List<Cell> cells, SampleCloud cloud, Drift drift, DMatrixRMaj covariance, Workers workers) {
        float[] xyz = cloud.returns().xyz();
        double typical = CellGrid.typicalThickness(cells);
        DMatrixRMaj gain = CommonOps_DDRM.extract(covariance, 0, Extrinsics.SIZE, 0, covariance.numCols);
        DMatrixRMaj spread = new DMatrixRMaj(Extrinsics.SIZE, Extrinsics.SIZE);
        for (IntToDoubleFunction measure : List.<IntToDoubleFunction>of(
                i -> cloud.returns().time()[i],
                i -> new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]).unit().z())) {
            byte[] group = groups(cells, cloud.size(), measure);
            List<DMatrixRMaj> moves = IntStream.range(0, GROUPS)
                    .mapToObj(k -> Equations.of(cells, cloud, drift, typical, i -> group[i] == k, workers)
                            .gradient())
                    .map(gradient -> CommonOps_DDRM.mult(gain, DMatrixRMaj.wrap(gradient.length, 1, gradient), null))
                    .toList();
            DMatrixRMaj mean = new DMatrixRMaj(Extrinsics.SIZE, 1);
            moves.forEach(move -> CommonOps_DDRM.addEquals(mean, 1.0 / GROUPS, move));
            for (DMatrixRMaj move : moves) {
                CommonOps_DDRM.subtractEquals(move, mean);
                CommonOps_DDRM.multAddTransB(GROUPS / (GROUPS - 1.0), move, move, spread);
            }
        }
        return spread;
    }

    /** Shares the cells' returns out evenly by a measure. */
    private static byte[] groups(List<Cell> cells, int returns, IntToDoubleFunction measure) {
        double[] sample = cells.stream()
                .mapToDouble(cell -> measure.applyAsDouble(cell.members()[Math.floorMod(cell.key(), cell.count())]))
                .toArray();
        byte[] group = new byte[returns];
        for (int k = 1; k < GROUPS; k++) {
            double bound = Quantile.of(sample, (double) k / GROUPS);
            for (Cell cell : cells) {
                for (int i : cell.members()) {
                    group[i] = measure.applyAsDouble(i) >= bound ? (byte) k : group[i];
                }
            }
        }
        return group;
    }
}
