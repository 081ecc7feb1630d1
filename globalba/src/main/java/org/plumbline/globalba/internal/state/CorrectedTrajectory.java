package org.plumbline.globalba.internal.state;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A given path, bent by a correction that varies slowly from node to node.
 *
 * @param measured true for an INS, whose error is a Gauss-Markov process with its stated sigmas; false for a starting
 *     guess, whose error is a loose random walk that matters only where the planes say nothing
 * @param memory seconds over which an INS's error is correlated
 */
public record CorrectedTrajectory(Trajectory given, boolean measured, double memory) implements Motion {
    /** The memory where the calibration has not measured it. */
    public static final double USUAL_MEMORY = 60;

    /** The RMS of an INS's corrections, in its own sigmas, beyond which it contradicts the scans. */
    private static final double MOST_CORRECTION = 10;
    /** Radians and metres: for an INS that states no sigmas, and for a guess after one second. */
    private static final double INS_TURN = 5e-4;

    private static final double INS_SHIFT = 0.03;
    private static final double GUESS_TURN = 3e-3;
    private static final double GUESS_SHIFT = 0.03;

    @Override
    public Trajectory path(Estimate estimate) {
        List<Pose> corrections = Arrays.stream(estimate.nodes)
                .map(node -> node.pose().times(given.at(node.time()).inverse()))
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
    public double addTo(NormalEquations normals, Estimate estimate) {
        for (int i = 0; i < ImuIntrinsics.SIZE; i++) {
            normals.prior(estimate.modelColumn() + i, 0, 1);
        }
        double negativeLogLikelihood = 0;
        for (int k = measured ? 0 : 1; k < estimate.size(); k++) {
            Factor factor = measured ? insError(estimate, k) : drift(estimate, k);
            factor.addTo(normals);
            negativeLogLikelihood += factor.negativeLogLikelihood();
        }
        return negativeLogLikelihood;
    }

    /** The correction at a node, less what it remembers of the one before. */
    private Factor insError(Estimate estimate, int k) {
        int before = k == 0 ? 1 : k - 1;
        double kept = k == 0 ? 0 : Math.exp((estimate.times[before] - estimate.times[k]) / memory);
        Factor factor = new Factor(6, estimate.column(before), 6, estimate.column(k), 6);
        for (int row = 0; row < 6; row += 3) {
            Vec3 then = perSigma(estimate.times[before], row).times(kept);
            Vec3 now = perSigma(estimate.times[k], row);
            correction(estimate.nodes[k], row)
                    .times(now)
                    .minus(correction(estimate.nodes[before], row).times(then))
                    .into(factor.residual(), row);
            factor.set(row, row, Mat3.diagonal(then.times(-1)));
            factor.set(row, 6 + row, Mat3.diagonal(now));
            factor.whiten(row, Vec3.all(Math.sqrt(1 - kept * kept)));
        }
        return factor;
    }

    /** How far an INS has been bent. */
    public Check check(Estimate estimate) {
        double[] squares = new double[2];
        for (NavState node : estimate.nodes) {
            for (int part = 0; part < 2; part++) {
                Vec3 inSigmas = correction(node, 3 * part).times(perSigma(node.time(), 3 * part));
                squares[part] += inSigmas.dot(inSigmas) / (3 * estimate.size());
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

    private Vec3 correction(NavState node, int row) {
        Pose stated = given.at(node.time());
        return row == 0
                ? So3.log(node.pose().rotation().times(stated.rotation().transpose()))
                : node.pose().position().minus(stated.position());
    }

    private Vec3 perSigma(double time, int row) {
        Vec3 sigma = row == 0 ? given.attitudeSigma(given.indexAt(time)) : given.positionSigma(given.indexAt(time));
        return sigma.x() * sigma.y() * sigma.z() > 0
                ? new Vec3(1 / sigma.x(), 1 / sigma.y(), 1 / sigma.z())
                : Vec3.all(1 / (row == 0 ? INS_TURN : INS_SHIFT));
    }

    /** A node's departure from where the given path's own motion takes the node before. */
    private Factor drift(Estimate estimate, int k) {
        Pose from = estimate.nodes[k - 1].pose();
        Pose to = estimate.nodes[k].pose();
        Pose expected = from.times(given.at(estimate.times[k - 1]).inverse()).times(given.at(estimate.times[k]));
        Factor factor = new Factor(6, estimate.column(k - 1), 6, estimate.column(k), 6);
        So3.log(to.rotation().times(expected.rotation().transpose())).into(factor.residual(), 0);
        to.position().minus(expected.position()).into(factor.residual(), 3);
        factor.set(3, 0, Mat3.skew(to.position().minus(from.position())));
        for (int row = 0; row < 6; row += 3) {
            factor.set(row, row, Mat3.IDENTITY.times(-1));
            factor.set(row, 6 + row, Mat3.IDENTITY);
            factor.whiten(
                    row,
                    Vec3.all((row == 0 ? GUESS_TURN : GUESS_SHIFT)
                            * Math.sqrt(estimate.times[k] - estimate.times[k - 1])));
        }
        return factor;
    }
}
