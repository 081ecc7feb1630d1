package org.plumbline.estimation.internal.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Finds the basin of the right mounting: coarse to fine on a light sample, from several starts. */
public final class ExtrinsicsSearch {
    public static final int RETURNS = 40_000;
    private static final int COMPANY = 20;
    private static final int STEPS = 4;
    private static final double TURN = Math.toRadians(2);
    /** A scan's length: drivers differ on whether they stamp its start or its end. */
    private static final double DELAY = 0.1;
    /** The coarsest cells hold together what this angle, in radians, spreads at the median range. */
    private static final double REACH = 0.15;
    /** Another start must beat the rig's own by this much entropy; less is noise. */
    private static final double CLEARLY = 0.03;

    private final Returns returns;
    private final Trajectory trajectory;
    private final double[] fixed;
    private final Workers workers;
    private final List<Double> sides = new ArrayList<>();

    /** A mounting, with the entropy, the flat share and the placed share of its cloud. */
    public record Trial(Extrinsics extrinsics, double entropy, double flatShare, double placedShare) {}

    /** Another scanner's points, three coordinates each in the trajectory's frame, may share the planes. */
    public ExtrinsicsSearch(Returns all, double[] fixed, Trajectory trajectory, Extrinsics nominal, Workers workers) {
        this.returns = all.downsampled(RETURNS);
        this.fixed = fixed;
        this.trajectory = trajectory;
        this.workers = workers;
        double finest = CellGrid.finest(
                        new SampleCloud(returns, trajectory, fixed).place(nominal, Drift.NONE, workers), COMPANY)
                .side();
        double coarsest = Math.max(2 * finest, REACH * returns.medianRange());
        for (double side = finest; side < 1.5 * coarsest; side *= 2) {
            sides.add(0, side);
        }
    }

    /** How many times each start sorts the cloud into cells. */
    public int rounds() {
        return sides.size();
    }

    public Trial best(CalibrationPrior prior) {
        List<Extrinsics> starts = new ArrayList<>(List.of(prior.scanner().extrinsics()));
        for (int unknown : new int[] {0, 1, 2, 6}) {
            for (int sign = -1; sign <= 1 && !prior.scanner().holds(unknown); sign += 2) {
                double[] step = new double[Extrinsics.SIZE];
                step[unknown] = sign * (unknown < 3 ? TURN : DELAY);
                starts.add(prior.scanner().extrinsics().moved(step, 0));
            }
        }
        List<Extrinsics> coarse = workers.map(starts.size(), k -> fit(starts.get(k), prior, sides.subList(0, 1)));
        List<Extrinsics> apart = new ArrayList<>();
        for (Extrinsics extrinsics : coarse) {
            if (apart.stream().noneMatch(other -> alike(extrinsics, other))) {
                apart.add(extrinsics);
            }
        }
        List<Trial> trials =
                workers.map(apart.size(), k -> judge(fit(apart.get(k), prior, sides.subList(1, sides.size()))));
        Trial sharpest = Collections.min(trials, Comparator.comparingDouble(Trial::entropy));
        return sharpest.entropy < trials.get(0).entropy - CLEARLY ? sharpest : trials.get(0);
    }

    /** Starts that the coarsest round has brought this close share a basin, and one of them is followed. */
    private static boolean alike(Extrinsics a, Extrinsics b) {
        double[] apart = a.minus(b);
        return IntStream.range(0, Extrinsics.SIZE).allMatch(i -> Math.abs(apart[i]) < CalibrationPrior.wide(i) / 10);
    }

    /** From one start, through all the rounds. */
    public Trial descend(Extrinsics start, CalibrationPrior prior) {
        return judge(fit(start, prior, sides));
    }

    /** Runs on the calling thread. */
    private Extrinsics fit(Extrinsics start, CalibrationPrior prior, List<Double> rounds) {
        SampleCloud cloud = new SampleCloud(returns, trajectory, fixed);
        Extrinsics extrinsics = start;
        try (Workers alone = new Workers(1)) {
            for (double side : rounds) {
                List<Cell> cells = new CellGrid(cloud.place(extrinsics, Drift.NONE, alone), side).flatterThan(0.7);
                // Cells that one pass alone saw are thin at any mounting, and must not outweigh those that disagree.
                OnCells problem = new OnCells(
                        cloud,
                        cells,
                        Math.max(CellGrid.typicalVariance(cells), Math.pow(0.03 * side, 2)),
                        prior,
                        extrinsics,
                        alone);
                GaussNewton.minimise(problem, STEPS);
                extrinsics = problem.extrinsics;
            }
        }
        return extrinsics;
    }

    /** The extrinsics that make some cells thinnest. */
    private static final class OnCells implements GaussNewton.Problem<DenseEquations> {
        private final SampleCloud cloud;
        private final List<Cell> cells;
        private final double typical;
        private final CalibrationPrior prior;
        private final Workers workers;
        private Extrinsics extrinsics;

        OnCells(
                SampleCloud cloud,
                List<Cell> cells,
                double typical,
                CalibrationPrior prior,
                Extrinsics start,
                Workers workers) {
            this.cloud = cloud;
            this.cells = cells;
            this.typical = typical;
            this.prior = prior;
            this.workers = workers;
            extrinsics = start;
        }

        @Override
        public DenseEquations linearise(int iteration) {
            DenseEquations equations = new DenseEquations(CellEquations.ordering());
            equations.addTerm(CellEquations.of(
                    cells, cloud.place(extrinsics, Drift.NONE, workers), equations.ordering(), typical, workers));
            equations.add(prior.factor(extrinsics));
            return equations;
        }

        @Override
        public void retract(DenseEquations equations, double[] step) {
            extrinsics = extrinsics.moved(step, 0);
        }

        @Override
        public boolean hasConverged(int iteration, DenseEquations equations, GaussNewton.Step step) {
            DMatrixRMaj covariance = Dense.inverse(equations.matrix);
            return IntStream.range(0, Extrinsics.SIZE)
                    .allMatch(i -> Math.abs(step.change()[i]) < 2 * Math.sqrt(covariance.get(i, i)));
        }
    }

    /** Mountings as they are, on the coarsest grid. */
    public List<Trial> glance(List<Extrinsics> mountings) {
        return workers.map(mountings.size(), k -> judge(mountings.get(k), sides.get(0)));
    }

    private Trial judge(Extrinsics extrinsics) {
        return judge(extrinsics, sides.get(sides.size() - 1));
    }

    private Trial judge(Extrinsics extrinsics, double side) {
        SampleCloud cloud = new SampleCloud(returns, trajectory, fixed).place(extrinsics, Drift.NONE, workers);
        CellGrid grid = new CellGrid(cloud, side);
        // In cells much under a metre, a real scanner's noise hides whether a surface is flat.
        return new Trial(
                extrinsics,
                grid.entropy(),
                (side < 1 ? new CellGrid(cloud, 1) : grid).flatShare(),
                grid.placedShare(cloud));
    }
}
