package org.plumbline.calib.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.calib.internal.cloud.Cell;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.calib.internal.cloud.SampleCloud;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * The normal equations of the returns' distances from their cells' planes. Each plane follows its returns: its offset and
 * two tilts are eliminated, which widens the paper's subtraction of the mean Jacobian (its eq. 4) to the tilts.
 *
 * <p>Columns are the mounting's seven unknowns, the residual, then the drift's. Only the upper triangle is kept.
 */
final class Equations {
    private static final int RESIDUAL = Extrinsics.SIZE;
    private static final int DRIFT = RESIDUAL + 1;
    /** The returns of a cell share its roughness, so however many there are, they count as no more than this. */
    private static final double MOST_INDEPENDENT = 60;
    /** The typical thickness weighs as much as this many returns in a cell's own. */
    private static final double TYPICAL_WEIGHT = 10;
    /** Cauchy's loss halves a weight at this many sigmas. */
    private static final double OUTLIER = 3;

    private static final int PIECES = 4;

    private final int size;
    private final double[] sums;
    /** For the cell in hand: each column's products with the plane's three unknowns, and the columns that it touches. */
    private final double[] coupling;

    private final int[] touched;
    private final double[] row = new double[DRIFT + 2 * Drift.SIZE];

    private IntPredicate counted = i -> true;

    Equations(Drift drift) {
        size = DRIFT + drift.values().length;
        sums = new double[size * size];
        coupling = new double[3 * size];
        touched = IntStream.range(0, size).toArray();
    }

    /** Of cells whose planes are fitted again to the cloud as it now lies. */
    static Equations of(List<Cell> cells, SampleCloud cloud, Drift drift, double typical, Workers workers) {
        return of(cells, cloud, drift, typical, i -> true, workers);
    }

    /** Likewise, as if only some of the returns had residuals. */
    static Equations of(
            List<Cell> cells, SampleCloud cloud, Drift drift, double typical, IntPredicate counted, Workers workers) {
        List<Equations> pieces = workers.map(PIECES, piece -> {
            Equations part = new Equations(drift);
            part.counted = counted;
            for (int c = piece; c < cells.size(); c += PIECES) {
                Cell cell = Cell.fit(cells.get(c).key(), cells.get(c).members(), cloud);
                if (cell != null) {
                    part.add(cell, cell.normal(), cloud, typical);
                }
            }
            return part;
        });
        Equations all = pieces.get(0);
        for (Equations part : pieces.subList(1, PIECES)) {
            Arrays.setAll(all.sums, i -> all.sums[i] + part.sums[i]);
        }
        return all;
    }

    /** Adds a cell, with its returns' motion taken along a direction: the normal, or an error of the normal. */
    void add(Cell cell, Vec3 direction, SampleCloud cloud, double typical) {
        Vec3 u = cell.normal().perpendicular();
        Vec3 v = cell.normal().cross(u);
        double variance = variance(cell, typical);
        double cellWeight = weight(cell, variance);
        double[] plane = new double[Moments.SIZE];
        Arrays.fill(coupling, 0);
        BitSet knots = new BitSet();
        for (int i : cell.members()) {
            Vec3 offset = Vec3.at(cloud.xyz(), 3 * i).minus(cell.centre());
            double residual = offset.dot(cell.normal());
            double weight = cellWeight / (1 + residual * residual / (OUTLIER * OUTLIER * variance));
            cloud.extrinsicsSlopes(i, direction, row);
            row[RESIDUAL] = counted.test(i) ? residual : 0;
            int skip = 0;
            if (size > DRIFT) {
                int knot = cloud.driftSlopes(i, direction, row, DRIFT);
                knots.set(knot, knot + 2);
                skip = Drift.SIZE * knot;
            }
            addRow(weight, offset.dot(u), offset.dot(v), skip, plane);
        }
        eliminate(
                new Mat3(plane[0], plane[1], plane[2], plane[1], plane[3], plane[4], plane[2], plane[4], plane[5])
                        .inverse(),
                knots);
    }

    /** Of a return about its plane. A cell's own thickness is a poor guide when it has few, and may be thin by chance. */
    static double variance(Cell cell, double typical) {
        return Math.max(
                typical / 2,
                (cell.count() * cell.thickness() + TYPICAL_WEIGHT * typical) / (cell.count() + TYPICAL_WEIGHT));
    }

    /** Of each return in a cell. */
    static double weight(Cell cell, double variance) {
        return 1 / (variance * (1 + cell.count() / MOST_INDEPENDENT));
    }

    private void addRow(double weight, double u, double v, int skip, double[] plane) {
        plane[0] += weight;
        plane[1] += weight * u;
        plane[2] += weight * v;
        plane[3] += weight * u * u;
        plane[4] += weight * u * v;
        plane[5] += weight * v * v;
        int length = size > DRIFT ? row.length : DRIFT;
        for (int a = 0; a < length; a++) {
            int column = a < DRIFT ? a : a + skip;
            double weighted = weight * row[a];
            coupling[3 * column] += weighted;
            coupling[3 * column + 1] += weighted * u;
            coupling[3 * column + 2] += weighted * v;
            int at = column * size;
            for (int b = a; b < DRIFT; b++) {
                sums[at + b] += weighted * row[b];
            }
            for (int b = Math.max(a, DRIFT); b < length; b++) {
                sums[at + skip + b] += weighted * row[b];
            }
        }
    }

    /** The Schur complement on the plane's unknowns. */
    private void eliminate(Mat3 planeCovariance, BitSet knots) {
        int count = DRIFT;
        for (int knot = knots.nextSetBit(0); knot >= 0; knot = knots.nextSetBit(knot + 1)) {
            for (int k = 0; k < Drift.SIZE; k++) {
                touched[count++] = DRIFT + Drift.SIZE * knot + k;
            }
        }
        for (int a = 0; a < count; a++) {
            Vec3 gain = planeCovariance.times(Vec3.at(coupling, 3 * touched[a]));
            int at = touched[a] * size;
            for (int b = a; b < count; b++) {
                int column = touched[b];
                sums[at + column] -= gain.x() * coupling[3 * column]
                        + gain.y() * coupling[3 * column + 1]
                        + gain.z() * coupling[3 * column + 2];
            }
        }
    }

    /** JᵀWJ, over the mounting's unknowns and then the drift's. */
    DMatrixRMaj information() {
        DMatrixRMaj h = new DMatrixRMaj(size - 1, size - 1);
        for (int a = 0; a < size - 1; a++) {
            for (int b = 0; b < size - 1; b++) {
                h.set(a, b, sum(columnOf(a), columnOf(b)));
            }
        }
        return h;
    }

    /** JᵀWr. */
    double[] gradient() {
        return IntStream.range(0, size - 1)
                .mapToDouble(a -> sum(columnOf(a), RESIDUAL))
                .toArray();
    }

    private static int columnOf(int unknown) {
        return unknown < RESIDUAL ? unknown : unknown + 1;
    }

    private double sum(int a, int b) {
        return sums[Math.min(a, b) * size + Math.max(a, b)];
    }
}
