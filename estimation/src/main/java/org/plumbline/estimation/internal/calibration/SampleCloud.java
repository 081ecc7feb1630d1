package org.plumbline.estimation.internal.calibration;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.BeamModel;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Returns georeferenced with a trial mounting, x = p(t) + R(t) (B l + a) at t = scanner time + offset, and how each
 * moves with the unknowns. A return that the trajectory misses is NaN. One cloud is placed again and again.
 */
public final class SampleCloud {
    private static final int PIECE = 8192;
    /** Where a return's derivatives lie: R by rows, B l, R (B l + a), dx/dt, and its place among the drift's knots. */
    private static final int BEAM = 9;

    private static final int ARM = 12;
    private static final int VELOCITY = 15;
    private static final int KNOT = 18;
    private static final int STRIDE = 19;

    private Returns returns;
    private final Trajectory trajectory;
    private final double[] xyz;
    private final float[] parts;

    private @Nullable Extrinsics placedWith;
    private Drift placedDrift = Drift.NONE;

    public SampleCloud(Returns returns, Trajectory trajectory) {
        this(returns, trajectory, new double[0]);
    }

    /** With points of another scanner after the returns, three coordinates each, which no unknown moves. */
    public SampleCloud(Returns returns, Trajectory trajectory, double[] fixed) {
        this.returns = returns;
        this.trajectory = trajectory;
        xyz = new double[3 * returns.size() + fixed.length];
        System.arraycopy(fixed, 0, xyz, 3 * returns.size(), fixed.length);
        parts = new float[STRIDE * size()];
    }

    /** Takes the same returns, corrected by other intrinsics. They must then be placed again. */
    public SampleCloud replace(Returns corrected) {
        returns = corrected;
        placedWith = null;
        return this;
    }

    public Returns returns() {
        return returns;
    }

    public int size() {
        return xyz.length / 3;
    }

    /** Three coordinates a return, in the trajectory's frame. */
    public double[] xyz() {
        return xyz;
    }

    /** Does nothing when the cloud already lies so. */
    public SampleCloud place(Extrinsics extrinsics, Drift drift, Workers workers) {
        if (extrinsics.equals(placedWith) && drift.equals(placedDrift)) {
            return this;
        }
        placedWith = extrinsics;
        placedDrift = drift;
        workers.forEach(
                (returns.size() + PIECE - 1) / PIECE,
                piece -> place(extrinsics, drift, piece * PIECE, Math.min(returns.size(), (piece + 1) * PIECE)));
        return this;
    }

    private void place(Extrinsics extrinsics, Drift drift, int from, int to) {
        for (int i = from; i < to; ) {
            int epoch = trajectory.indexAt(returns.time()[i] + extrinsics.timeOffset());
            Step step = Step.of(trajectory, epoch);
            do {
                place(i++, step, extrinsics, drift);
            } while (i < to && step.holds(returns.time()[i] + extrinsics.timeOffset()));
        }
    }

    /** The even motion between two poses; the turn rate is about the body's axes. */
    private record Step(double start, double end, Pose first, Vec3 velocity, Vec3 turnRate) {
        boolean holds(double time) {
            return time >= start && time < end;
        }

        static Step of(Trajectory trajectory, int epoch) {
            Pose first = trajectory.pose(epoch);
            Pose next = trajectory.pose(epoch + 1);
            double rate = 1 / (trajectory.time(epoch + 1) - trajectory.time(epoch));
            return new Step(
                    trajectory.time(epoch),
                    trajectory.time(epoch + 1),
                    first,
                    next.position().minus(first.position()).times(rate),
                    So3.between(first.rotation(), next.rotation()).times(rate));
        }
    }

    private void place(int i, Step step, Extrinsics extrinsics, Drift drift) {
        double time = returns.time()[i] + extrinsics.timeOffset();
        if (Math.min(Math.abs(time - step.start), Math.abs(time - step.end)) > Sampler.LONGEST_STEP / 2) {
            Arrays.fill(xyz, 3 * i, 3 * i + 3, Double.NaN);
            return;
        }
        float[] local = returns.xyz();
        Mat3 r = step.first.rotation().times(So3.exp(step.turnRate.times(time - step.start)));
        Vec3 beam = extrinsics
                .bodyFromSensor()
                .rotation()
                .times(new Vec3(local[3 * i], local[3 * i + 1], local[3 * i + 2]));
        Vec3 inBody = beam.plus(extrinsics.bodyFromSensor().position());
        Vec3 arm = r.times(inBody);
        step.first.position().plus(step.velocity, time - step.start).plus(arm).into(xyz, 3 * i);
        int at = STRIDE * i;
        put(at, r.xx(), r.xy(), r.xz());
        put(at + 3, r.yx(), r.yy(), r.yz());
        put(at + 6, r.zx(), r.zy(), r.zz());
        put(at + BEAM, beam.x(), beam.y(), beam.z());
        put(at + ARM, arm.x(), arm.y(), arm.z());
        Vec3 velocity = step.velocity.plus(r.times(step.turnRate.cross(inBody)));
        put(at + VELOCITY, velocity.x(), velocity.y(), velocity.z());
        if (drift.knots().length > 0) {
            double located = drift.locate(returns.time()[i]);
            parts[at + KNOT] = (float) located;
            Vec3.at(xyz, 3 * i)
                    .plus(drift.at(located, 0).cross(arm))
                    .plus(drift.at(located, 3))
                    .into(xyz, 3 * i);
        }
    }

    private void put(int at, double x, double y, double z) {
        parts[at] = (float) x;
        parts[at + 1] = (float) y;
        parts[at + 2] = (float) z;
    }

    /** Writes how far a return moves along a direction for each of the mounting's seven unknowns. */
    public void extrinsicsSlopes(int i, Vec3 d, double[] out) {
        float[] p = parts;
        int at = STRIDE * i;
        for (int axis = 0; axis < 3; axis++) {
            out[3 + axis] = p[at + axis] * d.x() + p[at + 3 + axis] * d.y() + p[at + 6 + axis] * d.z();
        }
        cross(at + BEAM, out[3], out[4], out[5], out, 0);
        out[6] = p[at + VELOCITY] * d.x() + p[at + VELOCITY + 1] * d.y() + p[at + VELOCITY + 2] * d.z();
    }

    /** The same for its line's elevation, azimuth and range, given those slopes. */
    public Vec3 beamSlopes(int i, double[] extrinsicsSlopes) {
        Mat3 boresight = Objects.requireNonNull(placedWith).bodyFromSensor().rotation();
        return BeamModel.jacobian(
                returns.position(i),
                Vec3.UP,
                boresight.transposeTimes(Vec3.at(extrinsicsSlopes, CalibrationPart.LEVER_ARM.first)));
    }

    /** Writes the same for the twelve unknowns of the drift's knots on either side, and gives the first knot. */
    public int driftSlopes(int i, Vec3 d, double[] out, int from) {
        int knot = (int) parts[STRIDE * i + KNOT];
        double share = parts[STRIDE * i + KNOT] - knot;
        cross(STRIDE * i + ARM, d.x(), d.y(), d.z(), out, from);
        d.into(out, from + 3);
        for (int k = from; k < from + Drift.SIZE; k++) {
            out[k + Drift.SIZE] = share * out[k];
            out[k] *= 1 - share;
        }
        return knot;
    }

    private void cross(int at, double x, double y, double z, double[] out, int to) {
        out[to] = parts[at + 1] * z - parts[at + 2] * y;
        out[to + 1] = parts[at + 2] * x - parts[at] * z;
        out[to + 2] = parts[at] * y - parts[at + 1] * x;
    }
}
