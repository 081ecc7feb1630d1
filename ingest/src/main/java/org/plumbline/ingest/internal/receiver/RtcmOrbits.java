package org.plumbline.ingest.internal.receiver;

import org.jspecify.annotations.Nullable;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;
import org.plumbline.ingest.internal.rawgnss.GlonassFields;
import org.plumbline.ingest.internal.rawgnss.KeplerFields;

/** RTCM's ephemerides: 1019 for GPS, 1020 GLONASS, 1042 BeiDou, 1044 QZSS, 1045 and 1046 Galileo. */
final class RtcmOrbits {
    /** With nothing else to go by, a week of ten bits is taken as the nearest to this one: from 2012, before MSM, to 2032. */
    private static final int MIDDLE_WEEK = 2212;

    private static final int GALILEO_FIRST_WEEK = 1024;

    /** An ephemeris for the start of a week is sent up to this many seconds earlier, with the old week's number. */
    private static final double SENT_AHEAD = 4 * 3600;

    private RtcmOrbits() {}

    /** Null for another message, or an impossible orbit. The log's GPS time may be NaN. */
    static @Nullable Ephemeris decode(Frames.Frame frame, double now) {
        double near = Double.isNaN(now) ? MIDDLE_WEEK * GpsTime.WEEK : now;
        return switch (frame.type()) {
            case 1019 -> gps(frame.fields(), near);
            case 1020 -> glonass(frame.fields(), near);
            case 1042 -> beidou(frame.fields(), near);
            case 1044 -> qzss(frame.fields(), near);
            case 1045, 1046 -> galileo(frame.fields(), frame.type() == 1046, near);
            default -> null;
        };
    }

    private static @Nullable Ephemeris gps(Bits b, double near) {
        KeplerFields k = new KeplerFields();
        int number = b.whole(6);
        int week = b.whole(10);
        b.skip(6);
        k.iDot = b.angle(14, -43);
        b.skip(8);
        k.toc = 16.0 * b.whole(16);
        k.af2 = b.signed(8, -55);
        k.af1 = b.signed(16, -43);
        k.af0 = b.signed(22, -31);
        b.skip(10);
        orbit(b, k, 16, 16, 16);
        k.tgd = b.signed(8, -31);
        k.health = b.whole(6);
        return dated(k, Satellite.of(Constellation.GPS, number), fullWeek(week, near), near);
    }

    private static @Nullable Ephemeris qzss(Bits b, double near) {
        KeplerFields k = new KeplerFields();
        int number = b.whole(4);
        k.toc = 16.0 * b.whole(16);
        k.af2 = b.signed(8, -55);
        k.af1 = b.signed(16, -43);
        k.af0 = b.signed(22, -31);
        b.skip(8);
        orbit(b, k, 16, 16, 16);
        k.iDot = b.angle(14, -43);
        int week = b.skip(2).whole(10);
        b.skip(4);
        k.health = b.whole(6);
        k.tgd = b.signed(8, -31);
        return dated(k, Satellite.of(Constellation.QZSS, number), fullWeek(week, near), near);
    }

    private static @Nullable Ephemeris galileo(Bits b, boolean inav, double near) {
        KeplerFields k = new KeplerFields();
        int number = b.whole(6);
        int week = b.whole(12);
        b.skip(18);
        k.iDot = b.angle(14, -43);
        k.toc = 60.0 * b.whole(14);
        k.af2 = b.signed(6, -59);
        k.af1 = b.signed(21, -46);
        k.af0 = b.signed(31, -34);
        orbit(b, k, 16, 14, 60);
        k.tgd = b.skip(inav ? 10 : 0).signed(10, -32);
        k.health = inav ? b.whole(3) << 6 | b.whole(3) : b.whole(3) << 3;
        return dated(k, Satellite.of(Constellation.GALILEO, number), GALILEO_FIRST_WEEK + week, near);
    }

    private static @Nullable Ephemeris beidou(Bits b, double near) {
        KeplerFields k = new KeplerFields();
        int number = b.whole(6);
        int week = b.whole(13);
        b.skip(4);
        k.iDot = b.angle(14, -43);
        b.skip(5);
        k.toc = 8.0 * b.whole(17);
        k.af2 = b.signed(11, -66);
        k.af1 = b.signed(22, -50);
        k.af0 = b.signed(24, -33);
        b.skip(5);
        orbit(b, k, 18, 17, 8);
        k.tgd = 1e-10 * b.signed(10);
        b.skip(10);
        k.health = b.whole(1);
        return dated(k, Satellite.of(Constellation.BEIDOU, number), KeplerEphemeris.BEIDOU_FIRST_WEEK + week, near);
    }

    /** The part that the four have in common. BeiDou's harmonic terms have 18 bits and finer steps. */
    private static void orbit(Bits b, KeplerFields k, int harmonicBits, int toeBits, double toeUnit) {
        int radius = harmonicBits == 16 ? -5 : -6;
        int angle = harmonicBits == 16 ? -29 : -31;
        k.crs = b.signed(harmonicBits, radius);
        k.deltaN = b.angle(16, -43);
        k.m0 = b.angle(32, -31);
        k.cuc = b.signed(harmonicBits, angle);
        k.eccentricity = b.unsigned(32, -33);
        k.cus = b.signed(harmonicBits, angle);
        k.sqrtA = b.unsigned(32, -19);
        k.toe = toeUnit * b.whole(toeBits);
        k.cic = b.signed(harmonicBits, angle);
        k.omega0 = b.angle(32, -31);
        k.cis = b.signed(harmonicBits, angle);
        k.i0 = b.angle(32, -31);
        k.crc = b.signed(harmonicBits, radius);
        k.perigee = b.angle(32, -31);
        k.omegaDot = b.angle(24, -43);
    }

    private static int fullWeek(int tenBits, double near) {
        return tenBits + 1024 * (int) Math.rint((near / GpsTime.WEEK - tenBits) / 1024);
    }

    /** A caster may repeat an ephemeris for days, so its own week counts, not the log's. */
    private static @Nullable Ephemeris dated(KeplerFields k, @Nullable Satellite satellite, int week, double near) {
        double toe = week * GpsTime.WEEK + k.toe;
        boolean ofNextWeek = k.toe < SENT_AHEAD && Math.abs(toe + GpsTime.WEEK - near) < SENT_AHEAD;
        return satellite == null ? null : k.near(satellite, ofNextWeek ? near : toe);
    }

    private static @Nullable Ephemeris glonass(Bits b, double near) {
        GlonassFields g = new GlonassFields();
        Satellite satellite = Satellite.of(Constellation.GLONASS, b.whole(6));
        g.channel = b.whole(5) - 7;
        g.health = b.skip(16).whole(1);
        double toe = GlonassFields.inDayNear(900.0 * b.skip(1).whole(7), near);
        for (int axis = 0; axis < 3; axis++) {
            g.velocity[axis] = b.signAndMagnitude(24, -20);
            g.position[axis] = b.signAndMagnitude(27, -11);
            g.acceleration[axis] = b.signAndMagnitude(5, -30);
        }
        g.clockDrift = b.skip(1).signAndMagnitude(11, -40);
        g.clockBias = -b.skip(3).signAndMagnitude(22, -30);
        return satellite == null ? null : g.at(satellite, toe);
    }
}
