package org.plumbline.globalba.internal.absolute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;

/**
 * A first path from IMU and GNSS alone. Positions are the fixes'. The gyro gives the attitude but for a slowly turning
 * error, which is found at each time as the rotation that best takes the measured forces to the fixes' accelerations.
 */
public final class InsInitialiser {
    /** Seconds between nodes; over which a force is averaged; and over which the gyro's error is taken as steady. */
    private static final double STEP = 0.5;

    private static final int HALF = 2;
    private static final double STEADY = 10;
    /** m²/s⁴ of horizontal acceleration, summed over steps, that it takes to show the heading. */
    private static final double STIRRED = 0.5;

    private InsInitialiser() {}

    public static Trajectory of(ImuSignal imu, List<Fix> all, StageOutput output) {
        ImuLog log = imu.log();
        List<Fix> fixes = all.stream()
                .filter(fix -> fix.time() >= log.start() && fix.time() <= log.end())
                .toList();
        if (fixes.size() < 5
                || fixes.get(fixes.size() - 1).time() - fixes.get(0).time() < 5) {
            throw new InputException(Text.format(
                    "the GNSS fixes and the IMU samples share less than 5 s: the fixes run from %+.1f s to %+.1f s of the IMU's start, and it lasts %.1f s. Check the date, and GPS time against UTC",
                    all.get(0).time() - log.start(),
                    all.get(all.size() - 1).time() - log.start(),
                    log.end() - log.start()));
        }
        LocalFrame frame = new LocalFrame(fixes.get(0).place());
        Trajectory.Builder places = new Trajectory.Builder();
        fixes.forEach(fix -> places.add(fix.time(), new Pose(Mat3.IDENTITY, frame.local(fix.place()))));
        Trajectory track = places.build(frame);
        int steps = (int) Math.ceil((track.end() - track.start()) / STEP);
        double[] times = IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> track.start() + (track.end() - track.start()) * k / steps)
                .toArray();
        List<NavState> coasted = coast(imu, times);
        Mat3[] agreement = new Mat3[times.length];
        double stir = 0;
        for (int k = 0; k < times.length; k++) {
            boolean covered = k >= HALF && k + HALF < times.length && hasNoGap(track, times[k - HALF], times[k + HALF]);
            Vec3 acceleration = covered ? bend(i -> track.at(times[i]).position(), times, k) : Vec3.ZERO;
            agreement[k] = covered
                    ? Mat3.outer(
                            acceleration.minus(frame.gravity(Vec3.ZERO)),
                            bend(i -> coasted.get(i).pose().position(), times, k))
                    : Mat3.ZERO;
            stir += Math.max(0, Math.pow(Math.hypot(acceleration.x(), acceleration.y()), 2) - 0.02);
        }
        if (stir < STIRRED) {
            output.distrust(
                    "The survey hardly speeds up, slows or turns, so IMU and GNSS alone cannot give its heading.");
        }
        Trajectory.Builder path = new Trajectory.Builder();
        for (int k = 0; k < times.length; k++) {
            path.add(
                    times[k],
                    new Pose(
                            So3.bestFit(around(agreement, k))
                                    .times(coasted.get(k).pose().rotation()),
                            track.at(times[k]).position()));
        }
        return path.build(frame);
    }

    /** The IMU's own path with no gravity, its gyro less its likely bias. */
    private static List<NavState> coast(ImuSignal imu, double[] times) {
        Gravity none = position -> Vec3.ZERO;
        ImuIntrinsics ideal = ImuIntrinsics.ideal(null);
        List<NavState> states = new ArrayList<>(
                List.of(new NavState(times[0], Pose.IDENTITY, Vec3.ZERO, typicalRate(imu.log()), Vec3.ZERO)));
        for (int k = 1; k < times.length; k++) {
            states.add(new Strapdown(imu, states.get(k - 1), ideal, none, times[k]).end());
        }
        return states;
    }

    /** A vehicle mostly does not turn, so the median rate is nearer the gyro's bias than zero is. */
    private static Vec3 typicalRate(ImuLog log) {
        double[] median = IntStream.range(0, 3)
                .mapToDouble(axis -> Quantile.median(IntStream.range(0, log.size())
                        .mapToDouble(i -> log.gyro()[3 * i + axis])
                        .toArray()))
                .toArray();
        return Vec3.at(median, 0).norm() < 0.03 ? Vec3.at(median, 0) : Vec3.ZERO;
    }

    private static boolean hasNoGap(Trajectory track, double from, double to) {
        return IntStream.rangeClosed(track.indexAt(from), track.indexAt(to))
                .allMatch(i -> track.time(i + 1) - track.time(i) < 1.2);
    }

    private static Vec3 bend(IntFunction<Vec3> position, double[] times, int k) {
        return position.apply(k + HALF)
                .plus(position.apply(k - HALF))
                .plus(position.apply(k), -2)
                .times(Math.pow(times[k + HALF] - times[k], -2));
    }

    /** The sum under a window whose tails let far manoeuvres decide the heading where no near one does. */
    private static Mat3 around(Mat3[] agreement, int k) {
        int reach = (int) (30 * STEADY / STEP);
        return IntStream.range(Math.max(0, k - reach), Math.min(agreement.length, k + reach))
                .mapToObj(i -> agreement[i].times(Math.pow(1 + Math.pow((i - k) * STEP / STEADY, 2), -2)))
                .reduce(Mat3.ZERO, Mat3::plus);
    }
}
