package org.plumbline.estimation.internal.trajectory;

import java.util.function.DoubleFunction;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * The scanner's motion during one scan, which places each point by the pose of its own instant. Poses are sampled every
 * 2.5 ms and their matrices blended: at two radians a second that is 0.3 mm off at 100 m.
 */
public final class Deskew {
    private static final double STEP = 0.0025;
    private final double[] knots;
    private final double perSecond;

    /** From the pose {@code targetFromLidar} at so many seconds into the scan. */
    public Deskew(double duration, DoubleFunction<Pose> targetFromLidar) {

        int steps = (int) Math.min(4096, Math.ceil(duration / STEP));
        perSecond = steps == 0 ? 0 : steps / duration;
        knots = new double[12 * (steps + 2)];
        for (int k = 0; k <= steps; k++) {
            targetFromLidar.apply(k == 0 ? 0 : k / perSecond).into(knots, 12 * k);
        }
        System.arraycopy(knots, 12 * steps, knots, 12 * (steps + 1), 12);
    }

    /** The sweep that places a scan in a trajectory's frame. */
    public static Deskew of(Scan scan, Trajectory trajectory, Extrinsics extrinsics) {
        return of(scan, trajectory, extrinsics, Pose.IDENTITY);
    }

    /** The sweep that places a scan in another frame than the trajectory's. */
    public static Deskew of(Scan scan, Trajectory trajectory, Extrinsics extrinsics, Pose targetFromWorld) {
        return new Deskew(
                scan.duration(),
                offset -> targetFromWorld
                        .times(trajectory.at(scan.time() + extrinsics.timeOffset() + offset))
                        .times(extrinsics.bodyFromSensor()));
    }

    /** Writes the three coordinates of one of the scan's points. */
    public void place(Scan scan, int point, double[] out, int at) {
        double where = scan.offset()[point] * perSecond;
        int knot = (int) where;
        double share = where - knot;
        float[] xyz = scan.xyz();
        double x = xyz[3 * point];
        double y = xyz[3 * point + 1];
        double z = xyz[3 * point + 2];

        double[] m = knots;
        for (int axis = 0, k = 12 * knot; axis < 3; axis++, k += 4) {
            double before = m[k] * x + m[k + 1] * y + m[k + 2] * z + m[k + 3];
            double after = m[k + 12] * x + m[k + 13] * y + m[k + 14] * z + m[k + 15];
            out[at + axis] = before + share * (after - before);
        }
    }

    /** Three coordinates for every point. */
    public double[] place(Scan scan) {
        double[] out = new double[3 * scan.count()];
        for (int i = 0; i < scan.count(); i++) {
            place(scan, i, out, 3 * i);
        }
        return out;
    }
}
