package org.plumbline.odometry.internal.lmbao;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.odometry.internal.lmbao.Keypoints.Keypoint;

/** Generalised ICP of one scan's {@link Keypoints} on another's points, with Geman and McClure's loss. */
final class Icp {
    private Icp() {}

    /** Registers from a guess. The loss's scale, in squared sigmas, narrows from a first value to one. */
    static Pose register(NeighbourGrid target, List<Keypoint> source, Pose guess, double widest, int iterations) {
        Pose pose = guess;
        for (int i = 0; i < iterations; i++) {
            pose = step(target, source, pose, Math.pow(widest, 1 - i / (iterations - 1.0)));
        }
        return pose;
    }

    /** Each point's loss: 0 on its counterpart, 1 far from any. */
    static double[] losses(NeighbourGrid target, List<Keypoint> source, Pose targetFromSource) {
        double[] losses = new double[source.size()];
        for (int i = 0; i < losses.length; i++) {
            Keypoint keypoint = source.get(i);
            Vec3 placed = targetFromSource.times(keypoint.position());
            int nearest = target.nearest(placed);
            losses[i] = 1;
            if (nearest >= 0) {
                Vec3 offset = targetFromSource.rotation().transposeTimes(placed.minus(target.point(nearest)));
                double chiSquare = offset.dot(keypoint.information().times(offset));
                losses[i] = chiSquare / (1 + chiSquare);
            }
        }
        return losses;
    }

    /** How much less loss one pose has than another, in sigmas of a paired test over the points. */
    static double advantage(double[] losses, double[] others) {
        double sum = 0;
        double squares = 1;
        for (int i = 0; i < losses.length; i++) {
            sum += others[i] - losses[i];
            squares += Math.pow(others[i] - losses[i], 2);
        }
        return sum / Math.sqrt(squares);
    }

    /** One Gauss-Newton step in a turn and a shift along the source's own axes. */
    private static Pose step(NeighbourGrid target, List<Keypoint> source, Pose pose, double scale) {
        Mat3 turnTurn = Mat3.ZERO;
        Mat3 turnShift = Mat3.ZERO;
        Mat3 shiftShift = Mat3.ZERO;
        Vec3 torque = Vec3.ZERO;
        Vec3 force = Vec3.ZERO;
        for (Keypoint keypoint : source) {
            Vec3 placed = pose.times(keypoint.position());
            int nearest = target.nearest(placed);
            if (nearest < 0) continue;
            Vec3 offset = pose.rotation().transposeTimes(placed.minus(target.point(nearest)));
            Vec3 weighted = keypoint.information().times(offset);
            double root = scale / (scale + offset.dot(weighted));
            Mat3 arm = Mat3.skew(keypoint.position());
            Mat3 cross = arm.times(keypoint.information());
            turnTurn = turnTurn.plus(cross.times(arm), -root * root);
            turnShift = turnShift.plus(cross, root * root);
            shiftShift = shiftShift.plus(keypoint.information(), root * root);
            torque = torque.plus(keypoint.position().cross(weighted), root * root);
            force = force.plus(weighted, root * root);
        }
        // Damping worth about one point leaves a degenerate direction where the guess put it.
        DMatrixRMaj hessian = new DMatrixRMaj(6, 6);
        turnTurn.plus(Mat3.IDENTITY, 1000).into(hessian.data, 6, 0, 0);
        turnShift.into(hessian.data, 6, 0, 3);
        turnShift.transpose().into(hessian.data, 6, 3, 0);
        shiftShift.plus(Mat3.IDENTITY, 10).into(hessian.data, 6, 3, 3);
        DMatrixRMaj step = new DMatrixRMaj(6, 1);
        torque.times(-1).into(step.data, 0);
        force.times(-1).into(step.data, 3);
        return CommonOps_DDRM.solveSPD(hessian, step.copy(), step)
                ? pose.times(Pose.IDENTITY.moved(Vec3.at(step.data, 0), Vec3.at(step.data, 3)))
                : pose;
    }
}
