package org.plumbline.ingest.internal.receiver;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Logs whose messages are seeded noise, with only the fields set that make them valid. What they mean is for an independent
 * reader to say: the RINEX files among the resources are what RTKLIB 2.4.3 b34 makes of them, by
 * {@code convbin -r ubx|rtcm3 -tr 2024/02/07 10:00:00 -v 3.04 -od -os}.
 */
public final class ReceiverSamples {
    static final int WEEK = 2300;
    static final int TOE = 295_200;
    static final int FIRST_EPOCH = TOE + 600;

    /** gnssId, svId, sigId and freqId. */
    private static final int[][] TRACKS = {
        {0, 5, 0, 0},
        {0, 5, 3, 0},
        {2, 11, 0, 0},
        {2, 11, 6, 0},
        {3, 3, 1, 0},
        {3, 21, 0, 0},
        {5, 2, 0, 0},
        {6, 7, 0, 12},
        {6, 7, 2, 12}
    };

    private final Random random = new Random(1);
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    private final UnaryOperator<byte[]> spoil;

    private ReceiverSamples(UnaryOperator<byte[]> spoil) {
        this.spoil = spoil;
    }

    public static byte[] ubx() {
        return ubx(UnaryOperator.identity());
    }

    /** Each payload is changed before it gets its checksum. */
    static byte[] ubx(UnaryOperator<byte[]> spoil) {
        ReceiverSamples s = new ReceiverSamples(spoil);
        s.rawx(0);
        s.lnav(0, 5);
        s.lnav(5, 2);
        s.inav();
        s.d1();
        s.d2();
        s.glonass();
        s.rawx(1);
        s.rawx(2);
        return s.log.toByteArray();
    }

    public static byte[] rtcm() {
        return rtcm(UnaryOperator.identity());
    }

    static byte[] rtcm(UnaryOperator<byte[]> spoil) {
        ReceiverSamples s = new ReceiverSamples(spoil);
        s.addRtcm(s.noise(
                21,
                0,
                12,
                1006,
                12,
                12,
                0,
                34,
                38,
                41982208438L,
                74,
                38,
                1614797157,
                114,
                38,
                47829377256L,
                152,
                16,
                15000));
        s.addRtcm(s.noise(
                61,
                0,
                12,
                1019,
                12,
                6,
                5,
                18,
                10,
                WEEK % 1024,
                56,
                16,
                TOE / 16,
                208,
                4,
                0,
                256,
                8,
                161,
                288,
                16,
                TOE / 16));
        s.addRtcm(s.noise(
                61,
                0,
                12,
                1044,
                12,
                4,
                2,
                16,
                16,
                TOE / 16,
                166,
                4,
                0,
                214,
                8,
                203,
                246,
                16,
                TOE / 16,
                446,
                10,
                WEEK % 1024));
        s.addRtcm(s.noise(
                63,
                0,
                12,
                1046,
                12,
                6,
                11,
                18,
                12,
                WEEK - 1024,
                62,
                14,
                TOE / 60,
                214,
                4,
                0,
                262,
                8,
                170,
                294,
                14,
                TOE / 60));
        s.addRtcm(s.noise(
                64,
                0,
                12,
                1042,
                12,
                6,
                21,
                18,
                13,
                WEEK - 1356,
                54,
                17,
                TOE / 8,
                217,
                4,
                0,
                267,
                8,
                165,
                299,
                17,
                TOE / 8));
        s.addRtcm(s.noise(
                45, 0, 12, 1020, 12, 6, 7, 18, 5, 12, 27, 12, 13 << 7, 41, 7, 52, 49, 2, 0, 73, 8, 115, 105, 2, 0, 129,
                8, 115, 161, 2, 0, 185, 8, 115));
        for (int second = FIRST_EPOCH; second < FIRST_EPOCH + 2; second++) {
            s.msm(1074, 1000L * second, 2, 10);
            s.msm(1084, 3L << 27 | 1000L * ((second - 18 + 10800) % 86400), 2, 8);
            s.msm(1096, 1000L * second, 2, 15);
            s.msm(1115, 1000L * second, 2, 16);
            s.msm(1127, 1000L * (second - 14), 2, 14);
        }
        return s.log.toByteArray();
    }

