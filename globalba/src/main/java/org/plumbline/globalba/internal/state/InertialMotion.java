package org.plumbline.globalba.internal.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.NormalEquations;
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
        ImuSignal imu, boolean scansDrift, @Nullable LocalFrame frame, Workers workers) implements Motion {
    private ImuSignal imuAt(Estimate estimate, int node) {
        return scansDrift
                ? imu.withNoise(ScanDrift.allowedFor(
                        imu.noise(), estimate.nodes[node].velocity().norm()))
                : imu;
    }

    private Strapdown from(Estimate estimate, int node) {
        return new Strapdown(
                imuAt(estimate, node),
                estimate.nodes[node],
                estimate.model,
                Gravity.in(frame),
                estimate.times[node + 1]);
    }

    public InertialMotion withNoise(ImuNoise noise) {
        return new InertialMotion(imu.withNoise(noise), scansDrift, frame, workers);
    }

    /** Weighted by the IMU's misfit to the nodes, which the planes have placed. */
    public InertialMotion withNoiseOf(Estimate estimate) {
        ImuMisfit misfit = new ImuMisfit();
        List<NavState> nodes = Arrays.asList(estimate.nodes);
        Deque<Preintegration> spans = new ArrayDeque<>();
        int[] first = {0};
        workers.stream(estimate.size() - 1, k -> new Preintegration(from(estimate, k)), span -> {
            spans.add(span);
            if (spans.size() == 2) {
                misfit.add(spans.remove(), span, nodes.subList(first[0], 3 + first[0]++), estimate.model);
            }
        });
        return withNoise(misfit.overall(imu.floor()));
    }

    /** The gradients of the IMU's factors in so many blocks of time. */
    public List<double[]> gradientsByTime(Estimate estimate, int blocks) {
        int spans = estimate.size() - 1;
        return workers.map(blocks, block -> {
            double[] gradient = new double[estimate.unknowns()];
            for (int k = spans * block / blocks; k < spans * (block + 1) / blocks; k++) {
                factor(estimate, k).addGradient(gradient);
            }
            return gradient;
        });
    }

    private Factor factor(Estimate estimate, int k) {
        return new Preintegration(from(estimate, k))
                .factor(
                        estimate.nodes[k],
                        estimate.nodes[k + 1],
                        estimate.model,
                        estimate.column(k),
                        estimate.column(k + 1),
                        estimate.modelColumn());
    }

    private record Timed(double time, Pose pose) {}

    @Override
    public Trajectory path(Estimate estimate) {
        Trajectory.Builder path = new Trajectory.Builder();
        workers.stream(
                estimate.size() - 1,
                k -> {
                    List<Timed> poses = new ArrayList<>();
                    from(estimate, k).bridge(estimate.nodes[k + 1], (pose, time) -> poses.add(new Timed(time, pose)));
                    return poses;
                },
                poses -> poses.forEach(each -> path.add(each.time, each.pose)));
        return path.build(frame);
    }

    @Override
    public double addTo(NormalEquations normals, Estimate estimate) {
        double[] negativeLogLikelihood = {0};
        Consumer<Factor> add = factor -> {
            factor.addTo(normals);
            negativeLogLikelihood[0] += factor.negativeLogLikelihood();
        };
        add.accept(Preintegration.turnOn(
                estimate.nodes[0], estimate.model, imuAt(estimate, 0).noise(), 0, estimate.modelColumn()));
        workers.stream(estimate.size() - 1, k -> factor(estimate, k), add);
        double[] sigmas = imu.modelSigmas(frame != null);
        double[] off = new double[ImuIntrinsics.SIZE];
        estimate.model.minus(ImuIntrinsics.ideal(frame), off, 0);
        for (int i = 0; i < off.length; i++) {
            normals.prior(estimate.modelColumn() + i, off[i], sigmas[i]);
            negativeLogLikelihood[0] += Math.pow(off[i] / sigmas[i], 2) + 2 * Math.log(sigmas[i]);
        }
        return negativeLogLikelihood[0];
    }
}
