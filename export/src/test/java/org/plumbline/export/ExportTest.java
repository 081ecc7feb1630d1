package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.mreutegg.laszip4j.LASHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.CloudFiles;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Truth;

class ExportTest {
    private static final ExportOptions DEFAULTS = ExportOptions.defaults();

    @TempDir
    Path folder;

    private static void assertOnSurfaces(Truth truth, ReadBack cloud, Crs crs) {
        for (int i = 0; i < cloud.points().size(); i += 17) {
            assertEquals(
                    0,
                    truth.surfaceDistance(truth.frame()
                            .local(crs.toGeodetic(cloud.points().get(i).at()))),
                    0.002);
        }
    }

    @Test
    void everyReturnLiesOnTheTrueSurfacesUnderAnExactHeader() {
        Recording recording = Surveys.walk(2).simulate();
        Workspace workspace = recording.ingest(folder);
        Summary summary = Surveys.export(workspace, DEFAULTS);
        ReadBack cloud = Surveys.cloud(workspace);
        assertEquals(List.of(), summary.warnings());
        assertEquals(Surveys.returns(recording), cloud.points().size());
        assertTrue(cloud.wkt().orElseThrow().startsWith("PROJCS[\"WGS 84 / UTM zone 13N\""));
        assertOnSurfaces(recording.truth(), cloud, Crs.of("EPSG:32613", null));

        Scan first = recording.scans().get(0);
        assertEquals(
                Surveys.START + (first.time() - Truth.START) + 0.015 + first.offset()[9],
                cloud.points().get(9).time(),
                1e-6);
        assertEquals(first.intensity()[9] & 0xffff, cloud.points().get(9).intensity());
        LASHeader header = cloud.header();
        assertEquals(
                List.of(4, 6, 17, 0),
                List.of(
                        (int) header.getVersionMinor(),
                        (int) header.getPointDataRecordFormat(),
                        (int) header.getGlobalEncoding(),
                        header.getLegacyNumberOfPointRecords()));
        assertEquals(cloud.points().size(), header.getNumberOfPointsByReturn()[0]);
        double[] bounds = {
            header.getMinX(), header.getMaxX(), header.getMinY(), header.getMaxY(), header.getMinZ(), header.getMaxZ()
        };
        for (int axis : new int[] {0, 1, 2}) {
            DoubleSummaryStatistics values =
                    cloud.points().stream().mapToDouble(p -> p.at().get(axis)).summaryStatistics();
            assertEquals(values.getMin(), bounds[2 * axis]);
            assertEquals(values.getMax(), bounds[2 * axis + 1]);
        }
    }

    @Test
    void heightsAboveSeaLevelAreNotConvertedAgain() throws IOException {
        Workspace workspace = Surveys.walk(1).simulate().ingest(folder.resolve("out"));
        Path facts = Store.open(workspace).file(Stage.INGEST, Survey.FILE);
        new Survey(Survey.read(facts).poses(), Map.of("heights", "sea level")).write(facts);
        Path geoid = Surveys.flatGeoid(folder.resolve("geoid.gtx"), 39, -105.5, -17);
        assertTrue(assertThrows(UsageException.class, () -> Surveys.export(workspace, DEFAULTS.withGeoid(geoid)))
                .getMessage()
                .contains("converted twice"));
    }

    @Test
    void feetAboveAGeoid() throws IOException {
        Recording recording = Surveys.walk(1).simulate();
        Workspace workspace = recording.ingest(folder.resolve("out"));
        Path geoid = Surveys.flatGeoid(folder.resolve("geoid.gtx"), 39, -105.5, -17);
        Summary summary =
                Surveys.export(workspace, DEFAULTS.withCrs("EPSG:2232+6360").withGeoid(geoid));
        ReadBack cloud = Surveys.cloud(workspace);
        assertOnSurfaces(recording.truth(), cloud, Crs.of(cloud.wkt().orElseThrow(), geoid));
        assertEquals(1617 * 3937.0 / 1200, cloud.header().getMinZ(), 5);
        assertTrue(summary.figures().get("datum_shift").toString().contains("taken to be on NAD83"));
    }

