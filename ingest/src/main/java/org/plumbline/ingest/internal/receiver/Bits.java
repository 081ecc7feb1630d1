package org.plumbline.ingest.internal.receiver;

import java.util.stream.IntStream;

/** Reads fields from bytes, most significant bit first. Reading beyond the end throws {@link IndexOutOfBoundsException}. */
final class Bits {
    private static final int[] CRC_TABLE =
            IntStream.range(0, 256).map(Bits::crcOfByte).toArray();

    private final byte[] bytes;
    private int at;

    Bits(byte[] bytes, int firstBit) {
        this.bytes = bytes;
        at = firstBit;
    }

    /** Joins fields into bytes, which is how a message is freed of its parity bits. */
    static final class Joined {
        private final byte[] bytes;
        private int at;

        Joined(int bits) {
            bytes = new byte[(bits + 7) / 8];
        }

        /** Appends a value's lowest bits. */
        void add(long value, int count) {
            for (int i = count - 1; i >= 0; i--, at++) {
                bytes[at >> 3] |= (byte) ((value >> i & 1) << (7 - (at & 7)));
            }
        }

        void copy(Bits from, int count) {
            for (int i = 0; i < count; i++) {
                add(from.unsigned(1), 1);
            }
        }

        byte[] bytes() {
            return bytes;
        }
    }

    Bits skip(int count) {
        at += count;
        return this;
    }

    long unsigned(int count) {
        long value = 0;
        for (int i = 0; i < count; i++, at++) {
            value = value << 1 | (bytes[at >> 3] >> (7 - (at & 7)) & 1);
        }
        return value;
    }

    int whole(int count) {
        return (int) unsigned(count);
    }

    /** In two's complement. */
    long signed(int count) {
        return unsigned(count) << (64 - count) >> (64 - count);
    }

    /** Times a power of two. */
    double unsigned(int count, int exponent) {
        return Math.scalb((double) unsigned(count), exponent);
    }

    /** Times a power of two. */
    double signed(int count, int exponent) {
        return Math.scalb((double) signed(count), exponent);
    }

    /** An angle that is sent in semicircles, or its rate, in radians. */
    double angle(int count, int exponent) {
        return Math.PI * signed(count, exponent);
    }

    /** GLONASS sends a sign bit and a magnitude. */
    double signAndMagnitude(int count, int exponent) {
        return (1 - 2 * whole(1)) * unsigned(count - 1, exponent);
    }

    /** CRC-24Q, which guards RTCM's frames and Galileo's pages. It is 0 over data that ends with its own. */
    static int crc24(byte[] bytes, int from, int to) {
        int crc = 0;
        for (int i = from; i < to; i++) {
            crc = (crc << 8 & 0xffffff) ^ CRC_TABLE[(crc >> 16 ^ bytes[i]) & 0xff];
        }
        return crc;
    }

    private static int crcOfByte(int value) {
        int crc = value << 16;
        for (int i = 0; i < 8; i++) {
            crc = crc << 1 ^ ((crc & 0x800000) == 0 ? 0 : 0x1864cfb);
        }
        return crc;
    }
}
