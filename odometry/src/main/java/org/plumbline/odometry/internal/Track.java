package org.plumbline.odometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.inertial.Vertical;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Georeference;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.odometry.internal.lmbao.Lmbao;
import org.plumbline.odometry.internal.visual.CameraAid;

/**
 * What any estimator found. Times are on the IMU's clock.
 *
 * @param keyframes the estimated states, with their covariances
 * @param unconstrained the start and end of each stretch in which the scans left a direction free
 * @param lostAt the time after which nothing could be placed
 * @param cameras those that aided the scans
 */
public record Track(
        Trajectory trajectory,
        Extrinsics extrinsics,
        List<Uncertainty> keyframes,
        List<double[]> unconstrained,
        OptionalDouble lostAt,
        @Nullable CameraAid cameras) {

    /** From scans alone, or from cameras alone. */
    public Track(
            Trajectory trajectory,
            Extrinsics extrinsics,
            List<Uncertainty> keyframes,
            List<double[]> unconstrained,
            OptionalDouble lostAt) {
        this(trajectory, extrinsics, keyframes, unconstrained, lostAt, null);
    }

    public Track aidedBy(CameraAid aid) {
        return new Track(trajectory, extrinsics, keyframes, unconstrained, lostAt, aid);
    }

    /** A pose's covariance: six rows of six, a turn about the world's axes and then position. */
    public record Uncertainty(double time, double[] covariance) {
        public Vec3 sigma(int first) {
            return new Vec3(
                    Math.sqrt(covariance[7 * first]),
                    Math.sqrt(covariance[7 * first + 7]),
                    Math.sqrt(covariance[7 * first + 14]));
        }
    }

    /** From the scanner's own poses, in the frame of the body's first. */
    public static Track of(Lmbao.Result result, Extrinsics extrinsics) {
        Trajectory scanner = result.trajectory();
        Pose bodyFromLidar = extrinsics.bodyFromSensor();
        Trajectory.Builder body = new Trajectory.Builder();
        List<Uncertainty> keyframes = new ArrayList<>();
        for (int i = 0; i < scanner.size(); i++) {
            double[] covariance = new double[36];
            turned(bodyFromLidar.rotation(), scanner.attitudeSigma(i)).into(covariance, 6, 0, 0);
            turned(bodyFromLidar.rotation(), scanner.positionSigma(i)).into(covariance, 6, 3, 3);
            Uncertainty each = new Uncertainty(scanner.time(i) + extrinsics.timeOffset(), covariance);
            keyframes.add(each);
            body.add(
                    each.time,
                    bodyFromLidar.times(scanner.pose(i)).times(bodyFromLidar.inverse()),
                    each.sigma(3),
                    each.sigma(0));
        }
        double offset = extrinsics.timeOffset();
        return new Track(
                body.build(null),
                extrinsics,
                keyframes,
                result.unconstrained().stream()
                        .map(s -> new double[] {s.start() + offset, s.end() + offset})
                        .toList(),
                result.lostAt().stream().map(time -> time + offset).findAny());
    }

    /** With every time, and the time offset, later by so many seconds. */
    Track shifted(double seconds) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int i = 0; i < trajectory.size(); i++) {
            poses.add(
                    trajectory.time(i) + seconds,
                    trajectory.pose(i),
                    trajectory.positionSigma(i),
                    trajectory.attitudeSigma(i));
        }
        return new Track(
                poses.build(null),
                extrinsics.withTimeOffset(extrinsics.timeOffset() + seconds),
                keyframes.stream()
                        .map(each -> new Uncertainty(each.time + seconds, each.covariance))
                        .toList(),
                unconstrained.stream()
                        .map(stretch -> new double[] {stretch[0] + seconds, stretch[1] + seconds})
                        .toList(),
                lostAt.stream().map(time -> time + seconds).findAny(),
                cameras);
    }

    /** Turned so that a vertical is the z axis, with that vertical's uncertainty added to every pose's. */
    Track levelled(Vertical vertical) {
        Mat3 turn = So3.aligning(vertical.up(), Vec3.UP);
        Mat3 tilt = Mat3.diagonal(new Vec3(1, 1, 0).times(vertical.sigma() * vertical.sigma()));
        Trajectory.Builder level = new Trajectory.Builder();
        List<Uncertainty> uncertainties = new ArrayList<>();
        for (int i = 0; i < trajectory.size(); i++) {
            Pose pose = new Pose(turn, Vec3.ZERO).times(trajectory.pose(i));
            Mat3 lever = Mat3.skew(pose.position());
            double[] covariance = new double[36];
            turned(turn, trajectory.attitudeSigma(i)).plus(tilt).into(covariance, 6, 0, 0);
            tilt.times(lever).into(covariance, 6, 0, 3);
            turned(turn, trajectory.positionSigma(i))
                    .plus(lever.transpose().times(tilt).times(lever))
                    .into(covariance, 6, 3, 3);
            Uncertainty each = new Uncertainty(trajectory.time(i), covariance);
            uncertainties.add(each);
            level.add(each.time, pose, each.sigma(3), each.sigma(0));
        }
        return new Track(level.build(null), extrinsics, uncertainties, unconstrained, lostAt);
    }

    private static Mat3 turned(Mat3 rotation, Vec3 sigma) {
        return rotation.times(Mat3.diagonal(sigma.times(sigma))).times(rotation.transpose());
    }

    /** With fixes, the path is also laid on them, so that a run that skips the adjustment is still placed. */
    public void write(Rig rig, List<Fix> fixes, boolean level, StageOutput output) {
        // The adjustment fits again, and is the one to say why that fails.
        Optional<Trajectory> placed = fixes.isEmpty()
                ? Optional.empty()
                : Georeference.of(trajectory, fixes, rig.antennaOrOrigin(), level, reason -> {});
        placed.ifPresent(path -> path.write(output.file(Trajectory.FILE)));
        trajectory.write(output.file(placed.isPresent() ? Trajectory.OWN_FILE : Trajectory.FILE));
        trajectory.writeTum(output.deliverable("odometry.tum"));
        RigFile.write(output.file(RigFile.NAME), cameras == null ? rig : cameras.calibrated(rig));
        if (cameras != null) {
            output.figure(TrackedCamera.FIGURE, cameras.used());
        }
        Table table = new Table().with("time", keyframes, Uncertainty::time);
        List<String> axes = List.of("rx", "ry", "rz", "x", "y", "z");
        for (int i = 0; i < 36; i++) {
            int at = i;
            if (i / 6 <= i % 6) {
                table.with(axes.get(i / 6) + "_" + axes.get(i % 6), keyframes, each -> each.covariance[at]);
            }
        }
        table.write(output.file("covariance.parquet"));
    }

    /** The log ends at a time on the IMU's clock. */
    public void describe(String estimator, double end, StageOutput output) {
        double start = trajectory.start();
        double sigma = trajectory.positionSigma(trajectory.size() - 1).norm();
        output.say(Text.format(
                "Odometry (%s) followed %.0f m in %.0f s.", estimator, trajectory.length(), trajectory.end() - start));
        output.figure("estimator", estimator);
        output.figure("keyframes", keyframes.size());
        output.figure("length", trajectory.length());
        output.figure("end_sigma", sigma);
        output.figure(
                "unconstrained",
                unconstrained.stream()
                        .map(stretch -> List.of(stretch[0], stretch[1]))
                        .toList());
        if (!unconstrained.isEmpty()) {
            String when = unconstrained.stream()
                    .limit(5)
                    .map(s -> Text.format("%.0f to %.0f s", s[0] - start, s[1] - start))
                    .collect(Collectors.joining(", "));
            output.warn("The scans left a direction unconstrained, as in a bare corridor or an open field, from " + when
                    + (unconstrained.size() > 5 ? " and later" : "") + " after the start. "
                    + (estimator.equals("lmbao")
                            ? "The last velocity"
                            : cameras != null ? "The pictures and the IMU" : "The IMU")
                    + " carried it, and the sigmas grow there.");
        }
        lostAt.ifPresent(time -> {
            output.figure("lost_at", time);
            output.distrust(Text.format(
                    "Odometry lost the track %.1f s after the start (Unix time %.1f), with %.1f s of the log to go. What came before is kept. Check the rig, the clocks, and what the sensors saw then.",
                    time - start, time, Math.max(0, end - time)));
        });
    }
}
