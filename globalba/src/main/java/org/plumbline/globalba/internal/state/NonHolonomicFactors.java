package org.plumbline.globalba.internal.state;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.inertial.NavState;

/**
 * The non-holonomic constraint: a wheeled vehicle moves along its own axis. Nobody has to say so: where a first solution shows the body's velocity
 * keeping to one direction, that becomes a measurement, with the sigmas that the solution shows. It steadies the path
 * through GNSS gaps when there are no scans.
 *
 * @param axesFromBody takes the direction of travel to z
 * @param sigma of the speeds across it, widened for their correlation from node to node
 */
public record NonHolonomicFactors(Mat3 axesFromBody, Vec3 sigma) {
    /** Seconds over which a slip is correlated. */
    private static final double MEMORY = 2;
    /** The share of the speed that may go sideways, and the m/s from which a node counts as moving. */
    private static final double SLIP = 0.05;

    private static final double MOVING = 1;

    public static Optional<NonHolonomicFactors> detect(Estimate estimate) {
        List<Vec3> velocities = IntStream.range(0, estimate.size())
                .mapToObj(estimate::state)
                .map(NonHolonomicFactors::ownVelocity)
                .filter(velocity -> velocity.norm() > MOVING)
                .toList();
        if (velocities.size() < 50) {
            return Optional.empty();
        }
        Vec3 mean = Vec3.mean(velocities);
        Mat3 axes = So3.aligning(mean, Vec3.UP);
        Vec3 squares = Vec3.mean(
                velocities.stream().map(axes::times).map(v -> v.times(v)).toList());
        double shared = 2 * MEMORY / (estimate.times[1] - estimate.times[0]);
        double sigma = Math.sqrt(shared * (1e-4 + (squares.x() + squares.y()) / 2));
        return Math.sqrt(squares.x() + squares.y()) < SLIP * mean.norm()
                ? Optional.of(new NonHolonomicFactors(axes, new Vec3(sigma, sigma, Double.POSITIVE_INFINITY)))
                : Optional.empty();
    }

    private static Vec3 ownVelocity(NavState node) {
        return node.pose().rotation().transposeTimes(node.velocity());
    }

    public void linearise(Estimate estimate, Consumer<Factor> factors) {
        for (int k = 0; k < estimate.size(); k++) {
            NavState node = estimate.state(k);
            Mat3 axesFromWorld = axesFromBody.times(node.pose().rotation().transpose());
            Factor factor = new Factor(3, Keys.pose(k), Keys.velocity(k));
            axesFromWorld.times(node.velocity()).into(factor.residual(), 0);
            factor.set(0, 0, axesFromWorld.times(Mat3.skew(node.velocity())));
            factor.set(0, 6, axesFromWorld);
            factor.whiten(0, sigma);
            factors.accept(factor);
        }
    }
}
