package org.plumbline.estimation.internal.inertial;

import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** IMU samples as a signal in continuous time, with the noise that each stretch of it deserves. */
public final class ImuSignal {
    /** Samples that odometry made from the scans, where the IMU has none. */
    public static final String PATCH_FILE = "imu_patch.parquet";
    /** The odometry's figure for the seconds that it took off the ingested samples' stamps. */
    public static final String LATENCY_FIGURE = "imu_latency";

    /** The noise densities of samples made from the scans. */
    private static final double PATCH_GYRO = 0.01;

    private static final double PATCH_ACCEL = 0.5;
    /** How fast an unmeasured rate and force may stray from a straight line: rad/s² and m/s³. */
    private static final double GAP_GYRO = 0.5;

    private static final double GAP_ACCEL = 3;
    private final ImuLog log;
    private final BitSet patched;
    private final ImuNoise floor;
    private final ImuNoise stated;
    private final ImuNoise noise;
    private final double period;
    private final double longestStep;

    private ImuSignal(ImuLog log, BitSet patched, ImuNoise stated, ImuNoise floor, ImuNoise noise, double period) {
        this.log = log;
        this.patched = patched;
        this.stated = stated;
        this.floor = floor;
        this.noise = noise;
        this.period = period;
        longestStep = Math.max(0.025, 3.5 * period);
    }

    /** The noise starts at its floor: what the samples themselves show, or what is stated if that is more. */
    public static ImuSignal of(ImuLog log, @Nullable ImuNoise stated) {
        double step = Quantile.median(IntStream.range(1, log.size())
                .mapToDouble(i -> log.time()[i] - log.time()[i - 1])
                .toArray());
        ImuNoise least = stated == null ? ImuNoise.LEAST : stated;
        ImuNoise floor =
                least.atLeast(new ImuNoise(NoiseFloor.of(log.gyro(), step), NoiseFloor.of(log.accel(), step), 0, 0));
        return new ImuSignal(
                new ImuLog(SteadyClock.of(log.time(), step), log.gyro(), log.accel()),
                new BitSet(),
                least,
                floor,
                floor,
                step);
    }

    /** Weighted by another noise, such as the one that {@link ImuMisfit} has learnt. */
    public ImuSignal withNoise(ImuNoise other) {
        return new ImuSignal(log, patched, stated, floor, other, period);
    }

    public ImuSignal shifted(double seconds) {
        return new ImuSignal(log.shifted(seconds), patched, stated, floor, noise, period);
    }

    /** With the samples at some times only. */
    public ImuSignal only(DoublePredicate kept) {
        BitSet marks = new BitSet();
        for (int i = 0, row = 0; i < log.size(); i++) {
            if (kept.test(log.time()[i])) {
                marks.set(row++, patched.get(i));
            }
        }
        return new ImuSignal(log.only(kept), marks, stated, floor, noise, period);
    }

    /** With further samples of low weight, which replace any of its own among them. */
    public ImuSignal patchedWith(ImuLog patch) {
        int[] kept = IntStream.range(0, log.size())
                .filter(i -> !within(patch.time(), log.time()[i]))
                .toArray();
        int size = kept.length + patch.size();
        ImuLog all = new ImuLog(new double[size], new double[3 * size], new double[3 * size]);
        BitSet marks = new BitSet();
        for (int i = 0, own = 0; i < size; i++) {
            marks.set(
                    i, own == kept.length || (i - own < patch.size() && patch.time()[i - own] < log.time()[kept[own]]));
            ImuLog source = marks.get(i) ? patch : log;
            int from = marks.get(i) ? i - own : kept[own++];
            all.time()[i] = source.time()[from];
            System.arraycopy(source.gyro(), 3 * from, all.gyro(), 3 * i, 3);
            System.arraycopy(source.accel(), 3 * from, all.accel(), 3 * i, 3);
        }
        return new ImuSignal(all, marks, stated, floor, noise, period);
    }

    private boolean within(double[] patch, double time) {
        int i = Trajectory.intervalOf(patch, time);
        return patch.length > 1 && patch[i] <= time && time <= patch[i + 1] && patch[i + 1] - patch[i] <= longestStep;
    }

    /** Under about 40 samples a second, too much of the motion is missed for the IMU to show where the scanner sits. */
    public boolean isSlow() {
        return longestStep > 0.1;
    }

    /** The usual seconds from one sample to the next. */
    public double period() {
        return period;
    }

