package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

class BagsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Container.class)
    void everyContainerGivesTheSameSurvey(Container container) throws IOException {
        Result result = Result.of(
                folder, IngestOptions.of(List.of(container.write(folder.resolve("log #1?.dat"), Walk.log(1)))));
        result.assertWarns();
        result.assertScansOfWalk(10, 1e-6);
        result.assertImuOfWalk(100, 1e-6);
        assertEquals(
                new Fix(Walk.START, Walk.SITE, new Vec3(0.01, 0.01, 0.02), Fix.Quality.FIXED),
                result.fixes().get(0));
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG", "MCAP"})
    void livoxInEitherSerialisation(Container container) throws IOException {
        List<Message> log = Walk.log(
                1, i -> Message.livox(Walk.scanTime(i) + 0.11, Walk.scanTime(i), Walk.points()), i -> Walk.imu(i, 0));
        Result.of(folder, IngestOptions.of(List.of(container.write(folder.resolve("log"), log))))
                .assertScansOfWalk(10, 1e-6);
    }

    @Test
    void bigEndianDoublesInPaddedRows() throws IOException {
        ByteBuffer data = ByteBuffer.allocate(2 * 32)
                .putDouble(3)
                .putDouble(2)
                .putDouble(1)
                .putLong(-1)
                .putDouble(6)
                .putDouble(5)
                .putDouble(4);
        Message cloud = new Message(
                "/points",
                "sensor_msgs/PointCloud2",
                Walk.START,
                out -> out.header(Walk.START, "")
                        .u32(2)
                        .u32(1)
                        .u32(3)
                        .string("Z")
                        .u32(0)
                        .u8(8)
                        .u32(1)
                        .string("Y")
                        .u32(8)
                        .u8(8)
                        .u32(1)
                        .string("X")
                        .u32(16)
                        .u8(8)
                        .u32(1)
                        .u8(1)
                        .u32(24)
                        .u32(32)
                        .sized(data.array())
                        .u8(1));
        assertArrayEquals(
                new float[] {1, 2, 3, 4, 5, 6},
                Result.of(folder, List.of(cloud)).scans().get(0).xyz());
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG", "BAG_BZ2", "BAG_LZ4", "MCAP", "MCAP_ZSTD_ROS1", "DB3"})
    void aCutOffLogKeepsWhatCameBefore(Container container) throws IOException {
        Path log = container.write(folder.resolve("log"), Walk.log(3));
        Files.write(log, Arrays.copyOf(Files.readAllBytes(log), (int) (0.7 * Files.size(log))));
        Result result = Result.of(folder, IngestOptions.of(List.of(log)));
        result.assertWarns("cut off");
        assertTrue(result.scans().size() >= 17, result.summary().toString());
        result.assertScansOfWalk(result.scans().size(), 1e-6);
    }

    @Test
    void theZerosThatAPowerLossLeavesAreACut() throws IOException {
        byte[] bytes = Files.readAllBytes(Container.BAG.write(folder.resolve("log"), Walk.log(2)));
        Arrays.fill(bytes, bytes.length * 3 / 4, bytes.length, (byte) 0);
        Result result = Result.of(folder, IngestOptions.of(List.of(Files.write(folder.resolve("log"), bytes))));
        assertTrue(
                result.summary().warnings().toString().contains("cut off")
                        && result.scans().size() >= 13,
                result.summary().toString());
    }

    @Test
    void splitBagsInAnyOrderOrInTheirFolder() throws IOException {
        List<Message> log = Walk.log(2);
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Path first = Container.BAG.write(parts.resolve("log_9.bag"), log.subList(0, 100));
        Path second = Container.BAG_LZ4.write(parts.resolve("log_10.bag"), log.subList(100, log.size()));
        for (List<Path> inputs : List.of(List.of(parts), List.of(second, first))) {
            Result result = Result.of(folder, IngestOptions.of(inputs));
            result.assertScansOfWalk(20, 1e-6);
            result.assertImuOfWalk(200, 1e-6);
        }
    }

    @Test
    void twoTopicsAreListedWithTheOptionThatChooses() throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        log.add(Walk.scan(3, 0).on("/rear"));
        log.add(Walk.imu(3, 0).on("/spare"));
        IngestOptions options = Result.bag(folder, log);
        Result.assertRefused(UsageException.class, folder, options, "/points, /rear", "--lidar-topic");
        Result.assertRefused(
                UsageException.class, folder, options.withLidarTopic("/points"), "/imu, /spare", "--imu-topic");
        Result.assertRefused(
                UsageException.class,
                folder,
                options.withLidarTopic("/point").withImuTopic("/imu"),
                "--lidar-topic /point",
                "/points, /rear");
        Result.of(folder, options.withLidarTopic("/points").withImuTopic("/imu"))
                .assertScansOfWalk(10, 1e-6);
    }

    @Test
    void decodedCloudsWinOverTheirPacketsUnlessThoseAreChosen() throws IOException {
        List<Message> log = new ArrayList<>(Packets.velodyneLog());
        log.addAll(Walk.log(1));
        IngestOptions options = Result.bag(folder, log);
        Result.of(folder, options).assertScansOfWalk(10, 1e-6);
        Scan scan = Result.of(folder, options.withLidarTopic("/velodyne_packets"))
                .scans()
                .get(0);
        assertEquals(12 * 384, scan.count());
        assertEquals(Walk.START, scan.time(), 2e-3);
    }

    @Test
    void theExtrinsicsComesFromTheStaticFrames() throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        log.add(Message.transform(Walk.START, "/base", "imu", new Vec3(1, 0, 0), 0, 0, Math.sqrt(0.5), Math.sqrt(0.5)));
        log.add(Message.transform(Walk.START, "base", "mast", new Vec3(0, 0, 2), 0, 0, 0, 1));
        log.add(Message.transform(Walk.START, "mast", "lidar", new Vec3(0, 3, 0), 0, 0, 0, 1));
        log.add(Message.transform(Walk.START, "imu", "antenna", new Vec3(0, 0, 4), 0, 0, 0, 1));
        Result result = Result.of(folder, log);
        Pose bodyFromLidar = result.rig().extrinsics().bodyFromSensor();
        assertEquals(0, bodyFromLidar.position().distance(new Vec3(3, 1, 2)), 1e-4);
        assertEquals(-Math.PI / 2, So3.euler(bodyFromLidar.rotation()).z(), 1e-5);
        assertEquals(new Vec3(0, 0, 4), result.rig().antenna());
        assertEquals("log", result.store().survey().facts().get("rig_source"));
    }

    @Test
    void aWriteAheadLogIsReadAndLeftAsItIs() throws IOException, SQLException {
        Path live = Container.DB3.write(folder.resolve("live"), Walk.log(1));
        Path saved = Files.createDirectory(folder.resolve("saved"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + live.toUri());
                Statement statement = database.createStatement()) {
            statement.execute("PRAGMA journal_mode = WAL");
            statement.execute("UPDATE topics SET name = '/renamed' WHERE name = '/points'");
            Files.copy(live, saved.resolve("log.db3"));
            Files.copy(folder.resolve("live-wal"), saved.resolve("log.db3-wal"));
        }
        Result.of(folder, IngestOptions.of(List.of(saved)).withLidarTopic("/renamed"))
                .assertScansOfWalk(10, 1e-6);
        assertEquals(2, saved.toFile().list().length);
    }

    @Test
    void anOversizedMessageIsRefusedUnread() throws IOException {
        Path log = Container.BAG.write(
                folder.resolve("log"),
                List.of(new Message("/points", "sensor_msgs/PointCloud2", Walk.START, out -> out.raw("MARK"))));
        byte[] bytes = Files.readAllBytes(log);
        int mark = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("MARK");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(mark - 4, Limits.RECORD_BYTES + 1);
        try (FileChannel sparse = FileChannel.open(Files.write(log, bytes), StandardOpenOption.WRITE)) {
            sparse.write(ByteBuffer.allocate(1), 2L * Limits.RECORD_BYTES);
        }
        Result.assertRefused(
                InputException.class,
                folder,
                IngestOptions.of(List.of(log)),
                log.toString(),
                "the limit is " + Limits.RECORD_BYTES);
    }

    @Test
    void missingEmptyAndForeignFilesAreRefusedBeforeAnythingIsWritten() throws IOException {
        Result.assertRefused(
                InputException.class,
                folder,
                IngestOptions.of(List.of(folder.resolve("absent"))),
                "absent",
                "no such file");
        Result.assertRefused(
                InputException.class,
                folder,
                IngestOptions.of(List.of(Files.createFile(folder.resolve("empty")))),
                "is empty");
        Result.assertRefused(
                InputException.class,
                folder,
                IngestOptions.of(List.of(Files.writeString(folder.resolve("a.bag"), "Dear sir"))),
                "no format");
        assertFalse(Files.exists(folder.resolve("result")));
    }
}
