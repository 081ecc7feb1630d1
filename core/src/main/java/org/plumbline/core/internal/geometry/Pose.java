package org.plumbline.core.internal.geometry;

import java.io.Serializable;
import java.util.List;

/** A rigid motion. Name one for its frames, such as {@code worldFromBody}, and products check themselves. */
public record Pose(Mat3 rotation, Vec3 position) implements Serializable {
    public static final Pose IDENTITY = new Pose(Mat3.IDENTITY, Vec3.ZERO);

    public Vec3 times(Vec3 point) {
        return rotation.times(point).plus(position);
    }

    public Pose times(Pose o) {
        return new Pose(rotation.times(o.rotation), times(o.position));
    }

    public Pose inverse() {
        return new Pose(rotation.transpose(), rotation.transposeTimes(position).times(-1));
    }

    /** The pose a share of the way to another, turning and moving evenly. A share outside 0 to 1 extrapolates. */
    public Pose towards(Pose o, double share) {
        return new Pose(
                rotation.times(So3.exp(So3.between(rotation, o.rotation).times(share))),
                position.towards(o.position, share));
    }

    /** Turned about its own position and shifted, both along the outer frame's axes: the solvers' six unknowns. */
    public Pose moved(Vec3 turn, Vec3 shift) {
        return new Pose(So3.normalised(So3.exp(turn).times(rotation)), position.plus(shift));
    }

    /** Writes the 3 by 4 matrix, row by row. */
    public void into(double[] values, int index) {
        for (int i = 0; i < 3; i++) {
            rotation.row(i).into(values, index + 4 * i);
            values[index + 4 * i + 3] = position.get(i);
        }
    }

    /** The rigid motion that takes points closest to their partners, in the least-squares sense. */
    public static Pose bestFit(List<Vec3> from, List<Vec3> to) {
        Vec3 fromCentre = Vec3.mean(from);
        Vec3 toCentre = Vec3.mean(to);
        Mat3 correlation = Mat3.ZERO;
        for (int i = 0; i < from.size(); i++) {
            correlation = correlation.plus(
                    Mat3.outer(to.get(i).minus(toCentre), from.get(i).minus(fromCentre)));
        }
        Mat3 rotation = So3.bestFit(correlation);
        return new Pose(rotation, toCentre.minus(rotation.times(fromCentre)));
    }
}
