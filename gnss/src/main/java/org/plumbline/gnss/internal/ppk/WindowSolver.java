package org.plumbline.gnss.internal.ppk;

import java.util.List;
import java.util.stream.IntStream;

/** PPK over one window: cut the arcs, weigh the measurements by a float solution, and fix to and fro until nothing more fixes. */
final class WindowSolver {
    private static final int REWEIGHTINGS = 3;
    private static final int MOST_SWEEPS = 12;
    /** The densities, in m²/s³, among which that of an aid's error is chosen. */
    private static final double[] DENSITIES = {1e-1, 1e-2, 1e-3, 1e-4};
    /** The share of a fixed arc's phases that may misfit. */
    private static final double MOST_MISFITS = 0.5;

    private final Window window;
    private final Aid aid;
    private final List<Arc> arcs;
    private Motion motion;
    private Noise noise = Noise.FIRST;

    private WindowSolver(Window window, Aid aid) {
        this.window = window;
        this.aid = aid;
        arcs = Slips.cut(window, aid);
        motion = new Motion(window, aid, DENSITIES[0]);
    }

    /** The final model. It has the integers that the aid helped to find, and nothing else of the aid. */
    static Model solve(Window window, Aid aid) {
        WindowSolver solver = new WindowSolver(window, aid);
        solver.reweigh();
        if (IntStream.range(0, window.size()).anyMatch(solver.motion::isAided)) {
            solver.weighAid();
        }
        solver.fix();
        solver.motion = new Motion(window, Aid.NONE, Motion.FREE);
        Model last = solver.model(true);
        last.findResiduals();
        return last;
    }

    private Model model(boolean forwards) {
        return new Model(window, arcs, noise, motion, forwards);
    }

    private void reweigh() {
        for (int i = 0; i < REWEIGHTINGS; i++) {
            model(true).findResiduals();
            noise = Noise.of(arcs, window.interval);
        }
    }

    /** Takes the aid to be as smooth as makes the phases most likely. */
    private void weighAid() {
        Motion best = motion;
        double least = Double.POSITIVE_INFINITY;
        for (double density : DENSITIES) {
            motion = new Motion(window, aid, density);
            double cost = model(true).negativeLogEvidence();
            if (cost > least) {
                break;
            }
            least = cost;
            best = motion;
        }
        motion = best;
    }

    private void fix() {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            Model model = model(sweep % 2 == 0);
            model.findResiduals();
            if (!releaseMisfits() && (sweep == MOST_SWEEPS - 1 || Resolution.sweep(model) == 0) && sweep > 0) {
                break;
            }
        }
    }

    /** Undoes the fixes that the residuals speak against. True if there were any. */
    private boolean releaseMisfits() {
        List<Arc> misfits = arcs.stream()
                .filter(arc -> arc.ambiguity.arcs.size() > 1
                        && arc.measurements.stream()
                                        .filter(each -> !Positions.fits(each, noise))
                                        .count()
                                > MOST_MISFITS * arc.measurements.size())
                .toList();
        misfits.forEach(Arc::release);
        return !misfits.isEmpty();
    }
}
