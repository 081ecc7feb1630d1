package org.plumbline.estimation.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.Vectors;

/**
 * The normal equations of the returns' distances from their cells' planes, formed in full. Each plane follows its returns:
 * its offset and two tilts are eliminated, which widens the paper's subtraction of the mean Jacobian (its eq. 4) to the tilts.
 */
public final class CellEquations implements SchurTerm {
    /** The returns of a cell share its roughness, so however many there are, they count as no more than this. */
    private static final double MOST_INDEPENDENT = 60;

    /** The typical thickness weighs as much as this many returns in a cell's own. */
    private static final double TYPICAL_WEIGHT = 10;

    /** Cauchy's loss halves a weight at this many sigmas. */
    private static final double OUTLIER = 3;

    private static final int PIECES = 4;
    private static final int MOST_COLUMNS = Extrinsics.SIZE + 2 + 2 * Drift.SIZE + 3;

    private final Columns layout;
    private final double[][] lower;
    private final double[] gradient;
    private final IntPredicate counted;
    private final PlaneSchur plane;
    private final double[] cluster = new double[PlaneSchur.CLUSTER];

    /** The Jacobian of the return in hand, and its rising columns. */
    private final double[] row = new double[MOST_COLUMNS];

    private final int[] columns = new int[MOST_COLUMNS];

    private double chiSquare;

    /** Where an ordering has the clock's drift with the elevation offset, the knots and the lines; HELD for those that it lacks. */
    private record Columns(int common, int knots, int beams, int size) {
        static Columns of(Ordering ordering) {
            ToIntFunction<Key<?>> column = key -> ordering.isFree(key) ? ordering.column(key) : Ordering.HELD;
            return new Columns(
                    column.applyAsInt(Keys.clockDrift(0)),
                    column.applyAsInt(Drift.key(0)),
                    column.applyAsInt(Keys.beam(0, 0)),
                    ordering.size());
        }
    }

    /** The extrinsics alone. */
    public static Ordering ordering() {
        return new Ordering().add(Keys.extrinsics(0));
    }

    /** With the intrinsics and the trajectory's drift. The extrinsics come first, and the lines last. */
    public static Ordering ordering(IntrinsicsEstimator intrinsics, Drift drift) {
        return ordering().addAll(intrinsics.commonKeys()).addAll(drift.keys()).addAll(intrinsics.beamKeys());
    }

    /** Empty equations in the extrinsics alone. */
    public CellEquations() {
        this(new Columns(Ordering.HELD, Ordering.HELD, Ordering.HELD, Extrinsics.SIZE), true, i -> true);
    }

    private CellEquations(Columns layout, boolean withHessian, IntPredicate counted) {
        this.layout = layout;
        this.counted = counted;
        lower = new double[withHessian ? layout.size : 0][];
        Arrays.setAll(lower, i -> new double[i + 1]);
        gradient = new double[layout.size];
        plane = new PlaneSchur(layout.size);
        Arrays.setAll(columns, i -> i);
    }

    /** Of cells whose planes are fitted again to the cloud as it now lies. */
    public static CellEquations of(
            List<Cell> cells, SampleCloud cloud, Ordering ordering, double typical, Workers workers) {
        return sum(
                        () -> List.of(new CellEquations(Columns.of(ordering), true, i -> true)),
                        cells,
                        cloud,
                        typical,
                        workers)
                .get(0);
    }

    /** Their gradient for each group of returns, as if only that group had residuals. */
    public static List<double[]> gradients(
            List<Cell> cells, SampleCloud cloud, Ordering ordering, List<IntPredicate> groups, Workers workers) {
        return sum(
                        () -> groups.stream()
                                .map(group -> new CellEquations(Columns.of(ordering), false, group))
                                .toList(),
                        cells,
                        cloud,
                        CellGrid.typicalVariance(cells),
                        workers)
                .stream()
                .map(each -> each.gradient)
                .toList();
    }

    /** Tests a scanner's lines, if they are free, on cells that some equations have not seen. */
    public static void validateBeams(
            IntrinsicsEstimator intrinsics,
            DenseEquations equations,
            List<Cell> reserved,
            SampleCloud cloud,
            double typical,
            Workers workers) {
        if (!intrinsics.beamKeys().isEmpty()) {
            CellEquations heldOut = of(reserved, cloud, equations.ordering(), typical, workers);
            double[] fixed = new double[equations.ordering().size()];
            Arrays.fill(fixed, Double.NaN);
            intrinsics.validateBeams(equations, equations.solve(), fixed, heldOut, heldOut.chiSquare);
        }
    }

