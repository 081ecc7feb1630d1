package org.plumbline.ingest.internal.rawgnss;

import org.jspecify.annotations.Nullable;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;

/** The fields of a Keplerian ephemeris, which each format fills in its own order. Seconds, metres and radians. */
public final class KeplerFields {
    /** Seconds of the system's own week. */
    public double toe;

    /** Seconds of the system's own week. */
    public double toc;

    public double af0;
    public double af1;
    public double af2;
    public double tgd;
    public double sqrtA;
    public double aDot;
    public double eccentricity;
    public double m0;
    public double deltaN;
    public double deltaNDot;
    public double omega0;
    public double omegaDot;
    public double i0;
    public double iDot;
    public double perigee;
    public double cuc;
    public double cus;
    public double crc;
    public double crs;
    public double cic;
    public double cis;
    public int health;

    /** The GPS time that has these seconds of a system's week, and is nearest to another. */
    public static double inWeekNear(Constellation system, double seconds, double near) {
        double ofGpsWeek = seconds + (system == Constellation.BEIDOU ? KeplerEphemeris.BEIDOU_LAG : 0);
        return ofGpsWeek + GpsTime.WEEK * Math.rint((near - ofGpsWeek) / GpsTime.WEEK);
    }

    /** The ephemeris in the week nearest to a GPS time, or null if no navigation satellite has such an orbit. */
    public @Nullable Ephemeris near(Satellite satellite, double time) {
        if (!(sqrtA > 4000
                && sqrtA < 7000
                && eccentricity >= 0
                && eccentricity < 0.5
                && Math.abs(af0) < 1
                && toe >= 0
                && toe <= GpsTime.WEEK)) {
            return null;
        }
        double orbitTime = inWeekNear(satellite.system(), toe, time);
        return new KeplerEphemeris(
                satellite,
                orbitTime,
                health,
                new KeplerEphemeris.Clock(inWeekNear(satellite.system(), toc, orbitTime), af0, af1, af2, tgd),
                new KeplerEphemeris.Elements(
                        sqrtA, eccentricity, m0, deltaN, omega0, omegaDot, i0, iDot, perigee, aDot, deltaNDot),
                new KeplerEphemeris.Harmonics(cuc, cus, crc, crs, cic, cis));
    }
}
