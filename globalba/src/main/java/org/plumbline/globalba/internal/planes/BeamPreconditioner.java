package org.plumbline.globalba.internal.planes;

import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.planes.PlaneSchur;

/** The Schur complement's block for each scanner's lines among themselves, as if the poses were known. */
final class BeamPreconditioner {
    private final PlaneSearch.Options options;
    private final double[][] lower;
    private final double[] unusedGradient;
    private final PlaneSchur term;
    private final double[] cluster = new double[PlaneSchur.CLUSTER];
    private final double[] slope = new double[3];

    BeamPreconditioner(PlaneSearch.Options options) {
        this.options = options;
        int size = 3 * options.firstLine(options.lines().length);
        lower = new double[size][size];
        unusedGradient = new double[size];
        term = new PlaneSchur(size);
    }

    void add(int[] data) {
        for (int head = 0; head < data.length; head = PlaneList.next(data, head)) {
            int tail = PlaneList.tail(data, head);
            for (int at = head + PlaneList.HEAD, end = tail; at < end; at += PlaneList.ENTRY) {
                PlaneList.unpack(data, at + 1, cluster);
                term.add(cluster);
                slope[0] = PlaneList.value(data, at + PlaneList.BY_ELEVATION);
                slope[1] = PlaneList.value(data, tail + 1);
                slope[2] = PlaneList.value(data, tail + 2);
                int lines = data[tail];
                for (tail += PlaneList.LINES_HEAD; lines-- > 0; tail += PlaneList.LINE) {
                    addLine(data, tail);
                }
            }
            term.eliminateSparse(lower, unusedGradient);
        }
    }

    private void addLine(int[] data, int at) {
        int column = 3 * data[at];
        double weight = PlaneList.value(data, at + 1);
        for (int i = 0; i < 3; i++) {
            term.couple(
                    column + i,
                    slope[i] * weight,
                    slope[i] * PlaneList.value(data, at + 2),
                    slope[i] * PlaneList.value(data, at + 3));
            for (int j = 0; j <= i; j++) {
                lower[column + i][column + j] += weight * slope[i] * slope[j];
            }
        }
    }

    void addTo(SchurTerm.Entries matrix, int[] columns) {
        for (int s = 0; s < options.lines().length; s++) {
            for (int first = 3 * options.firstLine(s), i = first; i < 3 * options.firstLine(s + 1); i++) {
                for (int j = first; j <= i; j++) {
                    matrix.add(columns[i], columns[j], lower[i][j]);
                }
            }
        }
    }
}
