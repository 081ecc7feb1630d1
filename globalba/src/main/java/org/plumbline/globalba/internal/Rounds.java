package org.plumbline.globalba.internal;

import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.globalba.internal.absolute.Control;
import org.plumbline.globalba.internal.planes.Association;
import org.plumbline.globalba.internal.planes.Landmarks;
import org.plumbline.globalba.internal.solver.Covariance;

/**
 * The adjustment on planes, run to its end. Each round deskews and associates afresh, takes one step, and learns the
 * sensors' noise from what is left.
 *
 * @param planes how many the last round had
 * @param before the thickness of flat surfaces at the start, metres
 */
record Rounds(Problem problem, Covariance covariance, Check convergence, long planes, double before, double after) {
    /** Metres by which passes may disagree in the first rounds: coarse to fine. */
    private static final double[] SLACK = {0.06, 0.015};

    private static final int MOST = 10;

    /** A round is the last when its step has a smaller χ² for each unknown, or moves the poses by less, in metres. */
    private static final double SETTLED = 1;

    private static final double NEGLIGIBLE = 0.001;

    /** Metres by which the last round allowed may still move the poses. Points change planes for ever, and stir them. */
    private static final double RESTLESS = 0.02;

    static Rounds run(Problem problem, Association association, Progress progress) {
        Control control = problem.control;
        double before = 0;
        for (int round = 0; ; round++) {
            progress.update("adjustment", round, Math.max(SLACK.length + 2, round + 1));
            try (Landmarks planes = association.find(
                    problem.estimate,
                    problem.path,
                    round < SLACK.length ? SLACK[round] : 0,
                    control == null ? null : control::look)) {
                if (control != null) {
                    control.fit();
                }
                before = round == 0 ? planes.thickness() : before;
                Problem.Equations equations = problem.linearise(planes, round > 0, true);
                Problem.Step step = problem.step(equations);
                problem.learnNoise();
                if (round == 0) {
                    problem.reviewElevation(equations);
                }
                boolean changed = problem.review(equations, step, round == SLACK.length - 1);
                boolean settled =
                        round >= SLACK.length && (step.chiSquare() < SETTLED || step.metres() < NEGLIGIBLE) && !changed;
                if (settled || round + 1 == MOST) {
                    progress.update("adjustment", round + 1, round + 1);
                    return new Rounds(
                            problem,
                            problem.covariance(
                                    problem.holdsAny() ? problem.linearise(planes, true, false) : equations, step),
                            convergence(settled || step.metres() < RESTLESS, round + 1, step),
                            planes.count(),
                            before,
                            planes.thickness());
                }
            }
        }
    }

    static Check convergence(boolean settled, int rounds, Problem.Step last) {
        return Check.of(
                "convergence",
                settled,
                Text.format("The last of the adjustment's %d rounds moved the poses by %.4f m.", rounds, last.metres()),
                "It did not settle. Most likely the starting trajectory is too far off, or the sensors contradict each other.");
    }

    /** Whether flat surfaces came out clearly thicker than they went in. */
    boolean thickened() {
        return after > 1.15 * before;
    }
}
