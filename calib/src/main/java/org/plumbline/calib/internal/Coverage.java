package org.plumbline.calib.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.Sampler;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.GpsTime;

/** Whether the trajectory has poses for the points' times, and whether the strips overlap. */
final class Coverage {
    /** Scans further apart than this, in seconds, belong to different strips. */
    private static final double BREAK = 3;

    private static final int FEWEST_SHARED = 5;

    private final Scans scans;
    private final Trajectory trajectory;
    private final double timeOffset;

    Coverage(Scans scans, Trajectory trajectory, double timeOffset) {
        this.scans = scans;
        this.trajectory = trajectory;
        this.timeOffset = timeOffset;
    }

    /** Refuses a trajectory that misses nearly all points, and warns of one that misses some. */
    void check(StageOutput output) {
        double share = share(0);
        if (share < 0.02) {
            throw new InputException("The trajectory has no poses for the points' times: " + miss()
                    + ". Give the trajectory of this survey, or correct time_offset in the rig");
        }
        if (share < 0.98) {
            output.warn(Text.format(
                    "The trajectory misses %.0f%% of the points, which calibration leaves out: %s.",
                    100 * (1 - share), miss()));
        }
    }

    private double share(double shift) {
        return IntStream.range(0, scans.size())
                        .filter(i ->
                                Sampler.covers(trajectory, scans.time(i) + scans.duration(i) / 2 + timeOffset + shift))
                        .mapToDouble(scans::count)
                        .sum()
                / scans.points();
    }

    private String miss() {
        double early = trajectory.start() - scans.time(0) - timeOffset;
        double late = scans.time(scans.size() - 1) + scans.duration(scans.size() - 1) + timeOffset - trajectory.end();
        if (early <= 0 && late <= 0) {
            return "they fall in gaps between its poses";
        }
        String where = early > late
                ? Text.format("they start %.1f s before it", early)
                : Text.format("they end %.1f s after it", late);
        double needed = early > late ? early : -late;
        long weeks = Math.round(needed / GpsTime.WEEK);
        int leaps = GpsTime.leapSeconds(trajectory.start());
        if (weeks != 0 && share(weeks * GpsTime.WEEK) > 0.5) {
            return where + ", which a GPS week that is wrong by " + Math.abs(weeks) + " would explain";
        }
        if (share(Math.copySign(leaps, needed)) > 0.98) {
            return where + ", which the " + leaps + " leap seconds between GPS time and UTC would explain";
        }
        return where;
    }

    /** Warns when the survey is in strips and no plane is seen in two of them. */
    void checkOverlap(List<Cell> planes, Returns returns, StageOutput output) {
        double[] breaks = IntStream.range(1, scans.size())
                .filter(i -> scans.time(i) - scans.time(i - 1) - scans.duration(i - 1) > BREAK)
                .mapToDouble(i -> scans.time(i) - BREAK / 2)
                .toArray();
        double[] time = returns.time();
        long shared = planes.stream()
                .filter(cell -> Arrays.binarySearch(breaks, time[cell.members()[0]])
                        != Arrays.binarySearch(breaks, time[cell.members()[cell.count() - 1]]))
                .count();
        if (breaks.length > 0 && shared < FEWEST_SHARED) {
            output.warn(
                    "The " + (breaks.length + 1)
                            + " strips do not overlap on any flat surface, so none checks another. Add a strip that crosses them, and one in the opposite direction over the same ground.");
        }
    }
}
