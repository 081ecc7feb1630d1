package org.plumbline.globalba.internal.planes;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * One rigid piece of the scans, at the present estimate.
 *
 * @param scanner where the scanner was: the pivot of the slice's twist
 *
 * @param axis the scanner's z axis
 * @param twist six rows by the unknowns in {@code columns}: the poses of two nodes, and the mounting
 */
record Slice(Vec3 scanner, Vec3 axis, double[] twist, int[] columns) {
    static final int UNKNOWNS = 12 + Extrinsics.SIZE;

    static Slice of(int slice, Schedule schedule, Estimate estimate, Trajectory path, ExtrinsicsAtNodes byExtrinsics) {
        int node = slice / Schedule.PARTS;
        double offset = estimate.extrinsics.timeOffset();
        double time = schedule.timeIn(slice, 0.5) + offset;
        Vec3 scanner = path.at(time).times(estimate.extrinsics.bodyFromLidar().position());
        Factor twist = new Factor(
                6,
                estimate.column(node),
                6,
                estimate.column(node + 1),
                6,
                estimate.extrinsicsColumn(),
                Extrinsics.SIZE);
        twist.set(0, 0, Mat3.IDENTITY.times(1 - estimate.share(node, time)));
        twist.set(0, 6, Mat3.IDENTITY.times(estimate.share(node, time)));
        estimate.carry(scanner, node, time, twist, 3);
        byExtrinsics.blend(node, estimate.share(node, time), scanner, twist, 12);
        return new Slice(
                scanner,
                path.at(time)
                        .rotation()
                        .times(estimate.extrinsics.bodyFromLidar().rotation().column(2)),
                twist.jacobian(),
                twist.columns());
    }

    /** Writes the twist that a step gives this slice, about the world's origin. */
    void twistOf(double[] step, double[] out, int at) {
        for (int row = 0; row < 6; row++) {
            for (int j = 0; j < UNKNOWNS; j++) {
                out[at + row] += twist[row * UNKNOWNS + j] * step[columns[j]];
            }
        }
        Vec3.at(out, at + 3).plus(scanner.cross(Vec3.at(out, at))).into(out, at + 3);
    }

    /** The transpose: adds what a torque about the world's origin and a force on this slice do to the unknowns. */
    void addPull(double[] wrench, int at, double[] gradient) {
        Vec3.at(wrench, at).minus(scanner.cross(Vec3.at(wrench, at + 3))).into(wrench, at);
        for (int row = 0; row < 6; row++) {
            for (int j = 0; j < UNKNOWNS; j++) {
                gradient[columns[j]] += twist[row * UNKNOWNS + j] * wrench[at + row];
            }
        }
    }

    /** Adds a Hessian in this slice's twist and one more unknown, given as a lower triangle. */
    void addTo(NormalEquations normals, double[][] lower, int column) {
        normals.add(column, column, lower[6][6]);
        for (int a = 0; a < UNKNOWNS; a++) {
            double cross = 0;
            for (int i = 0; i < 6; i++) {
                cross += lower[6][i] * twist[i * UNKNOWNS + a];
            }
            normals.add(column, columns[a], cross);
            double[] left = new double[6];
            for (int i = 0; i < 36; i++) {
                left[i / 6] += lower[Math.max(i / 6, i % 6)][Math.min(i / 6, i % 6)] * twist[i % 6 * UNKNOWNS + a];
            }
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int i = 0; i < 6; i++) {
                    sum += left[i] * twist[i * UNKNOWNS + b];
                }
                normals.add(columns[a], columns[b], sum);
            }
        }
    }
}
