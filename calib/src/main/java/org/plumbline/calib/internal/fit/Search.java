package org.plumbline.calib.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.calib.internal.cloud.Cell;
import org.plumbline.calib.internal.cloud.CellGrid;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.calib.internal.cloud.Returns;
import org.plumbline.calib.internal.cloud.SampleCloud;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Finds the basin of the right mounting: coarse to fine on a light sample, from several starts. */
public final class Search {
    private static final int RETURNS = 40_000;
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
    private final Workers workers;
    private final List<Double> sides = new ArrayList<>();

    /** A mounting, with the entropy, the flat share and the placed share of its cloud. */
    public record Trial(Extrinsics extrinsics, double entropy, double flatShare, double placedShare) {}

    public Search(Returns all, Trajectory trajectory, Extrinsics nominal, Workers workers) {
        this.returns = all.thinned(RETURNS);
        this.trajectory = trajectory;
        this.workers = workers;
        double finest = CellGrid.finest(
                        new SampleCloud(returns, trajectory).place(nominal, Drift.NONE, workers), COMPANY)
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

    public Trial best(Prior prior) {
        List<Extrinsics> starts = new ArrayList<>(List.of(prior.rig().extrinsics()));
        for (int unknown : new int[] {0, 1, 2, 6}) {
            for (int sign = -1; sign <= 1 && !prior.rig().scanner(0).holds(unknown); sign += 2) {
                double[] step = new double[Extrinsics.SIZE];
                step[unknown] = sign * (unknown < 3 ? TURN : DELAY);
                starts.add(prior.rig().extrinsics().moved(step, 0));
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
        return IntStream.range(0, Extrinsics.SIZE).allMatch(i -> Math.abs(apart[i]) < Prior.wide(i) / 10);
    }

    /** From one start, through all the rounds. */
    Trial descend(Extrinsics start, Prior prior) {
        return judge(fit(start, prior, sides));
    }

    /** Runs on the calling thread. */
    private Extrinsics fit(Extrinsics start, Prior prior, List<Double> rounds) {
        SampleCloud cloud = new SampleCloud(returns, trajectory);
        Extrinsics extrinsics = start;
        try (Workers alone = new Workers(1)) {
            cloud.place(extrinsics, Drift.NONE, alone);
            for (double side : rounds) {
                List<Cell> cells = new CellGrid(cloud, side).flatterThan(0.7);
                // Cells that one pass alone saw are thin at any mounting, and must not outweigh those that disagree.
                double typical = Math.max(CellGrid.typicalThickness(cells), Math.pow(0.03 * side, 2));
                for (int step = 0; step < STEPS; step++) {
                    Equations equations = Equations.of(cells, cloud, Drift.NONE, typical, alone);
                    DMatrixRMaj information = equations.information();
                    double[] gradient = equations.gradient();
                    prior.addTo(information, gradient, extrinsics);
                    Gaussian move = Gaussian.solve(information, gradient);
                    extrinsics = extrinsics.moved(move.mean(), 0);
                    cloud.place(extrinsics, Drift.NONE, alone);
                    if (IntStream.range(0, Extrinsics.SIZE)
                            .allMatch(i -> Math.abs(move.mean()[i]) < 2 * move.sigma(i))) {
                        break;
                    }
                }
            }
        }
        return extrinsics;
    }

    /** Mountings as they are, on the coarsest grid. */
    List<Trial> glance(List<Extrinsics> mountings) {
        return workers.map(mountings.size(), k -> judge(mountings.get(k), sides.get(0)));
    }

    private Trial judge(Extrinsics extrinsics) {
        return judge(extrinsics, sides.get(sides.size() - 1));
    }

    private Trial judge(Extrinsics extrinsics, double side) {
        SampleCloud cloud = new SampleCloud(returns, trajectory).place(extrinsics, Drift.NONE, workers);
        CellGrid grid = new CellGrid(cloud, side);
        // In cells much under a metre, a real scanner's noise hides whether a surface is flat.
        return new Trial(
                extrinsics,
                grid.entropy(),
                (side < 1 ? new CellGrid(cloud, 1) : grid).flatShare(),
                grid.placedShare(cloud));
    }
}
