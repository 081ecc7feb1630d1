package org.plumbline.ingest.logs;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Scanners' packets, laid out from their makers' manuals, with every range at 10 m. */
public final class Packets {
    public static final String OUSTER_METADATA = "{\"lidar_mode\": \"512x10\", \"beam_altitude_angles\": ["
            + "0, ".repeat(15) + "0], \"beam_azimuth_angles\": [" + "0, ".repeat(15)
            + "0], \"imu_to_sensor_transform\": [1, 0, 0, 6, 0, 1, 0, -12, 0, 0, 1, 8, 0, 0, 0, 1]}";

    private Packets() {}

    /** A VLP-16's: 384 echoes. */
    public static byte[] velodyne(int packet) {
        Fields out = Fields.plain();
        for (int block = 0; block < 12; block++) {
            out.u16(0xeeff).u16(40 * (12 * packet + block) % 36000);
            IntStream.range(0, 32).forEach(i -> out.u16(5000).u8(50));
        }
        return out.u32(1327L * packet).u8(0x37).u8(0x22).bytes();
    }

    /** An XT32's: 256 echoes. */
    public static byte[] hesai(int packet) {
        Fields out = Fields.plain()
                .u16(0xffee)
                .u8(6)
                .u8(1)
                .u16(0)
                .u8(32)
                .u8(8)
                .u8(0)
                .u8(4)
                .u8(1)
                .u8(1);
        for (int block = 0; block < 8; block++) {
            out.u16(18 * (8 * packet + block));
            IntStream.range(0, 32).forEach(i -> out.u16(2500).u8(50).u8(0));
        }
        return out.zeros(10)
                .u8(0x37)
                .u16(600)
                .u8(124)
                .u8(6)
                .u8(12)
                .u8(10)
                .u8(0)
                .u8(0)
                .u32(400L * packet)
                .u8(0x42)
                .u32(packet)
                .bytes();
    }

    /** A 16-beam Ouster's in the legacy profile: 256 echoes, at five seconds since it started. */
    public static byte[] ouster(int packet) {
        Fields out = Fields.plain();
        for (int column = 16 * packet; column < 16 * packet + 16; column++) {
            out.u64(5_000_000_000L + 195_312L * column).u16(column).u16(1).u32(0);
            IntStream.range(0, 16).forEach(i -> out.u32(10_000).u16(50).zeros(6));
            out.u32(-1);
        }
        return out.bytes();
    }

    public static List<Message> velodyneLog() {
        return List.of(new Message("/velodyne_packets", "velodyne_msgs/VelodyneScan", Walk.START + 0.1, out -> {
            out.header(Walk.START, "lidar").u32(12);
            IntStream.range(0, 12)
                    .forEach(i -> out.time(Walk.START + 1327e-6 * i).raw(velodyne(i)));
        }));
    }

    public static List<Message> hesaiLog(boolean fixedArray) {
        return List.of(new Message("/pandar_packets", "pandar_msgs/PandarScan", Walk.START + 0.1, out -> {
            out.header(Walk.START, "lidar").u32(12);
            for (int i = 0; i < 12; i++) {
                out.time(Walk.START + 400e-6 * i);
                (fixedArray ? out.raw(Arrays.copyOf(hesai(i), 1500)) : out.sized(hesai(i))).u32(1080);
            }
        }));
    }

    /** The metadata comes after the first packet, as a latched topic may. */
    public static List<Message> ousterLog() {
        List<Message> log = new ArrayList<>();
        IntStream.range(0, 4)
                .forEach(i -> log.add(new Message(
                        "/os/lidar_packets",
                        "ouster_ros/PacketMsg",
                        Walk.START + 0.003125 * (i + 1),
                        out -> out.sized(ouster(i)))));
        log.add(
                1,
                new Message("/os/metadata", "std_msgs/String", Walk.START + 0.004, out -> out.string(OUSTER_METADATA)));
        return log;
    }

    /** A classic capture of UDP over Ethernet. */
    public static byte[] pcap(int count, IntFunction<byte[]> payloads) {
        return pcap(count, payloads, packet -> 201);
    }

    /** Each packet comes from its own host of 192.168.1. */
    public static byte[] pcap(int count, IntFunction<byte[]> payloads, IntUnaryOperator host) {
        Fields out =
                Fields.plain().u32(0xa1b2c3d4L).u16(2).u16(4).u64(0).u32(65535).u32(1);
        for (int i = 0; i < count; i++) {
            byte[] payload = payloads.apply(i);
            ByteBuffer frame = ByteBuffer.allocate(42 + payload.length);
            frame.position(12)
                    .putShort((short) 0x0800)
                    .putShort((short) 0x4500)
                    .putShort((short) (28 + payload.length))
                    .putInt(0)
                    .put((byte) 64)
                    .put((byte) 17)
                    .putShort((short) 0)
                    .putInt(0xc0a80100 + host.applyAsInt(i))
                    .putInt(-1)
                    .putShort((short) 2368)
                    .putShort((short) 2368)
                    .putShort((short) (8 + payload.length))
                    .putShort((short) 0)
                    .put(payload);
            out.u32((long) Walk.START).u32(1327L * i).u32(frame.capacity()).sized(frame.array());
        }
        return out.bytes();
    }
}
