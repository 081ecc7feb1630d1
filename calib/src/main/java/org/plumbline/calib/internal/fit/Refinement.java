package org.plumbline.calib.internal.fit;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.calib.internal.cloud.Cell;
import org.plumbline.calib.internal.cloud.CellGrid;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.calib.internal.cloud.SampleCloud;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The last rounds: the whole sample in fine cells, with the mounting and the INS's drift estimated together. */
public final class Refinement {
    private static final int COMPANY = 25;
    private static final int STEPS = 2;
    /** After these rounds it is settled what is undetermined, so that a value at the limit cannot flip for ever. */
    private static final int OPEN_ROUNDS = 2;

    private final SampleCloud cloud;
    private final Prior prior;
    private final Workers workers;
    private final DriftPrior driftPrior;
    private Extrinsics extrinsics;
    private Drift drift;
    private Observability verdict = new Observability(List.of(), List.of());
    private DMatrixRMaj errors = CommonOps_DDRM.identity(Extrinsics.SIZE);

    /** Of the mounting and the drift, at the last step. */
    private DMatrixRMaj covariance = errors;

    public Refinement(SampleCloud cloud, Trajectory trajectory, Prior prior, Extrinsics start, Workers workers) {
        this.cloud = cloud;
        this.prior = prior;
        this.workers = workers;
        extrinsics = start;
        drift = Drift.over(cloud.returns());
        driftPrior = new DriftPrior(drift, trajectory, start.timeOffset());
    }

    /** What was taken, and then found, about the INS's errors. */
    public DriftPrior ins() {
        return driftPrior;
    }

    /** Sorts into cells, fits planes and minimises, until the mounting settles or the drift is past believing. */
    public Fit run() {
        Extrinsics start = extrinsics;
        CellGrid grid = CellGrid.finest(cloud.place(extrinsics, drift, workers), COMPANY);
        for (int round = 1; ; round++) {
            List<Cell> planes = grid.planes();
            CellChoice choice = CellChoice.among(
                    planes.stream().filter(cell -> !cell.reserved()).toList(), cloud, workers);
            Extrinsics before = extrinsics;
            for (int step = 0; step < STEPS; step++) {
                step(choice, round <= OPEN_ROUNDS);
            }
            Fit fit = new Fit(
                    extrinsics,
                    errors,
                    verdict.undetermined(),
                    choice.cells(),
                    planes.stream().filter(Cell::reserved).toList(),
                    grid.side(),
                    round,
                    round > 1 && Fit.settled(before, extrinsics, errors));
            if (driftPrior.refuted()) {
                return new PassFit(cloud, prior, workers).run(start, fit, choice);
            }
            if (fit.converged() || round == Fit.MOST_ROUNDS) {
                CommonOps_DDRM.addEquals(errors, Jackknife.of(choice.cells(), cloud, drift, covariance, workers));
                return fit;
            }
            grid = new CellGrid(cloud, grid.side());
        }
    }

    private void step(CellChoice choice, boolean open) {
        Equations equations =
                Equations.of(choice.cells(), cloud, drift, CellGrid.typicalThickness(choice.cells()), workers);
        DMatrixRMaj information = equations.information();
        double[] gradient = equations.gradient();
        prior.addTo(information, gradient, extrinsics);

        driftPrior.addTo(information, gradient, drift);
        Gaussian free = Gaussian.solve(information, gradient);
        verdict = open ? Observability.of(free, choice, prior, extrinsics, List.of()) : verdict;
        Gaussian taken = verdict.restrict(free, prior.stepHome(extrinsics));
        errors = verdict.errors(free, taken);
        covariance = free.covariance();
        DMatrixRMaj measured = equations.information();
        driftPrior.fitCorrelationTime(drift, free, measured);
        driftPrior.rescale(drift, free, measured);
        extrinsics = verdict.move(extrinsics, taken, prior);
        drift = drift.moved(taken.mean(), Extrinsics.SIZE);
        cloud.place(extrinsics, drift, workers);
    }
}
