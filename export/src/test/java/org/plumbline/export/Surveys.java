package org.plumbline.export;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.plumbline.core.Execution;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Simulated surveys with true poses and no range noise, so that any error is the export's. */
final class Surveys {
    /** The simulator's start as adjusted standard GPS time. */
    static final double START = Truth.START - 315_964_800 + 18 - 1e9;

    static final Geodetic DENVER = new Geodetic(39.74, -105, 1600);

    private Surveys() {}

    static Scenario walk(double seconds) {
        return Scenario.handheld()
                .withSeconds(seconds)
                .withSite(DENVER)
                .withImu(null)
                .withIns(Ins.PERFECT)
                .withLidar(Lidar.spinning(16).withPoints(800).withRangeNoise(0))
                .withExtrinsics(Scenario.extrinsics(new Vec3(1, 8, -2), new Vec3(0.08, -0.03, 0.12), 0.015));
    }

    /** The true poses at the times, from the start, that pass a test; with no georeference. */
    static Recording unplaced(Recording recording, java.util.function.DoublePredicate kept) {
        Trajectory.Builder poses = new Trajectory.Builder();
        Trajectory truth = recording.truth().trajectory();
        IntStream.range(0, truth.size())
                .filter(i -> kept.test(truth.time(i) - Truth.START))
                .forEach(i -> poses.add(truth.time(i), truth.pose(i)));
        return recording.withTrajectory(poses.build(null), Survey.Poses.GUESS);
    }

    static Summary export(Workspace workspace, ExportOptions options) {
        return Export.run(workspace, options, Execution.defaults().withThreads(2));
    }

    static ReadBack cloud(Workspace workspace) {
        return ReadBack.of(workspace.folder().resolve("cloud.las"));
    }

    static int returns(Recording recording) {
        return recording.scans().stream().mapToInt(Scan::count).sum();
    }

    /** A GTX grid of one height, a degree wide. */
    static Path flatGeoid(Path file, double south, double west, float height) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(56)
                .putDouble(south)
                .putDouble(west)
                .putDouble(1)
                .putDouble(1)
                .putInt(2)
                .putInt(2);
        return Files.write(
                file,
                bytes.putFloat(height)
                        .putFloat(height)
                        .putFloat(height)
                        .putFloat(height)
                        .array());
    }
}
