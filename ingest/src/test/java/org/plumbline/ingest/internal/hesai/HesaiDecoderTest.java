package org.plumbline.ingest.internal.hesai;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.LogInfo;
import org.plumbline.ingest.internal.samples.Gathered;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Fields;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Walk;

/** The layouts, times and centres are those of HesaiLidar_SDK_2.0 and its firing time files. */
class HesaiDecoderTest {
    private static final int QT = -1;

    @TempDir
    Path folder;

    /** Two blocks at azimuth 0, in states 2 and 1, with every echo at 10 m. The head turns ten times a second. */
    private static byte[] packet(int model, int flags, int mode) {
        Fields out =
                Fields.plain().u16(0xffee).u16(model == QT ? 0x0203 : 0x0401).u16(Math.max(0, model));
        out.u8(128).u8(2).u8(0).u8(4).u8(1).u8(flags);
        for (int block = 0; block < 2; block++) {
            out.u16(0);
            IntStream.range(0, 128).forEach(c -> out.u16(2500).u8(50).zeros(Integer.bitCount(flags & 0x70)));
        }
        out.zeros((flags & 4) != 0 ? 21 : 4).zeros(9).u16(0x9000).u8(mode).u8(0x37);
        out.u16(model >= 137 ? 6000 : 600).raw(new byte[] {124, 6, 12, 10, 0, 0});
        return out.u32(0).u8(0x42).zeros(30).bytes();
    }

    private Scan read(byte[] packet, double elevation) throws IOException {
        Files.writeString(
                folder.resolve("unit.csv"),
                IntStream.rangeClosed(1, 128)
                        .mapToObj(c -> c + "," + (c == 1 ? elevation : 0) + ",0\n")
                        .collect(Collectors.joining("", "Channel,Elevation,Azimuth\n", "")));
        Gathered all = Gathered.from(folder, Packets.pcap(1, i -> packet));
        assertEquals(List.of(), all.warnings);
        assertEquals(256, all.count());
        return all.scans.get(0);
    }

    @ParameterizedTest
    @CsvSource({
        // Byte 4, flags, mode, first elevation; a channel, its block's start and its firing in each block; the centre.
        "0,   0x07, 0, 14,  26, -24.630, 10.381,  3.148, 10.731, -0.012,  0.04356, 0",
        "127, 0x27, 2, 14,  26, -52.408, 38.509,  3.148, 37.809, -0.012,  0.04356, 0",
        "128, 0x17, 0, 15,  25, -27.778, 22.664,  0,     20.52,  -0.01,   0.045,   0",
        "136, 0x73, 2, 15,  3,  -55.556, 18.867,  0,     21.011, -0.01,   0.045,   0",
        "137, 0x47, 0, -5,  3,  -1999,   98.22,   -1888, 98.22,  -0.0076, 0.01367, 0.01274",
        "-1,  0x15, 0, -52, 99, 9,       1.456,   120.11, 0.6,   0.0072,  0.0354,  0",
        "-1,  0x05, 0, -52, 95, 9,       98.808,  120.11, 99.664, 0.0072, 0.0354,  0"
    })
    void eachModelOf128Channels(
            int model,
            int flags,
            int mode,
            double elevation,
            int channel,
            double firstBlock,
            double firstFiring,
            double secondBlock,
            double secondFiring,
            double right,
            double ahead,
            double up)
            throws IOException {
        Scan scan = read(packet(model, flags, mode), elevation);
        double[] firings = {firstFiring, secondFiring};
        double[] times = {firstBlock + firstFiring, secondBlock + secondFiring};
        // A JT128's ranges count from its optical centre, and the others' from the axis.
        double forward = model >= 137 ? 10 + ahead : Math.sqrt(100 - right * right);
        for (int block = 0; block < 2; block++) {
            int i = 128 * block + channel - 1;
            assertEquals(times[block], 1e6 * (scan.time() - Walk.START + scan.offset()[i]), 0.3);
            double turn = Math.toRadians(3600e-6 * firings[block]);
            Vec3 expected = new Vec3(
                    right * Math.cos(turn) + forward * Math.sin(turn),
                    forward * Math.cos(turn) - right * Math.sin(turn),
                    up);
            assertEquals(
                    0,
                    expected.distance(new Vec3(scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2])),
                    1e-5);
        }
        double beforeAxis = model >= 137 ? 0 : ahead * Math.cos(Math.toRadians(elevation));
        assertEquals(up + (10 - beforeAxis) * Math.sin(Math.toRadians(elevation)), scan.xyz()[2], 1e-4);
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG", "MCAP"})
    void eachUdpFrameIsAScanEvenIfItsPacketsAreDamaged(Container container) throws IOException {
        List<Message> log = IntStream.range(0, 3)
                .mapToObj(i ->
                        new Message("/lidar_packets", "hesai_ros_driver/UdpFrame", Walk.START + 0.1 * (i + 1), out -> {
                            out.header(Walk.START + 0.1 * i, "lidar").u32(2);
                            for (int k = 0; k < 2; k++) {
                                out.time(0)
                                        .sized(i < 2 ? Packets.hesai(250 * i + k) : new byte[1080])
                                        .u32(1080);
                            }
                        }))
                .toList();
        LogInfo info = LogInfo.of(container.write(folder.resolve("log"), log));
        assertEquals(3L, info.values().get("scans"));
        assertEquals(4 * 256L, info.values().get("points"));
    }
}
