package org.plumbline.ingest.internal.receiver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.ingest.internal.rawgnss.GlonassFields;
import org.plumbline.ingest.internal.rawgnss.KeplerFields;

/**
 * The ephemerides as the satellites send them, with the parity bits taken out. Each method returns null unless its parts
 * are of one issue. The week is that of the log's own time, which has no rollover.
 */
final class NavigationMessages {
    /** A BeiDou subframe has its time of the week at this bit, and its data after it. */
    private static final int BEIDOU_TIME = 18;

    /** The bits of the ephemeris in D2's pages 4 to 10. */
    private static final int[] D2_PAGE_BITS = {64, 64, 64, 64, 66, 64, 19};

    private NavigationMessages() {}

    /** GPS's and QZSS's subframes 1 to 3: IS-GPS-200, figure 20-1. */
    static @Nullable Ephemeris lnav(Satellite satellite, byte[][] subframes, double now) {
        KeplerFields k = new KeplerFields();
        Bits b = new Bits(subframes[0], 64);
        k.health = b.whole(6);
        b.skip(90);
        k.tgd = b.signed(8, -31);
        int issue = b.whole(8);
        k.toc = 16.0 * b.whole(16);
        k.af2 = b.signed(8, -55);
        k.af1 = b.signed(16, -43);
        k.af0 = b.signed(22, -31);
        b = new Bits(subframes[1], 48);
        boolean same = b.whole(8) == issue;
        k.crs = b.signed(16, -5);
        k.deltaN = b.angle(16, -43);
        k.m0 = b.angle(32, -31);
        k.cuc = b.signed(16, -29);
        k.eccentricity = b.unsigned(32, -33);
        k.cus = b.signed(16, -29);
        k.sqrtA = b.unsigned(32, -19);
        k.toe = 16.0 * b.whole(16);
        b = new Bits(subframes[2], 48);
        k.cic = b.signed(16, -29);
        k.omega0 = b.angle(32, -31);
        k.cis = b.signed(16, -29);
        k.i0 = b.angle(32, -31);
        k.crc = b.signed(16, -5);
        k.perigee = b.angle(32, -31);
        k.omegaDot = b.angle(24, -43);
        same &= b.whole(8) == issue;
        k.iDot = b.angle(14, -43);
        return same ? k.near(satellite, now) : null;
    }

    /** Galileo's word types 1 to 5: the open service's interface control document, section 4.3.5. */
    static @Nullable Ephemeris inav(Satellite satellite, byte[][] words, double now) {
        KeplerFields k = new KeplerFields();
        Bits b = new Bits(words[0], 16);
        k.toe = 60.0 * b.whole(14);
        k.m0 = b.angle(32, -31);
        k.eccentricity = b.unsigned(32, -33);
        k.sqrtA = b.unsigned(32, -19);
        b = new Bits(words[1], 16);
        k.omega0 = b.angle(32, -31);
        k.i0 = b.angle(32, -31);
        k.perigee = b.angle(32, -31);
        k.iDot = b.angle(14, -43);
        b = new Bits(words[2], 16);
        k.omegaDot = b.angle(24, -43);
        k.deltaN = b.angle(16, -43);
        k.cuc = b.signed(16, -29);
        k.cus = b.signed(16, -29);
        k.crc = b.signed(16, -5);
        k.crs = b.signed(16, -5);
        b = new Bits(words[3], 16);
        boolean own = b.whole(6) == satellite.number();
        k.cic = b.signed(16, -29);
        k.cis = b.signed(16, -29);
        k.toc = 60.0 * b.whole(14);
        k.af0 = b.signed(31, -34);
        k.af1 = b.signed(21, -46);
        k.af2 = b.signed(6, -59);
        b = new Bits(words[4], 57);
        k.tgd = b.signed(10, -32);
        k.health = b.whole(2) << 7 | b.whole(2) << 1 | b.whole(1) << 6 | b.whole(1);
        return own
                        && Arrays.stream(words, 0, 4)
                                        .mapToInt(word -> new Bits(word, 6).whole(10))
                                        .distinct()
                                        .count()
                                == 1
                ? k.near(satellite, now)
                : null;
    }

