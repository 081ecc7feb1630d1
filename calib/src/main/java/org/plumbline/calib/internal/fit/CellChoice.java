package org.plumbline.calib.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.calibration.CellGrid;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * The cells that tell most about each unknown, in equal numbers, so that a field does not drown three roofs.
 *
 * <p>A fitted normal is a little wrong, so a return that slides along its plane seems to leave it. That looks like
 * information, and on flat ground it is all there is about the heading. It is reckoned here, to be discounted.
 *
 * @param information about the mounting in the chosen cells, were the INS perfect
 * @param spurious the part of it that the normals' errors alone would give
 */
record CellChoice(List<Cell> cells, DMatrixRMaj information, DMatrixRMaj spurious) {
    /** Information counts when it is this many times the spurious. */
    static final double MARGIN = 4;

    private static final int CELLS_EACH = 1200;

    static CellChoice among(List<Cell> planes, SampleCloud cloud, Workers workers) {
        double typical = CellGrid.typicalVariance(planes);
        List<CellChoice> singles = workers.map(planes.size(), c -> single(planes.get(c), cloud, typical));
        BitSet chosen = new BitSet();
        for (int unknown = 0; unknown < Extrinsics.SIZE; unknown++) {
            int k = unknown;
            double[] merit = singles.stream()
                    .mapToDouble(one -> one.information.get(k, k) - MARGIN * one.spurious.get(k, k))
                    .toArray();
            double[] sorted = merit.clone();
            Arrays.sort(sorted);
            for (int c = 0; c < merit.length; c++) {
                if (merit[c] >= sorted[Math.max(0, merit.length - CELLS_EACH)]) {
                    chosen.set(c);
                }
            }
        }
        CellChoice all = new CellChoice(
                chosen.stream().mapToObj(planes::get).toList(),
                new DMatrixRMaj(Extrinsics.SIZE, Extrinsics.SIZE),
                new DMatrixRMaj(Extrinsics.SIZE, Extrinsics.SIZE));
        chosen.stream().mapToObj(singles::get).forEach(one -> {
            CommonOps_DDRM.addEquals(all.information, one.information);
            CommonOps_DDRM.addEquals(all.spurious, one.spurious);
        });
        return all;
    }

    private static CellChoice single(Cell cell, SampleCloud cloud, double typical) {
        CellEquations seeming = new CellEquations();
        seeming.add(cell, cell.normal(), cloud, typical);
        // The sigma of a fitted slope, across the cell's narrower way.
        double tilt = Math.sqrt(cell.variance() / (cell.count() * cell.width()));
        Vec3 along = cell.normal().perpendicular().times(tilt);
        CellEquations sliding = new CellEquations();
        sliding.add(cell, along, cloud, typical);
        sliding.add(cell, cell.normal().cross(along), cloud, typical);
        return new CellChoice(List.of(cell), information(seeming), information(sliding));
    }

    private static DMatrixRMaj information(CellEquations equations) {
        DMatrixRMaj matrix = new DMatrixRMaj(Extrinsics.SIZE, Extrinsics.SIZE);
        Arrays.setAll(matrix.data, i -> equations.information(i / Extrinsics.SIZE, i % Extrinsics.SIZE));
        return matrix;
    }
}
