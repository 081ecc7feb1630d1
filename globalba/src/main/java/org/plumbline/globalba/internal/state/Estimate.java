package org.plumbline.globalba.internal.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.solver.Band;
import org.plumbline.globalba.internal.solver.Covariance;

/**
 * The present values of all unknowns, and their columns. The nodes come first: each has a pose, then velocity and biases if
 * there is an IMU, then the GNSS's slow error if there is GNSS. The constants follow.
 */
public final class Estimate {
    public static final int CONSTANTS = Extrinsics.SIZE + ImuIntrinsics.SIZE + 5;
    public final double[] times;
    public final NavState[] nodes;
    /** In units of its own sigma. */
    public final Vec3[] gnssError;

    public final int stride;
    private final int motionSize;
    public Extrinsics extrinsics;
    public ImuIntrinsics model;
    public Vec3 antenna;
    public double elevationOffset;
    /** Seconds: the IMU's clock at a fix is the fix's time plus this. */
    public double gnssOffset;

    /** Nodes at rising times along a path. */
    public Estimate(double[] times, Trajectory path, Rig rig, boolean inertial, boolean gnss) {
        this.times = times;
        nodes = Arrays.stream(times)
                .mapToObj(time -> new NavState(time, path.at(time), velocity(path, time), Vec3.ZERO, Vec3.ZERO))
                .toArray(NavState[]::new);
        gnssError = Collections.nCopies(times.length, Vec3.ZERO).toArray(Vec3[]::new);
        motionSize = inertial ? NavState.SIZE : 6;
        stride = motionSize + (gnss ? 3 : 0);
        extrinsics = rig.extrinsics();
        elevationOffset = rig.scanner(0).intrinsics().elevationOffset().value();
        model = ImuIntrinsics.ideal(path.frame());
        antenna = rig.antennaOrOrigin();
    }

    /** A path's velocity over a moment. */
    public static Vec3 velocity(Trajectory path, double time) {
        return path.at(time + 0.005)
                .position()
                .minus(path.at(time - 0.005).position())
                .times(100);
    }

    public Scanner scanner() {
        return Scanner.of("", extrinsics)
                .withIntrinsics(Intrinsics.NONE.withElevationOffset(new Intrinsics.Value(elevationOffset, Double.NaN)));
    }

    public int size() {
        return nodes.length;
    }

    public int unknowns() {
        return extrinsicsColumn() + CONSTANTS;
    }

    public int column(int node) {
        return node * stride;
    }

    public int gnssErrorColumn(int node) {
        return column(node) + motionSize;
    }

    public int extrinsicsColumn() {
        return column(size());
    }

    public int modelColumn() {
        return extrinsicsColumn() + Extrinsics.SIZE;
    }

    public int antennaColumn() {
        return modelColumn() + ImuIntrinsics.SIZE;
    }

    public int gnssOffsetColumn() {
        return antennaColumn() + 3;
    }

    public int elevationColumn() {
        return gnssOffsetColumn() + 1;
    }

    /** Empty equations in which poses are tied to others at most so far away. */
    public Band band(int reach) {
        return new Band(size(), stride, reach, CONSTANTS);
    }

    /** The first of the two nodes around a time. */
    public int intervalAt(double time) {
        return Trajectory.intervalOf(times, time);
    }

    /** How far a time lies from a node to the next. */
    public double share(int node, double time) {
        return (time - times[node]) / (times[node + 1] - times[node]);
    }

    public void move(double[] step) {
        double[] own = new double[NavState.SIZE];
        for (int k = 0; k < size(); k++) {
            System.arraycopy(step, column(k), own, 0, motionSize);
            nodes[k] = nodes[k].moved(own, 0);
            if (stride > motionSize) {
                gnssError[k] = gnssError[k].plus(Vec3.at(step, gnssErrorColumn(k)));
            }
        }
        extrinsics = extrinsics.moved(step, extrinsicsColumn());
        elevationOffset += step[elevationColumn()];
        model = model.moved(step, modelColumn());
        antenna = antenna.plus(Vec3.at(step, antennaColumn()));
        gnssOffset += step[gnssOffsetColumn()];
    }

    /**
     * Sets the derivatives of a point that the body carried at a time, in three rows of a factor whose first twelve
     * unknowns are the poses of a node and the next. Between nodes, their rigid motions are blended.
     */
    public void carry(Vec3 point, int node, double time, Factor factor, int row) {
        for (int side = 0; side < 2; side++) {
            double weight = side == 0 ? 1 - share(node, time) : share(node, time);
            factor.set(
                    row,
                    6 * side,
                    Mat3.skew(nodes[node + side].pose().position().minus(point)).times(weight));
            factor.set(row, 6 * side + 3, Mat3.IDENTITY.times(weight));
        }
    }

    /** A path with the nodes' sigmas, blended between them, and its times shifted. */
    public Trajectory withSigmas(Trajectory path, Covariance covariance, double shift) {
        List<Vec3> attitude = IntStream.range(0, size())
                .mapToObj(k -> covariance.sigmas(column(k)))
                .toList();
        List<Vec3> position = IntStream.range(0, size())
                .mapToObj(k -> covariance.sigmas(column(k) + 3))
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
}