    /** Noise in which some fields are set, each as its first bit, its width and its value. */
    private byte[] noise(int length, long... fields) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return set(bytes, fields);
    }

    private static byte[] set(byte[] bytes, long... fields) {
        for (int f = 0; f < fields.length; f += 3) {
            for (int i = 0; i < fields[f + 1]; i++) {
                int at = (int) fields[f] + i;
                bytes[at / 8] = (byte) ((bytes[at / 8] & ~(128 >> at % 8))
                        | (fields[f + 2] >> (fields[f + 1] - 1 - i) & 1) << (7 - at % 8));
            }
        }
        return bytes;
    }

    /** In the last epoch the first signal's lock is new, and the second's half cycle unresolved. */
    private void rawx(int epoch) {
        ByteBuffer m = ByteBuffer.allocate(16 + 32 * TRACKS.length).order(ByteOrder.LITTLE_ENDIAN);
        m.putDouble(FIRST_EPOCH + epoch).putShort((short) WEEK).put(new byte[] {18, (byte) TRACKS.length, 1, 1, 0, 0});
        for (int i = 0; i < TRACKS.length; i++) {
            m.putDouble(2e7 + 5e6 * random.nextDouble())
                    .putDouble(1e8 + 3e7 * random.nextDouble())
                    .putFloat(random.nextInt(8000) - 4000.5f);
            Arrays.stream(TRACKS[i]).forEach(id -> m.put((byte) id));
            m.putShort((short) (epoch == 2 && i == 0 ? 400 : 9000 + 1000 * epoch))
                    .put(new byte[] {(byte) (30 + i), 3, 1, 5, (byte) (epoch == 2 && i == 1 ? 3 : 7), 0});
        }
        addUbx(0x15, m.array());
    }

    private void lnav(int gnssId, int number) {
        long[][] fields = {
            {48, 10, WEEK % 1024, 64, 6, 0, 168, 8, 9, 176, 16, TOE / 16},
            {48, 8, 9, 136, 4, 0, 184, 8, 161, 216, 16, TOE / 16},
            {216, 8, 9}
        };
        for (int i = 0; i < 3; i++) {
            Bits b = new Bits(set(noise(30, fields[i]), 0, 8, 0x8b, 24, 17, FIRST_EPOCH / 6 + i, 43, 3, i + 1), 0);
            sfrbx(
                    gnssId,
                    number,
                    IntStream.range(0, 10).map(word -> b.whole(24) << 6).toArray());
        }
    }

    private void inav() {
        long[][] fields = {
            {6, 2, 2, 96, 12, WEEK - 1024, 108, 20, FIRST_EPOCH},
            {16, 14, TOE / 60, 62, 4, 0, 94, 8, 170},
            {},
            {},
            {16, 6, 11, 54, 14, TOE / 60, 68, 8, 0},
            {67, 6, 0, 73, 12, WEEK - 1024, 85, 20, FIRST_EPOCH},
            {}
        };
        for (int i : new int[] {2, 4, 6, 0, 1, 3, 5}) {
            Bits word = new Bits(set(noise(16, fields[i]), 0, 6, i, 6, 10, 0b10_0100_1101), 0);
            Bits.Joined guarded = new Bits.Joined(224);
            guarded.add(0, 6);
            guarded.copy(word, 112);
            guarded.add(0b10, 2);
            guarded.copy(word, 16);
            Bits sent = new Bits(set(guarded.bytes(), 200, 24, Bits.crc24(guarded.bytes(), 0, 25)), 4);
            Bits.Joined pages = new Bits.Joined(288);
            pages.copy(sent, 114);
            pages.add(0, 14);
            pages.copy(sent, 106);
            sfrbx(2, 11, words(pages.bytes(), 9, 32));
        }
    }

    /** Positions are those of the interface control document, which count the parity bits. */
    private void d1() {
        long[][] fields = {
            {42, 1, 0, 60, 13, WEEK - 1356, 73, 9, (TOE / 8) >> 8, 90, 8, TOE / 8},
            {132, 4, 0, 250, 8, 165, 290, 2, (TOE / 8) >> 15},
            {42, 10, (TOE / 8) >> 5, 60, 5, TOE / 8}
        };
        for (int i = 0; i < 3; i++) {
            beidou(21, i + 1, FIRST_EPOCH + 6 * i, noise(38, fields[i]));
        }
    }

    private void d2() {
        long[][] fields = {
            {46, 1, 0, 64, 13, WEEK - 1356, 77, 5, (TOE / 8) >> 12, 90, 12, TOE / 8},
            {},
            {},
            {},
            {124, 4, 0},
            {76, 6, 50},
            {80, 2, (TOE / 8) >> 15, 90, 15, TOE / 8},
            {},
            {},
            {}
        };
        for (int i = 0; i < 10; i++) {
            beidou(3, 1, FIRST_EPOCH + 3 * i, set(noise(38, fields[i]), 42, 4, i + 1));
        }
    }

    private void beidou(int number, int subframe, int second, byte[] bits) {
        sfrbx(3, number, words(set(bits, 0, 11, 0x712, 15, 3, subframe, 18, 8, second >> 12, 30, 12, second), 10, 30));
    }

    private void glonass() {
        long[][] fields = {{9, 12, 13 << 7}, {5, 3, 0, 9, 7, 52}, {}, {70, 5, 7}};
        for (int i = 0; i < 4; i++) {
            byte[] string = set(noise(16, fields[i]), 0, 5, i + 1, 77, 51, 0);
            if (i < 3) {
                set(string, 22, 2, 0, 51, 8, 115);
            }
            // Hamming's code: the data bits, from the last, take the positions that are no power of two.
            int checks = 0;
            int ones = 0;
            for (int bit = 76, position = 3; bit >= 0; bit--, position += Integer.bitCount(position + 1) == 1 ? 2 : 1) {
                int value = new Bits(string, bit).whole(1);
                checks ^= value * position;
                ones += value;
            }
            sfrbx(6, 7, words(set(string, 77, 1, ones + Integer.bitCount(checks), 78, 7, checks), 4, 32));
        }
    }

    private static int[] words(byte[] bytes, int count, int width) {
        return IntStream.range(0, count)
                .map(i -> new Bits(bytes, i * width).whole(width))
                .toArray();
    }

    private void sfrbx(int gnssId, int number, int[] words) {
        ByteBuffer m = ByteBuffer.allocate(8 + 4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        m.put(new byte[] {(byte) gnssId, (byte) number, 0, (byte) (gnssId == 6 ? 12 : 0), (byte) words.length, 0, 2, 0})
                .asIntBuffer()
                .put(words);
        addUbx(0x13, m.array());
    }

    private void addUbx(int id, byte[] sound) {
        byte[] payload = spoil.apply(sound);
        ByteBuffer frame = ByteBuffer.allocate(payload.length + 8).order(ByteOrder.LITTLE_ENDIAN);
        frame.put(new byte[] {(byte) 0xb5, 0x62, 2, (byte) id})
                .putShort((short) payload.length)
                .put(payload);
        int a = 0;
        int b = 0;
        for (int i = 2; i < frame.position(); i++) {
            a += frame.get(i);
            b += a;
        }
        log.writeBytes(frame.put((byte) a).put((byte) b).array());
    }

    /** Satellite 7 with two signals; beside GLONASS also satellite 3, with the first. */
    private void msm(int type, long time, int firstSignal, int secondSignal) {
        boolean two = type != 1084;
        byte[] payload = noise(
                70,
                0,
                12,
                type,
                12,
                12,
                0,
                24,
                30,
                time,
                54,
                1,
                type == 1127 ? 0 : 1,
                55,
                18,
                0,
                73,
                64,
                1L << 57 | (two ? 1L << 61 : 0),
                137,
                32,
                1L << (32 - firstSignal) | 1L << (32 - secondSignal));
        addRtcm(two ? set(payload, 169, 4, 0b1011, 173, 8, 70, 181, 8, 80) : set(payload, 169, 2, 0b11, 171, 8, 70));
    }

    private void addRtcm(byte[] sound) {
        byte[] payload = spoil.apply(sound);
        byte[] frame = ByteBuffer.allocate(payload.length + 6)
                .put((byte) 0xd3)
                .putShort((short) payload.length)
                .put(payload)
                .array();
        log.writeBytes(set(frame, 8L * (payload.length + 3), 24, Bits.crc24(frame, 0, payload.length + 3)));
    }
}
