package org.plumbline.odometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.odometry.internal.alignment.SensorAlignment;

/**
 * A filter delays an IMU's samples behind their stamps, and against the scans alone that looks like a clock offset. Taken
 * for one, it would stamp every pose late: by 0.6 m, for 60 ms in a car. The fixes tell the two apart. If they keep the
 * scanner's time, the samples are moved instead of the scans.
 */
final class ImuLatency {
    /** Seconds: what a filter may delay. */
    private static final double LEAST = 0.01;

    private static final double MOST = 0.15;

    /** The share of the squared misfit to the fixes that the scanner's clock may leave. */
    private static final double CLEARLY = 0.4;

    /** Seconds of track that are fitted at a time, so that drift does not count. */
    private static final double WINDOW = 12;

    private static final int FEWEST_FIXES = 10;

    private ImuLatency() {}

    /** The attempt on the clock that the rig states, if the fixes show that to be right; else as it is. */
    static Attempt removedFrom(Attempt attempt, double statedOffset, List<Fix> fixes, Vec3 antenna) {
        Track track = attempt.track();
        ImuSignal imu = attempt.imu();
        double latency = track.extrinsics().timeOffset() - statedOffset;
        if (imu == null || fixes.isEmpty() || latency < LEAST || latency > MOST) {
            return attempt;
        }
        List<List<Fix>> windows =
                windows(fixes, track.trajectory().start(), track.trajectory().end() - latency);
        if (!(misfit(track.trajectory(), latency, windows, antenna)
                < CLEARLY * misfit(track.trajectory(), 0, windows, antenna))) {
            return attempt;
        }
        List<String> warnings = new ArrayList<>(attempt.warnings());
        warnings.removeIf(SensorAlignment::isOnlyAboutTheClock);
        warnings.add(Text.format(
                "The IMU's samples are %.0f ms behind both the scans and the GNSS fixes, as a filter makes them. They were moved by that.",
                1000 * latency));
        return new Attempt(
                attempt.estimator(),
                track.shifted(-latency),
                attempt.rig().withExtrinsics(attempt.rig().extrinsics().withTimeOffset(statedOffset), null),
                imu.shifted(-latency),
                attempt.patch().map(patch -> patch.shifted(-latency)),
                attempt.scansDrift(),
                latency,
                attempt.imuFits(),
                warnings);
    }

    private static List<List<Fix>> windows(List<Fix> fixes, double start, double end) {
        Predicate<Fix> isBest = Fix.bestOf(fixes);
        Map<Integer, List<Fix>> windows = new TreeMap<>();
        for (Fix fix : fixes) {
            if (fix.time() > start && fix.time() < end && isBest.test(fix)) {
                windows.computeIfAbsent((int) ((fix.time() - start) / WINDOW), key -> new ArrayList<>())
                        .add(fix);
            }
        }
        return windows.values().stream()
                .filter(window -> window.size() >= FEWEST_FIXES)
                .toList();
    }

    /** The sum of squared distances from the fixes, with the path read so many seconds later and fitted to each window. */
    private static double misfit(Trajectory path, double later, List<List<Fix>> windows, Vec3 antenna) {
        double sum = 0;
        for (List<Fix> window : windows) {
            LocalFrame frame = new LocalFrame(window.get(0).place());
            List<Vec3> own = window.stream()
                    .map(fix -> path.at(fix.time() + later).times(antenna))
                    .toList();
            List<Vec3> theirs =
                    window.stream().map(fix -> frame.local(fix.place())).toList();
            Pose fit = Pose.bestFit(own, theirs);
            for (int i = 0; i < own.size(); i++) {
                sum += Math.pow(fit.times(own.get(i)).distance(theirs.get(i)), 2);
            }
        }
        return sum;
    }
}
