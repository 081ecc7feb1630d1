package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Spectrum;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.lmbao.Lmbao.Stretch;

/** Collects the final states as a trajectory, with the drift that they may have and the stretches that were weak. */
final class TrackRecord {
    private static final int POSES_A_SCAN = 4;
    /** The sigma of a point, in metres, allowing for the errors that it shares with its neighbours. */
    private static final double POINT_SIGMA = 0.1;
    /** Weak stretches less than so many seconds apart are one, and a shorter one is not worth telling. */
    private static final double BRIEF = 0.5;

    /** The variance that velocity gains each second, m²/s³, while nothing shows it. */
    private static final double VELOCITY_WALK = 0.2;

    private final Trajectory.Builder poses = new Trajectory.Builder();
    private final List<Stretch> unconstrained = new ArrayList<>();
    /** Covariances of attitude, of position, and of position with attitude. */
    private Mat3 attitude = Mat3.ZERO;

    private Mat3 position = Mat3.ZERO;
    private Mat3 cross = Mat3.ZERO;
    private @Nullable ScanState last;
    private double blindSeconds;

    /** Adds a scan, whose poses end where the next scan starts. */
    void add(WindowScan scan, double next) {
        ScanState state = scan.state();
        if (last != null) drift(scan, last);
        last = state;
        double span = next - state.time() < 1.25 * state.duration() ? next - state.time() : Double.NaN;
        for (int i = 0; i < (Double.isNaN(span) ? POSES_A_SCAN + 1 : POSES_A_SCAN); i++) {
            double seconds = (Double.isNaN(span) ? state.duration() : span) * i / POSES_A_SCAN;
            poses.add(state.time() + seconds, state.after(seconds), sigmas(position), sigmas(attitude));
        }
    }

    private static Vec3 sigmas(Mat3 covariance) {
        return new Vec3(Math.sqrt(covariance.xx()), Math.sqrt(covariance.yy()), Math.sqrt(covariance.zz()));
    }

    /** A scan passes its own error on to the map in the measure that its landmarks are new. */
    private void drift(WindowScan scan, ScanState before) {
        ScanState state = scan.state();
        double seconds = state.time() - before.time();
        Spectrum motions = scan.constraints.motions();
        double range = scan.constraints.range();
        double fresh = IntStream.range(0, scan.count)
                .mapToObj(scan::landmark)
                .filter(Objects::nonNull)
                .mapToDouble(Landmark::windowShare)
                .average()
                .orElse(1);
        Mat3 lever = Mat3.skew(
                before.worldFromLidar().position().minus(state.worldFromLidar().position()));
        Mat3 carried = lever.times(cross.transpose());
        position = position.plus(carried)
                .plus(carried.transpose())
                .plus(lever.times(attitude).times(lever.transpose()));
        cross = cross.plus(lever.times(attitude));

        for (int k = 0; k < 6; k++) {
            double variance = POINT_SIGMA * POINT_SIGMA * fresh / Math.max(1, motions.values()[k]);
            if (k < scan.constraints.free()) {
                // Velocity walks at random, so that the variance of position grows with the cube of time.
                double blindFor = blindSeconds + seconds;
                variance += VELOCITY_WALK * blindFor * blindFor * seconds;
            }
            attitude = attitude.plus(Mat3.outer(motions.axis(k, 0), motions.axis(k, 0)), variance / (range * range));
            position = position.plus(Mat3.outer(motions.axis(k, 3), motions.axis(k, 3)), variance);
        }
        boolean blind = scan.constraints.free() > 0;
        blindSeconds = blind ? blindSeconds + seconds : 0;
        if (blind) note(before.time(), state.time() + state.duration());
    }

    private void note(double start, double end) {
        int latest = unconstrained.size() - 1;
        if (latest >= 0 && start < unconstrained.get(latest).end() + BRIEF) {
            unconstrained.set(latest, new Stretch(unconstrained.get(latest).start(), end));
        } else {
            unconstrained.add(new Stretch(start, end));
        }
    }

    Trajectory trajectory() {
        return poses.build(null);
    }

    List<Stretch> unconstrained() {
        return unconstrained.stream()
                .filter(stretch -> stretch.end() - stretch.start() > BRIEF)
                .toList();
    }
}
