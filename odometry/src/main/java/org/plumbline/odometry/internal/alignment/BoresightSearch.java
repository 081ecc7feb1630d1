package org.plumbline.odometry.internal.alignment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * Settles the boresight about the axis that the body turned about most. A car turns about that one only, so its rates
 * fit any angle; but its accelerations, and gravity on a slope, must also point the same way for both sensors.
 */
final class BoresightSearch {
    private static final int ANGLES = 720;
    /** Accelerations are second differences over so many samples each way. */
    private static final int HALF = 5;
    /** Neighbouring samples share their errors: so many count as one. */
    private static final double SHARED = 5;
    /** An angle is ruled out when twice its log likelihood is so far below the best: three sigmas. */
    private static final double RULED_OUT = 9;
    /** The angle is settled when all beyond so many radians are ruled out. */
    private static final double SETTLED = Math.toRadians(10);
    /** What the accelerometer's bias and a wrong lever arm leave at the least, m/s². */
    private static final double FORCE_NOISE = 0.05;

    /** A stretch of the scanner's samples, with the IMU's specific force at each. */
    private record Run(List<Sample> samples, List<Vec3> forces) {}

    private BoresightSearch() {}

    /** The stated rotation if the motion allows one within the tolerance of it, else the one that it settles on, if any. */
    static Optional<Mat3> find(List<List<Sample>> stretches, ImuMeans imu, RateFit fit, Pose stated, double tolerance) {
        List<Run> runs = stretches.stream()
                .filter(run -> run.size() > 4 * HALF
                        && run.stream().allMatch(sample -> imu.covers(sample.time() + fit.offset())))
                .map(run -> new Run(
                        run,
                        run.stream()
                                .map(sample -> imu.force(sample.time() + fit.offset()))
                                .toList()))
                .toList();
        int forces =
                runs.stream().mapToInt(run -> run.samples.size() - 2 * HALF).sum();
        Mat3 fromRates = fit.bodyFromLidar();
        Vec3 axis = fit.mainAxis();
        List<Mat3> rotations = IntStream.range(0, ANGLES)
                .mapToObj(i -> So3.exp(axis.times(2 * Math.PI * i / ANGLES)).times(fromRates))
                .toList();
        double[] costs = rotations.stream()
                .mapToDouble(rotation -> {
                    Pose lidarFromBody = new Pose(rotation, stated.position()).inverse();
                    double residual = runs.stream()
                            .mapToDouble(run -> forceResidual(run, lidarFromBody))
                            .sum();
                    return 2
                            * (fit.count() * Math.log(fit.residual(rotation))
                                    + forces * Math.log(residual + (forces + 1) * FORCE_NOISE * FORCE_NOISE))
                            / SHARED;
                })
                .toArray();
        int best = IntStream.range(0, ANGLES)
                .boxed()
                .min(Comparator.comparingDouble(i -> costs[i]))
                .orElseThrow();
        List<Mat3> allowed = IntStream.range(0, ANGLES)
                .filter(i -> costs[i] < costs[best] + RULED_OUT)
                .mapToObj(rotations::get)
                .toList();
        if (allowed.stream()
                .anyMatch(rotation -> So3.between(rotation, rotations.get(best)).norm() > SETTLED))
            return Optional.empty();
        boolean agrees = allowed.stream()
                .anyMatch(rotation -> So3.between(rotation, stated.rotation()).norm() < tolerance);
        return Optional.of(agrees ? stated.rotation() : rotations.get(best));
    }

    /** Acceleration minus specific force is gravity, the same all along a run; returns its squared scatter. */
    private static double forceResidual(Run run, Pose lidarFromBody) {
        List<Pose> body = run.samples.stream()
                .map(sample -> sample.worldFromLidar().times(lidarFromBody))
                .toList();
        List<Vec3> forces = IntStream.range(0, body.size())
                .mapToObj(i -> body.get(i).rotation().times(run.forces.get(i)))
                .toList();
        Vec3 sum = Vec3.ZERO;
        double squares = 0;
        for (int i = HALF; i < body.size() - HALF; i++) {
            Vec3 gravity = Sample.acceleration(body, i, HALF).minus(Sample.triangularMean(forces, i, HALF));
            sum = sum.plus(gravity);
            squares += gravity.dot(gravity);
        }
        return squares - sum.dot(sum) / (body.size() - 2 * HALF);
    }
}
