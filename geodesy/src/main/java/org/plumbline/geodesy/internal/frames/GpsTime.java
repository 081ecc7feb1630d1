package org.plumbline.geodesy.internal.frames;

/** Between Unix time (UTC) and seconds since the GPS epoch, which count the leap seconds. */
public final class GpsTime {
    public static final double WEEK = 604800;
    /** LAS's adjusted standard time is GPS time less this. */
    public static final double ADJUSTMENT = 1e9;

    private static final long EPOCH_UNIX = 315964800;
    /** The Unix times at which each leap second since 1980 took effect. */
    private static final long[] LEAPS = {
        362793600,
        394329600,
        425865600,
        489024000,
        567993600,
        631152000,
        662688000,
        709948800,
        741484800,
        773020800,
        820454400,
        867715200,
        915148800,
        1136073600,
        1230768000,
        1341100800,
        1435708800,
        1483228800
    };

    private GpsTime() {}

    /** How far GPS time is ahead of UTC. */
    public static int leapSeconds(double unix) {
        int count = LEAPS.length;
        while (count > 0 && unix < LEAPS[count - 1]) {
            count--;
        }
        return count;
    }

    public static double fromUnix(double unix) {
        return unix - EPOCH_UNIX + leapSeconds(unix);
    }

    public static double toUnix(double gps) {
        double ahead = gps + EPOCH_UNIX;
        return ahead - leapSeconds(ahead - leapSeconds(ahead));
    }
}
