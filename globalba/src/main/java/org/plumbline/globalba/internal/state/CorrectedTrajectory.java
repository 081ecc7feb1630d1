package org.plumbline.globalba.internal.state;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.graph.BetweenFactor;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.inertial.InsErrorModel;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A given trajectory with a correction that varies slowly from node to node.
 *
 * @param measured true for an INS, whose error is a Gauss-Markov process with its stated sigmas; false for a starting
 *     guess, whose error is a loose random walk that matters only where the planes say nothing
 * @param memory seconds over which an INS's error is correlated
 */
public record CorrectedTrajectory(Trajectory given, boolean measured, double memory) implements MotionModel {
    /** The memory where the calibration has not measured it. */
    public static final double USUAL_MEMORY = 60;

    /** The RMS of an INS's corrections, in its own sigmas, beyond which it contradicts the scans. */
    private static final double MOST_CORRECTION = 10;
    /** For an INS that states no sigmas. */
    private static final InsErrorModel.Sigmas USUAL_INS = new InsErrorModel.Sigmas(5e-4, 0.03);

    /** Radians and metres by which a guess drifts in one second. */
    private static final double GUESS_TURN = 3e-3;

    private static final double GUESS_SHIFT = 0.03;

    @Override
    public Trajectory path(Estimate estimate) {
        List<Pose> corrections = IntStream.range(0, estimate.size())
                .mapToObj(
                        k -> estimate.pose(k).times(given.at(estimate.times[k]).inverse()))
                .toList();
        Trajectory.Builder path = new Trajectory.Builder();
        for (int i = 0; i < given.size(); i++) {
            int k = estimate.intervalAt(given.time(i));
            double share = Math.max(0, Math.min(1, estimate.share(k, given.time(i))));
            path.add(
                    given.time(i),
                    corrections
                            .get(k)
                            .times(given.pose(i))
                            .towards(corrections.get(k + 1).times(given.pose(i)), share));
        }
        return path.build(given.frame());
    }

    @Override
    public void linearise(Estimate estimate, Consumer<Factor> factors) {
        if (measured) {
            insErrors()
                    .over(estimate.times, Keys::pose, k -> correction(estimate, k))
                    .linearise(factors);
            return;
        }
        for (int k = 1; k < estimate.size(); k++) {
            if (estimate.breaks.get(k - 1)) {
                continue;
            }
            double root = Math.sqrt(estimate.times[k] - estimate.times[k - 1]);
            Pose motion = given.at(estimate.times[k - 1]).inverse().times(given.at(estimate.times[k]));
            factors.accept(BetweenFactor.of(
                    k - 1, k, estimate.values, motion, Vec3.all(GUESS_TURN * root), Vec3.all(GUESS_SHIFT * root)));
        }
    }

    private InsErrorModel insErrors() {
        return new InsErrorModel(given, USUAL_INS, InsErrorModel.UNSCALED, memory);
    }

    /** How far an INS has been corrected. */
    public Check check(Estimate estimate) {
        double[] squares = new double[2];
        for (int k = 0; k < estimate.size(); k++) {
            double[] correction = correction(estimate, k);
            double[] sigmas = insErrors().sigmas(estimate.times[k]);
            for (int i = 0; i < 6; i++) {
                squares[i / 3] += Math.pow(correction[i] / sigmas[i], 2) / (3 * estimate.size());
            }
        }
        return Check.of(
                "INS",
                Math.max(squares[0], squares[1]) <= MOST_CORRECTION * MOST_CORRECTION,
                Text.format(
                        "The scans moved the INS's attitude by %.1f of its sigmas, and its position by %.1f (RMS).",
                        Math.sqrt(squares[0]), Math.sqrt(squares[1])),
                "Most likely the rig's mounting is wrong, or the INS is far worse than it states.");
    }

    private double[] correction(Estimate estimate, int node) {
        Pose stated = given.at(estimate.times[node]);
        double[] correction = new double[6];
        So3.log(estimate.pose(node).rotation().times(stated.rotation().transpose()))
                .into(correction, 0);
        estimate.pose(node).position().minus(stated.position()).into(correction, 3);
        return correction;
    }
}