    public ImuLog log() {
        return log;
    }

    public ImuNoise noise() {
        return noise;
    }

    /** The sensor's own noise, below which nothing that is learnt may go. */
    public ImuNoise floor() {
        return floor;
    }

    /** How far from ideal each of the {@link ImuIntrinsics}'s unknowns may be. */
    public double[] modelSigmas(boolean georeferenced) {
        return ImuIntrinsics.sigmas(stated, georeferenced);
    }

    /** Whether the IMU itself measured all of a span. */
    public boolean isMeasured(double from, double to) {
        return from >= log.start()
                && to <= log.end()
                && IntStream.rangeClosed(intervalAt(from), intervalAt(to)).allMatch(this::isMeasured);
    }

    /** Whether the IMU itself measured the interval after a sample. */
    boolean isMeasured(int interval) {
        return !patched.get(interval) && !patched.get(interval + 1) && !gapAfter(interval);
    }

    /** Whether the samples of a span vary no more than their noise does: the body rests, or glides evenly. */
    public boolean isQuiet(double from, double to) {
        int first = intervalAt(from);
        int end = intervalAt(to);
        double perSample = 2 * Math.sqrt((end - first) / (log.time()[end] - log.time()[first]));
        return end > first + 5
                && spread(log.gyro(), first, end) < perSample * floor.gyro()
                && spread(log.accel(), first, end) < perSample * floor.accel();
    }

    /** The mean of the gyro's samples in a span. */
    public Vec3 meanRate(double from, double to) {
        return mean(log.gyro(), intervalAt(from), intervalAt(to) + 1);
    }

    public Vec3 meanForce(double from, double to) {
        return mean(log.accel(), intervalAt(from), intervalAt(to) + 1);
    }

    private static Vec3 mean(double[] samples, int first, int end) {
        Vec3 sum = Vec3.ZERO;
        for (int i = first; i < end; i++) {
            sum = sum.plus(Vec3.at(samples, 3 * i));
        }
        return sum.times(1.0 / (end - first));
    }

    private static double spread(double[] samples, int first, int end) {
        Vec3 mean = mean(samples, first, end);
        return Math.sqrt(IntStream.range(first, end)
                        .mapToDouble(i -> Math.pow(Vec3.at(samples, 3 * i).distance(mean), 2))
                        .sum()
                / (3 * (end - first)));
    }

    /** The first of the two samples around a time. */
    public int intervalAt(double time) {
        return Trajectory.intervalOf(log.time(), time);
    }

    /** Whether samples are missing after this one. */
    public boolean gapAfter(int sample) {
        return span(sample) > longestStep;
    }

    private double span(int interval) {
        return log.time()[interval + 1] - log.time()[interval];
    }

    Vec3 gyro(int interval, double time) {
        return between(log.gyro(), interval, time);
    }

    Vec3 accel(int interval, double time) {
        return between(log.accel(), interval, time);
    }

    private Vec3 between(double[] samples, int interval, double time) {
        double share = Math.max(0, Math.min(1, (time - log.time()[interval]) / span(interval)));
        return Vec3.at(samples, 3 * interval).towards(Vec3.at(samples, 3 * interval + 3), share);
    }

    double gyroNoise(int interval) {
        return density(interval, noise.gyro(), PATCH_GYRO, GAP_GYRO);
    }

    double accelNoise(int interval) {
        return density(interval, noise.accel(), PATCH_ACCEL, GAP_ACCEL);
    }

    private double density(int interval, double measured, double patch, double straying) {
        double usual = patched.get(interval) || patched.get(interval + 1) ? Math.max(measured, patch) : measured;
        return gapAfter(interval) ? Math.max(usual, straying * Math.pow(Math.min(1, span(interval)), 1.5) / 2) : usual;
    }

    /**
     * For how long from a time the gyro alone holds the shape of the motion: until its random walk reaches 0.01 degrees,
     * and a second at most. Estimators need a state no more often than that.
     */
    public double rigidSpan(double from) {
        double left = Math.pow(1.8e-4, 2);
        double time = from;
        for (int i = intervalAt(from); i < log.size() - 1 && time < from + 1; i++) {
            double rate = Math.pow(density(i, floor.gyro(), PATCH_GYRO, GAP_GYRO), 2);
            double step = Math.max(0, log.time()[i + 1] - time);
            if (rate * step >= left) {
                return time + left / rate - from;
            }
            left -= rate * step;
            time += step;
        }
        return 1;
    }
}
