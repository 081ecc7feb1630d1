package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Truth;

/** A simulated survey after the adjustment, and how far the result is from the truth. */
record Adjusted(Recording recording, Store store, Summary summary) {
    /** After an odometry that drifted, and that used the IMU if the recording has one. */
    static Adjusted afterOdometry(Recording recording, Path folder) {
        return afterOdometry(recording, folder, 1);
    }

    static Adjusted afterOdometry(Recording recording, Path folder, int threads) {
        return run(recording, tracked(recording, folder), threads);
    }

    /** With further tables in the workspace. */
    static Adjusted afterOdometry(Recording recording, Path folder, Consumer<Store> addTables) {
        Workspace workspace = tracked(recording, folder);
        addTables.accept(Store.open(workspace));
        return run(recording, workspace, 1);
    }

    private static Workspace tracked(Recording recording, Path folder) {
        Workspace workspace = recording.ingest(folder);
        Store.open(workspace).run(Stage.ODOMETRY, Map.of(), output -> {
            drifted(recording.truth()).write(output.file(Trajectory.FILE));
            RigFile.write(output.file(RigFile.NAME), recording.rig());
            if (recording.imu() != null) {
                RigFile.write(output.file(ExtrinsicsPrior.FILE), recording.rig());
            }
        });
        return workspace;
    }

    /** With no odometry: from the recording's own trajectory, or from IMU and GNSS alone. */
    static Adjusted afterIngest(Recording recording, Path folder) {
        return run(recording, recording.ingest(folder), 1);
    }

    private static Adjusted run(Recording recording, Workspace workspace, int threads) {
        Summary summary = GlobalAdjustment.run(workspace, Execution.defaults().withThreads(threads));
        return new Adjusted(recording, Store.open(workspace), summary);
    }

    /** The truth in a level frame of its own, turning 1 mrad and climbing 5 mm too much for each metre. */
    static Trajectory drifted(Truth truth) {
        Trajectory exact = truth.trajectory();
        Trajectory.Builder result = new Trajectory.Builder();
        Pose pose = new Pose(So3.exp(Vec3.UP.times(2)).times(exact.pose(0).rotation()), Vec3.ZERO);
        double metres = 0;
        for (int i = 0; i < exact.size(); i++) {
            Pose step = exact.pose(Math.max(0, i - 1)).inverse().times(exact.pose(i));
            double length = step.position().norm();
            metres += length;
            pose = pose.times(step).moved(Vec3.UP.times(1e-3 * length), Vec3.UP.times(5e-3 * length));
            result.add(
                    exact.time(i),
                    pose,
                    Vec3.all(1e-3 + 0.04 * Math.sqrt(metres)),
                    new Vec3(1e-3, 1e-3, 1e-4 + 5e-3 * Math.sqrt(metres)));
        }
        return result.build(null);
    }

    Truth truth() {
        return recording.truth();
    }

    Trajectory path() {
        return Trajectory.read(store.file(Stage.GLOBALBA, Trajectory.FILE));
    }

    Rig rig() {
        return RigFile.read(store.file(Stage.GLOBALBA, RigFile.NAME));
    }

    double figure(String name) {
        return ((Number) Objects.requireNonNull(summary.figures().get(name), summary::toString)).doubleValue();
    }

    /** The RMS position error after a rigid fit. */
    double shapeError() {
        return truth().ate(path());
    }

    /** The largest position error on the Earth. */
    double worstError() {
        Trajectory path = path();
        return IntStream.range(0, path.size())
                .mapToDouble(i -> error(path, i).norm())
                .max()
                .orElseThrow();
    }

    /** The RMS over all three axes of the position error in its own sigmas, between two times from the start. */
    double errorInSigmas(double from, double to) {
        Trajectory path = path();
        return Math.sqrt(IntStream.range(3 * path.indexAt(Truth.START + from), 3 * path.indexAt(Truth.START + to))
                .mapToDouble(k -> Math.pow(
                        error(path, k / 3).get(k % 3)
                                / path.positionSigma(k / 3).get(k % 3),
                        2))
                .average()
                .orElseThrow());
    }

    private Vec3 error(Trajectory path, int i) {
        LocalFrame frame = Objects.requireNonNull(path.frame(), summary::toString);
        return truth().frame()
                .local(frame.geodetic(path.position(i)))
                .minus(truth().pose(path.time(i)).position());
    }

    /** The length of the position's sigma, so many seconds from the start. */
    double sigmaAt(double seconds) {
        Trajectory path = path();
        return path.positionSigma(path.indexAt(Truth.START + seconds)).norm();
    }

    /** The times from the start of the fixes that the residual table calls rejected. */
    double[] rejected() {
        Table table = Table.read(store.file(Stage.GLOBALBA, "gnss_residuals.parquet"));
        double[] time = table.numbers("time");
        List<String> status = table.texts("status");
        return IntStream.range(0, time.length)
                .filter(i -> status.get(i).equals("rejected"))
                .mapToDouble(i -> time[i] - Truth.START)
                .toArray();
    }

    /** The warning that holds some words; the test fails if there is none. */
    String warning(String words) {
        return summary.warnings().stream()
                .filter(each -> each.contains(words))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no warning of '" + words + "' in " + summary.warnings()));
    }

    /** Fails unless the result is trusted and comes with no warning. */
    void assertClean() {
        assertEquals(List.of(), summary.warnings());
        assertTrue(summary.trusted());
    }

    /** Fails unless a value lies in a range, and shows what the stage said. */
    void assertWithin(double low, double high, double value, String what) {
        assertTrue(
                low <= value && value <= high,
                () -> what + " is " + value + ", not " + low + " to " + high + ": " + summary.lines()
                        + summary.warnings());
    }
}
