package org.plumbline.ingest.internal.receiver;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;

/** Gathers each satellite's navigation words until they make an ephemeris whose parts belong together. */
final class Subframes {
    private static final int GPS_PREAMBLE = 0x8b;
    private static final int BEIDOU_PREAMBLE = 0x712;
    private static final int MOST_PARTS = 11;

    /** A part is forgotten after so many seconds, long before its issue of data could come again. */
    private static final double LIFETIME = 600;

    /** GLONASS's strings have no issue of data, but the four of one frame come within this many seconds. */
    private static final double GLONASS_FRAME = 30;

    private record Part(byte[] bits, double time) {}

    private final Map<Satellite, Part[]> parts = new HashMap<>();

    /** The ephemeris that these words complete, if any. The channel is a GLONASS satellite's. */
    @Nullable
    Ephemeris add(Satellite satellite, int channel, int[] words, double now) {
        return switch (satellite.system()) {
            case GPS, QZSS -> gps(satellite, words, now);
            case GALILEO -> galileo(satellite, words, now);
            case BEIDOU -> beidou(satellite, words, now);
            case GLONASS -> glonass(satellite, channel, words, now);
        };
    }

    /** Ten words of 24 bits and their parity. CNAV's messages have the preamble two bits higher. */
    private @Nullable Ephemeris gps(Satellite satellite, int[] words, double now) {
        if (words.length != 10 || (words[0] >> 22 & 0xff) != GPS_PREAMBLE) {
            return null;
        }
        Bits.Joined subframe = new Bits.Joined(240);
        Arrays.stream(words).forEach(word -> subframe.add(word >> 6, 24));
        byte[][] all = keep(satellite, new Bits(subframe.bytes(), 43).whole(3), 3, subframe.bytes(), now, LIFETIME);
        return all == null ? null : NavigationMessages.lnav(satellite, all, now);
    }

    /** An even and an odd page of I/NAV, 128 bits apart, with 112 and 16 bits of one word. */
    private @Nullable Ephemeris galileo(Satellite satellite, int[] words, double now) {
        byte[] pages = bytes(words);
        if (words.length < 8 || new Bits(pages, 0).whole(2) != 0 || new Bits(pages, 128).whole(2) != 0b10) {
            return null;
        }
        Bits.Joined guarded = new Bits.Joined(224);
        guarded.add(0, 4);
        guarded.copy(new Bits(pages, 0), 114);
        guarded.copy(new Bits(pages, 128), 106);
        if (Bits.crc24(guarded.bytes(), 0, 28) != 0) {
            return null;
        }
        Bits.Joined word = new Bits.Joined(128);
        word.copy(new Bits(pages, 2), 112);
        word.copy(new Bits(pages, 130), 16);
        byte[][] all = keep(satellite, new Bits(word.bytes(), 0).whole(6), 5, word.bytes(), now, LIFETIME);
        return all == null ? null : NavigationMessages.inav(satellite, all, now);
    }

    /** Ten words, the first of 26 bits and the others of 22, with their parity. */
    private @Nullable Ephemeris beidou(Satellite satellite, int[] words, double now) {
        if (words.length != 10 || (words[0] >> 19 & 0x7ff) != BEIDOU_PREAMBLE) {
            return null;
        }
        Bits.Joined subframe = new Bits.Joined(224);
        subframe.add(words[0] >> 4, 26);
        Arrays.stream(words).skip(1).forEach(word -> subframe.add(word >> 8, 22));
        int number = new Bits(subframe.bytes(), 15).whole(3);
        if (!satellite.isBeidouGeostationary()) {
            byte[][] all = keep(satellite, number, 3, subframe.bytes(), now, LIFETIME);
            return all == null ? null : NavigationMessages.d1(satellite, all, now);
        }
        byte[][] all = keep(
                satellite,
                number == 1 ? new Bits(subframe.bytes(), 38).whole(4) : 0,
                10,
                subframe.bytes(),
                now,
                LIFETIME);
        return all == null ? null : NavigationMessages.d2(satellite, all, now);
    }

    /** A string in three words, and the numbers of its superframe and frame in a fourth. */
    private @Nullable Ephemeris glonass(Satellite satellite, int channel, int[] words, double now) {
        if (words.length != 4) {
            return null;
        }
        int number = words[0] >> 27 & 0xf;
        byte[][] all = keep(satellite, number, 4, bytes(words), now, GLONASS_FRAME - 1);
        return all == null
                        || number != 4
                        || Arrays.stream(all)
                                        .mapToLong(string -> new Bits(string, 96).unsigned(32))
                                        .distinct()
                                        .count()
                                > 1
                ? null
                : NavigationMessages.glonass(satellite, channel, all, now);
    }

    /** Keeps a part, numbered from 1. Returns the message's parts once all are there, else null. */
    private byte @Nullable [][] keep(
            Satellite satellite, int number, int count, byte[] bits, double now, double lifetime) {
        if (number < 1 || number > count) {
            return null;
        }
        Part[] held = parts.computeIfAbsent(satellite, absent -> new Part[MOST_PARTS]);
        held[number - 1] = new Part(bits, now);
        return Arrays.stream(held, 0, count).allMatch(part -> part != null && Math.abs(now - part.time) <= lifetime)
                ? Arrays.stream(held, 0, count).map(Part::bits).toArray(byte[][]::new)
                : null;
    }

    private static byte[] bytes(int[] words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }
}
