package org.plumbline.calib.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.calibration.CellGrid;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.IntrinsicsEstimator;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.solver.BlockJackknife;
import org.plumbline.estimation.internal.solver.Covariance;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The last rounds: the whole sample in fine cells, with the extrinsics, the intrinsics and the INS's drift estimated together. */
public final class Refinement implements GaussNewton.Problem<DenseEquations> {
    private static final int COMPANY = 25;

    /** Gauss-Newton steps in a round, between two sortings into cells. */
    private static final int STEPS = 2;

    /** After these rounds it is settled what is undetermined, so that a value at the limit cannot flip for ever. */
    private static final int OPEN_ROUNDS = 2;

    public final IntrinsicsEstimator intrinsics;
    public final InsErrorLearning ins;
    public final SampleCloud cloud;

    private final Returns raw;
    private final CalibrationPrior prior;
    private final Workers workers;
    private final Values values = new Values();
    private Drift drift;
    private Observability verdict = new Observability(List.of(), List.of());
    private DMatrixRMaj errors = CommonOps_DDRM.identity(Extrinsics.SIZE);

    /** Of this round: the grid, its planes, those of them in the fit, and where the round began. */
    private CellGrid grid;

    private List<Cell> planes = List.of();
    private CellChoice choice;
    private Extrinsics before;
    private int round;

    /** Of the last step. */
    private CellEquations measured = new CellEquations();

    private Marginals marginals;
    private DMatrixRMaj covariance = errors;

    /** On returns as the scanner reported them. */
    public Refinement(
            Returns raw,
            Trajectory trajectory,
            CalibrationPrior prior,
            Extrinsics start,
            IntrinsicsEstimator.Freedom freedom,
            Workers workers) {
        this.raw = raw;
        this.prior = prior;
        this.workers = workers;
        before = start;
        values.put(Keys.extrinsics(0), start);
        intrinsics = new IntrinsicsEstimator(
                0, prior.scanner().intrinsics(), prior.scanner().intrinsics(), freedom, values);
        cloud = new SampleCloud(raw.corrected(intrinsics.current()), trajectory);
        drift = Drift.over(cloud.returns());
        drift.putInto(values);
        marginals = new Marginals(ordering(), (i, j) -> 0);
        ins = new InsErrorLearning(
                drift, trajectory, start.timeOffset(), ordering().column(Drift.key(0)));
        grid = CellGrid.finest(cloud.place(start, drift, workers), COMPANY);
        choice = CellChoice.among(planes, cloud, workers);
    }

    private Ordering ordering() {
        return CellEquations.ordering(intrinsics, drift);
    }

    private Extrinsics extrinsics() {
        return values.get(Keys.extrinsics(0));
    }

    private List<Cell> reserved() {
        return planes.stream().filter(Cell::reserved).toList();
    }

    /** Sorts into cells, fits planes and minimises, until the extrinsics settle or the drift is past believing. */
    public Fit run() {
        Extrinsics start = extrinsics();
        boolean converged = GaussNewton.minimise(this, STEPS * Fit.MOST_ROUNDS).converged();
        Covariance shared = jackknife().widen((i, j) -> 0);
        marginals = new Marginals(marginals.ordering(), (i, j) -> covariance.get(i, j) + shared.get(i, j));
        Fit fit = new Fit(
                extrinsics(),
                errors,
                verdict.undetermined(),
                choice.cells(),
                reserved(),
                grid.side(),
                round,
                converged);
        if (ins.refuted()) {
            return new PassFit(cloud, prior, workers).run(start, fit, choice);
        }
        Arrays.setAll(errors.data, i -> errors.data[i] + shared.get(i / Extrinsics.SIZE, i % Extrinsics.SIZE));
        IntStream.range(0, Extrinsics.SIZE).forEach(i -> errors.add(i, i, Math.pow(intrinsics.extrinsicsSigma(i), 2)));
        return fit;
    }

    /** Once it has run. */
    public Intrinsics intrinsicsFound() {
        return intrinsics.result(marginals);
    }

    private BlockJackknife jackknife() {
        return ReturnGroups.jackknife(choice.cells(), cloud, marginals.ordering(), covariance, workers);
    }

    @Override
    public DenseEquations linearise(int iteration) {
        if (iteration % STEPS == 0) {
            grid = round++ == 0 ? grid : new CellGrid(cloud, grid.side());
            planes = grid.planes();
            choice = CellChoice.among(
                    planes.stream().filter(cell -> !cell.reserved()).toList(), cloud, workers);
            before = extrinsics();
        }
        DenseEquations equations = new DenseEquations(ordering());
        double typical = CellGrid.typicalVariance(choice.cells());
        measured = CellEquations.of(choice.cells(), cloud, equations.ordering(), typical, workers);
        equations.addTerm(measured);
        equations.add(prior.factor(extrinsics()));
        ins.prior(drift).linearise(equations::add);
        intrinsics.linearise(equations::add);
        intrinsics.lineariseBeams(equations::add);
        if (iteration > 0) {
            return equations;
        }
        CellEquations.validateBeams(intrinsics, equations, reserved(), cloud, typical, workers);
        return equations.copy(ordering());
    }

    /** The step takes what the survey does not determine home. The INS's errors are learnt from the step that would not. */
    @Override
    public double[] solve(DenseEquations equations) {
        Gaussian free = Gaussian.solve(equations);
        verdict = round <= OPEN_ROUNDS ? Observability.of(free, choice, prior, extrinsics(), List.of()) : verdict;
        Gaussian taken = verdict.restrict(free, prior.stepHome(extrinsics()));
        errors = verdict.errors(free, taken);
        covariance = free.covariance();
        marginals = new Marginals(equations.ordering(), covariance::get);
        ins.fitCorrelationTime(drift, free, measured);
        ins.rescale(drift, free, measured);
        return taken.mean();
    }

    @Override
    public void retract(DenseEquations equations, double[] step) {
        values.retract(equations.ordering(), step);
        drift = drift.in(values);
        values.put(Keys.extrinsics(0), prior.restore(extrinsics(), verdict.undetermined()));
        cloud.replace(raw.corrected(intrinsics.current())).place(extrinsics(), drift, workers);
    }

    @Override
    public boolean hasConverged(int iteration, DenseEquations equations, GaussNewton.Step step) {
        if (iteration == STEPS - 1) {
            // The jackknife is costly, so only what passes with its formal sigma is tried by it.
            intrinsics.testSignificance(marginals);
            if (intrinsics.freesCommonBlocks()) {
                intrinsics.testSignificance(
                        new Marginals(marginals.ordering(), jackknife().widen(covariance::get)));
            }
        }
        return iteration % STEPS == STEPS - 1
                && (ins.refuted() || (round > 1 && Fit.settled(before, extrinsics(), errors)));
    }
}
