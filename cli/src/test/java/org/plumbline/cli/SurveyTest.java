package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.mreutegg.laszip4j.LASHeader;
import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Whole runs from files, held against the simulator's truth. */
class SurveyTest {
    @TempDir
    Path folder;

    private Store run(Recording recording, Object... more) {
        Path bag = recording.writeFiles(folder);
        Path out = folder.resolve("result");
        Call call = Call.of(Stream.concat(
                                Stream.of("run", bag, "--rig", folder.resolve("rig.yaml"), "--out", out),
                                Stream.of(more))
                        .toArray())
                .succeeds();
        assertTrue(call.out().contains(out.resolve("cloud.las").toString()), call.out());
        return Store.open(Workspace.at(out));
    }

    /** Each point's distance from the true surfaces, in rising order, as another reader sees the cloud. */
    private double[] distances(Truth truth, UnaryOperator<Vec3> toWorld) {
        LASReader reader = new LASReader(folder.resolve("result/cloud.las").toFile());
        LASHeader header = reader.getHeader();
        Vec3 scale = new Vec3(header.getXScaleFactor(), header.getYScaleFactor(), header.getZScaleFactor());
        Vec3 offset = new Vec3(header.getXOffset(), header.getYOffset(), header.getZOffset());
        DoubleStream.Builder distances = DoubleStream.builder();
        for (LASPoint point : reader.getPoints()) {
            distances.add(
                    Math.abs(truth.surfaceDistance(toWorld.apply(new Vec3(point.getX(), point.getY(), point.getZ())
                            .times(scale)
                            .plus(offset)))));
        }
        return distances.build().sorted().toArray();
    }

    @Test
    void aWalkWithAWrongExtrinsicsEndsOnTheTrueSurfaces() {
        Recording walk = Scenario.handheld()
                .withSeconds(12)
                .withExtrinsicsError(new Vec3(1, -0.8, 0.6), new Vec3(0.04, -0.03, 0.02), 0.005)
                .simulate();
        Trajectory trajectory = Trajectory.read(run(walk).latestBefore(Stage.EXPORT, Trajectory.FILE));
        assertEquals(0, walk.truth().ate(trajectory), 0.02);
        assertEquals(
                0,
                walk.truth()
                        .boresightError(
                                RigFile.read(folder.resolve("result/rig.yaml")).extrinsics()),
                0.2);
        double[] distances = distances(walk.truth(), walk.truth().alignment(trajectory)::times);
        assertEquals(walk.scans().stream().mapToInt(Scan::count).sum(), distances.length);
        assertEquals(0, distances[distances.length / 2], 0.02);
    }

    @Test
    void beamsThatPointTooHighAreCorrectedInTheCloudAndNamedInTheRig() {
        Recording drive = Scenario.car().withSeconds(4).simulate().withBeamsRaised(0.3);
        Trajectory trajectory = Trajectory.read(run(drive).latestBefore(Stage.EXPORT, Trajectory.FILE));
        Scanner found = RigFile.read(folder.resolve("result/rig.yaml")).scanner(0);
        assertEquals(0.3, Math.toDegrees(found.intrinsics().elevationOffset().value()), 0.02);
        Pose truthFromResult = drive.truth()
                .pose(trajectory.start())
                .times(drive.truth().extrinsics().bodyFromSensor())
                .times(trajectory
                        .pose(0)
                        .times(found.extrinsics().bodyFromSensor())
                        .inverse());
        double[] distances = distances(drive.truth(), truthFromResult::times);
        assertEquals(0, distances[distances.length / 2], 0.015);
    }

    @Test
    void aContradictedResultExitsFourAndStatesNoAccuracy() throws IOException {
        Gnss halfFalse = Gnss.RTK.withFalseFix(1, 3, new Vec3(0, 0, 0.4)).withFalseFix(9, 12, new Vec3(0.2, 0, -0.3));
        Path bag = Scenario.handheld()
                .withSeconds(12)
                .withPoints(2000)
                .withGnss(halfFalse)
                .simulate()
                .writeFiles(folder);
        Path out = folder.resolve("result");
        Call call = Call.of("run", bag, "--rig", folder.resolve("rig.yaml"), "--out", out);
        assertEquals(4, call.status(), call.out());
        assertFalse(call.out().contains("sigma"), call.out());
        assertFalse(Files.readString(out.resolve("rig.yaml")).contains("sigma"));
        assertTrue(Files.readAllLines(out.resolve("trajectory.csv")).get(1).endsWith(",,,"));
    }

    @Test
    void stripsWithAnInsAreCalibratedAndPlacedOnTheEarth() {
        Recording flight = Scenario.drone()
                .withPoints(2000)
                .withExtrinsicsError(new Vec3(0.8, -0.6, 0.9), Vec3.ZERO, 0)
                .simulate();
        Store store = run(flight, "--trajectory", folder.resolve(Recording.SBET));
        assertEquals(List.of(Stage.INGEST, Stage.CALIB, Stage.GLOBALBA, Stage.EXPORT), store.before(Stage.REPORT));
        assertEquals(
                0,
                flight.truth()
                        .boresightError(
                                RigFile.read(folder.resolve("result/rig.yaml")).extrinsics()),
                0.1);
        assertEquals(
                0,
                flight.truth().absoluteError(Trajectory.read(store.latestBefore(Stage.EXPORT, Trajectory.FILE))),
                0.05);
    }

    @Test
    void theDemoScoresItselfAndItsFilesServeTheOtherCommands() {
        Path out = folder.resolve("demo");
        String printed =
                Call.of("demo", "--seconds", 10, "--out", out).succeeds().out();
        assertTrue(printed.contains("mm RMS on the Earth") && printed.contains("the rig file: 1.414 deg"), printed);
        assertEquals(
                100,
                json(Call.of("info", out.resolve("survey/survey.bag"), "--json"))
                        .get("scans"));
        assertEquals(
                0,
                (double) json(Call.of(
                                "evaluate", out.resolve("trajectory.tum"), out.resolve("survey/truth.tum"), "--json"))
                        .get("ape_rmse"),
                0.03);
    }

    private Map<String, Object> json(Call call) {
        try {
            return Json.readObject(Files.writeString(
                    folder.resolve("printed.json"), call.succeeds().out()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aLostTrackDeliversWhatWasGoodAndSaysNotToTrustIt() {
        Recording clear = Scenario.handheld().withSeconds(8).withPoints(2000).simulate();
        List<Scan> scans = new ArrayList<>(clear.scans());
        // From the fourth second on, the scanner sees only fog.
        Random random = new Random(1);
        for (Scan scan : scans.subList(40, scans.size())) {
            for (int i = 0; i < scan.count(); i++) {
                float share = (float) ((0.8 + 4 * random.nextDouble()) / Math.sqrt(scan.rangeSquared(i)));
                for (int axis = 0; axis < 3; axis++) {
                    scan.xyz()[3 * i + axis] *= share;
                }
            }
        }
        Recording walk = clear.withScans(scans);
        Path out = folder.resolve("result");
        Call call = Call.of("run", walk.writeFiles(folder), "--rig", folder.resolve("rig.yaml"), "--out", out);
        assertEquals(4, call.status(), call.err());
        assertTrue(call.out().contains("DO NOT TRUST") && Files.exists(out.resolve("cloud.las")), call.out());
        assertEquals(4, Call.of("export", out, "--format", "laz").status());
    }
}
