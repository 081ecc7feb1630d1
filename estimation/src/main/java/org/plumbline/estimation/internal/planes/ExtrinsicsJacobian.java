package org.plumbline.estimation.internal.planes;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** How a change of mounting moves the points that were measured during a short span. */
public final class ExtrinsicsJacobian {
    private static final int PARTS = 4;

    private ExtrinsicsJacobian() {}

    /**
     * The twist about a pivot, by the mounting's seven unknowns: six rows of seven, as the mean over the span. A later
     * time offset moves each point by its own velocity, as if it were fixed to the scanner.
     */
    public static double[] over(Trajectory path, Extrinsics extrinsics, double from, double to, Vec3 pivot) {
        double step = Math.max(to - from, 0.01) / PARTS;
        double start = (from + to - PARTS * step) / 2;
        Mat3 axes = Mat3.ZERO;
        Mat3 swing = Mat3.ZERO;
        Vec3 rate = Vec3.ZERO;
        Vec3 speed = Vec3.ZERO;
        Pose before = path.at(start);
        for (int k = 1; k <= PARTS; k++) {
            Pose after = path.at(start + k * step);
            Pose middle = before.towards(after, 0.5);
            Vec3 turn = So3.log(after.rotation().times(before.rotation().transpose()));
            axes = axes.plus(middle.rotation(), 1.0 / PARTS);
            swing = swing.plus(
                    Mat3.skew(middle.times(extrinsics.bodyFromSensor().position())
                                    .minus(pivot))
                            .times(middle.rotation()),
                    1.0 / PARTS);
            rate = rate.plus(turn, 1 / (PARTS * step));
            speed = speed.plus(
                    after.position()
                            .minus(before.position())
                            .plus(middle.position().minus(pivot).cross(turn)),
                    1 / (PARTS * step));
            before = after;
        }
        double[] twist = new double[6 * Extrinsics.SIZE];
        axes.into(twist, Extrinsics.SIZE, 0, 0);
        swing.into(twist, Extrinsics.SIZE, 3, 0);
        axes.into(twist, Extrinsics.SIZE, 3, 3);
        for (int i = 0; i < 3; i++) {
            twist[i * Extrinsics.SIZE + 6] = rate.get(i);
            twist[(3 + i) * Extrinsics.SIZE + 6] = speed.get(i);
        }
        return twist;
    }
}
