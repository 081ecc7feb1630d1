package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.planes.ExtrinsicsJacobian;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The twist that a change of mounting gives the scans, as far as the nodes could mimic it: its least-squares fit by
 * values at the nodes, blended between them.
 *
 * <p>The rest of that twist is left out on purpose. Between nodes the path is the IMU's, noise and all, and the planes are
 * ten times as precise as that noise: they would read it as a mounting error, and with great confidence. This way the
 * mounting is seen only through the IMU's factors, which know their noise.
 */
final class ExtrinsicsAtNodes {
    private static final int SIZE = 6 * Extrinsics.SIZE;
    /** Twists about the world's origin, as from {@link ExtrinsicsJacobian}. */
    private final double[][] twists;

    /** Each part's own twist by the time offset, with nothing left out. */
    private final double[] byTime;

    ExtrinsicsAtNodes(Schedule schedule, int scanner, Scanner now, Trajectory path) {
        int nodes = schedule.bounds().length;
        twists = new double[nodes][SIZE];
        byTime = new double[6 * Schedule.PARTS * (nodes - 1)];
        double[] diagonal = new double[nodes];
        double[] beside = new double[nodes];
        for (int part = 0; part < Schedule.PARTS * (nodes - 1); part++) {
            int k = part / Schedule.PARTS;
            double s = (part % Schedule.PARTS + 0.5) / Schedule.PARTS;
            // Between pieces the path means nothing, and gets no weight to speak of.
            double span = schedule.pieces().parts(schedule.bounds()[k], schedule.bounds()[k + 1])
                    ? 1e-9
                    : schedule.bounds()[k + 1] - schedule.bounds()[k];
            double[] twist = ExtrinsicsJacobian.over(
                    path,
                    now.extrinsics(),
                    schedule.timeIn(scanner, now, part, 0),
                    schedule.timeIn(scanner, now, part, 1),
                    Vec3.ZERO);
            for (int row = 0; row < 6; row++) {
                byTime[6 * part + row] = twist[row * Extrinsics.SIZE + CalibrationPart.TIME_OFFSET.first];
            }
            add(twists[k], twist, span * (1 - s));
            add(twists[k + 1], twist, span * s);
            diagonal[k] += span * (1 - s) * (1 - s);
            diagonal[k + 1] += span * s * s;
            beside[k] += span * s * (1 - s);
        }
        // The normal equations are tridiagonal: eliminate forwards, substitute backwards.
        for (int k = 1; k < nodes; k++) {
            add(twists[k], twists[k - 1], -beside[k - 1] / diagonal[k - 1]);
            diagonal[k] -= beside[k - 1] * beside[k - 1] / diagonal[k - 1];
        }
        for (int k = nodes - 1; k >= 0; k--) {
            if (k < nodes - 1) {
                add(twists[k], twists[k + 1], -beside[k]);
            }
            for (int i = 0; i < SIZE; i++) {
                twists[k][i] /= diagonal[k];
            }
        }
    }

    private static void add(double[] sum, double[] other, double weight) {
        for (int i = 0; i < SIZE; i++) {
            sum[i] += weight * other[i];
        }
    }

    /** Sets, from a factor's unknown on, the twist about a pivot at a share of the way from a node to the next. */
    void blend(int node, double share, Vec3 pivot, Factor twist, int first) {
        double[] sum = new double[SIZE];
        add(sum, twists[node], 1 - share);
        add(sum, twists[node + 1], share);
        for (int j = 0; j < Extrinsics.SIZE; j++) {
            Vec3 turn = column(sum, j);
            twist.set(0, first + j, turn);
            twist.set(3, first + j, column(sum, 3 * Extrinsics.SIZE + j).plus(turn.cross(pivot)));
        }
    }

    /**
     * A part's whole twist about a pivot for each second of delay. A clock's drift and steps take this: no odometry has
     * initialised them, and from afar the nodes' share alone would converge slowly.
     */
    double[] byTime(int part, Vec3 pivot) {
        double[] twist = Arrays.copyOfRange(byTime, 6 * part, 6 * part + 6);
        Vec3.at(twist, 3).plus(Vec3.at(twist, 0).cross(pivot)).into(twist, 3);
        return twist;
    }

    private static Vec3 column(double[] rows, int at) {
        return new Vec3(rows[at], rows[at + Extrinsics.SIZE], rows[at + 2 * Extrinsics.SIZE]);
    }
}
