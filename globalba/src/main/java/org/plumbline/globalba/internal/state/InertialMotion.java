package org.plumbline.globalba.internal.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuMisfit;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.inertial.ScanDrift;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/**
 * Generalised preintegration: one inertial state serves many scans. The IMU is integrated afresh from each node, with its
 * Gauss-Markov biases, scale errors, the Earth's rate and normal gravity, and gives the poses up to the next.
 */
public record InertialMotion(
        ImuSignal imu, boolean scansDrift, @Nullable LocalFrame frame, Workers workers) implements MotionModel {
    /** The rad/s by which a gyro's bias may differ in a new piece, before which the IMU may have been switched off. */
    private static final double RESTARTED_GYRO = 0.02;

    private ImuSignal imuAt(Estimate estimate, int node) {
        return scansDrift
                ? imu.withNoise(ScanDrift.allowedFor(
                        imu.noise(), estimate.state(node).velocity().norm()))
                : imu;
    }

    private Strapdown from(Estimate estimate, int node) {
        return new Strapdown(
                imuAt(estimate, node),
                estimate.state(node),
                estimate.imu(),
                Gravity.in(frame),
                estimate.times[node + 1]);
    }

    public InertialMotion withNoise(ImuNoise noise) {
        return new InertialMotion(imu.withNoise(noise), scansDrift, frame, workers);
    }

    /** Weighted by the IMU's misfit to the nodes, which the planes have placed. */
    public InertialMotion withNoiseOf(Estimate estimate) {
        ImuMisfit misfit = new ImuMisfit();
        List<NavState> nodes =
                IntStream.range(0, estimate.size()).mapToObj(estimate::state).toList();
        int[] all = spans(estimate);
        Deque<Preintegration> spans = new ArrayDeque<>();
        int[] next = {0};
        workers.stream(all.length, i -> new Preintegration(from(estimate, all[i])), span -> {
            int k = all[next[0]++];
            if (k > 0 && estimate.breaks.get(k - 1)) {
                spans.clear();
            }
            spans.add(span);
            if (spans.size() == 2) {
                misfit.add(spans.remove(), span, nodes.subList(k - 1, k + 2), estimate.imu());
            }
        });
        return withNoise(misfit.overall(imu.floor()));
    }

    /** The gradients of the IMU's factors in so many blocks of time. */
    public List<double[]> gradientsByTime(Estimate estimate, Ordering ordering, int blocks) {
        int[] spans = spans(estimate);
        return workers.map(blocks, block -> {
            double[] gradient = new double[ordering.size()];
            for (int i = spans.length * block / blocks; i < spans.length * (block + 1) / blocks; i++) {
                factor(estimate, spans[i]).addGradient(ordering, gradient);
            }
            return gradient;
        });
    }

    /** The nodes that the IMU ties to the next. */
    private static int[] spans(Estimate estimate) {
        return IntStream.range(0, estimate.size() - 1)
                .filter(k -> !estimate.breaks.get(k))
                .toArray();
    }

    private Factor factor(Estimate estimate, int k) {
        return new Preintegration(from(estimate, k))
                .factor(k, estimate.state(k), estimate.state(k + 1), estimate.imu());
    }

    private record Timed(double time, Pose pose) {}

    @Override
    public Trajectory path(Estimate estimate) {
        Trajectory.Builder path = new Trajectory.Builder();
        int[] spans = spans(estimate);
        workers.stream(
                spans.length,
                i -> {
                    int k = spans[i];
                    List<Timed> poses = new ArrayList<>();
                    from(estimate, k).bridge(estimate.state(k + 1), (pose, time) -> poses.add(new Timed(time, pose)));
                    return poses;
                },
                poses -> poses.forEach(each -> path.add(each.time, each.pose)));
        return path.build(frame);
    }

    @Override
    public void linearise(Estimate estimate, Consumer<Factor> factors) {
        factors.accept(Preintegration.turnOn(
                0, estimate.state(0), estimate.imu(), imuAt(estimate, 0).noise()));
        int[] spans = spans(estimate);
        workers.stream(spans.length, i -> factor(estimate, spans[i]), factors);
        estimate.breaks.stream().forEach(k -> {
            NavState first = estimate.state(k + 1);
            factors.accept(Factor.prior(
                    Keys.gyroBias(k + 1),
                    first.gyroBias().minus(estimate.imu().gyroTurnOn()),
                    Vec3.all(RESTARTED_GYRO)));
            factors.accept(Factor.prior(
                    Keys.accelBias(k + 1),
                    first.accelBias().minus(estimate.imu().accelTurnOn()),
                    Vec3.all(ImuIntrinsics.UNKNOWN_ACCEL_BIAS)));
        });
        factors.accept(estimate.imu().prior(frame, imu.modelSigmas(frame != null)));
    }
}
