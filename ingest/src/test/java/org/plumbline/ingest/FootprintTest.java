package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.ingest.internal.assemble.Footprint;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Flight;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

class FootprintTest {
    /** In the table of scans, and in a cloud of LAS point format 6. */
    private static final int POINT_BYTES = 19 + 30;

    @TempDir
    Path folder;

    private double furthest;

    private OptionalLong beyond(long room, Path input, Optional<String> topic) {
        return Footprint.beyond(
                room, List.of(input), topic, 30, (task, done, total) -> furthest = (double) done / total);
    }

    private void assertTakes(long bytes, Path input, Optional<String> topic) {
        assertEquals(OptionalLong.empty(), beyond(bytes, input, topic));
        assertEquals((double) bytes, (double) beyond(bytes / 2, input, topic).orElseThrow(), 0.4 * bytes);
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG", "BAG_LZ4", "MCAP", "DB3"})
    void picturesMissedShotsAndOtherScannersTakeNoRoom(Container container) throws IOException {
        double[][] points = Walk.points();
        Arrays.fill(points, 0, Walk.POINTS / 2, new double[5]);
        List<Message> log = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            log.add(Message.cloud(Walk.scanTime(i), Walk.scanTime(i), points, "time", 7)
                    .on("/chosen"));
            log.add(Walk.scan(i, 0).on("/other"));
            log.add(new Message("/camera", "sensor_msgs/Image", Walk.scanTime(i), out -> out.raw(Sample.pcd())));
        }
        assertTakes(
                20L * Walk.POINTS * POINT_BYTES, container.write(folder.resolve("log"), log), Optional.of("/chosen"));
    }

    @Test
    void aCaptureAFolderOfScansAndAStrip() throws IOException {
        assertTakes(
                200L * 384 * POINT_BYTES,
                Files.write(folder.resolve("pcap"), Packets.pcap(200, Packets::velodyne)),
                Optional.empty());
        Path scans = Files.createDirectory(folder.resolve("scans"));
        for (int i = 0; i < 20; i++) {
            Files.write(scans.resolve(i + ".pcd"), Sample.pcd());
        }
        assertTakes(20L * Walk.POINTS * POINT_BYTES, scans, Optional.empty());
        assertTakes(300L * (POINT_BYTES + 28), Flight.strip(folder.resolve("las"), 300, 1, true, 0), Optional.empty());
    }

    @Test
    void itReadsOnlyUntilTheAnswerShows() throws IOException {
        Path bag = Container.BAG.write(folder.resolve("log"), Walk.log(10));
        long bytes = 100L * Walk.POINTS * POINT_BYTES;
        assertTrue(beyond(100 * bytes, bag, Optional.empty()).isEmpty());
        assertEquals(0, furthest);
        assertTrue(beyond(2 * bytes, bag, Optional.empty()).isEmpty());
        assertEquals(0.1, furthest, 0.05);
        assertTrue(beyond(bytes / 4, bag, Optional.empty()).isPresent());
        assertEquals(0.25, furthest, 0.05);
    }
}
