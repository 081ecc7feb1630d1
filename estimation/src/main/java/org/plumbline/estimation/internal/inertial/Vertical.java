package org.plumbline.estimation.internal.inertial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The vertical by the accelerometers' own mean, in a trajectory's frame: their force, less the trajectory's acceleration.
 * Only measured samples count. A bias is told from a tilt as far as the body turns, and is otherwise taken as zero.
 *
 * @param up a unit vector
 * @param sigma of its direction, radians
 * @param scatter the angle, in radians, within which four in five parts of the survey agree on it
 */
public record Vertical(Vec3 up, double sigma, double scatter) {
    /** Seconds over which one mean is taken, at the most and the least. */
    private static final double BLOCK = 5;

    private static final double SHORTEST = 1.5;

    /** Seconds over which a velocity is read at a block's ends. */
    private static final double GLANCE = 0.3;

    /** The m/s² by which a full block's mean may be off, mostly through the trajectory's drift. */
    private static final double BLOCK_SIGMA = 0.04;

    /** The mean force less the acceleration, with the Earth's curvature taken out, and the mean attitude. */
    private record Block(Vec3 force, Mat3 attitude, double sigma) {}

    /** Empty when the IMU measured too little of the trajectory. */
    public static Optional<Vertical> of(Trajectory path, ImuSignal imu) {
        List<Block> blocks = blocks(path, imu);
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        // force = g + attitude · bias, by least squares with Cauchy's loss, and the bias eliminated.
        Vec3 g = Vec3.ZERO;
        Vec3 bias = Vec3.ZERO;
        Mat3 covariance = Mat3.ZERO;
        for (int round = 0; round < 5; round++) {
            double total = 0;
            Mat3 cross = Mat3.ZERO;
            Mat3 own = Mat3.IDENTITY.times(Math.pow(ImuIntrinsics.UNKNOWN_ACCEL_BIAS, -2));
            Vec3 sum = Vec3.ZERO;
            Vec3 bodySum = Vec3.ZERO;
            for (Block block : blocks) {
                double off = round == 0 ? 0 : residual(block, g, bias);
                double weight = 1 / (block.sigma * block.sigma + off * off / 9);
                total += weight;
                cross = cross.plus(block.attitude, weight);
                own = own.plus(block.attitude.transpose().times(block.attitude), weight);
                sum = sum.plus(block.force, weight);
                bodySum = bodySum.plus(block.attitude.transposeTimes(block.force), weight);
            }
            Mat3 gain = cross.times(own.inverse());
            covariance = Mat3.IDENTITY
                    .times(total)
                    .plus(gain.times(cross.transpose()), -1)
                    .inverse();
            g = covariance.times(sum.minus(gain.times(bodySum)));
            bias = own.inverse().times(bodySum.minus(cross.transposeTimes(g)));
        }
        if (!(g.norm() > 5)) {
            return Optional.empty();
        }
        Vec3 up = g.unit();
        double across = covariance.xx() + covariance.yy() + covariance.zz() - up.dot(covariance.times(up));
        double[] residuals = new double[blocks.size()];
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = residual(blocks.get(i), g, bias);
        }
        return Optional.of(new Vertical(up, Math.sqrt(across / 2) / g.norm(), Quantile.of(residuals, 0.79) / g.norm()));
    }

    /** Radians from the frame's z axis. */
    public double tilt() {
        return Math.atan2(up.cross(Vec3.UP).norm(), up.z());
    }

    private static double residual(Block block, Vec3 g, Vec3 bias) {
        return block.force.distance(g.plus(block.attitude.times(bias)));
    }

    private static List<Block> blocks(Trajectory path, ImuSignal imu) {
        List<Block> blocks = new ArrayList<>();
        double[] time = imu.log().time();
        double margin = GLANCE / 2;
        for (int first = 0, last = 0; last < time.length - 1; first = last = Math.max(last, first + 1)) {
            while (last < time.length - 1
                    && time[first] > path.start() + margin
                    && time[last + 1] < Math.min(path.end() - margin, time[first] + BLOCK)
                    && imu.isMeasured(last)) {
                last++;
            }
            if (time[last] - time[first] > SHORTEST) {
                blocks.add(block(path, imu.log(), first, last));
            }
        }
        return blocks;
    }

    /** The force is weighted down near the ends, just as reading the velocities there over a glance weights the motion. */
    private static Block block(Trajectory path, ImuLog log, int first, int last) {
        double[] time = log.time();
        double from = time[first] + GLANCE / 2;
        double to = time[last] - GLANCE / 2;
        Vec3 force = Vec3.ZERO;
        Mat3 attitude = Mat3.ZERO;
        double total = 0;
        for (int i = first + 1; i < last; i++) {
            double weight = (time[i + 1] - time[i - 1])
                    * Math.min(1, Math.min(time[i] - time[first], time[last] - time[i]) / GLANCE);
            Mat3 worldFromBody = path.at(time[i]).rotation();
            force = force.plus(worldFromBody.times(Vec3.at(log.accel(), 3 * i)), weight);
            attitude = attitude.plus(worldFromBody, weight);
            total += weight;
        }
        Gravity gravity = Gravity.in(path.frame());
        Vec3 curvature = gravity.at(path.at((from + to) / 2).position()).minus(gravity.at(Vec3.ZERO));
        return new Block(
                force.times(1 / total)
                        .plus(velocity(path, to).minus(velocity(path, from)), -1 / (to - from))
                        .plus(curvature),
                attitude.times(1 / total),
                BLOCK_SIGMA * BLOCK / (time[last] - time[first]));
    }

    private static Vec3 velocity(Trajectory path, double time) {
        return path.at(time + GLANCE / 2)
                .position()
                .minus(path.at(time - GLANCE / 2).position())
                .times(1 / GLANCE);
    }
}
