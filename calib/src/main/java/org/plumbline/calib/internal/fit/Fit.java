package org.plumbline.calib.internal.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.CellGrid;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * What a fit found.
 *
 * @param errors the expected products of the seven errors
 * @param used the cells of the last round
 * @param reserved planes that were kept out of it
 * @param side of the cells, metres
 * @param rounds how often the cloud was sorted into cells
 */
public record Fit(
        Extrinsics extrinsics,
        DMatrixRMaj errors,
        List<Integer> undetermined,
        List<Cell> used,
        List<Cell> reserved,
        double side,
        int rounds,
        boolean converged) {
    static final int MOST_ROUNDS = 8;
    public static final int FEWEST_PLANES = 12;

    /** Whether a round moved no value by more than its sigma. */
    static boolean settled(Extrinsics before, Extrinsics after, DMatrixRMaj errors) {
        double[] moved = after.minus(before);
        return IntStream.range(0, Extrinsics.SIZE).allMatch(i -> moved[i] * moved[i] <= errors.get(i, i));
    }

    /** One sigma of the typical plane, metres. */
    public double thickness() {
        return Math.sqrt(CellGrid.typicalVariance(used));
    }
}