    /** BeiDou's subframes 1 to 3, 6 s apart: the interface control document of B1I, figure 5-8 on. */
    static @Nullable Ephemeris d1(Satellite satellite, byte[][] subframes, double now) {
        KeplerFields k = new KeplerFields();
        Bits b = new Bits(subframes[0], 38);
        k.health = b.whole(1);
        b.skip(22);
        k.toc = 8.0 * b.whole(17);
        k.tgd = 1e-10 * b.signed(10);
        b.skip(74);
        k.af2 = b.signed(11, -66);
        k.af0 = b.signed(24, -33);
        k.af1 = b.signed(22, -50);
        b = new Bits(subframes[1], 38);
        k.deltaN = b.angle(16, -43);
        k.cuc = b.signed(18, -31);
        k.m0 = b.angle(32, -31);
        k.eccentricity = b.unsigned(32, -33);
        k.cus = b.signed(18, -31);
        k.crc = b.signed(18, -6);
        k.crs = b.signed(18, -6);
        k.sqrtA = b.unsigned(32, -19);
        int highToe = b.whole(2);
        b = new Bits(subframes[2], 38);
        k.toe = 8.0 * (highToe << 15 | b.whole(15));
        k.i0 = b.angle(32, -31);
        k.cic = b.signed(18, -31);
        k.omegaDot = b.angle(24, -43);
        k.cis = b.signed(18, -31);
        k.iDot = b.angle(14, -43);
        k.omega0 = b.angle(32, -31);
        k.perigee = b.angle(32, -31);
        return follow(subframes, 6) && k.toe == k.toc ? k.near(satellite, now) : null;
    }

    /** The ten pages of subframe 1 of BeiDou's geostationary satellites, 3 s apart: figure 5-14. Fields run on from page to page. */
    static @Nullable Ephemeris d2(Satellite satellite, byte[][] pages, double now) {
        KeplerFields k = new KeplerFields();
        Bits b = new Bits(pages[0], 42);
        k.health = b.whole(1);
        b.skip(22);
        k.toc = 8.0 * b.whole(17);
        k.tgd = 1e-10 * b.signed(10);
        Bits.Joined joined = new Bits.Joined(28 + Arrays.stream(D2_PAGE_BITS).sum());
        joined.copy(new Bits(pages[2], 80), 28);
        for (int i = 0; i < D2_PAGE_BITS.length; i++) {
            joined.copy(new Bits(pages[3 + i], 42), D2_PAGE_BITS[i]);
        }
        b = new Bits(joined.bytes(), 0);
        k.af0 = b.signed(24, -33);
        k.af1 = b.signed(22, -50);
        k.af2 = b.signed(11, -66);
        b.skip(5);
        k.deltaN = b.angle(16, -43);
        k.cuc = b.signed(18, -31);
        k.m0 = b.angle(32, -31);
        k.cus = b.signed(18, -31);
        k.eccentricity = b.unsigned(32, -33);
        k.sqrtA = b.unsigned(32, -19);
        k.cic = b.signed(18, -31);
        k.cis = b.signed(18, -31);
        k.toe = 8.0 * b.whole(17);
        k.i0 = b.angle(32, -31);
        k.crc = b.signed(18, -6);
        k.crs = b.signed(18, -6);
        k.omegaDot = b.angle(24, -43);
        k.omega0 = b.angle(32, -31);
        k.perigee = b.angle(32, -31);
        k.iDot = b.angle(14, -43);
        return follow(pages, 3) && k.toe == k.toc ? k.near(satellite, now) : null;
    }

    private static boolean follow(byte[][] parts, int seconds) {
        return IntStream.range(0, parts.length)
                        .map(i -> new Bits(parts[i], BEIDOU_TIME).whole(20) - i * seconds)
                        .distinct()
                        .count()
                == 1;
    }

    /** GLONASS's strings 1 to 4: its interface control document, table 4.6. */
    static @Nullable Ephemeris glonass(Satellite satellite, int channel, byte[][] strings, double now) {
        GlonassFields g = new GlonassFields();
        g.channel = channel;
        for (int axis = 0; axis < 3; axis++) {
            Bits b = new Bits(strings[axis], 21);
            g.velocity[axis] = b.signAndMagnitude(24, -20);
            g.acceleration[axis] = b.signAndMagnitude(5, -30);
            g.position[axis] = b.signAndMagnitude(27, -11);
        }
        g.health = new Bits(strings[1], 5).whole(1);
        g.clockDrift = new Bits(strings[2], 6).signAndMagnitude(11, -40);
        g.clockBias = -new Bits(strings[3], 5).signAndMagnitude(22, -30);
        return g.at(satellite, GlonassFields.inDayNear(900.0 * new Bits(strings[1], 9).whole(7), now));
    }
}
