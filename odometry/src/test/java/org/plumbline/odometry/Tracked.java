package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** What the odometry stage made of a simulated recording, read back from its workspace. */
record Tracked(Recording recording, Summary summary, Store store) {
    static Tracked of(Scenario scenario, Estimator estimator, Path parent) {
        return of(scenario.simulate(), estimator, parent, 1);
    }

    static Tracked of(Recording recording, Estimator estimator, Path parent, int threads) {
        try {
            Workspace workspace = recording.ingest(Files.createTempDirectory(parent, "survey"));
            Summary summary = Odometry.run(
                    workspace,
                    OdometryOptions.defaults().withEstimator(estimator),
                    Execution.defaults().withThreads(threads));
            return new Tracked(recording, summary, Store.open(workspace));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Truth truth() {
        return recording.truth();
    }

    Path file(String name) {
        return store.file(Stage.ODOMETRY, name);
    }

    Trajectory trajectory() {
        return Trajectory.read(file(Trajectory.FILE));
    }

    Extrinsics extrinsics() {
        return RigFile.read(file(RigFile.NAME)).extrinsics();
    }

    /** The step from the rig file's mounting to the estimated one. */
    double[] extrinsicsChange() {
        return extrinsics().minus(recording.rig().extrinsics());
    }

    /** Seconds for which the scans are reported to leave a direction free. */
    double unconstrainedSeconds() {
        return ((List<?>) summary.figures().get("unconstrained"))
                .stream()
                        .map(stretch -> (List<?>) stretch)
                        .mapToDouble(stretch ->
                                ((Number) stretch.get(1)).doubleValue() - ((Number) stretch.get(0)).doubleValue())
                        .sum();
    }

    /** The truth's frame from the estimate's: both are level, and the first pose gives the yaw and the origin. */
    Pose worldFromEstimate() {
        Trajectory path = trajectory();
        Pose actual = truth().pose(path.start());
        Mat3 turn = actual.rotation().times(path.pose(0).rotation().transpose());
        Mat3 yaw = So3.exp(Vec3.UP.times(Math.atan2(turn.yx() - turn.xy(), turn.xx() + turn.yy())));
        return new Pose(yaw, actual.position().minus(yaw.times(path.position(0))));
    }

    /** The last position's error along the truth's axes, with only the start aligned. */
    Vec3 drift() {
        Trajectory path = trajectory();
        return worldFromEstimate()
                .times(path.position(path.size() - 1))
                .minus(truth().pose(path.end()).position());
    }

    /** Trusted, from the first scan to the last, and within so many metres RMS of the truth. */
    void assertFollows(double metres) {
        Trajectory path = trajectory();
        assertTrue(summary.trusted(), summary.warnings().toString());
        assertEquals(0, path.start() - Truth.START, 0.15, "start");
        assertEquals(0, path.end() - truth().end(), 0.15, "end");
        assertEquals(0, truth().ate(path), metres, "RMS position error");
    }

    /** The estimate's z axis is the vertical. */
    void assertLevel(double degrees) {
        Trajectory path = trajectory();
        for (int i = 0; i < path.size(); i += 20) {
            Vec3 up = truth().pose(path.time(i)).rotation().row(2);
            assertEquals(0, Math.toDegrees(up.distance(path.pose(i).rotation().row(2))), degrees, "tilt");
        }
    }

    void assertNoWarning() {
        assertEquals(List.of(), summary.warnings());
    }

    void assertWarns(String words) {
        assertTrue(
                summary.warnings().stream().anyMatch(warning -> warning.contains(words)),
                words + " is not in " + summary.warnings());
    }
}
