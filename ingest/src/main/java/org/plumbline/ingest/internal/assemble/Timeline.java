package org.plumbline.ingest.internal.assemble;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;

/** Puts a survey's streams on Unix time. The scans keep their own clock where it is only offset from the IMU's. */
final class Timeline {
    private static final double DAY = 86400;
    /** Streams whose record times lag by less than this apart share a clock. */
    private static final double SAME_CLOCK = 0.5;

    private final @Nullable String gpsWeek;

    /** A Unix time of the raw GNSS, for a survey whose streams have no dates; or NaN. */
    private final double gnssDate;

    private final Consumer<String> warn;

    Timeline(Request request, double gnssDate, Consumer<String> warn) {
        this.gnssDate = gnssDate;
        gpsWeek = request.text("gps-week");
        this.warn = warn;
    }

    /** Moves a stream by what its record times show. One that shares the leader's clock moves with it. */
    void followRecords(Series series, double ownOffset, double leaderLag, RecordClock leader) {
        double lag = series.lag() - ownOffset;
        RecordClock clock =
                Math.abs(lag - leaderLag) < SAME_CLOCK ? leader : RecordClock.of(series.middle() + ownOffset, lag);
        if (clock.shift() == 0 || series.clock() == Clock.GPS_WEEK || series.clock() == Clock.UTC_DAY) {
            return;
        }
        clock.tell(series, warn);
        series.retime(time -> time + clock.shift(), Clock.UNIX);
    }

    /** Whether the scans' stamps are dates on another clock than the IMU's, which is then the rig's time offset. */
    static boolean offsetFrom(Series scans, double timeOffset, double imuLag) {
        return RecordClock.isDate(scans.middle() + timeOffset)
                && !(Math.abs(scans.lag() - timeOffset - imuLag) < SAME_CLOCK);
    }

    /** A start for the time offset, which odometry refines from the motion. The leader is the IMU, or else the first scanner, and is on Unix time once its own offset is added. */
    Scanner seedOffset(Scanner scanner, Series scans, Series leader, double leaderOffset, String leaderName) {
        double offset = scanner.extrinsics().timeOffset();
        boolean recordedTogether = !Double.isNaN(leader.lag());
        double apart = scans.lag() - offset - (recordedTogether ? leader.lag() - leaderOffset : 0);
        RecordClock scale = RecordClock.of(leader.middle() + leaderOffset - apart, apart);
        boolean known = scale.exact() && scale.shift() != 0;
        if (!(Math.abs(apart) > RecordClock.GROSS) || (!known && !recordedTogether)) {
            return scanner;
        }
        double step = known ? scale.shift() : apart;
        boolean held = scanner.hold().contains(CalibrationPart.TIME_OFFSET);
        warn.accept(Text.format(
                "%s: its clock is %.2f s %s %s's%s, as the record times show. %s",
                scans.name(),
                Math.abs(step),
                step < 0 ? "ahead of" : "behind",
                leaderName,
                known ? " (it is on " + scale.name() + ")" : "",
                held
                        ? "The rig holds time_offset, so it is left as it is"
                        : Text.format("The time offset starts from %.3f s", offset + step)));
        return held
                ? scanner
                : scanner.withExtrinsics(scanner.extrinsics().withTimeOffset(offset + step), scanner.sigmas());
    }

    /** A time in the first stream that has dates; NaN if none has. */
    static double reference(List<Series> streams) {
        return streams.stream()
                .filter(series -> series.clock() != Clock.NONE)
                .mapToDouble(Series::middle)
                .filter(RecordClock::isDate)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Gives dates to the streams that count within a week or a day. */
    void date(List<Series> streams, double stated) {
        double reference = Double.isNaN(stated) ? gnssDate : stated;
        boolean anyWeekly = streams.stream().anyMatch(series -> series.clock() == Clock.GPS_WEEK);

        for (Series series : streams) {
            if (series.clock() == Clock.UTC_DAY && !Double.isNaN(reference)) {
                double days = DAY * Math.rint((reference - series.middle()) / DAY);
                series.retime(time -> time + days, Clock.UNIX);
            } else if (series.clock() == Clock.GPS_WEEK || looksWeekly(series, streams, reference, anyWeekly)) {
                if (series.clock() != Clock.GPS_WEEK) {
                    warn.accept(
                            series.name()
                                    + ": its times are taken as GPS seconds of the week, which is how they match the other inputs");
                }
                double weekStart = weekStart(series.middle(), reference);
                reference = GpsTime.toUnix(weekStart + series.middle());
                series.retime(time -> GpsTime.toUnix(weekStart + time), Clock.UNIX);
            }
        }
    }

    private static boolean looksWeekly(Series series, List<Series> streams, double reference, boolean anyWeekly) {
        if (series.clock() == Clock.NONE || series.clock() == Clock.UTC_DAY || series.end() > 2 * GpsTime.WEEK) {
            return false;
        }
        double span = streams.stream()
                .mapToDouble(other -> other.end() - other.start())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return Double.isNaN(reference)
                ? anyWeekly
                : Math.abs(Math.IEEEremainder(GpsTime.fromUnix(reference) - series.middle(), GpsTime.WEEK)) <= span;
    }

    /** The GPS time at which the week of so many seconds began. */
    double weekStart(double seconds, double stated) {
        double reference = Double.isNaN(stated) ? gnssDate : stated;
        if (!Double.isNaN(reference)) {
            return GpsTime.WEEK * Math.rint((GpsTime.fromUnix(reference) - seconds) / GpsTime.WEEK);
        }
        if (gpsWeek == null) {
            warn.accept(
                    "No input states the GPS week, so the results are dated in week 0, January 1980. Positions are not affected. Give --gps-week for true dates");
        }
        return gpsWeek == null ? 0 : GpsTime.WEEK * Integer.parseInt(gpsWeek);
    }
}
