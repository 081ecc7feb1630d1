package org.plumbline.calib.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.calibration.CellGrid;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.Passes;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.DenseEquations;

/**
 * The fit for clouds that refute the INS's sigmas. Errors that the model lacks, such as the scanner's own beam errors
 * over a small site, blur each pass in itself and would drag drift and mounting far off together. So this holds the
 * trajectory, and heeds only the distances between passes. Its distance from the joint fit goes into the sigmas.
 */
record PassFit(SampleCloud cloud, CalibrationPrior prior, Workers workers) {
    /** Cells whose passes disagree pull weakly at first, so the fit takes this many rounds before it may stop. */
    private static final int FEWEST_ROUNDS = 4;

    /** A lever arm moves the whole cloud on the Earth, so it must be so many of its widened sigmas from the rig's. */
    private static final double SIGNIFICANT = 1.5;

    Fit run(Extrinsics start, Fit joint, CellChoice choice) {
        List<Integer> held = new ArrayList<>();
        while (true) {
            Fit fit = run(start, joint, choice, held);
            double[] change = prior.stepHome(fit.extrinsics());
            Optional<Integer> doubtful = IntStream.range(0, Extrinsics.SIZE)
                    .filter(i -> CalibrationPart.of(i) == CalibrationPart.LEVER_ARM
                            && !prior.scanner().holds(i)
                            && !fit.undetermined().contains(i)
                            && Math.sqrt(fit.errors().get(i, i))
                                    > Math.max(CalibrationPrior.useful(i), Math.abs(change[i]) / SIGNIFICANT))
                    .boxed()
                    .max(Comparator.comparingDouble(i -> fit.errors().get(i, i)));
            if (doubtful.isEmpty()) {
                return fit;
            }
            held.add(doubtful.get());
        }
    }

    /** With no second pass, nothing tells the mounting from those errors. */
    private Fit undetermined(Fit joint) {
        return new Fit(
                prior.scanner().extrinsics(),
                joint.errors(),
                IntStream.range(0, Extrinsics.SIZE)
                        .filter(i -> !prior.scanner().holds(i))
                        .boxed()
                        .toList(),
                joint.used(),
                joint.reserved(),
                joint.side(),
                joint.rounds(),
                true);
    }

    private Fit run(Extrinsics start, Fit joint, CellChoice choice, List<Integer> held) {
        Extrinsics extrinsics = start;
        for (int round = 1; ; round++) {
            List<Cell> planes =
                    new CellGrid(cloud.place(extrinsics, Drift.NONE, workers), joint.side()).sharedPlanes(cloud);
            List<Cell> used = planes.stream().filter(cell -> !cell.reserved()).toList();
            if (used.size() < Fit.FEWEST_PLANES) {
                return undetermined(joint);
            }
            Gaussian free = solve(used, extrinsics);
            Observability verdict = Observability.of(free, choice, prior, extrinsics, held);
            Gaussian taken = verdict.restrict(free, prior.stepHome(extrinsics));
            Extrinsics before = extrinsics;
            extrinsics = prior.restore(extrinsics.moved(taken.mean(), 0), verdict.undetermined());
            DMatrixRMaj errors = CommonOps_DDRM.add(verdict.errors(free, taken), joint.errors(), null);
            DMatrixRMaj apart = DMatrixRMaj.wrap(Extrinsics.SIZE, 1, extrinsics.minus(joint.extrinsics()));
            CommonOps_DDRM.multAddTransB(apart, apart, errors);
            boolean converged = round >= FEWEST_ROUNDS && Fit.settled(before, extrinsics, errors);
            if (converged || round == Fit.MOST_ROUNDS) {
                return new Fit(
                        extrinsics,
                        errors,
                        verdict.undetermined(),
                        used,
                        planes.stream().filter(Cell::reserved).toList(),
                        joint.side(),
                        joint.rounds() + round,
                        converged);
            }
        }
    }

    /** Each pass is one measurement: its mean height over the cell's plane, less that of all the passes. */
    private Gaussian solve(List<Cell> cells, Extrinsics at) {
        double typical = CellGrid.typicalVariance(cells);
        int residual = Extrinsics.SIZE;
        DenseEquations equations = new DenseEquations(CellEquations.ordering());
        for (Cell cell : cells) {
            List<int[]> passes = Passes.of(cell, cloud.returns()).members();
            DMatrixRMaj mean =
                    meanRow(passes.stream().flatMapToInt(Arrays::stream).toArray(), cell);
            double variance = CellEquations.variance(cell, typical);
            for (int[] pass : passes) {
                DMatrixRMaj row = CommonOps_DDRM.subtract(meanRow(pass, cell), mean, null);
                Factor factor = new Factor(1, Keys.extrinsics(0));
                System.arraycopy(row.data, 0, factor.jacobian(), 0, Extrinsics.SIZE);
                factor.residual()[0] = row.get(residual);
                factor.scale(0, Math.sqrt(pass.length * CellEquations.weight(cell, variance)));
                equations.add(factor);
            }
        }
        equations.add(prior.factor(at));
        return Gaussian.solve(equations);
    }

    private DMatrixRMaj meanRow(int[] members, Cell cell) {
        DMatrixRMaj row = new DMatrixRMaj(Extrinsics.SIZE + 1, 1);
        double[] slopes = new double[Extrinsics.SIZE];
        for (int i : members) {
            cloud.extrinsicsSlopes(i, cell.normal(), slopes);
            for (int k = 0; k < slopes.length; k++) {
                row.plus(k, slopes[k] / members.length);
            }
        }
        row.set(
                Extrinsics.SIZE,
                Passes.centroid(members, cloud).minus(cell.centre()).dot(cell.normal()));
        return row;
    }
}
