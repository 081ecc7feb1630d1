package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.logs.Fields;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

/** Each made point carries its true laser in its intensity, which reaches the table by another way than the line. */
class LinesTest {
    private static final int COLUMNS = 300;
    private static final int SCANS = 12;

    @TempDir
    Path folder;

    /** The elevations are in degrees and the heights in metres, by laser from the lowest. */
    private record Head(int lasers, IntToDoubleFunction elevation, IntToDoubleFunction height, double noise) {
        static final Head SIXTEEN = new Head(16, laser -> 2 * laser - 15, laser -> 0, 0.02);

        /** Two blocks of lasers that cross the axis at different heights, as an HDL-64E's do. */
        static final Head TWO_BLOCKS = new Head(
                64,
                laser -> laser < 32 ? -24.8 + 0.5 * laser : -8.7 + (laser - 32) / 3.0,
                laser -> laser < 32 ? 0.12 : 0.2,
                0.002);

        /** In firing order: x, y, z, the laser plus two, and the time. The ground is 1.7 m below, and walls stand from 6 m on. */
        double[][] sweep(int scan, int lasersWithEchoes) {
            Random random = new Random(scan);
            double[][] points = new double[COLUMNS * lasers][];
            for (int i = 0; i < points.length; i++) {
                int laser = i % lasers;
                double share = Math.floorDiv(i, lasers) / (double) COLUMNS;
                double slope = Math.tan(Math.toRadians(elevation.applyAsDouble(laser) + noise * random.nextGaussian()));
                double wall = scan < 8 ? 18 + 12 * Math.sin(20 * share + scan) : 12 + 9 * Math.sin(20 * share + scan);
                double out = slope < 0 ? Math.min(wall, (1.7 + height.applyAsDouble(laser)) / -slope) : wall;
                double echo = laser < lasersWithEchoes ? 1 : Double.NaN;
                points[i] = new double[] {
                    echo * out * Math.cos(2 * Math.PI * share),
                    -out * Math.sin(2 * Math.PI * share),
                    height.applyAsDouble(laser) + out * slope,
                    laser + 2,
                    0.1 * share
                };
            }
            return points;
        }

        double[][] sweep(int scan) {
            return sweep(scan, lasers);
        }
    }

    private static int laser(double[] point) {
        return (int) point[3] - 2;
    }

    /** A PointCloud2 of so many rows, with a further field of 16 bits. */
    private static Message cloud(
            int scan, double[][] points, int rows, String field, ToDoubleFunction<double[]> value) {
        return new Message("/points", "sensor_msgs/PointCloud2", Walk.scanTime(scan) + 0.11, out -> {
            Fields data = Fields.plain();
            for (double[] point : points) {
                data.f32(point[0], point[1], point[2], point[3], point[4]).u16((int) value.applyAsDouble(point));
            }
            out.header(Walk.scanTime(scan), "lidar")
                    .u32(rows)
                    .u32(points.length / rows)
                    .u32(6);
            List<String> names = List.of("x", "y", "z", "intensity", "time", field);
            for (int i = 0; i < names.size(); i++) {
                out.string(names.get(i)).u32(4L * i).u8(i < 5 ? 7 : 4).u32(1);
            }
            out.u8(0).u32(22).u32(data.size() / rows).sized(data.bytes()).u8(0);
        });
    }

    private static Message bare(int scan, double[][] points) {
        return cloud(scan, points, 1, "ambient", point -> 0);
    }

    private Result ingest(IntFunction<Message> scan) throws IOException {
        return Result.of(folder, IntStream.range(0, SCANS).mapToObj(scan).toList());
    }

    private static void assertLines(Result result, IntUnaryOperator lineOfLaser) {
        assertEquals(SCANS, result.scans().size());
        for (Scan scan : result.scans()) {
            assertEquals(scan.count(), scan.line().length);
            for (int i = 0; i < scan.count(); i++) {
                assertEquals(
                        lineOfLaser.applyAsInt(Short.toUnsignedInt(scan.intensity()[i]) / 257 - 2), scan.lineOf(i));
            }
        }
    }

