package org.plumbline.ingest.internal.rawgnss;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.GlonassEphemeris;

/** The fields of a GLONASS ephemeris, in the units in which they are broadcast. */
public final class GlonassFields {
    private static final double DAY = 86400;
    private static final double MOSCOW_AHEAD_OF_UTC = 3 * 3600;

    /** In kilometres. */
    public final double[] position = new double[3];

    public final double[] velocity = new double[3];
    public final double[] acceleration = new double[3];

    /** -τn. */
    public double clockBias;

    public double clockDrift;
    public int channel;
    public int health;

    public static boolean isChannel(int channel) {
        return channel >= -7 && channel <= 13;
    }

    /** The GPS time that has these seconds of the day in Moscow, and is nearest to another. */
    public static double inDayNear(double seconds, double near) {
        double utc = seconds - MOSCOW_AHEAD_OF_UTC;
        double day = DAY * Math.rint((GpsTime.toUnix(near) - utc) / DAY);
        return GpsTime.fromUnix(day + utc);
    }

    /** The ephemeris with its toe at a GPS time, or null if no GLONASS satellite has such an orbit. */
    public @Nullable Ephemeris at(Satellite satellite, double toe) {
        Vec3 p = Vec3.at(position, 0).times(1000);
        Vec3 v = Vec3.at(velocity, 0).times(1000);
        return Math.abs(p.norm() - 25.5e6) < 0.5e6 && v.norm() < 5000 && Math.abs(clockBias) < 1 && isChannel(channel)
                ? new GlonassEphemeris(
                        satellite,
                        toe,
                        health,
                        channel,
                        clockBias,
                        clockDrift,
                        p,
                        v,
                        Vec3.at(acceleration, 0).times(1000))
                : null;
    }
}
