package org.plumbline.odometry.internal.alignment;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The IMU's mean readings over any span, from running integrals. */
final class ImuMeans {
    /** Samples further apart, in seconds, have a gap between them. */
    private static final double GAP = 0.25;

    private final ImuLog imu;
    private final double[] angle;
    private final double[] speed;
    private final int[] gaps;

    ImuMeans(ImuLog imu) {
        this.imu = imu;
        angle = integral(imu.time(), imu.gyro());
        speed = integral(imu.time(), imu.accel());
        gaps = new int[imu.size()];
        for (int i = 1; i < gaps.length; i++) gaps[i] = gaps[i - 1] + (imu.time()[i] - imu.time()[i - 1] > GAP ? 1 : 0);
    }

    private static double[] integral(double[] time, double[] values) {
        double[] sums = new double[values.length];
        for (int k = 3; k < sums.length; k++)
            sums[k] = sums[k - 3] + (values[k] + values[k - 3]) / 2 * Math.min(GAP, time[k / 3] - time[k / 3 - 1]);
        return sums;
    }

    double start() {
        return imu.start();
    }

    double end() {
        return imu.end();
    }

    /** Whether there are samples all through the span of a {@link Sample} around a time. */
    boolean covers(double time) {
        double from = time - Sample.SPAN / 2;
        double to = time + Sample.SPAN / 2;
        return from >= start()
                && to <= end()
                && gaps[Trajectory.intervalOf(imu.time(), from)] == gaps[Trajectory.intervalOf(imu.time(), to) + 1];
    }

    Vec3 rate(double time) {
        return mean(angle, time);
    }

    Vec3 force(double time) {
        return mean(speed, time);
    }

    private Vec3 mean(double[] sums, double time) {
        return at(sums, time + Sample.SPAN / 2)
                .minus(at(sums, time - Sample.SPAN / 2))
                .times(1 / Sample.SPAN);
    }

    private Vec3 at(double[] sums, double time) {
        int i = Trajectory.intervalOf(imu.time(), time);
        return Vec3.at(sums, 3 * i)
                .towards(Vec3.at(sums, 3 * i + 3), (time - imu.time()[i]) / (imu.time()[i + 1] - imu.time()[i]));
    }
}
