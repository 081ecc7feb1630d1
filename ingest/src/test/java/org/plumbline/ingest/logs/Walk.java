package org.plumbline.ingest.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** A small log with known contents: a four-line scanner that spins clockwise, an IMU that rocks, and fixes. */
public final class Walk {
    /** 2024-06-12 10:00:00 UTC: second 295,218 of GPS week 2318. */
    public static final double START = 1718186400;

    public static final double WEEK_SECONDS = 295218;
    public static final Geodetic SITE = new Geodetic(48.1, 11.5, 520);
    public static final int COLUMNS = 90;
    public static final int POINTS = 4 * COLUMNS;

    private Walk() {}

    public static double scanTime(int scan) {
        return START + 0.05 + 0.1 * scan;
    }

    /** In firing order: x, y, z, intensity, and seconds since the first. */
    public static double[][] points() {
        double[][] points = new double[POINTS][];
        for (int i = 0; i < POINTS; i++) {
            double share = Math.floorDiv(i, 4) / (double) COLUMNS;
            double azimuth = 1 - 2 * Math.PI * share;
            double elevation = 0.1 * (i % 4) - 0.2;
            double range = 5 + i % 7;
            points[i] = new double[] {
                range * Math.cos(elevation) * Math.cos(azimuth),
                range * Math.cos(elevation) * Math.sin(azimuth),
                range * Math.sin(elevation),
                10 + i % 100,
                0.1 * share
            };
        }
        return points;
    }

    /** The points with their times stored another way. */
    public static double[][] points(DoubleUnaryOperator stored) {
        double[][] points = points();
        Arrays.stream(points).forEach(point -> point[4] = stored.applyAsDouble(point[4]));
        return points;
    }

    /** The roll is 0.1 sin(t). */
    public static Vec3 gyro(double t) {
        return new Vec3(0.1 * Math.cos(t), 0, 0);
    }

    public static Vec3 accel(double t) {
        return new Vec3(0, Math.sin(0.1 * Math.sin(t)), Math.cos(0.1 * Math.sin(t))).times(9.81);
    }

    public static Message scan(int scan, double clockAhead) {
        return Message.cloud(scanTime(scan) + 0.11, scanTime(scan) + clockAhead, points(), "time", 7);
    }

    public static Message imu(int sample, double clockAhead) {
        double t = 0.01 * sample;
        return Message.imu(START + t + 0.002, START + t + clockAhead, gyro(t), accel(t));
    }

    /** Ten scans, 100 IMU samples and five fixes a second, in the order of their record times. */
    public static List<Message> log(int seconds, IntFunction<Message> scan, IntFunction<Message> imu) {
        List<Message> all = new ArrayList<>();
        IntStream.range(0, 10 * seconds).mapToObj(scan).forEach(all::add);
        IntStream.range(0, 100 * seconds).mapToObj(imu).forEach(all::add);
        IntStream.range(0, 5 * seconds)
                .forEach(i -> all.add(Message.fix(START + 0.2 * i + 0.05, START + 0.2 * i, SITE, 2, 0.01)));
        all.sort(Comparator.comparingDouble(Message::recorded));
        return all;
    }

    public static List<Message> log(int seconds) {
        return log(seconds, i -> scan(i, 0), i -> imu(i, 0));
    }
}
