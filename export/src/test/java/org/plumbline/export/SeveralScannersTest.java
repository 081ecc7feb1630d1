package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.ExecutionAccess;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedScanner;

class SeveralScannersTest {
    private static final ExportOptions DEFAULTS = ExportOptions.defaults();
    /** The second's clock is far behind, so that the stamps alone would give a wrong order. */
    private static final Scenario FOUR = Surveys.walk(3)
            .withLineErrors()
            .withScanner(scanner("/tilted", Lidar.spinning(32), new Vec3(0, 50, 180), 40)
                    .withClockDrift(3000))
            .withScanner(scanner("/cone", Lidar.cone(), new Vec3(0, 20, 90), -0.03))
            .withScanner(scanner("/upright", Lidar.spinning(8), new Vec3(90, 0, 0), 0.25));

    private final Recording walk = calibrated(FOUR);

    @TempDir
    Path folder;

    private static SimulatedScanner scanner(String name, Lidar model, Vec3 boresight, double timeOffset) {
        return SimulatedScanner.of(
                        name,
                        model.withPoints(640).withRangeNoise(0),
                        Scenario.extrinsics(boresight, new Vec3(-0.3, 0.1, 0.2), timeOffset))
                .withLineErrors();
    }

    private static Recording calibrated(Scenario scenario) {
        Recording recording = Surveys.unplaced(scenario.simulate(), t -> true);
        return recording.withRig(recording.rig().withScanners(recording.truth().scanners()));
    }

    private static List<Long> returns(Recording recording) {
        return recording.scansByScanner().stream()
                .map(scans -> scans.stream().mapToLong(Scan::count).sum())
                .toList();
    }

