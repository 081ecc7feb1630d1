package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.ingest.logs.Fields;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

/** The walk's scanner has ten scans a second in the frame {@code lidar}. A second one has fewer, which tells the tables apart. */
class SeveralScannersTest {
    @TempDir
    Path folder;

    private static Message rear(int scan, double clockAhead) {
        return Message.cloud(
                Walk.scanTime(scan) + 0.115, Walk.scanTime(scan) + clockAhead, "rear", Walk.points(), "time", 7);
    }

    private static List<Message> walkWith(int seconds, IntStream scans, IntFunction<Message> second) {
        List<Message> log = new ArrayList<>(Walk.log(seconds));
        scans.mapToObj(second).forEach(log::add);
        log.sort(Comparator.comparingDouble(Message::recorded));
        return log;
    }

    private static List<Message> twoOn(String topic) {
        return walkWith(1, IntStream.range(0, 8), scan -> rear(scan, 0).on(topic));
    }

    private Path rig(String... scanners) throws IOException {
        StringBuilder text = new StringBuilder("lidars:\n");
        for (String scanner : scanners) {
            text.append("  ")
                    .append(scanner.contains("{") ? scanner : '"' + scanner + "\": {time_offset: 0}")
                    .append('\n');
        }
        return Files.writeString(folder.resolve("rig.yaml"), text);
    }

    private Result ingest(List<Message> log, String... scanners) throws IOException {
        return Result.of(folder, Result.bag(folder, log).withRig(rig(scanners)));
    }

    private static void assertScanners(Result result, String... names) {
        assertEquals(
                List.of(names),
                result.rig().scanners().stream().map(Scanner::name).toList());
        assertFalse(Files.exists(result.file(ScanTable.FILE).resolveSibling(ScanTable.fileOf(names.length))));
    }

