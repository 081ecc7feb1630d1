package org.plumbline.globalba.internal;

import java.util.Objects;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.InsStart;
import org.plumbline.globalba.internal.state.NonHolonomicFactors;

/** The trajectory of a survey without scans: a smoothed INS. With no scans to follow the IMU's clock, it is put on the GNSS's. */
final class InsSmoothing {
    private static final int MOST_ROUNDS = 40;

    /** The χ² for each unknown below which a step is the last. */
    private static final double SETTLED = 1e-3;

    private InsSmoothing() {}

    static void run(Inputs inputs, Workers workers, Progress progress, StageOutput output) {
        Trajectory start = InsStart.of(Objects.requireNonNull(inputs.imu), inputs.fixes, output);
        Problem problem = new Problem(
                inputs,
                IntStream.range(0, start.size()).mapToDouble(start::time).toArray(),
                start,
                workers);
        if (!inputs.control.isEmpty()) {
            output.warn("The control points were not used: with no scans there is no ground to hold to them.");
        }
        try {
            int round = 0;
            boolean settled = false;
            Problem.Step step;
            int reviews = 0;
            do {
                progress.update("adjustment", round, MOST_ROUNDS);
                step = problem.step(problem.linearise(null, reviews > 0, true));
                if (step.chiSquare() <= SETTLED) {
                    if (reviews == 0) {
                        learn(problem, inputs, output);
                    }
                    settled = !problem.review(problem.linearise(null, false, true), step, reviews == 0) && reviews > 0;
                    reviews++;
                }
            } while (++round < MOST_ROUNDS && !settled);
            if (problem.wheels != null) {
                output.say("The body moved along one axis, as a car does; that was used to bridge gaps in the fixes.");
            }
            Results.write(
                    problem,
                    problem.covariance(problem.linearise(null, true, true), step),
                    Checks.of(problem, Rounds.convergence(settled, round, step), inputs, workers),
                    inputs.trusted,
                    -problem.estimate.gnssOffset,
                    output);
        } catch (Problem.Unsolvable e) {
            output.distrust("The IMU samples and the fixes could not be reconciled.");
            Results.keep(start, "Check the IMU's units and axes, and the clocks.", output);
        }
    }

    /** What a first solution shows of the sensors and the vehicle. */
    private static void learn(Problem problem, Inputs inputs, StageOutput output) {
        NoiseSearch.run(problem, inputs.rig.imu(), output);
        if (problem.gnss != null) {
            NoiseSearch.gnssMemory(problem, problem.gnss);
        }
        problem.wheels = NonHolonomicFactors.detect(problem.estimate).orElse(null);
    }
}