    @ParameterizedTest
    @EnumSource(names = {"LAS", "LAZ", "COPC"})
    void eachFormatHoldsThePlainPointsInTheSameBytesOnAnyThreads(CloudFormat format) throws IOException {
        Recording recording = Surveys.walk(1).simulate();
        Workspace plain = recording.ingest(folder.resolve("plain"));
        Surveys.export(plain, DEFAULTS);
        List<Path> files = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            Workspace workspace = recording.ingest(folder.resolve("threads" + threads));
            Export.run(
                    workspace, DEFAULTS.withFormat(format), Execution.defaults().withThreads(threads));
            files.add(workspace.folder().resolve("cloud." + CloudFiles.extension(format)));
        }
        assertEquals(-1, Files.mismatch(files.get(0), files.get(1)));
        assertEquals(
                Surveys.cloud(plain).inTimeOrder(), ReadBack.of(files.get(0)).inTimeOrder());
        assertEquals(Surveys.cloud(plain).wkt(), ReadBack.of(files.get(0)).wkt());
    }

    @Test
    void pointsInAGapOfTheTrajectoryAreLeftOutAndCounted() {
        Recording recording = Surveys.unplaced(Surveys.walk(5).simulate(), t -> t <= 1.001 || t >= 3.999);
        Workspace workspace = recording.ingest(folder);
        Summary summary = Surveys.export(workspace, DEFAULTS);
        ReadBack cloud = Surveys.cloud(workspace);
        long inGap = recording.scans().stream()
                .flatMapToDouble(scan -> IntStream.range(0, scan.count())
                        .mapToDouble(i -> scan.time() + 0.015 + scan.offset()[i] - Truth.START))
                .filter(t -> t > 1.12 && t < 3.88)
                .count();
        assertEquals((double) inGap, Surveys.returns(recording) - cloud.points().size(), 40);
        assertTrue(summary.warnings()
                .get(0)
                .startsWith(Text.format(
                        "%,d of", Surveys.returns(recording) - cloud.points().size())));
        assertEquals(Optional.empty(), cloud.wkt());
        assertFalse(Files.exists(folder.resolve("trajectory.csv")));
        for (ReadBack.Point point : cloud.points()) {
            double time = point.time() - Surveys.START;
            assertEquals(time < 2 ? 1 : 2, point.source());
            if (time < 1 || (time > 4 && time < 5)) {
                assertEquals(0, recording.truth().surfaceDistance(point.at()), 0.002);
            }
        }
    }

    @Test
    void aReturnAtAnAbsurdRangeIsLeftOutAndCounted() {
        Recording recording = Surveys.walk(1).simulate();
        Scan scan = recording.scans().get(3);
        scan.xyz()[0] = 1e30f;
        scan.xyz()[5] = 2.5e6f;
        Summary summary = Surveys.export(recording.withScans(List.of(scan)).ingest(folder), DEFAULTS);
        assertEquals(scan.count() - 2, summary.figures().get("points"));
        assertTrue(summary.warnings().get(0).startsWith("2 points are left out"));
    }

    @Test
    void eachSideOfASquareIsAPass() {
        Trajectory.Builder poses = new Trajectory.Builder();
        List<Scan> scans = new ArrayList<>();
        for (int metre = 0; metre <= 120; metre++) {
            Vec3 place =
                    new Vec3(Math.min(metre, 40) - Math.max(0, metre - 80), Math.max(0, Math.min(metre - 40, 40)), 0);
            poses.add(Truth.START + metre, new Pose(Mat3.IDENTITY, place));
            scans.add(Scan.of(Truth.START + metre, new float[] {1, 0, 0}, new float[1], new short[1]));
        }
        Workspace workspace = Surveys.walk(1)
                .simulate()
                .withScans(scans)
                .withTrajectory(poses.build(null), Survey.Poses.GUESS)
                .ingest(folder);
        assertEquals(3, Surveys.export(workspace, DEFAULTS).figures().get("passes"));
        List<ReadBack.Point> points = Surveys.cloud(workspace).points();
        assertEquals(
                List.of(1, 1, 2, 2, 3, 3),
                IntStream.of(0, 39, 46, 79, 86, 120)
                        .mapToObj(i -> points.get(i).source())
                        .toList());
    }

    @Test
    void aSurveyWithoutScansGetsItsTrajectoryAgainstTheLocalLevel() throws IOException {
        // 50 km from the frame's origin its axes are half a degree off the level. The body is forward, right, down.
        LocalFrame frame = new LocalFrame(Surveys.DENVER);
        Geodetic place = new Geodetic(40, -104.5, 1500);
        double up = Math.toRadians(10);
        Vec3 forward = new Vec3(-Math.cos(up), 0, Math.sin(up));
        Vec3 right = new Vec3(0, 1, 0).times(Math.cos(0.1)).plus(forward.cross(new Vec3(0, 1, 0)), Math.sin(0.1));
        Pose pose = new Pose(
                frame.localFromLevel(place).times(Mat3.ofColumns(forward, right, forward.cross(right))),
                frame.local(place));
        Trajectory.Builder poses = new Trajectory.Builder();
        IntStream.range(0, 1002)
                .filter(i -> i <= 201 || i >= 799)
                .forEach(i -> poses.add(Truth.START + i / 200.0, pose, new Vec3(0.01, 0.02, Double.NaN), Vec3.ZERO));
        Surveys.export(
                Surveys.walk(1)
                        .simulate()
                        .withScans(List.of())
                        .withTrajectory(poses.build(frame), Survey.Poses.INS)
                        .ingest(folder),
                DEFAULTS);
        List<String> rows = Files.readAllLines(folder.resolve("trajectory.csv"));
        assertEquals(1 + 2 * 51, rows.size());
        assertEquals(
                "1750161600.020000,40.0000000000,-104.5000000000,1500.0000,5.729578,10.000000,270.000000,0.01000,0.02000,",
                rows.get(2));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(
                    List.of("rig.yaml", "trajectory.csv", "trajectory.tum", "workspace"),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
    }

    @Test
    void whatCannotBeExportedIsRefusedFromTheFixesAlone() throws IOException {
        Workspace workspace =
                Surveys.walk(2).withIns(null).withGnss(Gnss.RTK).simulate().ingest(folder.resolve("out"));
        Path elsewhere = Surveys.flatGeoid(folder.resolve("paris.gtx"), 48, 2, 44);
        Export.check(workspace, DEFAULTS.withCrs("EPSG:2232"));
        assertTrue(assertThrows(InputException.class, () -> Export.check(workspace, DEFAULTS.withCrs("EPSG:25832")))
                .getMessage()
                .endsWith("such as EPSG:32613"));
        assertTrue(assertThrows(InputException.class, () -> Export.check(workspace, DEFAULTS.withGeoid(elsewhere)))
                .getMessage()
                .contains("paris.gtx: has no geoid height"));
        assertTrue(assertThrows(UsageException.class, () -> Export.check(workspace, DEFAULTS.withCrs("EPSG:2232+5703")))
                .getMessage()
                .contains("--geoid"));
        assertThrows(UsageException.class, () -> Export.check(workspace, DEFAULTS.withCrs("EPSG:4326")));
    }
}
