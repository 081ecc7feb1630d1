package org.plumbline.sim.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** What really happened in a scenario, and how far an estimate is from it. Times are Unix seconds on the IMU's clock. */
public final class Truth {
    /** When every survey's first scan starts: 2025-06-17 12:00 UTC. */
    public static final double START = 1_750_161_600;
    /** The other sensors run so many seconds before the first scan and after the last. */
    private static final double MARGIN = 0.2;

    private final Scenario scenario;
    private final World world;
    private final LocalFrame frame;

    Truth(Scenario scenario) {
        this.scenario = scenario;
        world = new World(scenario);
        frame = new LocalFrame(scenario.site);
    }

    World world() {
        return world;
    }

    /** The world's frame. */
    public LocalFrame frame() {
        return frame;
    }

    /** Of the first scanner. */
    public Extrinsics extrinsics() {
        return extrinsics(0);
    }

    public Extrinsics extrinsics(int scanner) {
        return scenario.scanners().get(scanner).extrinsics();
    }

    /** The corrections that make a scanner faultless, with no sigmas. Its clock drifts about the middle of its whole log. */
    public Intrinsics intrinsics(int scanner) {
        LineErrors lines = LineErrors.of(scenario, scanner);
        return Intrinsics.NONE
                .withBeams(lines == null ? List.of() : lines.corrections())
                .withClockDrift(new Intrinsics.Value(new ScannerClock(scenario, scanner).drift(), Double.NaN));
    }

    /** The scanners as a perfect calibration would state them. */
    public List<Scanner> scanners() {
        return IntStream.range(0, scenario.scanners().size())
                .mapToObj(i -> Scanner.of(scenario.scanners().get(i).name(), extrinsics(i))
                        .withIntrinsics(intrinsics(i)))
                .toList();
    }

    /** A camera as a perfect calibration would state it. */
    public Camera camera(int camera) {
        return scenario.cameras.get(camera).truth();
    }

    /** Red, green and blue of the surface nearest a point. Its texture and the exposure scale the three alike. */
    public Vec3 colour(Vec3 worldPoint) {
        return Paint.colour(world.nearest(worldPoint));
    }

    /** The RMS angle in degrees, over a picture, between the directions in the body frame that an estimate and the truth give a pixel. */
    public double rayError(int camera, Camera estimate) {
        Camera actual = camera(camera);
        PictureSize size = scenario.cameras.get(camera).size();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (int v = 4; v < size.height(); v += 8) {
            for (int u = 4; u < size.width(); u += 8) {
                squares.accept(Math.pow(ray(estimate, u, v).distance(ray(actual, u, v)), 2));
            }
        }
        return Math.toDegrees(Math.sqrt(squares.getAverage()));
    }

    private static Vec3 ray(Camera camera, int u, int v) {
        return camera.extrinsics()
                .bodyFromSensor()
                .rotation()
                .times(Objects.requireNonNullElse(camera.lens().bearing(u, v), Vec3.ZERO));
    }

    /** When the last scan ends. */
    public double end() {
        return START + scenario.seconds;
    }

    public Kinematics kinematics(double time) {
        return Kinematics.of(scenario, time - START);
    }

    /** The pose {@code worldFromBody}. */
    public Pose pose(double time) {
        return kinematics(time).worldFromBody();
    }

    /** The true poses at the IMU's rate, georeferenced. */
    public Trajectory trajectory() {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (double time : instants(Imu.RATE)) {
            poses.add(time, pose(time), Vec3.ZERO, Vec3.ZERO);
        }
        return poses.build(frame);
    }

    double[] instants(double rate) {
        return IntStream.rangeClosed(0, (int) Math.round((scenario.seconds + 2 * MARGIN) * rate))
                .mapToDouble(i -> START + (i / rate - MARGIN))
                .toArray();
    }

    /** A point's distance from the nearest true surface, plants, passing cars, relief and the carrier aside. */
    public double surfaceDistance(Vec3 worldPoint) {
        return world.distance(worldPoint);
    }

    /** The rigid motion {@code worldFromEstimate} that fits an estimate's poses best. Attitudes settle a straight line's roll. */
    public Pose alignment(Trajectory estimate) {
        List<Vec3> from = new ArrayList<>();
        List<Vec3> to = new ArrayList<>();
        for (int i = 0; i < estimate.size(); i++) {
            Pose actual = pose(estimate.time(i));
            for (Vec3 mark :
                    List.of(new Vec3(0, 0.1, 0), new Vec3(0, -0.1, 0), new Vec3(0, 0, 0.1), new Vec3(0, 0, -0.1))) {
                from.add(estimate.pose(i).times(mark));
                to.add(actual.times(mark));
            }
        }
        return Pose.bestFit(from, to);
    }

    /** The RMS position error after a rigid fit. */
    public double ate(Trajectory estimate) {
        Pose worldFromEstimate = alignment(estimate);
        return rmsError(estimate, worldFromEstimate::times);
    }

    /** The RMS position error of a georeferenced estimate, with no fit. */
    public double absoluteError(Trajectory estimate) {
        LocalFrame own = Objects.requireNonNull(estimate.frame(), "the estimate is not georeferenced");
        return rmsError(estimate, position -> frame.local(own.geodetic(position)));
    }

    private double rmsError(Trajectory estimate, UnaryOperator<Vec3> toWorld) {
        return Math.sqrt(IntStream.range(0, estimate.size())
                .mapToDouble(i -> Math.pow(
                        toWorld.apply(estimate.position(i))
                                .distance(pose(estimate.time(i)).position()),
                        2))
                .average()
                .orElseThrow());
    }

    /** The angle between an estimate's boresight and the true one, in degrees. */
    public double boresightError(Extrinsics estimate) {
        return boresightError(0, estimate);
    }

    public double boresightError(int scanner, Extrinsics estimate) {
        return Math.toDegrees(Vec3.at(estimate.minus(extrinsics(scanner)), 0).norm());
    }

    /** The distance between an estimate's lever arm and the true one. */
    public double leverArmError(Extrinsics estimate) {
        return leverArmError(0, estimate);
    }

    public double leverArmError(int scanner, Extrinsics estimate) {
        return Vec3.at(estimate.minus(extrinsics(scanner)), 3).norm();
    }
}
