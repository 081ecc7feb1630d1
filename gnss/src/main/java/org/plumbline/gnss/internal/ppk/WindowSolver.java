package org.plumbline.gnss.internal.ppk;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;

/** PPK over one window: cut the arcs, weigh the measurements by a float solution, and fix to and fro until nothing more fixes. */
final class WindowSolver {
    private static final int REWEIGHTINGS = 3;
    private static final int MOST_SWEEPS = 12;
    /** Float ambiguities absorb the slowest multipath, so residuals hide it. The first sweeps take it to last so many times as long. */
    private static final double CAUTION = 5;

    private static final int CAUTIOUS_SWEEPS = 2;
    /** The densities, in m²/s³, among which that of an aid's error is chosen. */
    private static final double[] DENSITIES = {1e-1, 1e-2, 1e-3, 1e-4};
    /** The share of a fixed arc's phases that may misfit. */
    private static final double MOST_MISFITS = 0.5;
    /**
     * Metres by which estimating the atmosphere may move the positions for no good reason. An antenna's phase centres
     * differ by some 15 mm from band to band. That is not modelled, looks like an ionosphere, and is magnified 2.5 times.
     */
    private static final double SLIGHT = 0.04;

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

    /**
     * The final model. It has the integers that an aid helped to find, and nothing else of the aid.
     *
     * @param neglected how far estimating the atmosphere would move the positions, if that is left out
     */
    record Result(Model model, Vec3 neglected) {}

    static Result solve(Window window, Aid aid) {
        WindowSolver solver = new WindowSolver(window, aid);
        solver.reweigh();
        if (IntStream.range(0, window.size()).anyMatch(solver.motion::isAided)) {
            solver.weighAid();
        }
        solver.fix();
        return solver.finish();
    }

    /** A slight atmosphere is left out, as is usual over a short baseline. That also lessens the noise. */
    private Result finish() {
        Motion free = new Motion(window, Aid.NONE, Motion.FREE);
        Model with = new Model(window, arcs, noise, free, true, true);
        Model without = new Model(window, arcs, noise, free, false, true);
        double[] estimated = with.solve();
        double[] plain = without.solve();
        double[] shift = IntStream.range(0, 3)
                .mapToDouble(axis -> Quantile.median(IntStream.range(0, window.size())
                        .map(k -> Model.position(k) + axis)
                        .mapToDouble(i -> estimated[i] - plain[i])
                        .toArray()))
                .toArray();
        if (Vec3.at(shift, 0).norm() < SLIGHT) {
            return new Result(without, Vec3.at(shift, 0));
        }
        // The measurements hold the residuals of the model that was solved last.
        with.solve();
        return new Result(with, Vec3.ZERO);
    }

    private Model model() {
        return new Model(window, arcs, noise, motion, true, true);
    }

    private void reweigh() {
        for (int i = 0; i < REWEIGHTINGS; i++) {
            model().solve();
            noise = Noise.of(arcs, window.interval);
        }
    }

    /** Takes the aid to be as smooth as makes the phases most likely. */
    private void weighAid() {
        Motion best = motion;
        double least = Double.POSITIVE_INFINITY;
        for (double density : DENSITIES) {
            motion = new Motion(window, aid, density);
            double cost = model().negativeLogEvidence();
            if (cost > least) {
                break;
            }
            least = cost;
            best = motion;
        }
        motion = best;
    }

    private void fix() {
        for (int sweep = 1; ; sweep++) {
            Model model = new Model(
                    window, arcs, noise.lasting(sweep <= CAUTIOUS_SWEEPS ? CAUTION : 1), motion, true, sweep % 2 == 1);
            model.solve();
            boolean changed = releaseMisfits() || (sweep < MOST_SWEEPS && Resolution.sweep(model) > 0);
            if (sweep >= MOST_SWEEPS || (!changed && sweep > CAUTIOUS_SWEEPS)) {
                return;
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
