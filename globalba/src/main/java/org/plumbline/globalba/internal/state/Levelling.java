package org.plumbline.globalba.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.Vertical;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Ties the survey's tilt to the {@link Vertical} of the accelerometers' own mean.
 *
 * <p>On a straight drive nothing else shows the roll. Yet rolling the whole survey can take up a few centimetres of the
 * scans' drift against GNSS or gravity, and least squares would do it. So a tilt that the survey does not determine is held.
 */
public final class Levelling {
    /** A tilt is undetermined when its sigma stays above this share of the accelerometers', and above these radians. */
    private static final double UNDETERMINED = 0.5;

    private static final double SMALL = Math.toRadians(0.2);

    /** The sigma with which it is then held, radians. */
    private static final double HELD = Math.toRadians(0.02);

    private final ImuSignal imu;
    private final boolean inertial;
    private final List<Vec3> held = new ArrayList<>();

    /** With {@code inertial}, the IMU's own factors know the vertical already, and it is not counted again. */
    public Levelling(ImuSignal imu, boolean inertial) {
        this.imu = imu;
        this.inertial = inertial;
    }

    public boolean holdsAny() {
        return !held.isEmpty();
    }

    public void linearise(Estimate estimate, Trajectory path, boolean holdUndetermined, Consumer<Factor> factors) {
        if (inertial && !(holdUndetermined && holdsAny())) {
            return;
        }
        Vertical.of(path, imu).ifPresent(vertical -> {
            Vec3 tilt = Vec3.UP.cross(vertical.up());
            for (Vec3 axis : inertial ? List.<Vec3>of() : List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0))) {
                addPrior(factors, estimate, axis, tilt, vertical.sigma());
            }
            for (Vec3 axis : holdUndetermined ? held : List.<Vec3>of()) {
                addPrior(factors, estimate, axis, tilt, HELD);
            }
        });
    }

    /** A prior on the mean tilt would tie every node to every other; a share of it on each node keeps the band. */
    private static void addPrior(Consumer<Factor> factors, Estimate estimate, Vec3 axis, Vec3 tilt, double sigma) {
        for (int k = 0; k < estimate.size(); k++) {
            Factor factor = new Factor(1, Keys.pose(k));
            factor.residual()[0] = axis.dot(tilt);
            axis.into(factor.jacobian(), 0);
            factor.scale(0, 1 / (sigma * Math.sqrt(estimate.size())));
            factors.accept(factor);
        }
    }

    /** Decides what is held from now on, by the covariance of the mean tilt. */
    public void decide(Estimate estimate, Trajectory path, BandSystem system) {
        double[][] means = new double[2][system.ordering().size()];
        for (int k = 0; k < estimate.size(); k++) {
            means[0][system.ordering().column(Keys.pose(k))] = 1.0 / estimate.size();
            means[1][system.ordering().column(Keys.pose(k)) + 1] = 1.0 / estimate.size();
        }
        double[] byX = system.solveRoughly(means[0]);
        double xx = Vectors.dot(means[0], byX);
        double xy = Vectors.dot(means[1], byX);
        double yy = Vectors.dot(means[1], system.solveRoughly(means[1]));
        double limit = Vertical.of(path, imu)
                .map(vertical -> Math.max(SMALL, UNDETERMINED * vertical.sigma()))
                .orElse(Double.POSITIVE_INFINITY);
        for (int principal = 0; principal < 2; principal++) {
            double angle = (Math.atan2(2 * xy, xx - yy) + principal * Math.PI) / 2;
            Vec3 axis = new Vec3(Math.cos(angle), Math.sin(angle), 0);
            if (axis.x() * (axis.x() * xx + 2 * axis.y() * xy) + axis.y() * axis.y() * yy > limit * limit) {
                held.add(axis);
            }
        }
    }
}