    @Test
    void topicsGoToTheirTablesInTheRigsOrder() throws IOException {
        Result result = ingest(twoOn("/rear"), "/rear", "/points");
        assertScanners(result, "/rear", "/points");
        result.assertScansOfWalk(0, 8, 1e-6);
        result.assertScansOfWalk(1, 10, 1e-6);
        result.assertWarns();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-18, 3600, -1718186000, -1717891182})
    void aScannerKeepsTheClockThatItsOffsetStates(double ahead) throws IOException {
        Result result = ingest(
                walkWith(1, IntStream.range(0, 8), scan -> rear(scan, ahead).on("/rear")),
                "/points",
                String.format(Locale.ROOT, "/rear: {time_offset: %.1f}", -ahead));
        result.assertScansOfWalk(0, 10, 1e-6);
        result.assertScansOfWalk(1, 8, 1e-6);
        assertEquals(Walk.scanTime(0) + ahead, result.scans(1).get(0).time(), 1e-6);
        result.assertWarns();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theRecordTimesShowAClockThatTheRigDoesNotState(boolean imu) throws IOException {
        for (double ahead : new double[] {250, -1718186000}) {
            List<Message> log = new ArrayList<>(
                    walkWith(1, IntStream.range(0, 8), scan -> rear(scan, ahead).on("/rear")));
            log.removeIf(message -> !imu && message.topic().equals("/imu"));
            Path own = Files.createDirectory(folder.resolve("ahead" + ahead));
            Result result = Result.of(own, Result.bag(own, log).withRig(rig("/points", "/rear")));
            result.assertScansOfWalk(0, 10, 1e-6);
            result.assertScansOfWalk(1, 8, 0.02);
            result.assertWarns("/rear: its ");
        }
    }

    @Test
    void aLateStartADropoutAndAnEarlyEndCutNothingElse() throws IOException {
        IntStream some = IntStream.concat(IntStream.range(15, 20), IntStream.range(30, 35));
        Result result = ingest(walkWith(6, some, scan -> rear(scan, 0).on("/rear")), "/rear", "/points");
        assertEquals(10, result.scans(0).size());
        result.assertScansOfWalk(1, 60, 1e-6);
        result.assertImuOfWalk(600, 1e-6);
        assertEquals(30, result.fixes().size());
        result.assertWarns("gap", "The others carry the track");
    }

    @Test
    void framesOnOneTopicAreScannersWhenTheRigNamesThem() throws IOException {
        Result result = ingest(twoOn("/points"), "lidar", "rear");
        result.assertScansOfWalk(0, 10, 1e-6);
        result.assertScansOfWalk(1, 8, 1e-6);
        result.assertWarns();
        String info = LogInfo.of(folder.resolve("log.bag")).text();
        assertTrue(
                info.contains("10 on /points (lidar under lidars)")
                        && info.contains("8 on /points (rear under lidars)"),
                info);
    }

    @Test
    void framesThatAlternateAreNeverJoined() throws IOException {
        IngestOptions options = Result.bag(folder, twoOn("/points"));
        Result.assertRefused(InputException.class, folder, options, "lidar, rear", "lidars");
        Result result = Result.of(folder, options.withLidarTopic("rear"));
        result.assertScansOfWalk(8, 1e-6);
        result.assertWarns("lidar on /points are not used");
    }

    @Test
    void aFrameThatIsRenamedStaysOneScanner() throws IOException {
        Result.of(
                        folder,
                        Walk.log(
                                1,
                                scan -> scan < 5 ? Walk.scan(scan, 0) : rear(scan, 0),
                                sample -> Walk.imu(sample, 0)))
                .assertScansOfWalk(10, 1e-6);
    }

    @Test
    void aNameThatTheLogLacksIsRefusedWithThoseItHas() throws IOException {
        IngestOptions options = Result.bag(folder, twoOn("/rear"));
        Result.assertRefused(
                InputException.class,
                folder,
                options.withRig(rig("/points", "/back")),
                "rig.yaml",
                "names /back",
                "/points, /rear");
        Result.assertRefused(
                InputException.class, folder, options.withRig(rig("/imu")), "names /imu", "/points, /rear");
    }

    @Test
    void aFrameThatTwoTopicsShareNamesNoScanner() throws IOException {
        IngestOptions options = Result.bag(
                folder,
                walkWith(1, IntStream.range(0, 8), scan -> Walk.scan(scan, 0).on("/rear")));
        Result.assertRefused(InputException.class, folder, options.withRig(rig("lidar")), "fits two streams");
    }

    @Test
    void oneScannerKeepsItsShapeAndNamesTheOthers() throws IOException {
        IngestOptions options = Result.bag(folder, twoOn("/rear"))
                .withRig(Files.writeString(folder.resolve("one.yaml"), "lidar: {time_offset: 0}\n"));
        Result.assertRefused(UsageException.class, folder, options, "/points, /rear", "--lidar-topic", "lidars");
        Result result = Result.of(folder, options.withLidarTopic("/rear"));
        assertScanners(result, "");
        result.assertScansOfWalk(8, 1e-6);
        result.assertWarns("/points are not used. To use several scanners, name each under lidars");
    }

    @Test
    void theOptionPicksOneOfTheRigsScanners() throws IOException {
        IngestOptions options = Result.bag(folder, twoOn("/rear")).withRig(rig("/points", "/rear"));
        Result.assertRefused(UsageException.class, folder, options.withLidarTopic("/other"), "/points, /rear");
        Result result = Result.of(folder, options.withLidarTopic("/rear"));
        assertScanners(result, "/rear");
        result.assertScansOfWalk(8, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/rear", "/points"})
    void staticFramesStandInForTheRig(String topic) throws IOException {
        List<Message> log = new ArrayList<>(twoOn(topic));
        log.add(0, Message.transform(Walk.START, "imu", "lidar", new Vec3(0.1, 0, 0.2), 0, 0, 0, 1));
        Result.assertRefused(UsageException.class, folder, Result.bag(folder, log), "2 streams of scans", "lidars");
        log.add(Message.transform(Walk.START + 2, "lidar", "rear", new Vec3(-0.5, 0, 0), 0, 0, 1, 0));
        Result result = Result.of(folder, log);
        boolean shared = topic.equals("/points");
        assertScanners(result, shared ? "lidar" : "/points", shared ? "rear" : "/rear");
        result.assertScansOfWalk(0, 10, 1e-6);
        result.assertScansOfWalk(1, 8, 1e-6);
        List<Scanner> scanners = result.rig().scanners();
        assertEquals(0, scanners.get(0).extrinsics().bodyFromSensor().position().distance(new Vec3(0.1, 0, 0.2)), 1e-6);
        assertEquals(
                0,
                scanners.get(1)
                        .extrinsics()
                        .bodyFromSensor()
                        .times(new Vec3(1, 0, 0))
                        .distance(new Vec3(-1.4, 0, 0.2)),
                1e-6);
    }

    @Test
    void packetsServeBesideAnotherScannersClouds() throws IOException {
        List<Message> log = Stream.concat(Packets.velodyneLog().stream(), Walk.log(1).stream())
                .toList();
        Result result = ingest(log, "/points", "/velodyne_packets");
        result.assertScansOfWalk(0, 10, 1e-6);
        assertEquals(12 * 384, result.scans(1).get(0).count());
        assertTrue(LogInfo.of(folder.resolve("log.bag")).text().contains("/velodyne_packets"));
    }

    private static int points(Result result, int scanner) {
        return result.scans(scanner).stream().mapToInt(scan -> scan.count()).sum();
    }

    @Test
    void sourcesInOneCaptureAreNamedByTheirAddresses() throws IOException {
        Path capture = Files.write(
                folder.resolve("both.pcap"),
                Packets.pcap(
                        90,
                        i -> i % 3 == 0 ? Packets.hesai(i / 3) : Packets.velodyne(i - i / 3 - 1),
                        i -> i % 3 == 0 ? 202 : 201));
        IngestOptions options = IngestOptions.of(List.of(capture));
        Result.assertRefused(InputException.class, folder, options.withRig(rig("both.pcap")), "fits two streams");
        Result result = Result.of(folder, options.withRig(rig("192.168.1.201:2368", "192.168.1.202:2368")));
        assertScanners(result, "192.168.1.201:2368", "192.168.1.202:2368");
        assertEquals(60 * 384, points(result, 0));
        assertEquals(30 * 256, points(result, 1));
    }

    @Test
    void capturesFromOneAddressAreNamedByTheirFiles() throws IOException {
        Path front = Files.write(folder.resolve("front.pcap"), Packets.pcap(60, Packets::velodyne));
        Path rear = Files.write(folder.resolve("rear.pcap"), Packets.pcap(40, Packets::velodyne));
        Result result =
                Result.of(folder, IngestOptions.of(List.of(front, rear)).withRig(rig("rear.pcap", "front.pcap")));
        assertEquals(40 * 384, points(result, 0));
        assertEquals(60 * 384, points(result, 1));
    }

    private Path scanFolder(String name, int count, double clockAhead) throws IOException {
        Path scans = Files.createDirectories(folder.resolve(name));
        for (int scan = 0; scan < count; scan++) {
            Fields file = Fields.plain()
                    .raw(
                            "VERSION 0.7\nFIELDS x y z intensity time\nSIZE 4 4 4 4 4\nTYPE F F F F F\nWIDTH 360\nHEIGHT 1\nPOINTS 360\nDATA binary\n");
            Stream.of(Walk.points()).forEach(file::f32);
            Files.write(
                    scans.resolve(String.format(Locale.ROOT, "%.2f.pcd", Walk.scanTime(scan) + clockAhead)),
                    file.bytes());
        }
        return scans;
    }

    @Test
    void foldersAreNamedByTheEndsOfTheirPaths() throws IOException {
        IngestOptions options =
                IngestOptions.of(List.of(scanFolder("front/data", 10, 0), scanFolder("rear/data", 8, 7200)));
        Result.assertRefused(InputException.class, folder, options.withRig(rig("data")), "more of its path");
        Result.assertRefused(
                InputException.class,
                folder,
                options.withRig(rig("front/data", "rear/data")),
                "rear/data: its scans",
                "time_offset");
        Result result = Result.of(folder, options.withRig(rig("front/data", "rear/data: {time_offset: -7200}")));
        result.assertScansOfWalk(0, 10, 1e-6);
        result.assertScansOfWalk(1, 8, 1e-6);
        result.assertWarns();
    }
}
