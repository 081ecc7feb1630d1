package org.plumbline.ingest.internal.hesai;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.plumbline.core.internal.geometry.Vec3;

/** The packet layout and design figures of each scanner. Times are microseconds. */
enum HesaiModel {
    PANDAR_40P("Pandar40P", "ffee.*", 40, 10, 55.56, -28.58),
    PANDAR_64("Pandar64", "eeff4006.*", 64, 6, 55.56, -42.58),
    QT_64("PandarQT", "eeff0301....4004", 64, 4, 166.67, 25.71 + 3 * 166.67),
    XT_16("XT16", "eeff0601....1008", 16, 8, 50, 5.632),
    XT_32("XT32", "eeff0601....2008", 32, 8, 50, 5.632),
    XT_32M("XT32M2X", "eeff0601....2006", 32, 6, 50, 5.632),
    QT_128("QT128C2X", "eeff0302....8002", 128, 2, 111.11, 9 + 111.11),
    // These three share a layout. Byte 4 is from 128 on an OT128, and from 137 on a JT128.
    PANDAR_128("Pandar128", "eeff0104[0-7]...8002", 128, 2, 55.556, 3.148),
    OT_128("OT128", "eeff01048[0-8]..8002", 128, 2, 55.556, 0),
    JT_128("JT128", "eeff0104(8[9a-f]|[9a-f].)..8002", 128, 2, 111, -1888);

    private static final int FLAGS = 11;
    private static final int HAS_IMU = 0x02;
    private static final int HAS_SAFETY = 0x04;
    private static final int HAS_CONFIDENCE = 0x10;
    /** Confidence, weight and ambient light: each adds a byte to a channel. */
    private static final int CHANNEL_EXTRAS = 0x70;

    private static final int QT_OWN_CHANNELS = 0x40;

    /** Where a packet's tail keeps its return mode, motor speed, date and microseconds. */
    record Tail(int mode, int rpm, int date, int micros) {}

    final String title;
    final int channels;
    final int blocks;
    private final String signature;
    private final double blockMicros;
    private final double lastBlockMicros;

    HesaiModel(String title, String signature, int channels, int blocks, double blockMicros, double lastBlockMicros) {
        this.title = title;
        this.signature = signature;
        this.channels = channels;
        this.blocks = blocks;
        this.blockMicros = blockMicros;
        this.lastBlockMicros = lastBlockMicros;
    }

    /** By a packet's first eight bytes and its length. */
    static Optional<HesaiModel> of(ByteBuffer packet) {
        String start = packet.limit() < 500 ? "" : HexFormat.of().toHexDigits(Long.reverseBytes(packet.getLong(0)));
        return Arrays.stream(values())
                .filter(model -> start.matches(model.signature) && model.holds(packet))
                .findAny();
    }

    /** Whether a packet has this model's markers and room for its tail. */
    boolean holds(ByteBuffer packet) {
        return packet.limit() >= 500
                && (this == PANDAR_40P ? packet.getChar(124) == 0xeeff : packet.getChar(0) == 0xffee)
                && packet.limit() >= Math.max(tail(packet).date + 6, tail(packet).micros + 4);
    }

    /** Where a block's azimuth lies; its echoes follow. */
    int block(ByteBuffer packet, int index) {
        return this == PANDAR_40P
                ? 2 + 124 * index
                : (this == PANDAR_64 ? 8 : 12) + index * (2 + channels * echoBytes(packet));
    }

    int echoBytes(ByteBuffer packet) {
        return switch (this) {
            case PANDAR_40P, PANDAR_64 -> 3;
            case QT_64, XT_16, XT_32, XT_32M -> 4;
            case QT_128 -> 3 + Integer.bitCount(packet.get(FLAGS) & HAS_CONFIDENCE);
            case PANDAR_128, OT_128, JT_128 -> 3 + Integer.bitCount(packet.get(FLAGS) & CHANNEL_EXTRAS);
        };
    }

    boolean hasImu(ByteBuffer packet) {
        return channels == 128 && (packet.get(FLAGS) & HAS_IMU) != 0;
    }

