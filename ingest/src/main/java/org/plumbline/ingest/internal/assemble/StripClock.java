package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.plumbline.core.InputException;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.StripBatch;

/** Turns a strip's GPS times into Unix time, and dates a trajectory that counts seconds of the week by them. */
final class StripClock {
    private StripClock() {}

    static DoubleUnaryOperator of(Path file, StripBatch batch, Series poses, Timeline timeline, Consumer<String> warn) {
        double stored = Series.quantile(batch.count(), i -> batch.time()[i], 0.5);
        if (Double.isNaN(stored) || Arrays.stream(batch.time()).allMatch(time -> time == 0)) {
            throw new InputException(
                    file,
                    "its points have no GPS time (point format "
                            + batch.layout().pointFormat()
                            + "), so they cannot be matched with the trajectory. Export the strips again with GPS time, in point format 1, 3 or 6");
        }
        boolean weekly = stored >= 0 && stored < 1.2 * GpsTime.WEEK;
        if (weekly == batch.layout().adjustedStandardTime()) {
            warn.accept(file.getFileName() + ": its header names the wrong kind of GPS time. The values are taken as "
                    + (weekly ? "seconds of the week" : "standard time"));
        }
        double adjustment = stored < 1e9 ? GpsTime.ADJUSTMENT : 0;
        boolean posesWeekly = poses.clock() == Clock.GPS_WEEK || (weekly && poses.end() < 2 * GpsTime.WEEK);
        if (posesWeekly) {
            double reference = weekly ? Double.NaN : GpsTime.toUnix(stored + adjustment);
            double weekStart = timeline.weekStart(poses.middle(), reference);
            poses.retime(time -> GpsTime.toUnix(weekStart + time), Clock.UNIX);
        }
        double middle = poses.middle();
        if (weekly) {
            double gps = GpsTime.fromUnix(middle);
            return time -> GpsTime.toUnix(time + GpsTime.WEEK * Math.rint((gps - time) / GpsTime.WEEK));
        }
        if (Math.abs(stored - middle) < 86400) {
            warn.accept(
                    file.getFileName() + ": its points hold Unix time in place of GPS time, as the trajectory shows");
            return time -> time;
        }
        timeline.date(List.of(poses), GpsTime.toUnix(stored + adjustment));
        return time -> GpsTime.toUnix(time + adjustment);
    }
}
