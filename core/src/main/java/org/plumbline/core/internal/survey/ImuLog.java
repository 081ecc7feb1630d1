package org.plumbline.core.internal.survey;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.core.internal.store.Table;

/**
 * IMU samples in the body frame, with strictly rising times. A sample is the rate at its instant.
 *
 * @param time Unix seconds
 * @param gyro three rates a sample, rad/s
 * @param accel three specific forces a sample, m/s²: at rest they point up
 */
public record ImuLog(double[] time, double[] gyro, double[] accel) {
    public static final String FILE = "imu.parquet";
    private static final String[] GYRO = {"gyro_x", "gyro_y", "gyro_z"};
    private static final String[] ACCEL = {"accel_x", "accel_y", "accel_z"};

    public int size() {
        return time.length;
    }

    public double start() {
        return time[0];
    }

    public double end() {
        return time[time.length - 1];
    }

    /** The same samples, stamped so many seconds later. */
    public ImuLog shifted(double seconds) {
        return new ImuLog(Arrays.stream(time).map(t -> t + seconds).toArray(), gyro, accel);
    }

    public static ImuLog read(Path file) {
        Table table = Table.read(file);
        return new ImuLog(table.numbers("time"), table.interleaved(GYRO), table.interleaved(ACCEL));
    }

    public void write(Path file) {
        new Table()
                .with("time", time)
                .withInterleaved(gyro, GYRO)
                .withInterleaved(accel, ACCEL)
                .write(file);
    }

    /** The samples at some times. */
    public ImuLog only(DoublePredicate kept) {
        int[] rows = IntStream.range(0, size()).filter(i -> kept.test(time[i])).toArray();
        return new ImuLog(pick(time, 1, rows), pick(gyro, 3, rows), pick(accel, 3, rows));
    }

    private static double[] pick(double[] values, int width, int[] rows) {
        double[] picked = new double[width * rows.length];
        Arrays.setAll(picked, i -> values[width * rows[i / width] + i % width]);
        return picked;
    }

    /** With later samples after these. */
    public ImuLog followedBy(ImuLog later) {
        return new ImuLog(concat(time, later.time), concat(gyro, later.gyro), concat(accel, later.accel));
    }

    private static double[] concat(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
