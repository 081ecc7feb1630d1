package org.plumbline.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Simulated workspaces whose later stages deliver the truth, so that the report's figures have known right values. */
final class Surveys {
    static final String ODD_NAME = "<img src=x onerror=alert(1)> & \"co\"";

    private Surveys() {}

    /** A walk whose rig file is a degree off, with an outage from 3 to 6 s and positions rejected from 8 to 9 s. */
    static Recording walk() {
        return Scenario.handheld()
                .withSeconds(12)
                .withPoints(5000)
                .withGnss(Gnss.RTK.withOutage(3, 6))
                .withExtrinsicsError(new Vec3(1.5, -1, 1), Vec3.ZERO, 0)
                .simulate();
    }

    /** Ingests, and adds an odometry in a frame of its own and an adjustment. */
    static Workspace adjusted(Recording recording, Path folder) {
        Workspace workspace = recording.ingest(folder);
        Truth truth = recording.truth();
        Pose ownFromWorld = new Pose(So3.exp(new Vec3(0, 0, 1)), new Vec3(30, -4, 2));
        finish(workspace, Stage.ODOMETRY, output -> {
            poses(truth, null, time -> ownFromWorld.times(truth.pose(time))).write(output.file(Trajectory.FILE));
            output.warn("topic " + ODD_NAME + " has a gap");
            output.figure(ODD_NAME, List.of(Map.of(ODD_NAME, ODD_NAME)));
        });
        finish(workspace, Stage.GLOBALBA, output -> {
            poses(truth, truth.frame(), truth::pose).write(output.file(Trajectory.FILE));
            RigFile.write(
                    output.file(RigFile.NAME),
                    recording.rig().withExtrinsics(truth.extrinsics(), Collections.nCopies(7, 0.001)));
            List<Fix> fixes = recording.fixes();
            Predicate<Fix> rejected = fix -> fix.time() >= Truth.START + 8 && fix.time() < Truth.START + 9;
            new Table()
                    .with("time", fixes, Fix::time)
                    .with("east", fixes, fix -> rejected.test(fix) ? 2 : 0.01)
                    .with("north", fixes, fix -> -0.02)
                    .with("up", fixes, fix -> 0.03)
                    .withTexts(
                            "status",
                            fixes.stream()
                                    .map(fix -> rejected.test(fix) ? "rejected" : "used")
                                    .toList())
                    .withTexts(
                            "quality",
                            fixes.stream().map(fix -> fix.quality().name()).toList())
                    .write(output.file("gnss_residuals.parquet"));
            output.figure("mounting_correlation", Collections.nCopies(7, Collections.nCopies(7, 0.9)));
            output.figure("mounting_undetermined", List.of(5));
        });
        return workspace;
    }

    static void finish(Workspace workspace, Stage stage, Consumer<StageOutput> work) {
        Store.open(workspace).run(stage, Map.of("input", ODD_NAME), work);
    }

    /** Poses at 100 Hz whose sigmas grow. A time with no pose is left out. */
    static Trajectory poses(Truth truth, LocalFrame frame, DoubleFunction<Pose> pose) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int i = 0; Truth.START + i / 100.0 <= truth.end(); i++) {
            double time = Truth.START + i / 100.0;
            if (pose.apply(time) != null) {
                poses.add(time, pose.apply(time), Vec3.all(0.005 + 2e-5 * i), Vec3.all(1e-4));
            }
        }
        return poses.build(frame);
    }

    /** A row for the level ground under the track at a time, surveyed too low by an error. */
    static String checkpoint(Truth truth, String name, double seconds, double error) {
        Vec3 body = truth.pose(Truth.START + seconds).position();
        return checkpoint(truth, name, new Vec3(body.x(), body.y(), -error));
    }

    static String checkpoint(Truth truth, String name, Vec3 local) {
        Geodetic place = truth.frame().geodetic(local);
        return Text.format(
                "\"%s\",%.10f,%.10f,%.4f\n",
                name.replace("\"", "\"\""), place.latitude(), place.longitude(), place.height());
    }

    static ReportOptions checkpoints(Path file, String rows) throws IOException {
        return ReportOptions.defaults()
                .withCheckpoints(Files.writeString(file, "name,latitude,longitude,height\n" + rows));
    }

    static Map<String, Object> report(Workspace workspace, ReportOptions options) {
        Report.run(workspace, options, Execution.defaults());
        return Json.readObject(workspace.folder().resolve("report.json"));
    }

    /** The value at a path such as {@code cloud.density.median}, or null. */
    static Object at(Map<String, Object> json, String path) {
        Object value = json;
        for (String key : path.split("\\.", -1)) {
            value = value instanceof List<?> list
                    ? list.get(Integer.parseInt(key))
                    : Json.object(value).get(key);
        }
        return value;
    }

    static double number(Map<String, Object> json, String path) {
        return ((Number) at(json, path)).doubleValue();
    }

    /** A result's page without the 3D view's data and script, in which any word may occur. */
    static String chapters(Path result) throws IOException {
        String page = Files.readString(result.resolve("report.html"));
        int scripts = page.indexOf("<script id=\"view-data\"");
        return scripts < 0 ? page : page.substring(0, scripts);
    }
}
