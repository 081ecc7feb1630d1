package org.plumbline.globalba.internal.planes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * One rigid piece of a scanner's scans, at the present estimate.
 *
 * @param scanner which of the rig's
 * @param origin where the scanner was: the pivot of the slice's twist
 * @param axis the scanner's z axis
 * @param jacobian of the twist: six rows by the unknowns of {@link #keys}
 * @param byTime the twist for each second of delay
 * @param stepSigns how each step of the scanner's clock adds to its time offset here
 */
record Slice(int scanner, int node, Vec3 origin, Vec3 axis, double[] jacobian, double[] byTime, int[] stepSigns) {
    /** The poses of two nodes, the extrinsics and the clock's drift. */
    static final int UNKNOWNS = 12 + Extrinsics.SIZE + 1;

    /** A slice's motion: its twist, and then the step in its scanner's elevation offset. */
    static final int MOTION = 7;

    static Slice of(
            int slice,
            Schedule schedule,
            Estimate estimate,
            Scanner now,
            Trajectory path,
            ExtrinsicsAtNodes byExtrinsics) {
        int scanner = slice % schedule.scanners();
        int node = slice / schedule.scanners() / Schedule.PARTS;
        double time = schedule.timeIn(scanner, now, slice / schedule.scanners(), 0.5);
        Pose worldFromLidar = path.at(time).times(now.extrinsics().bodyFromSensor());
        Factor twist = byPoses(estimate, node, time, worldFromLidar.position());
        byExtrinsics.blend(node, estimate.share(node, time), worldFromLidar.position(), twist, 12);
        double[] byTime = byExtrinsics.byTime(slice / schedule.scanners(), worldFromLidar.position());
        for (int row = 0; row < 6; row++) {
            twist.set(row, UNKNOWNS - 1, byTime[row] * schedule.sinceMiddle(scanner, time));
        }
        return new Slice(
                scanner,
                node,
                worldFromLidar.position(),
                worldFromLidar.rotation().column(2),
                twist.jacobian(),
                byTime,
                IntStream.range(0, now.intrinsics().clockSteps().size())
                        .map(step -> schedule.clocks().get(scanner).sign(step, time))
                        .toArray());
    }

    /** A slice of one of several surveys, which only the poses move. All such count as the first scanner's. */
    static Slice calibrated(int slice, SharedPlanes.Part survey, Trajectory path) {
        Schedule schedule = survey.schedule();
        int scanner = slice % schedule.scanners();
        int node = slice / schedule.scanners() / Schedule.PARTS;
        double time = schedule.timeIn(scanner, survey.rig().scanner(scanner), slice / schedule.scanners(), 0.5);
        Pose worldFromLidar =
                path.at(time).times(survey.rig().scanner(scanner).extrinsics().bodyFromSensor());
        return new Slice(
                0,
                survey.firstNode() + node,
                worldFromLidar.position(),
                worldFromLidar.rotation().column(2),
                byPoses(survey.estimate(), node, time, worldFromLidar.position())
                        .jacobian(),
                new double[6],
                new int[0]);
    }

    /** The twist's Jacobian, with only the columns of the two poses filled. */
    private static Factor byPoses(Estimate estimate, int node, double time, Vec3 pivot) {
        double share = estimate.share(node, time);
        Factor twist = new Factor(6, keys(0, node));
        twist.set(0, 0, Mat3.IDENTITY.times(1 - share));
        twist.set(0, 6, Mat3.IDENTITY.times(share));
        estimate.setPointJacobian(pivot, node, time, twist, 3);
        return twist;
    }

    private static List<Key<?>> keys(int scanner, int node) {
        return List.of(Keys.pose(node), Keys.pose(node + 1), Keys.extrinsics(scanner), Keys.clockDrift(scanner));
    }

    /** The columns of the Jacobian's unknowns, then the elevation offset's, then those of the clock's steps if they are free. */
    int[] columns(Ordering ordering) {
        List<Key<?>> keys = new ArrayList<>(keys(scanner, node));
        keys.add(Keys.elevationOffset(scanner));
        IntStream.range(0, stepSigns.length)
                .mapToObj(step -> Keys.clockStep(scanner, step))
                .filter(ordering::isFree)
                .forEach(keys::add);
        return ordering.columns(keys);
    }

    /** Writes the motion that a step gives this slice, with the twist about the world's origin. */
    void motionOf(double[] step, int[] columns, double[] out, int at) {
        for (int row = 0; row < 6; row++) {
            for (int j = 0; j < UNKNOWNS; j++) {
                out[at + row] += jacobian[row * UNKNOWNS + j] * step[columns[j]];
            }
            for (int j = UNKNOWNS + 1; j < columns.length; j++) {
                out[at + row] += byClockStep(row, j) * step[columns[j]];
            }
        }
        Vec3.at(out, at + 3).plus(origin.cross(Vec3.at(out, at))).into(out, at + 3);
        out[at + 6] = step[columns[UNKNOWNS]];
    }

    /** The transpose: turns a gradient by the motion, which it spoils, into one by the unknowns. */
    void addGradient(double[] byMotion, int at, int[] columns, double[] gradient) {
        Vec3.at(byMotion, at).minus(origin.cross(Vec3.at(byMotion, at + 3))).into(byMotion, at);
        for (int row = 0; row < 6; row++) {
            for (int j = 0; j < UNKNOWNS; j++) {
                gradient[columns[j]] += jacobian[row * UNKNOWNS + j] * byMotion[at + row];
            }
            for (int j = UNKNOWNS + 1; j < columns.length; j++) {
                gradient[columns[j]] += byClockStep(row, j) * byMotion[at + row];
            }
        }
        gradient[columns[UNKNOWNS]] += byMotion[at + 6];
    }

    private double byClockStep(int row, int place) {
        return stepSigns[place - UNKNOWNS - 1] * byTime[row];
    }

    /** Adds a Hessian in this slice's motion, given as a lower triangle. The clock's steps are left to conjugate gradients. */
    void addHessian(double[][] lower, int[] columns, SchurTerm.Entries matrix) {
        matrix.add(columns[UNKNOWNS], columns[UNKNOWNS], lower[6][6]);
        for (int a = 0; a < UNKNOWNS; a++) {
            double[] left = new double[MOTION];
            for (int i = 0; i < MOTION; i++) {
                for (int j = 0; j < 6; j++) {
                    left[i] += lower[Math.max(i, j)][Math.min(i, j)] * jacobian[j * UNKNOWNS + a];
                }
            }
            matrix.add(columns[UNKNOWNS], columns[a], left[6]);
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int i = 0; i < 6; i++) {
                    sum += left[i] * jacobian[i * UNKNOWNS + b];
                }
                matrix.add(columns[a], columns[b], sum);
            }
        }
    }
}