    /** Several equations take each cell in turn, while its returns are in the processor's cache. */
    private static List<CellEquations> sum(
            Supplier<List<CellEquations>> empty, List<Cell> cells, SampleCloud cloud, double typical, Workers workers) {
        List<List<CellEquations>> pieces = workers.map(PIECES, piece -> {
            List<CellEquations> parts = empty.get();
            for (int c = piece; c < cells.size(); c += PIECES) {
                Cell cell = Cell.fit(cells.get(c).key(), cells.get(c).members(), cloud);
                if (cell != null) {
                    parts.forEach(part -> part.add(cell, cell.normal(), cloud, typical));
                }
            }
            return parts;
        });
        List<CellEquations> all = pieces.get(0);
        for (List<CellEquations> parts : pieces.subList(1, PIECES)) {
            IntStream.range(0, all.size()).forEach(k -> all.get(k).add(parts.get(k)));
        }
        return all;
    }

    private void add(CellEquations part) {
        chiSquare += part.chiSquare;
        Vectors.addTo(gradient, part.gradient, 1);
        for (int i = 0; i < lower.length; i++) {
            Vectors.addTo(lower[i], part.lower[i], 1);
        }
    }

    /** Adds a cell, with its returns' motion taken along a direction: the normal, or an error of the normal. */
    public void add(Cell cell, Vec3 direction, SampleCloud cloud, double typical) {
        Vec3 u = cell.normal().perpendicular();
        Vec3 v = cell.normal().cross(u);
        double variance = variance(cell, typical);
        double cellWeight = weight(cell, variance);
        if (lower.length == 0 && Arrays.stream(cell.members()).noneMatch(counted)) {
            return;
        }
        for (int i : cell.members()) {
            Vec3 offset = Vec3.at(cloud.xyz(), 3 * i).minus(cell.centre());
            double residual = offset.dot(cell.normal());
            double weight = cellWeight / (1 + residual * residual / (OUTLIER * OUTLIER * variance));
            addRow(jacobian(cloud, i, direction), weight, offset.dot(u), offset.dot(v), counted.test(i) ? residual : 0);
        }
        plane.eliminateSparse(lower, gradient);
    }

    /** Of a return about its plane. A cell's own thickness is a poor guide when it has few, and may be thin by chance. */
    public static double variance(Cell cell, double typical) {
        return Math.max(
                typical / 2,
                (cell.count() * cell.variance() + TYPICAL_WEIGHT * typical) / (cell.count() + TYPICAL_WEIGHT));
    }

    /** Of each return in a cell. */
    public static double weight(Cell cell, double variance) {
        return 1 / (variance * (1 + cell.count() / MOST_INDEPENDENT));
    }

    /** Fills the row and its columns, and returns their length. */
    private int jacobian(SampleCloud cloud, int i, Vec3 direction) {
        cloud.extrinsicsSlopes(i, direction, row);
        int length = Extrinsics.SIZE;
        if (layout.common == Ordering.HELD) {
            return length;
        }
        Returns returns = cloud.returns();
        Vec3 byBeam = cloud.beamSlopes(i, row);
        row[length++] = row[CalibrationPart.TIME_OFFSET.first] * (returns.time()[i] - returns.middle());
        row[length++] = byBeam.x();
        int knot = cloud.driftSlopes(i, direction, row, length);
        for (int k = 0; k < 2 * Drift.SIZE; k++) {
            columns[length++] = layout.knots + Drift.SIZE * knot + k;
        }
        int beam = layout.beams + 3 * (returns.line()[i] & 0xff);
        for (int k = 0; k < 3 && layout.beams != Ordering.HELD && beam < layout.size; k++) {
            row[length] = byBeam.get(k);
            columns[length++] = beam + k;
        }
        return length;
    }

    private void addRow(int length, double weight, double u, double v, double residual) {
        PlaneSchur.point(weight, u, v, residual, cluster);
        plane.add(cluster);
        chiSquare += weight * residual * residual;
        for (int a = 0; a < length; a++) {
            double weighted = weight * row[a];
            gradient[columns[a]] += weighted * residual;
            plane.couple(columns[a], weighted, weighted * u, weighted * v);
            if (lower.length > 0) {
                double[] sums = lower[columns[a]];
                for (int b = 0; b <= a; b++) {
                    sums[columns[b]] += weighted * row[b];
                }
            }
        }
    }

    /** An entry of JᵀWJ. */
    public double information(int i, int j) {
        return lower[Math.max(i, j)][Math.min(i, j)];
    }

    @Override
    public void addGradient(double[] sum) {
        Vectors.addTo(sum, gradient, 1);
    }

    @Override
    public void addHessian(Entries matrix) {
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.add(i, j, lower[i][j]);
            }
        }
    }
}
