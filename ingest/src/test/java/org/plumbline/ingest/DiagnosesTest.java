package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.internal.info.Inventory;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

/** What the diagnoses find reaches the tables, the warnings and {@code info}. */
class DiagnosesTest {
    @TempDir
    Path folder;

    private static List<Message> log(IntFunction<double[][]> points) {
        return Walk.log(
                2, i -> Message.livox(Walk.scanTime(i) + 0.11, Walk.scanTime(i), points.apply(i)), i -> Walk.imu(i, 0));
    }

    private static double[] scaled(double[] point, double factor) {
        return new double[] {factor * point[0], factor * point[1], factor * point[2], point[3], point[4]};
    }

    private void assertRefusedAndTold(List<Message> log, String cause) {
        String refusal = String.valueOf(
                assertThrows(InputException.class, () -> Result.of(folder, log)).getMessage());
        assertTrue(refusal.contains("log.bag") && refusal.contains(cause), refusal);
        assertTrue(String.valueOf(Inventory.of(folder.resolve("log.bag")).get("warnings"))
                .contains(cause));
    }

    @ParameterizedTest
    @CsvSource({"0.001,", "0.01,cm", "0.3048,ft"})
    void pointsBecomeMetres(double unit, String stated) throws IOException {
        IngestOptions options = Result.bag(
                folder,
                log(i -> Arrays.stream(Walk.points())
                        .map(point -> scaled(point, 1 / unit))
                        .toArray(double[][]::new)));
        Result result = Result.of(folder, stated == null ? options : options.withPointUnit(stated));
        result.scans().forEach(scan -> assertEquals(25, scan.rangeSquared(0), 1e-4));
        assertEquals(stated == null, result.summary().warnings().toString().contains("millimetres"));
    }

    @Test
    void feetInBothTheRigAndTheOptionAreRefused() throws IOException {
        IngestOptions options = Result.bag(folder, log(i -> Walk.points()))
                .withRig(Files.writeString(folder.resolve("feet.yaml"), "lidar:\n  unit: feet\n"))
                .withPointUnit("ft");
        assertTrue(assertThrows(UsageException.class, () -> Result.of(folder, options))
                .getMessage()
                .contains("scaled twice"));
    }

    @Test
    void theCarrierIsMarkedAndKept() throws IOException {
        Result result = Result.of(folder, log(scan -> {
            double[][] points = new double[3200][];
            Arrays.setAll(points, i -> {
                double azimuth = 2 * Math.PI * Math.floorDiv(i, 16) / 200;
                double[] ray = {Math.cos(azimuth), Math.sin(azimuth), 0.02 * (i % 16), 9, 3e-5 * i};
                return scaled(ray, i < 400 ? 1.2 : 5 + 3 * (scan % 4));
            });
            return points;
        }));
        result.assertWarns("the operator or the vehicle");
        for (Scan scan : result.scans()) {
            assertEquals(3200, scan.count());
            for (int i = 0; i < scan.count(); i++) {
                assertEquals(i >= 400, scan.isScenery(i, 100));
            }
        }
    }

    @Test
    void livoxTagsGiveReturnsAndNoise() throws IOException {
        int[] tags = {0x10, 0x20, 0x30, 0x11, 0x10, 0x04, 0x20, 0x20, 0x50};
        Scan scan = Result.of(folder, log(number -> {
                    double[][] points = Walk.points();
                    for (int i = 0; i < tags.length; i++) {
                        points[i] = Arrays.copyOf(scaled(points[i], i == 4 ? 0 : 1), 7);
                        points[i][6] = tags[i];
                    }
                    return points;
                }))
                .scans()
                .get(12);
        assertArrayEquals(
                new byte[] {0x31, 0x32, 0x33, 0x11, 0x21, 0x22, 0x11, 0x11}, Arrays.copyOf(scan.returns(), 8));
        assertArrayEquals(new int[] {3, 4}, scan.noise().stream().toArray());
    }

    @Test
    void twoImusAreRefusedByTheirValues() {
        List<Message> log = new ArrayList<>(Walk.log(4));
        for (int i = 0; i < 400; i++) {
            double t = 0.01 * i + 0.003;
            log.add(Message.imu(
                    Walk.START + t, Walk.START + t, Walk.gyro(t), Walk.accel(t).plus(Vec3.all(0.1))));
        }
        assertRefusedAndTold(log, "two IMUs");
    }

    @Test
    void twoImusAreRefusedByTheirFrames() {
        assertRefusedAndTold(
                Walk.log(
                        1,
                        i -> Walk.scan(i, 0),
                        i -> Message.imu(
                                Walk.START + 0.01 * i,
                                Walk.START + 0.01 * i,
                                i % 3 == 0 ? "left" : "right",
                                Vec3.ZERO,
                                Walk.accel(0))),
                "'left', 'right'");
    }

    @Test
    void registeredScansAreRefused() {
        assertRefusedAndTold(
                log(scan -> {
                    // Rings on level ground, about a scanner that moves away from the origin.
                    double[][] points = new double[2000][];
                    Arrays.setAll(points, i -> {
                        double radius = 1.5 / Math.tan(0.03 + 0.03 * (i % 16));
                        return new double[] {scan + radius * Math.cos(i), radius * Math.sin(i), -1.5, 9, 5e-5 * i};
                    });
                    return points;
                }),
                "map's frame already");
    }
}
