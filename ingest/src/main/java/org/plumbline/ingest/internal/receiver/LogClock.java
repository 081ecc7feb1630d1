package org.plumbline.ingest.internal.receiver;

import org.plumbline.geodesy.internal.frames.GpsTime;

/** The GPS time that a log has reached. Most messages state only a time of the week or of the day, and are placed near it. */
final class LogClock {
    private final boolean dated;
    private double now;

    /** Either time may be NaN. The log's own comes first, so that files of different weeks are seen to be. */
    LogClock(double own, double ofOtherInputs) {
        now = Double.isNaN(own) ? ofOtherInputs : own;
        dated = !Double.isNaN(now);
        now = dated ? now : GpsTime.WEEK;
    }

    double now() {
        return now;
    }

    void set(double time) {
        now = time;
    }

    boolean isDated() {
        return dated;
    }
}
