package org.plumbline.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.FolderLock;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedCamera;
import org.plumbline.sim.internal.Truth;

/** Simulates a walk round a yard with a wrongly stated scanner and camera, runs it like any log, and scores it against the truth. */
final class Demo {
    private static final double SECONDS = 30;

    private Demo() {}

    static Exit run(Arguments arguments, Console console, Execution execution) {
        double seconds = arguments.number(Flag.SECONDS).orElse(SECONDS);
        if (seconds < 5 || seconds > 3600) {
            throw new UsageException("--seconds " + seconds + ": must be from 5 to 3600");
        }
        Path out = arguments.path(Flag.OUT).orElse(arguments.folder().resolve("plumbline-demo"));
        Path survey = out.resolve("survey");
        Pipeline pipeline = new Pipeline(
                arguments.runOf(survey.resolve(Recording.BAG), survey.resolve(RigFile.NAME), out), console, execution);
        Recording recording = Scenario.handheld()
                .withSeconds(seconds)
                .withPoints(10_000)
                .withGnss(Gnss.RTK)
                .withCamera(SimulatedCamera.pinhole().withWidth(192).withRate(4).uncalibrated())
                .withExtrinsicsError(new Vec3(1, -0.8, 0.6), new Vec3(0.04, -0.03, 0.02), 0.005)
                .simulate();
        return FolderLock.keepDuring(() -> {
            Store store = claim(Workspace.at(out), survey);
            console.note("simulating a walk of " + LogMeter.span(seconds) + " into " + survey);
            recording.writeFiles(survey);
            recording.truth().trajectory().writeTum(survey.resolve("truth.tum"));
            Exit exit = pipeline.runAll();
            score(recording, store, console);
            return exit;
        });
    }

    /** A real survey's result is never replaced by a simulated one. */
    private static Store claim(Workspace workspace, Path survey) {
        Store store = Store.create(workspace);
        if (store.summary(Stage.INGEST).isPresent() && !Files.exists(survey.resolve("truth.tum"))) {
            throw new InputException(
                    workspace.folder(), "holds the result of another survey. Choose a new or empty --out");
        }
        store.discard(Stage.INGEST);
        return store;
    }

    private static void score(Recording recording, Store store, Console console) {
        Truth truth = recording.truth();
        Trajectory trajectory = Trajectory.read(store.latestBefore(Stage.EXPORT, Trajectory.FILE));
        Extrinsics given = recording.rig().extrinsics();
        Rig calibrated = RigFile.read(store.latestBefore(Stage.EXPORT, RigFile.NAME));
        Extrinsics found = calibrated.extrinsics();
        console.result("\nErrors against the simulator's truth:");
        console.result(
                trajectory.frame() == null
                        ? Text.format("  trajectory   %.1f mm RMS, after a rigid fit", 1e3 * truth.ate(trajectory))
                        : Text.format(
                                "  trajectory   %.1f mm RMS on the Earth, %.1f mm after a rigid fit",
                                1e3 * truth.absoluteError(trajectory), 1e3 * truth.ate(trajectory)));
        console.result(Text.format(
                "  boresight    %.3f deg (the rig file: %.3f deg)",
                truth.boresightError(found), truth.boresightError(given)));
        console.result(Text.format(
                "  lever arm    %.1f mm (the rig file: %.1f mm)",
                1e3 * truth.leverArmError(found), 1e3 * truth.leverArmError(given)));
        double offset = truth.extrinsics().timeOffset();
        console.result(Text.format(
                "  time offset  %.2f ms (the rig file: %.2f ms)",
                1e3 * Math.abs(found.timeOffset() - offset), 1e3 * Math.abs(given.timeOffset() - offset)));
        console.result(Text.format(
                "  camera rays  %.3f deg RMS (the rig file: %.3f deg)",
                truth.rayError(0, calibrated.cameras().get(0)),
                truth.rayError(0, recording.rig().cameras().get(0))));
    }
}
