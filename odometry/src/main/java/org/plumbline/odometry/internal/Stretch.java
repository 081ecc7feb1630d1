package org.plumbline.odometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A part of the log, from one time on the scanner's clock to another. Either may be infinite. */
record Stretch(double from, double to) {
    static final Stretch WHOLE = new Stretch(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Seconds without scans that can be bridged: with the IMU silent too, with no IMU at all, and by the IMU. */
    private static final double BLIND = 2;

    private static final double WITHOUT_IMU = 10;
    private static final double BY_IMU = 60;

    /** Scans that come seldom throughout have no gap before so many are missing. */
    private static final int MISSED = 10;

    /** The log, cut in the middle of each gap that no sensor bridges. The offset takes the scans to the IMU's clock. */
    static List<Stretch> betweenGaps(Scans scans, @Nullable ImuLog imu, double offset) {
        double period = Quantile.median(IntStream.range(1, scans.size())
                .mapToDouble(i -> scans.time(i) - scans.time(i - 1))
                .toArray());
        List<Stretch> stretches = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < scans.size(); i++) {
            double start = scans.time(i - 1) + scans.duration(i - 1);
            double end = scans.time(i);
            if (end - start > Math.max(BLIND, MISSED * period)
                    && (imu == null
                            ? end - start > WITHOUT_IMU
                            : end - start > BY_IMU || longestSilence(imu, start + offset, end + offset) > BLIND)) {
                stretches.add(new Stretch(from, (start + end) / 2));
                from = (start + end) / 2;
            }
        }
        stretches.add(new Stretch(from, Double.POSITIVE_INFINITY));
        return stretches;
    }

    private static double longestSilence(ImuLog imu, double from, double to) {
        double longest = 0;
        double last = from;
        for (int i = Trajectory.intervalOf(imu.time(), from); i < imu.size() && imu.time()[i] < to; i++) {
            longest = Math.max(longest, imu.time()[i] - last);
            last = Math.max(last, imu.time()[i]);
        }
        return Math.max(longest, to - last);
    }

    /** From its first scan's start to its last one's. */
    double seconds(Scans scans) {
        int first = scans.firstFrom(from);
        int end = scans.firstFrom(to);
        return end > first ? scans.time(end - 1) - scans.time(first) : 0;
    }
}
