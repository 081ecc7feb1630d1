package org.plumbline.gnss.internal.differences;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/** Least squares for a shift of the antenna and of its clock, from ranges that lengthen by {@code clock - direction · shift}. */
public final class ShiftAndClock {
    private final double[] normal = new double[9];
    private Vec3 right = Vec3.ZERO;
    private Vec3 directions = Vec3.ZERO;
    private double ranges;
    private double weights;

    /**
     * The best fit.
     *
     * @param covariance of the shift
     * @param centre the mean direction, in which the clock and the shift are independent
     * @param variance of the range in that direction
     */
    public record Solution(Vec3 shift, double clock, Mat3 covariance, Vec3 centre, double variance) {
        public double range(Vec3 direction) {
            return clock - direction.dot(shift);
        }

        public double varianceOfRange(Vec3 direction) {
            Vec3 off = direction.minus(centre);
            return variance + off.dot(covariance.times(off));
        }
    }

    public void add(Vec3 direction, double range, double weight) {
        addWithoutClock(direction, range, weight);
        directions = directions.plus(direction, weight);
        ranges += weight * range;
        weights += weight;
    }

    /** Adds what is known of the shift from elsewhere. */
    public void addShift(Vec3 shift, double weight) {
        for (int axis = 0; axis < 3; axis++) {
            addWithoutClock(Mat3.IDENTITY.row(axis), -shift.get(axis), weight);
        }
    }

    private void addWithoutClock(Vec3 direction, double range, double weight) {
        for (int i = 0; i < 3; i++) {
            Vec3.at(normal, 3 * i).plus(direction, weight * direction.get(i)).into(normal, 3 * i);
        }
        right = right.plus(direction, -weight * range);
    }

    /** There is at least one range. */
    public Solution solve() {
        Vec3 centre = directions.times(1 / weights);
        Mat3 covariance = Mat3.ofColumns(Vec3.at(normal, 0), Vec3.at(normal, 3), Vec3.at(normal, 6))
                .plus(Mat3.outer(centre, directions), -1)
                .inverse();
        Vec3 shift = covariance.times(right.plus(centre, ranges));
        return new Solution(shift, ranges / weights + centre.dot(shift), covariance, centre, 1 / weights);
    }
}
