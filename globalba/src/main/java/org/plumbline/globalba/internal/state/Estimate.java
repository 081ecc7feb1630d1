package org.plumbline.globalba.internal.state;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Kind;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.Nodes;

/** The present values of the adjustment's unknowns: a state at each node, and the sensors' constants. */
public final class Estimate {
    /** The GNSS antenna in the body frame. */
    public static final Key<Vec3> ANTENNA = new Key<>(Kind.vector("antenna", Kind.Ties.ALL), 0, 0);

    /** Seconds: the IMU's clock at a fix is the fix's time plus this. */
    public static final Key<Double> GNSS_TIME_OFFSET = new Key<>(Kind.scalar("GNSS time offset"), 0, 0);

    private static final Kind<Vec3> GNSS_ERROR = Kind.vector("GNSS error", Kind.Ties.ADJACENT_NODES);

    public final double[] times;
    public final Values values = new Values();

    /** The nodes that end a piece: no motion is known from one of them to the next node. */
    public final BitSet breaks = new BitSet();

    private final boolean inertial;
    private final boolean gnss;

    /** Nodes at rising times along a path. */
    public Estimate(double[] times, Trajectory path, Rig rig, boolean inertial, boolean gnss) {
        this.times = times;
        this.inertial = inertial;
        this.gnss = gnss;
        for (int k = 0; k < times.length; k++) {
            Vec3 velocity = path.at(times[k] + 0.005)
                    .position()
                    .minus(path.at(times[k] - 0.005).position())
                    .times(100);
            new NavState(times[k], path.at(times[k]), velocity, Vec3.ZERO, Vec3.ZERO).putInto(values, k);
            if (gnss) {
                values.put(gnssError(k), Vec3.ZERO);
            }
        }
        values.put(ImuIntrinsics.KEY, ImuIntrinsics.ideal(path.frame()));
        values.put(ANTENNA, rig.antennaOrOrigin());
        values.put(GNSS_TIME_OFFSET, 0.0);
    }

    /** The slow error of the fixes at a node, in units of its own sigma. */
    public static Key<Vec3> gnssError(int node) {
        return new Key<>(GNSS_ERROR, 0, node);
    }

    /** The nodes' blocks, and then the constants of the IMU and the GNSS, for the sensors that there are. */
    public Ordering ordering() {
        Ordering ordering = new Ordering();
        for (int k = 0; k < size(); k++) {
            ordering.addAll(inertial ? NavState.keys(k) : List.of(Keys.pose(k)));
            if (gnss) {
                ordering.add(gnssError(k));
            }
        }
        if (inertial) {
            ordering.add(ImuIntrinsics.KEY);
        }
        return gnss ? ordering.add(ANTENNA).add(GNSS_TIME_OFFSET) : ordering;
    }

    /** The count of nodes. */
    public int size() {
        return times.length;
    }

    public Pose pose(int node) {
        return values.get(Keys.pose(node));
    }

    public NavState state(int node) {
        return NavState.in(values, node, times[node]);
    }

    public ImuIntrinsics imu() {
        return values.get(ImuIntrinsics.KEY);
    }

    public Vec3 antenna() {
        return values.get(ANTENNA);
    }

    public double gnssTimeOffset() {
        return values.get(GNSS_TIME_OFFSET);
    }

    /** The first of the two nodes around a time. */
    public int intervalAt(double time) {
        return Trajectory.intervalOf(times, time);
    }

    /** Whether a time lies within the nodes of one piece. */
    public boolean covers(double time) {
        return time >= times[0] && time <= times[size() - 1] && !breaks.get(intervalAt(time));
    }

    /** How far a time lies from a node to the next. */
    public double share(int node, double time) {
        return (time - times[node]) / (times[node + 1] - times[node]);
    }

    /**
     * Sets the Jacobian of a point that the body carried at a time, in three rows of a factor whose first two blocks are
     * the poses of a node and the next. Between nodes, their rigid motions are interpolated.
     */
    public void setPointJacobian(Vec3 point, int node, double time, Factor factor, int row) {
        for (int side = 0; side < 2; side++) {
            double weight = side == 0 ? 1 - share(node, time) : share(node, time);
            factor.set(
                    row,
                    6 * side,
                    Mat3.skew(pose(node + side).position().minus(point)).times(weight));
            factor.set(row, 6 * side + 3, Mat3.IDENTITY.times(weight));
        }
    }

    /** A path with the nodes' sigmas, interpolated between them, and its times shifted. */
    public Trajectory withSigmas(Trajectory path, Marginals marginals, double shift) {
        List<Vec3> attitude = IntStream.range(0, size())
                .mapToObj(k -> marginals.sigmas(Keys.pose(k), 0))
                .toList();
        List<Vec3> position = IntStream.range(0, size())
                .mapToObj(k -> marginals.sigmas(Keys.pose(k), 3))
                .toList();
        Trajectory.Builder result = new Trajectory.Builder();
        for (int i = 0; i < path.size(); i++) {
            int k = intervalAt(path.time(i));
            double share = Math.max(0, Math.min(1, share(k, path.time(i))));
            result.add(
                    path.time(i) + shift,
                    path.pose(i),
                    position.get(k).towards(position.get(k + 1), share),
                    attitude.get(k).towards(attitude.get(k + 1), share));
        }
        return result.build(path.frame());
    }

    /** For pictures to be placed among, with the dense path through them. */
    public Nodes nodes(Trajectory path) {
        return new Nodes(0, times, k -> pose(k).position(), path);
    }

    /** The RMS by which the nodes lie from other values of theirs, in the sigmas of those. A millimetre counts for nothing. */
    public double sigmasFrom(Values other, Marginals marginals) {
        return Math.sqrt(IntStream.range(0, size())
                .mapToDouble(k -> Math.pow(
                        pose(k).position().distance(other.get(Keys.pose(k)).position())
                                / (marginals
                                                .sigmas(Keys.pose(k), NavState.POSITION)
                                                .norm()
                                        + 0.001),
                        2))
                .average()
                .orElseThrow());
    }
}
