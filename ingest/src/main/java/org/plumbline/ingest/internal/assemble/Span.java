package org.plumbline.ingest.internal.assemble;

import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.Series;

/** A stretch of time, and the words for how two of them miss each other. */
record Span(double start, double end) {
    static Span of(Series series) {
        return new Span(series.start(), series.end());
    }

    Span plus(double seconds) {
        return new Span(start + seconds, end + seconds);
    }

    Span union(Span other) {
        return new Span(Math.min(start, other.start), Math.max(end, other.end));
    }

    /** Negative when they are apart. */
    double overlap(Span other) {
        return Math.min(end, other.end) - Math.max(start, other.start);
    }

    /** Says where this span of some stream lies against the span that it should cover, and the likely cause. */
    String against(String what, Span wanted, String whatIsWanted) {
        double miss = Math.max(start - wanted.start, wanted.end - end);
        String how = overlap(wanted) < 0
                ? Text.format("they are %.1f s apart", -overlap(wanted))
                : Text.format(
                        "%.1f s at the %s are not covered",
                        miss, start - wanted.start > wanted.end - end ? "start" : "end");
        return what + " run " + this + " and " + whatIsWanted + " " + wanted + ": " + how + cause(wanted);
    }

    private String cause(Span wanted) {
        int leap = GpsTime.leapSeconds(Math.max(start, wanted.start) > 1e9 ? Math.max(start, wanted.start) : 2e9);
        double apart = (wanted.start + wanted.end - start - end) / 2;
        double miss = Math.max(start - wanted.start, wanted.end - end);
        for (int sign : new int[] {1, -1}) {
            if (miss > 2 && covers(wanted, sign * leap)) {
                return ". A shift of " + leap + " s, the leap seconds between GPS time and UTC, would make them agree";
            }
        }
        double weeks = Math.rint(apart / GpsTime.WEEK);
        if (weeks != 0 && plus(weeks * GpsTime.WEEK).overlap(wanted) > -60) {
            return Text.format(". The GPS week is wrong by %.0f", Math.abs(weeks));
        }
        for (int sign : new int[] {1, -1}) {
            if (miss > 2 && covers(wanted, sign * (leap + RecordClock.TAI_AHEAD_OF_GPS))) {
                return ". A shift by the leap seconds between TAI and UTC would make them agree";
            }
        }
        double hours = Math.rint(apart / 3600);
        if (hours != 0 && Math.abs(hours) <= 14 && covers(wanted, 3600 * hours)) {
            return Text.format(". A shift of %.0f h would make them agree: one may be in local time", Math.abs(hours));
        }
        return "";
    }

    private boolean covers(Span wanted, double shift) {
        return start + shift <= wanted.start + 1 && end + shift >= wanted.end - 1;
    }

    @Override
    public String toString() {
        return "from " + RecordClock.text(start) + " to " + RecordClock.text(end);
    }
}