    private static void assertNoLines(Result result) {
        assertEquals(SCANS, result.scans().size());
        result.scans().forEach(scan -> assertEquals(0, scan.line().length));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring", "line", "laser_id", "Channel"})
    void aFieldKeepsItsOwnNumbers(String field) throws IOException {
        Result result =
                ingest(scan -> cloud(scan, Head.SIXTEEN.sweep(scan, 13), 1, field, point -> 200 - laser(point)));
        assertLines(result, laser -> 200 - laser);
        result.assertWarns();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16, 60_000})
    void aFieldThatIsConstantOrSenselessGivesWayToTheElevation(int values) throws IOException {
        Random random = new Random(1);
        assertLines(
                ingest(scan -> cloud(scan, Head.SIXTEEN.sweep(scan), 1, "ring", point -> random.nextInt(values))),
                laser -> laser);
    }

    @Test
    void theRowsOfAnOrganisedCloudAreItsLines() throws IOException {
        assertLines(
                ingest(scan -> {
                    double[][] fired = Head.SIXTEEN.sweep(scan, 12);
                    double[][] topDown = IntStream.range(0, fired.length)
                            .mapToObj(i -> fired[i % COLUMNS * 16 + 15 - i / COLUMNS])
                            .toArray(double[][]::new);
                    return cloud(scan, topDown, 16, "ambient", point -> 0);
                }),
                laser -> 15 - laser);
    }

    @Test
    void soAreItsColumns() throws IOException {
        assertLines(
                ingest(scan -> {
                    double[][] fired = Head.SIXTEEN.sweep(scan);
                    double[][] swapped = IntStream.range(0, fired.length)
                            .mapToObj(i -> fired[i ^ 1])
                            .toArray(double[][]::new);
                    return cloud(scan, swapped, COLUMNS, "ambient", point -> 0);
                }),
                laser -> laser ^ 1);
    }

    @Test
    void lasersThatDoNotMeetInOneOriginAreToldApart() throws IOException {
        Result result = ingest(scan -> bare(scan, Head.TWO_BLOCKS.sweep(scan)));
        assertLines(result, laser -> laser);
        result.assertWarns();
        assertTrue(LogInfo.of(folder.resolve("log.bag")).text().contains("64 lines from the elevation"));
    }

    @Test
    void noisyAnglesStillShowTheirLines() throws IOException {
        Head noisy = new Head(16, laser -> 2 * laser - 15, laser -> 0, 0.07);
        assertLines(ingest(scan -> bare(scan, noisy.sweep(scan))), laser -> laser);
    }

    @Test
    void lasersThatFirstSawSkyGetTheNextNumbers() throws IOException {
        assertLines(ingest(scan -> bare(scan, Head.SIXTEEN.sweep(scan, scan < 9 ? 8 : 16))), laser -> laser);
    }

    /** Six lasers side by side behind two prisms: x, y, z, the laser plus two, the time and the laser. */
    private static double[][] rosette(int scan) {
        double[][] points = new double[6000][];
        for (int i = 0; i < points.length; i++) {
            double t = 0.1 * scan + 1e-4 * Math.floorDiv(i, 6);
            points[i] = new double[] {
                10,
                3 * (Math.cos(764 * t) + Math.cos(488 * t)),
                3 * (Math.sin(764 * t) - Math.sin(488 * t)) + 0.05 * (i % 6),
                i % 6 + 2,
                t - 0.1 * scan,
                i % 6
            };
        }
        return points;
    }

    @Test
    void aLivoxStatesItsLines() throws IOException {
        assertLines(
                ingest(scan -> Message.livox(Walk.scanTime(scan) + 0.11, Walk.scanTime(scan), rosette(scan))),
                laser -> laser);
    }

    @Test
    void aRosetteShowsNoLinesOfItselfNorByItsRows() throws IOException {
        Result result = ingest(scan -> cloud(scan, rosette(scan), 60, "ring", point -> 0));
        assertNoLines(result);
        result.assertWarns();
    }

