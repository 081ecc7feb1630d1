package org.plumbline.globalba.internal;

import java.util.Objects;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.Trajectory;
import org.plumbline.globalba.internal.absolute.InsStart;
import org.plumbline.globalba.internal.state.Wheels;

/** The trajectory of a survey without scans: a smoothed INS. With no scans to follow the IMU's clock, it is put on the GNSS's. */
final class InsSmoothing {
    private static final int MOST_ROUNDS = 40;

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
            for (int round = 0, reviews = 0; round < MOST_ROUNDS; round++) {
                progress.update("adjustment", round, MOST_ROUNDS);
                if (problem.step(problem.linearise(null, reviews > 0, true)) > 1e-3) {
                    continue;
                }
                if (reviews == 0 && inputs.rig.imu() == null) {
                    NoiseSearch.run(problem, output);
                }
                if (reviews == 0) {
                    problem.wheels = Wheels.detect(problem.estimate).orElse(null);
                }
                if (!problem.review(problem.linearise(null, false, true), reviews == 0) && reviews > 0) {
                    break;
                }
                reviews++;
            }
            if (problem.wheels != null) {
                output.say("The body moved along one axis, as a car does; that was used to bridge gaps in the fixes.");
            }
            Results.write(
                    problem,
                    problem.linearise(null, true, true).solver().covariance(),
                    -problem.estimate.gnssOffset,
                    output);
        } catch (Problem.Unsolvable e) {
            output.distrust("The IMU samples and the fixes could not be reconciled.");
            Results.keep(start, "Check the IMU's units and axes, and the clocks.", output);
        }
    }
}