    private static List<Long> byChannel(List<ReadBack.Point> points) {
        return IntStream.range(0, 4)
                .mapToObj(channel -> points.stream()
                        .filter(point -> point.channel() == channel)
                        .count())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"LAS", "LAZ", "COPC"})
    void everyScannersPointsLieOnTheSurfacesUnderItsChannel(CloudFormat format) {
        Summary summary = Surveys.export(walk.ingest(folder), DEFAULTS.withFormat(format));
        List<ReadBack.Point> points = ReadBack.of(
                        folder.resolve(summary.figures().get("cloud").toString()))
                .points();
        assertEquals(returns(walk), byChannel(points));
        for (ReadBack.Point point : points) {
            assertEquals(0, walk.truth().surfaceDistance(point.at()), 0.004, point::toString);
        }
        if (format != CloudFormat.COPC) {
            double latest = 0;
            for (ReadBack.Point point : points) {
                latest = Math.max(latest, point.time());
                assertTrue(latest - point.time() < Lidar.PERIOD + 1e-3, "no point is more than a scan out of order");
            }
            assertEquals(Surveys.START + 3.19 - Lidar.PERIOD, latest, 0.01);
        }
    }

    @Test
    void oneScannersGapLosesNothingOfTheOthersAndStartsNoPass() {
        Recording gappy = walk.withDropout(0, 0.25, 2.75);
        Workspace workspace = gappy.ingest(folder);
        assertEquals(List.of(), Surveys.export(workspace, DEFAULTS).warnings());
        List<ReadBack.Point> points = Surveys.cloud(workspace).points();
        assertEquals(returns(gappy), byChannel(points));
        assertTrue(points.stream().allMatch(point -> point.source() == 1));
    }

    @Test
    void limitsAndSpacingApplyAcrossTheScanners() {
        Workspace workspace = walk.ingest(folder);
        Surveys.export(workspace, DEFAULTS);
        List<ReadBack.Point> all = Surveys.cloud(workspace).points();
        Surveys.export(workspace, DEFAULTS.withTime(1.2001, 2.2001));
        assertEquals(
                all.stream()
                        .filter(point -> Math.abs(point.time() - Surveys.START - 1.5001) < 0.5)
                        .toList(),
                Surveys.cloud(workspace).points());
        Map<Long, ReadBack.Point> firsts = new HashMap<>();
        for (ReadBack.Point point : all) {
            Vec3 p = point.at().plus(Vec3.all(1e-4));
            firsts.putIfAbsent(VoxelIndex.key(p.x(), p.y(), p.z(), 2), point);
        }
        Surveys.export(workspace, DEFAULTS.withSpacing(0.5));
        assertEquals(
                firsts.values().stream().sorted(ReadBack.BY_TIME).toList(),
                Surveys.cloud(workspace).inTimeOrder());
    }

    /** The first scanner records only two scans, so it has none of its own to hold them against. */
    @Test
    void oneScannerSeesThroughWhatMovedInAnothersScans() {
        Recording busy = calibrated(Surveys.walk(6)
                        .withLidar(Lidar.spinning(32).withPoints(8000))
                        .withTraffic()
                        .withScanner(SimulatedScanner.of(
                                "/dense",
                                Lidar.spinning(32).withPoints(8000),
                                Scenario.extrinsics(new Vec3(0, 6, 40), new Vec3(-0.2, 0, 0.1), 7))))
                .withDropout(0, -1, 3.55)
                .withDropout(0, 3.75, 7);
        Workspace workspace = busy.ingest(folder);
        Surveys.export(workspace, DEFAULTS.withMovedAsNoise(true).withTime(3.6, 4.1));
        for (int channel : new int[] {0, 1}) {
            Map<Boolean, Double> marked = Surveys.cloud(workspace).points().stream()
                    .filter(point -> point.channel() == channel)
                    .collect(Collectors.partitioningBy(
                            point -> busy.truth().surfaceDistance(point.at()) > 0.06,
                            Collectors.averagingDouble(point -> point.kind() == 18 ? 1 : 0)));
            assertTrue(marked.get(true) > 0.7 && marked.get(false) < 0.002, marked.toString());
        }
    }

    @Test
    void anUntrustedRigStatesNoSigmaForAnyScanner() {
        Workspace workspace = walk.ingest(folder);
        Scanner second = walk.rig().scanner(1);
        Scanner sure = second.withExtrinsics(second.extrinsics(), Collections.nCopies(7, 0.001))
                .withIntrinsics(second.intrinsics().withClockDrift(new Intrinsics.Value(3e-3, 1e-6)));
        Store.open(workspace).run(Stage.GLOBALBA, Map.of(), output -> {
            RigFile.write(output.file(RigFile.NAME), walk.rig().with(1, sure));
            output.distrust("the checks failed");
        });
        Surveys.export(workspace, DEFAULTS);
        Scanner written = RigFile.read(folder.resolve(RigFile.NAME)).scanner(1);
        assertNull(written.sigmas());
        assertEquals(Double.NaN, written.intrinsics().clockDrift().sigma());
        assertEquals(3e-3, written.intrinsics().clockDrift().value(), 1e-9);
    }

    static Stream<ExportOptions> options() {
        return Stream.of(
                DEFAULTS.withMovedAsNoise(true).withTime(1, 1.3),
                DEFAULTS.withFormat(CloudFormat.LAZ).withTileSize(40),
                DEFAULTS.withFormat(CloudFormat.COPC).withRange(2, 30),
                DEFAULTS.withSpacing(0.5).withTileSize(30));
    }

    @ParameterizedTest
    @MethodSource("options")
    void tasksThatTravelGiveTheSameBytes(ExportOptions options) throws IOException {
        Summary alone = Surveys.export(walk.ingest(folder.resolve("alone")), options);
        SerialisingRunner cluster = new SerialisingRunner();
        Summary spread = Export.run(
                walk.ingest(folder.resolve("spread")),
                options,
                ExecutionAccess.withTasks(Execution.defaults(), cluster).withThreads(1));
        assertTrue(cluster.tasksRun > 3);
        assertEquals(alone.figures(), spread.figures());
        assertEquals(digests(folder.resolve("alone")), digests(folder.resolve("spread")));
    }

    private static Map<Path, Integer> digests(Path result) throws IOException {
        Map<Path, Integer> digests = new TreeMap<>();
        try (Stream<Path> all = Files.walk(result)) {
            for (Path file :
                    all.filter(file -> file.toString().matches(".*\\.la[sz]")).toList()) {
                digests.put(result.relativize(file), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        assertTrue(!digests.isEmpty());
        return digests;
    }
}
