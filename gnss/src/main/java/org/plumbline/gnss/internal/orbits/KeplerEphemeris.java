package org.plumbline.gnss.internal.orbits;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;

/**
 * The Keplerian elements and harmonic corrections that GPS, Galileo, BeiDou and QZSS broadcast. The equations are those
 * of IS-GPS-200, table 20-IV, and their time derivatives. Angles are radians.
 *
 * @param health the system's own health bits, as RINEX packs them
 */
public record KeplerEphemeris(
        Satellite satellite, double toe, int health, Clock clock, Elements elements, Harmonics harmonics)
        implements Ephemeris {
    /** BeiDou time is this many seconds behind GPS time. */
    public static final int BEIDOU_LAG = 14;

    /** BeiDou's week 0 is this GPS week. */
    public static final int BEIDOU_FIRST_WEEK = 1356;

    /** A QZSS satellite sends either L1 C/A or L1 C/B, and marks the other as unhealthy. */
    private static final int QZSS_UNSENT_SIGNALS = 0b010001;

    private static final double GEOSTATIONARY_TILT = Math.toRadians(5);

    /** The polynomial af0 + af1 t + af2 t² about toc, and the first band's group delay. */
    public record Clock(double toc, double af0, double af1, double af2, double tgd) {}

    /** The ellipse at toe, and its rates. {@code omega0} is the node's longitude at the start of the system's week. */
    public record Elements(
            double sqrtA,
            double eccentricity,
            double m0,
            double deltaN,
            double omega0,
            double omegaDot,
            double i0,
            double iDot,
            double perigee,
            double aDot,
            double deltaNDot) {
        /** Only the modern civil messages have rates of the semi-major axis and of the mean motion. */
        public Elements(
                double sqrtA,
                double eccentricity,
                double m0,
                double deltaN,
                double omega0,
                double omegaDot,
                double i0,
                double iDot,
                double perigee) {
            this(sqrtA, eccentricity, m0, deltaN, omega0, omegaDot, i0, iDot, perigee, 0, 0);
        }
    }

    /** The cosine and sine terms in argument of latitude (u), radius (r) and inclination (i). */
    public record Harmonics(double cuc, double cus, double crc, double crs, double cic, double cis) {}

    @Override
    public boolean isHealthy() {
        return (satellite.system() == Constellation.QZSS ? health & ~QZSS_UNSENT_SIGNALS : health) == 0;
    }

    @Override
    public double groupDelay() {
        return clock.tgd;
    }

    @Override
    public double clockPolynomial(double time) {
        double t = time - clock.toc;
        return clock.af0 + t * (clock.af1 + t * clock.af2);
    }

    @Override
    public SatelliteState at(double time, double offset) {
        boolean beidou = satellite.system() == Constellation.BEIDOU;
        double gm = beidou || satellite.system() == Constellation.GALILEO ? 3.986004418e14 : 3.986005e14;
        double earthRate = beidou ? 7.292115e-5 : 7.2921151467e-5;
        double t = (time - toe) + offset;
        double a0 = elements.sqrtA * elements.sqrtA;
        double a = a0 + elements.aDot * t;
        double e = elements.eccentricity;
        double meanMotion = Math.sqrt(gm / (a0 * a0 * a0)) + elements.deltaN + elements.deltaNDot * t / 2;
        double anomaly = eccentricAnomaly(elements.m0 + meanMotion * t, e);
        double sinE = Math.sin(anomaly);
        double cosE = Math.cos(anomaly);
        double anomalyRate = (meanMotion + elements.deltaNDot * t / 2) / (1 - e * cosE);

        double latitude = Math.atan2(Math.sqrt(1 - e * e) * sinE, cosE - e) + elements.perigee;
        double latitudeRate = anomalyRate * Math.sqrt(1 - e * e) / (1 - e * cosE);
        double sin2 = Math.sin(2 * latitude);
        double cos2 = Math.cos(2 * latitude);
        Harmonics h = harmonics;
        double u = latitude + h.cus * sin2 + h.cuc * cos2;
        double r = a * (1 - e * cosE) + h.crs * sin2 + h.crc * cos2;
        double i = elements.i0 + elements.iDot * t + h.cis * sin2 + h.cic * cos2;
        double uRate = latitudeRate * (1 + 2 * (h.cus * cos2 - h.cuc * sin2));
        double rRate = elements.aDot * (1 - e * cosE)
                + a * e * sinE * anomalyRate
                + 2 * latitudeRate * (h.crs * cos2 - h.crc * sin2);
        double iRate = elements.iDot + 2 * latitudeRate * (h.cis * cos2 - h.cic * sin2);

        // BeiDou's geostationary elements are in a tilted frame that stops turning with the Earth at toe.
        boolean geostationary = satellite.isBeidouGeostationary();
        double nodeRate = elements.omegaDot - (geostationary ? 0 : earthRate);
        double node = elements.omega0 + nodeRate * t - earthRate * ((toe - (beidou ? BEIDOU_LAG : 0)) % GpsTime.WEEK);
        Vec3 toNode = new Vec3(Math.cos(node), Math.sin(node), 0);
        Vec3 across = Vec3.UP.cross(toNode).times(Math.cos(i)).plus(Vec3.UP, Math.sin(i));
        Vec3 radial = toNode.times(Math.cos(u)).plus(across, Math.sin(u));
        Vec3 position = radial.times(r);
        Vec3 spin = toNode.cross(across).times(uRate).plus(toNode, iRate).plus(Vec3.UP, nodeRate);
        Vec3 velocity = radial.times(rRate).plus(spin.cross(position));
        if (geostationary) {
            Mat3 earthFromTilted =
                    So3.exp(Vec3.UP.times(-earthRate * t)).times(So3.exp(new Vec3(GEOSTATIONARY_TILT, 0, 0)));
            position = earthFromTilted.times(position);
            velocity = earthFromTilted.times(velocity).plus(Vec3.UP.cross(position), -earthRate);
        }

        double relativity = -2 * Math.sqrt(gm) * elements.sqrtA * e / (Band.SPEED_OF_LIGHT * Band.SPEED_OF_LIGHT);
        return new SatelliteState(
                position,
                velocity,
                clockPolynomial(time + offset) + relativity * sinE,
                clock.af1 + 2 * clock.af2 * (time + offset - clock.toc) + relativity * cosE * anomalyRate);
    }

    /** Solves Kepler's equation, M = E - e sin E, by Newton's method. */
    private static double eccentricAnomaly(double mean, double e) {
        double anomaly = mean;
        double step = 1;
        for (int k = 0; k < 20 && Math.abs(step) > 1e-8; k++) {
            step = (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
            anomaly -= step;
        }
        return anomaly;
    }
}
