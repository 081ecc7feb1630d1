package org.plumbline.globalba.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.globalba.internal.planes.PlaneAssociation;
import org.plumbline.globalba.internal.planes.PlaneLandmarks;
import org.plumbline.globalba.internal.planes.PlaneSearch;

/**
 * The bundle adjustment on planes, run to its end. Each round deskews and associates afresh, takes one Gauss-Newton step,
 * and learns the sensors' noise from what is left.
 */
final class Rounds extends SurveyProblem {
    /** Metres by which passes may disagree in the first rounds: coarse to fine. */
    private static final double[] SLACK = {0.06, 0.015};

    /** The round that decides which constants the survey shows. The lines are unknowns from this one on. */
    private static final int DECIDING = SLACK.length - 1;

    private static final int MOST = 10;

    /** A round is the last when its step has a smaller χ² for each unknown, or moves the poses by less, in metres. */
    private static final double SETTLED = 1;

    private static final double NEGLIGIBLE = 0.001;

    /** After a round on the whole sample that moves the poses by less, the lines stay as they are. They double a round's cost. */
    private static final double LINES_SETTLED = 0.005;

    /** Metres by which the last round allowed may still move the poses. Points change planes for ever, and stir them. */
    private static final double RESTLESS = 0.02;

    private final PlaneAssociation association;
    private final Progress progress;
    private PlaneAssociation.@Nullable Planes planes;
    private double thicknessBefore;
    private boolean linesSettled;

    /** Whether it goes on from a finished adjustment, with cameras added. All else that was learnt or decided then stands. */
    private boolean resumed;

    /**
     * How the adjustment ended.
     *
     * @param planes how many the last round had
     * @param before the thickness of flat surfaces at the start, metres
     */
    record Result(SurveyGraph graph, Marginals marginals, Check convergence, long planes, double before, double after) {
        /** Whether flat surfaces came out clearly thicker than they went in. */
        boolean thickened() {
            return after > 1.15 * before;
        }

        Result startedAt(double thickness) {
            return new Result(graph, marginals, convergence, planes, thickness, after);
        }
    }

    private Rounds(SurveyGraph graph, PlaneAssociation association, Progress progress) {
        super(graph);
        this.association = association;
        this.progress = progress;
    }

    static Result run(SurveyGraph graph, PlaneAssociation association, Progress progress) {
        graph.scanners.forEach(
                scanner -> scanner.intrinsics.weighAgainst((double) association.points() / graph.scanners.size()));
        return new Rounds(graph, association, progress).minimise();
    }

    /** Goes on, for the cameras that have joined since. */
    static Result resume(Result finished, PlaneAssociation association, Progress progress) {
        Rounds rounds = new Rounds(finished.graph, association, progress);
        rounds.resumed = true;
        rounds.linesSettled = true;

        return rounds.minimise();
    }

    private Result minimise() {
        try {
            GaussNewton.Summary<BandSystem> summary = GaussNewton.minimise(this, MOST);
            progress.update("adjustment", summary.iterations(), summary.iterations());
            PlaneAssociation.Planes last = Objects.requireNonNull(planes);
            double moved = graph.metres(summary.system().ordering(), summary.step());
            return new Result(
                    graph,
                    graph.marginals(
                            graph.holdsAny() ? graph.linearise(last.fitted(), false) : summary.system(),
                            summary.step()),
                    convergence(summary.converged() || moved < RESTLESS, summary.iterations(), moved),
                    last.fitted().count(),
                    thicknessBefore,
                    last.thickness());
        } finally {
            releasePlanes();
        }
    }

    private int roundOf(int iteration) {
        return resumed ? SLACK.length + iteration : iteration;
    }

    private void releasePlanes() {
        if (planes != null) {
            planes.close();
        }
    }

    @Override
    public BandSystem linearise(int iteration) {
        int round = roundOf(iteration);
        progress.update("adjustment", round, Math.max(SLACK.length + 2, round + 1));
        releasePlanes();
        int[] lines = graph.scanners.stream()
                .mapToInt(scanner -> round < DECIDING || linesSettled
                        ? 0
                        : scanner.intrinsics.beamKeys().size())
                .toArray();
        PlaneSearch.Options options = new PlaneSearch.Options(
                round < SLACK.length ? SLACK[round] : 0,
                lines,
                round == DECIDING && Arrays.stream(lines).sum() > 0);
        planes = association.find(graph.estimate, graph.rig(), graph.path, options, graph.control);
        thicknessBefore = iteration == 0 ? planes.thickness() : thicknessBefore;
        graph.robust = round > 0;
        if (round == SLACK.length || round == 0) {
            graph.findDepths();
        }
        return graph.linearise(planes.fitted(), true);
    }

    /** Where planes have been held out, they judge each scanner's lines. */
    @Override
    public double[] solve(BandSystem system) {
        double[] step = system.solve();
        PlaneLandmarks heldOut = Objects.requireNonNull(planes).heldOut();
        if (heldOut != null) {
            double[] fixed = new double[step.length];
            Arrays.fill(fixed, Double.NaN);
            for (int s = 0; s < graph.scanners.size(); s++) {
                step = graph.scanners
                        .get(s)
                        .intrinsics
                        .validateBeams(system, step, fixed, heldOut.term(system.ordering()), heldOut.chiSquare(s));
            }
        }
        return step;
    }

    @Override
    public boolean hasConverged(int iteration, BandSystem system, GaussNewton.Step step) {
        int round = roundOf(iteration);
        Ordering ordering = system.ordering();
        boolean small = round > DECIDING
                && (graph.chiSquarePerUnknown(ordering, step) < SETTLED || graph.metres(ordering, step) < NEGLIGIBLE);
        linesSettled |= round > DECIDING && graph.metres(ordering, step) < LINES_SETTLED;
        if (round == SLACK.length && !graph.cameras.isEmpty()) {
            if (!resumed) {
                graph.cameras.chooseLenses(graph.path);
            }
            graph.cameras.testObservability(graph.marginals(system, step));
            small = false;
        }
        if (resumed) {
            return small;
        }
        graph.learnNoise();
        for (int s = 0; round == 0 && s < graph.scanners.size(); s++) {
            graph.scanners
                    .get(s)
                    .intrinsics
                    .testElevation(10 * system.roughSigma(ordering.column(Keys.elevationOffset(s))));
        }
        if (round == DECIDING) {
            graph.testObservability(system, step);
        }
        boolean judged = graph.judgeFixes(system, step);
        judged |= round >= DECIDING && graph.judgeTargets(system, step);
        boolean refixed = round >= DECIDING && round < MOST - 2 && graph.aidPpk(system, step);
        return !judged && !refixed && small;
    }

    static Check convergence(boolean settled, int rounds, double metres) {
        return Check.of(
                "convergence",
                settled,
                Text.format("The last of the adjustment's %d rounds moved the poses by %.4f m.", rounds, metres),
                "It did not settle. Most likely the starting trajectory is too far off, or the sensors contradict each other.");
    }
}