    @Test
    void laterScansThatLoseTheirLinesAreKeptWithout() throws IOException {
        Result result = ingest(
                scan -> cloud(scan, Head.SIXTEEN.sweep(scan), 1, "ring", point -> scan == 10 ? 999 : laser(point)));
        assertEquals(0, result.scans().get(10).line().length);
        assertEquals(16 * COLUMNS, result.scans().get(11).line().length);
        result.assertWarns("kept without lines");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcd", "ply"})
    void pointFilesStateTheirLines(String format) throws IOException {
        Path scans = Files.createDirectory(folder.resolve("scans"));
        for (int scan = 0; scan < SCANS; scan++) {
            double[][] points = Head.SIXTEEN.sweep(scan);
            String header = format.equals("pcd")
                    ? "VERSION 0.7\nFIELDS x y z intensity time ring\nSIZE 4 4 4 4 4 1\nTYPE F F F F F U\nCOUNT 1 1 1 1 1 1\nWIDTH 4800\nHEIGHT 1\nPOINTS 4800\nDATA binary\n"
                    : "ply\nformat binary_little_endian 1.0\nelement vertex 4800\nproperty float x\nproperty float y\nproperty float z\nproperty float intensity\nproperty float time\nproperty uchar scalar_ring\nend_header\n";
            Fields file = Fields.plain().raw(header);
            for (double[] point : points) {
                file.f32(point).u8(15 - laser(point));
            }
            Files.write(
                    scans.resolve(String.format(Locale.ROOT, "%.2f.%s", Walk.scanTime(scan), format)), file.bytes());
        }
        assertLines(Result.of(folder, IngestOptions.of(List.of(scans))), laser -> 15 - laser);
    }

    private static double elevation(Scan scan, int i) {
        return Math.toDegrees(Math.asin(scan.xyz()[3 * i + 2] / Math.sqrt(scan.rangeSquared(i))));
    }

    /** The manuals: a VLP-16's lasers lie 2° apart from -15°, and an XT32's channels 1° apart from +15° down. */
    @Test
    void packetsAreNumberedAsTheMakersDriversDo() throws IOException {
        Scan velodyne = Result.of(folder, Packets.velodyneLog()).scans().get(0);
        for (int i = 0; i < velodyne.count(); i++) {
            assertEquals(2 * velodyne.lineOf(i) - 15, elevation(velodyne, i), 0.1);
        }
        Scan hesai = Result.of(Files.createDirectory(folder.resolve("hesai")), Packets.hesaiLog(true))
                .scans()
                .get(0);
        for (int i = 0; i < hesai.count(); i++) {
            assertEquals(15 - hesai.lineOf(i), elevation(hesai, i), 0.1);
        }
        Scan ouster = Result.of(Files.createDirectory(folder.resolve("ouster")), Packets.ousterLog())
                .scans()
                .get(0);
        for (int i = 0; i < 16; i++) {
            assertEquals(i, ouster.lineOf(i));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 5})
    void theRigsBeamsAreKeptOnlyWhenTheyAreAsManyAsTheLines(int lines) throws IOException {
        List<Message> log = new ArrayList<>();
        Head head = new Head(Math.max(1, lines), laser -> 3 * laser, laser -> 0, 0);
        IntStream.range(0, SCANS).forEach(scan -> log.add(bare(scan, head.sweep(scan))));
        Path rig = Files.writeString(
                folder.resolve("rig.yaml"),
                "lidar:\n  beams:\n    elevation: [0.1, 0, 0, -0.1]\n    azimuth: [0, 0, 0, 0]\n    range: [0, 0, 0, 0]\n");
        Result result = Result.of(folder, Result.bag(folder, log).withRig(rig));
        assertEquals(
                lines == 4 ? 4 : 0, result.rig().scanner(0).intrinsics().beams().size());
        result.assertWarns(
                lines == 4
                        ? new String[0]
                        : new String[] {"4 beams, but the scans have " + (lines == 0 ? "no" : lines) + " lines"});
    }
}
