package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.ExecutionAccess;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.vision.ReprojectionTable;

class ColourTest {
    private static final List<Integer> BLACK = List.of(0, 0, 0);

    @TempDir
    Path folder;

    @Test
    void aPolesColourStaysOffTheWallBehindIt() {
        Workspace workspace = Street.ingest(folder, Street.Eye.at(60));
        Summary summary = Surveys.export(workspace, ExportOptions.defaults());
        List<ReadBack.Point> points = Surveys.cloud(workspace).points();

        List<ReadBack.Point> wall =
                points.stream().filter(ColourTest::isOnNearWall).toList();
        assertTrue(wall.size() > 10_000);
        assertEquals(0, wall.stream().filter(point -> hue(point) == 0).count());
        // Most of these were behind the camera when they were scanned, or behind the pole in their nearest picture.
        assertTrue(share(wall, point -> hue(point) == 1) > 0.99);

        List<ReadBack.Point> pole = points.stream()
                .filter(point -> Street.hue(point.at()) == 0 && hue(point) >= 0)
                .toList();
        assertTrue(pole.size() > 500);
        assertTrue(share(pole, point -> hue(point) == 0) > 0.85);

        List<ReadBack.Point> ground = points.stream()
                .filter(point -> Street.hue(point.at()) == 2
                        && point.at().y() > 2
                        && point.at().y() < 3.5
                        && point.at().x() > 7
                        && point.at().x() < 11)
                .toList();
        assertTrue(share(ground, point -> hue(point) == 2) > 0.95, "a surface seen at a slant does not hide itself");

        assertTrue(points.stream()
                .filter(point -> point.at().y() < 0)
                .allMatch(point -> rgb(point).equals(BLACK)));
        assertEquals(
                share(points, point -> hue(point) >= 0),
                ((Number) summary.figures().get("coloured_share")).doubleValue(),
                1e-9);
        assertFalse(Files.exists(Store.open(workspace).file(Stage.EXPORT, "pictures.scratch")));
    }

    @Test
    void exposuresAndVignettingAreLevelledAndDarkPicturesLeftOut() {
        Workspace workspace = Street.ingest(
                folder, new Street.Eye(60, 160, false, i -> i == 12 ? 0.02 : i % 3 == 0 ? 1.5 : 0.8, 0.4));
        Surveys.export(workspace, ExportOptions.defaults());
        double[] green = Surveys.cloud(workspace).points().stream()
                .filter(ColourTest::isOnNearWall)
                .mapToDouble(point -> rgb(point).get(1) / 257.0)
                .toArray();
        assertEquals(1, Quantile.of(green, 0.98) / Quantile.of(green, 0.02), 0.08);
        assertEquals(Street.BRIGHT, Quantile.median(green), 0.08 * Street.BRIGHT);
    }

    @Test
    void everyFormatTileAndMachineGivesTheSameColours() throws IOException {
        Workspace workspace = Street.ingest(folder, Street.Eye.at(60));
        ExportOptions brief = ExportOptions.defaults().withTime(2, 2.5);
        Surveys.export(workspace, brief);
        byte[] bytes = Files.readAllBytes(folder.resolve("cloud.las"));
        ReadBack plain = Surveys.cloud(workspace);
        assertEquals(7, plain.header().getPointDataRecordFormat());
        assertTrue(share(plain.points(), point -> hue(point) >= 0) > 0.25);

        Surveys.export(workspace, brief.withFormat(CloudFormat.LAZ));
        assertEquals(plain.points(), ReadBack.of(folder.resolve("cloud.laz")).points());
        Surveys.export(workspace, brief.withFormat(CloudFormat.COPC).withTileSize(1000));
        try (Stream<Path> tiles = Files.list(folder.resolve("tiles"))) {
            assertEquals(
                    plain.inTimeOrder(),
                    tiles.flatMap(tile -> ReadBack.of(tile).points().stream())
                            .sorted(ReadBack.BY_TIME)
                            .toList());
        }
        Surveys.export(workspace, brief.withSpacing(0.2));
        assertTrue(new HashSet<>(plain.points())
                .containsAll(Surveys.cloud(workspace).points()));

        Export.run(
                workspace,
                brief,
                ExecutionAccess.withTasks(Execution.defaults().withThreads(1), new SerialisingRunner()));
        assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("cloud.las")));

        Surveys.export(workspace, brief.withColour(false));
        assertEquals(6, Surveys.cloud(workspace).header().getPointDataRecordFormat());
    }

    @Test
    void aGreyCameraFillsInWhatNoColourCameraSaw() {
        Workspace workspace = Street.ingest(folder, new Street.Eye(0, 80, true, i -> 1, 0), Street.Eye.at(60));
        Surveys.export(workspace, ExportOptions.defaults().withTime(3, 4));
        List<ReadBack.Point> points = Surveys.cloud(workspace).points();
        assertTrue(share(points.stream().filter(ColourTest::isOnNearWall).toList(), point -> hue(point) == 1) > 0.99);
        List<ReadBack.Point> across = points.stream()
                .filter(point -> point.at().y() < -3.99
                        && point.at().x() > 6
                        && point.at().x() < 14)
                .toList();
        assertTrue(share(
                        across,
                        point -> rgb(point).get(0) > 0 && Set.copyOf(rgb(point)).size() == 1)
                > 0.99);
    }

    @Test
    void aCameraThatTheAdjustmentLeftOutGivesNoColour() {
        Workspace workspace = Street.ingest(folder, Street.Eye.at(60));
        Store.open(workspace)
                .run(
                        Stage.GLOBALBA,
                        Map.of(),
                        output -> new ReprojectionTable(List.of()).write(output.file(ReprojectionTable.FILE)));
        Summary summary = Surveys.export(workspace, ExportOptions.defaults().withTime(0, 0.5));
        assertEquals(
                List.of("Camera cam0 gives the cloud no colour, because the adjustment left its pictures out."),
                summary.warnings());
        assertEquals(6, Surveys.cloud(workspace).header().getPointDataRecordFormat());
    }

    /** The stretch that the camera passes, clear of the ground. */
    private static boolean isOnNearWall(ReadBack.Point point) {
        Vec3 at = point.at();
        return at.y() > Street.WALL - 0.01 && at.x() > 3 && at.x() < 11 && Math.abs(at.z()) < 1.2;
    }

    private static List<Integer> rgb(ReadBack.Point point) {
        return point.rest().subList(7, 10);
    }

    /** The brightest channel, or -1 for black. */
    private static int hue(ReadBack.Point point) {
        return rgb(point).equals(BLACK) ? -1 : rgb(point).indexOf(Collections.max(rgb(point)));
    }

    private static double share(List<ReadBack.Point> points, Predicate<ReadBack.Point> test) {
        return (double) points.stream().filter(test).count() / points.size();
    }
}