    /** Whether the user has set which channels fire, and in what order. */
    boolean hasOwnChannels(ByteBuffer packet) {
        return this == QT_128 && (packet.get(FLAGS) & QT_OWN_CHANNELS) != 0;
    }

    /** In steps of range. Lower values are status codes. */
    int leastRange() {
        return hasModes() ? 4 : 1;
    }

    /** Degrees a second. The JT128 counts tenths of a turn a minute, and the others whole ones. */
    double rate(ByteBuffer packet, Tail tail) {
        return (this == JT_128 ? 0.6 : 6.0) * packet.getChar(tail.rpm);
    }

    private boolean hasModes() {
        return this == PANDAR_128 || this == OT_128;
    }

    /** At high resolution the blocks come twice as fast. The operating mode lies before the return mode. */
    private boolean isFine(ByteBuffer packet, Tail tail) {
        return hasModes() && packet.get(tail.mode - 1) == 0;
    }

    double rangeUnit(ByteBuffer packet) {
        return this == PANDAR_40P ? 0.004 : (packet.get(this == PANDAR_64 ? 5 : 9) & 0xff) / 1000.0;
    }

    Tail tail(ByteBuffer packet) {
        int end = this == PANDAR_40P ? 1240 : block(packet, blocks);
        return switch (this) {
            case PANDAR_40P, PANDAR_64 -> new Tail(end + 14, end + 8, end + 16, end + 10);
            case QT_64 -> new Tail(end + 16, end + 10, end + 18, end + 12);
            case XT_16, XT_32, XT_32M -> new Tail(end + 10, end + 11, end + 13, end + 19);
            case QT_128, PANDAR_128, OT_128, JT_128 -> {
                // A checksum comes first, and a functional safety block if the header's flags say so.
                int start = end + 4 + ((packet.get(FLAGS) & HAS_SAFETY) != 0 ? 17 : 0);
                yield new Tail(start + 12, start + 13, start + 15, start + 21);
            }
        };
    }

    /** From the packet's stamp to a block's firing. The QT series stamps its first block, the others their last. */
    double micros(ByteBuffer packet, Tail tail, int block, int echoes) {
        int steps = this == QT_64 || this == QT_128 ? blocks - 1 - block / echoes : (blocks - 1 - block) / echoes;
        return lastBlockMicros - blockMicros * steps / (isFine(packet, tail) ? 2 : 1);
    }

    /** Which of its {@link FiringTimes} a block was fired by. */
    int sequence(ByteBuffer packet, Tail tail, int block, int echoes) {
        if (this == QT_128) {
            // The mode flag, in the tail's sixth byte, says which of the two sequences the packet starts with.
            return (packet.get(tail.mode - 7) + block / echoes + 1) & 1;
        }
        if (!hasModes()) {
            return 0;
        }
        // The azimuth states have two bits for each block, from the highest down.
        int state = (packet.getChar(tail.mode - 3) >> (14 - 2 * block)) & 3;
        return isFine(packet, tail) ? state : FiringTimes.FINE_SEQUENCES + (state & 1);
    }

    /** Where the beams start, in metres to the right of the head's azimuth, along it, and up. */
    Vec3 opticalCentre() {
        return switch (this) {
            case PANDAR_40P, PANDAR_64 -> new Vec3(-0.012, 0.03873, 0);
            case QT_64 -> new Vec3(-0.0072, 0.0298, 0);
            case XT_16, XT_32 -> new Vec3(-0.013, 0.0315, 0);
            case XT_32M -> new Vec3(-0.013, 0.0305, 0);
            case QT_128 -> new Vec3(0.0072, 0.0354, 0);
            case PANDAR_128 -> new Vec3(-0.012, 0.04356, 0);
            case OT_128 -> new Vec3(-0.01, 0.045, 0);
            case JT_128 -> new Vec3(-0.0076, 0.01367, 0.01274);
        };
    }

    /** Whether ranges count from the scanner's origin, and not from the optical centre. */
    boolean rangesFromOrigin() {
        return this != JT_128;
    }
}
