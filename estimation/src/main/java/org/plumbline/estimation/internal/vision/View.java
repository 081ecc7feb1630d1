package org.plumbline.estimation.internal.vision;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * A camera's pose when it took a picture, and how that moves with the unknowns.
 *
 * @param time on the IMU's clock
 * @param node the first of the two nodes that move it, counted from the start of their run
 * @param jacobian of its twist, a turn about the world's axes and a shift: six rows by {@link #UNKNOWNS}
 */
public record View(double time, int node, Mat3 cameraFromWorld, Vec3 centre, double[] jacobian) {
    /** The poses of two nodes, and the extrinsics, of which the time offset is last. */
    static final int UNKNOWNS = 12 + Extrinsics.SIZE;

    /** Seconds to each side over which rates are taken. */
    private static final double MOMENT = 0.01;

    /** Of a picture with a stamp on the camera's clock. The nodes' rigid motions are interpolated. */
    public static View between(Nodes nodes, double stamp, Extrinsics extrinsics) {
        double time = stamp + extrinsics.timeOffset();
        int node = nodes.before(time);
        return of(nodes, node, nodes.share(node, time), time, extrinsics);
    }

    /** Of a picture that was taken so near one node that it moves with that alone. */
    public static View at(Nodes nodes, int node, double stamp, Extrinsics extrinsics) {
        return of(nodes, Math.max(0, node - 1), node == 0 ? 0 : 1, stamp + extrinsics.timeOffset(), extrinsics);
    }

    private static View of(Nodes nodes, int node, double share, double time, Extrinsics extrinsics) {
        Pose worldFromBody = nodes.path().at(time);
        Pose worldFromCamera = worldFromBody.times(extrinsics.bodyFromSensor());
        double[] jacobian = new double[6 * UNKNOWNS];
        for (int side = 0; side < 2; side++) {
            double weight = side == 0 ? 1 - share : share;
            Mat3.IDENTITY.times(weight).into(jacobian, UNKNOWNS, 0, 6 * side);
            Mat3.IDENTITY.times(weight).into(jacobian, UNKNOWNS, 3, 6 * side + 3);
            Mat3.skew(nodes.position().apply(node + side).minus(worldFromCamera.position()))
                    .times(weight)
                    .into(jacobian, UNKNOWNS, 3, 6 * side);
        }
        worldFromBody.rotation().into(jacobian, UNKNOWNS, 0, 12);
        worldFromBody.rotation().into(jacobian, UNKNOWNS, 3, 15);
        Pose earlier = nodes.path().at(time - MOMENT).times(extrinsics.bodyFromSensor());
        Pose later = nodes.path().at(time + MOMENT).times(extrinsics.bodyFromSensor());
        Vec3 turn = So3.log(later.rotation().times(earlier.rotation().transpose()));
        Vec3 shift = later.position().minus(earlier.position());
        for (int axis = 0; axis < 3; axis++) {
            jacobian[(axis + 1) * UNKNOWNS - 1] = turn.get(axis) / (2 * MOMENT);
            jacobian[(axis + 4) * UNKNOWNS - 1] = shift.get(axis) / (2 * MOMENT);
        }
        return new View(time, node, worldFromCamera.rotation().transpose(), worldFromCamera.position(), jacobian);
    }
}
