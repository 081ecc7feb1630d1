package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

/** Nothing in an input is passed over in silence. */
class UnusedTest {
    @TempDir
    Path folder;

    private static Set<String> unused(Path input) {
        return Json.object(LogInfo.of(input).values().get("unused")).keySet();
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG", "MCAP", "DB3"})
    void aTopicOfAnotherTypeIsNamedWithNoWarning(Container container) throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        log.add(new Message("/wheels", "nav_msgs/Odometry", Walk.START + 1, out -> out.u32(0)));
        Path file = container.write(folder.resolve("log"), log);
        assertEquals(Set.of("/wheels (nav_msgs/Odometry)"), unused(file));
        assertTrue(LogInfo.of(file).text().contains("not used     /wheels"));
        Result result = Result.of(folder, IngestOptions.of(List.of(file)));
        result.assertWarns();
        result.assertSays("Not used: /wheels (nav_msgs/Odometry): such messages are not read.");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, -2})
    void aTopicWithNoValidFixGetsAWarning(int status) throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        log.replaceAll(message -> message.topic().equals("/fix")
                ? Message.fix(message.recorded(), message.recorded(), Walk.SITE, status, 0.01)
                : message);
        Result.of(folder, log)
                .assertWarns("/fix: all its 5 messages are left out, as "
                        + (status == -2 ? "their status is -2" : "the receiver had no"));
    }

    @Test
    void theRestOfAFolderIsNamedUnlessItIsGivenByItself() throws IOException {
        Path logs = Files.createDirectories(folder.resolve("logs/older")).getParent();
        Container.BAG.write(logs.resolve("a.bag"), Walk.log(1));
        Files.writeString(logs.resolve("notes.txt"), "Rain");
        Path rig = Files.writeString(logs.resolve("rig.yaml"), "lidar: {lever_arm: [0, 0, 1]}\n");
        assertEquals(Set.of("notes.txt", "older/", "rig.yaml"), unused(logs));
        Result.of(folder, IngestOptions.of(List.of(logs)).withRig(rig)).assertSays("Not used: notes.txt, older/: ");

        Path scans = Files.createDirectory(folder.resolve("scans"));
        Files.write(scans.resolve("1718186400.5.pcd"), Sample.pcd());
        Files.write(scans.resolve("last.pcd"), Sample.pcd());
        assertEquals(Set.of("last.pcd"), unused(scans));

        Path drive = Sample.kitti(folder.resolve("kitti/drive"));
        Files.createDirectory(drive.resolve("image_02"));
        Files.createFile(drive.resolve("velodyne_points/data/copy of 1.bin"));
        assertEquals(
                Set.of(
                        "image_02/",
                        Path.of("velodyne_points/data/copy of 1.bin").toString()),
                unused(drive));
    }

    @Test
    void otherTrafficInACaptureIsNamed() throws IOException {
        byte[] capture = Packets.pcap(13, i -> i < 12 ? Packets.velodyne(i) : new byte[700], i -> i < 12 ? 201 : 7);
        assertEquals(Set.of("192.168.1.7:2368"), unused(Files.write(folder.resolve("capture"), capture)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anImuFromOutsideKeepsTheLogsMounting(boolean logHasImu) throws IOException {
        List<Message> log = new ArrayList<>(Walk.log(1));
        Path outside = Container.BAG.write(
                folder.resolve("other.bag"),
                log.stream()
                        .map(message -> message.topic().equals("/imu") ? message.on("/better") : message)
                        .toList());
        log.removeIf(message -> !logHasImu && message.topic().equals("/imu"));
        log.add(Message.transform(Walk.START + 1, "imu", "lidar", new Vec3(1, 2, 3), 0, 0, 0, 1));
        log.add(Message.transform(Walk.START + 1, "imu", "antenna", new Vec3(0, 0, 4), 0, 0, 0, 1));
        IngestOptions options = Result.bag(folder, log);
        Result result = Result.of(folder, options.withImu(outside));
        assertEquals(
                new Vec3(1, 2, 3), result.rig().extrinsics().bodyFromSensor().position());
        assertEquals(new Vec3(0, 0, 4), result.rig().antenna());
        assertTrue(result.summary().warnings().toString().contains("is kept for the samples of --imu"));
        result.assertSays("/fix in other.bag, /points in other.bag: --imu takes only IMU samples");
        if (logHasImu) {
            result.assertSays("/imu: the IMU samples come from other.bag");
        } else {
            assertFalse(Result.of(folder, options).summary().toString().contains("the log states."));
        }
    }
}
