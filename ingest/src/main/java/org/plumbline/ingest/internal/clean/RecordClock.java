package org.plumbline.ingest.internal.clean;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.GpsTime;

/**
 * What a stream's stamps count, as the times at which they were recorded show it.
 *
 * @param shift seconds to add for Unix time
 * @param name of the clock; empty when the stamps are left as they are
 * @param exact whether the shift is that of a known time scale, and so free of the recorder's delay
 */
public record RecordClock(double shift, String name, boolean exact) {
    public static final RecordClock UNCHANGED = new RecordClock(0, "", true);
    /** TAI is this far ahead of GPS time. */
    public static final int TAI_AHEAD_OF_GPS = 19;

    /** Seconds between two clocks that no driver's delay explains. */
    public static final double GROSS = 2;

    /** How far a recorder's own clock and delay may be off for a time scale to be recognised. */
    private static final double TOLERANCE = 0.6;

    /** Whether a time can be a date since 2001, and not a count since some sensor or simulation started. */
    public static boolean isDate(double time) {
        return time > 1e9 && time < 4e9;
    }

    /** A date where it can be one, to a tenth of a second. */
    public static String text(double time) {
        return isDate(time)
                ? Instant.ofEpochMilli(100 * Math.round(10 * time)).toString()
                : Text.format("%.1f s", time);
    }

    /** From one stamp, and how far the recorder's clock is ahead of the stamps. */
    public static RecordClock of(double stamp, double lag) {
        double recorded = stamp + lag;
        if (!isDate(recorded)) {
            return UNCHANGED;
        }
        int leap = GpsTime.leapSeconds(recorded);
        double epoch = Math.rint(recorded - GpsTime.fromUnix(recorded));
        double week = Math.floor(GpsTime.fromUnix(recorded) / GpsTime.WEEK) * GpsTime.WEEK;
        for (RecordClock scale : List.of(
                new RecordClock(-leap, "GPS time", true),
                new RecordClock(-leap - TAI_AHEAD_OF_GPS, "TAI", true),
                new RecordClock(epoch, "seconds since the GPS epoch", true),
                new RecordClock(epoch + week, "GPS seconds of the week", true))) {
            if (Math.abs(lag - scale.shift) < TOLERANCE) {
                return scale;
            }
        }
        // Dates that differ from the record times are those of a log that was played and recorded again.
        return isDate(stamp) ? UNCHANGED : new RecordClock(lag, "the sensor's own clock", false);
    }

    public void tell(Series series, Consumer<String> warn) {
        if (shift != 0) {
            warn.accept(Text.format(
                    "%s: its stamps are on %s, as the record times show. They are moved by %.3f s to UTC%s",
                    series.name(), name, shift, exact ? "" : ", which is good to the recorder's delay"));
        }
    }
}
