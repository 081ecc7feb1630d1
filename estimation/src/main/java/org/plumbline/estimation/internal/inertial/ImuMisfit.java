package org.plumbline.estimation.internal.inertial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.ImuNoise;

/**
 * Learns the IMU's noise from how far its preintegrated motion lies from estimated poses.
 *
 * <p>A data sheet leaves out the filter, the mount's flexing and whatever the scans get wrong about a pose. Weighted by the
 * data sheet, an estimator explains all that by the unknowns that the motion hardly shows: it trades degrees of tilt for an
 * accelerometer bias, or moves the boresight. Residuals after a fit are smaller than the noise that a right model assumes,
 * so larger ones prove that noise too low.
 */
public final class ImuMisfit {
    /** A variance counts as no more than so many times the median: a knock is not noise. */
    private static final double CLIP = 12;

    private static final int FEWEST = 4;

    /** The residuals of two successive spans, in the world's axes, as white-noise variances. */
    private record Sample(double time, double gyro, double accel, Vec3 gyroBias, Vec3 accelBias) {}

    private final List<Sample> samples = new ArrayList<>();

    /** Takes two successive spans, and the three states at their ends. Missing or made-up samples say nothing of the IMU. */
    public void add(Preintegration first, Preintegration second, List<NavState> states, ImuIntrinsics model) {
        if (first.isMeasured() && second.isMeasured()) {
            NavState from = states.get(1);
            Preintegration.Residual before = first.residual(states.get(0), from, model);
            Preintegration.Residual now = second.residual(from, states.get(2), model);
            // The velocities cancel in this sum, which has a variance of a third of both spans on each axis.
            Vec3 velocity = before.velocity()
                    .plus(before.position(), -1 / before.seconds())
                    .plus(now.position(), 1 / now.seconds());
            double seconds = before.seconds() + now.seconds();
            Mat3 bodyFromWorld = from.pose().rotation().transpose();
            samples.add(new Sample(
                    from.time(),
                    now.turn().dot(now.turn()) / (3 * now.seconds()),
                    velocity.dot(velocity) / seconds,
                    from.gyroBias().plus(bodyFromWorld.times(now.turn()), -1 / now.seconds()),
                    from.accelBias().plus(bodyFromWorld.times(velocity), -2 / seconds)));
        }
    }

    /** The white noise that the latest spans show, and never less than a floor. */
    public ImuNoise recent(int spans, ImuNoise floor) {
        List<Sample> used = samples.subList(Math.max(0, samples.size() - spans), samples.size());
        return used.size() < FEWEST
                ? floor
                : floor.atLeast(new ImuNoise(density(used, Sample::gyro), density(used, Sample::accel), 0, 0));
    }

    /** All four densities, as all spans show them, and never less than a floor. */
    public ImuNoise overall(ImuNoise floor) {
        return recent(samples.size(), floor)
                .atLeast(new ImuNoise(
                        0, 0, walk(Sample::gyroBias, floor.gyro()), walk(Sample::accelBias, floor.accel())));
    }

    public int size() {
        return samples.size();
    }

    private static double density(List<Sample> used, ToDoubleFunction<Sample> variance) {
        double[] variances = used.stream().mapToDouble(variance).toArray();
        double most = CLIP * Quantile.median(variances);
        return Math.sqrt(
                Arrays.stream(variances).map(v -> Math.min(most, v)).average().orElseThrow());
    }

    /** From the Allan variance of the bias at a quarter of the log, or a minute: N²/τ + K²τ/3. */
    private double walk(Function<Sample, Vec3> bias, double white) {
        int count = samples.size();
        if (count < 4 * FEWEST) {
            return 0;
        }
        double step = (samples.get(count - 1).time - samples.get(0).time) / (count - 1);
        int block = (int) Math.max(1, Math.min(count / 4.0, 60 / step));
        Vec3[] sums = new Vec3[count + 1];
        sums[0] = Vec3.ZERO;
        for (int i = 0; i < count; i++) {
            sums[i + 1] = sums[i].plus(bias.apply(samples.get(i)), 1.0 / block);
        }
        double allan = 0;
        for (int i = block; i + block <= count; i++) {
            Vec3 change = sums[i + block].plus(sums[i], -2).plus(sums[i - block]);
            allan += change.dot(change) / (6 * (count - 2 * block + 1));
        }
        double tau = block * step;
        return Math.sqrt(Math.max(0, 3 * (allan - white * white / tau) / tau));
    }
}
