package org.plumbline.globalba.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geodesy.LocalFrame;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.inertial.Gravity;
import org.plumbline.core.internal.inertial.ImuSignal;
import org.plumbline.core.internal.inertial.InertialModel;
import org.plumbline.core.internal.inertial.Preintegration;
import org.plumbline.core.internal.inertial.Strapdown;
import org.plumbline.core.internal.solve.Factor;
import org.plumbline.core.internal.solve.Normals;
import org.plumbline.core.internal.survey.Trajectory;

/**
 * Generalised preintegration: one inertial state serves many scans. The IMU is integrated afresh from each node, with its
 * Gauss-Markov biases, scale errors, the Earth's rate and normal gravity, and gives the poses up to the next.
 */
public record InertialMotion(ImuSignal imu, @Nullable LocalFrame frame, Workers workers) implements Motion {
    private Strapdown from(Estimate estimate, int node) {
        return new Strapdown(imu, estimate.nodes[node], estimate.model, Gravity.in(frame), estimate.times[node + 1]);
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
    public double addTo(Normals normals, Estimate estimate) {
        double[] surprise = {0};
        Consumer<Factor> add = factor -> {
            factor.addTo(normals);
            surprise[0] += factor.surprise();
        };
        add.accept(Preintegration.turnOn(estimate.nodes[0], estimate.model, imu.noise(), 0, estimate.modelColumn()));
        workers.stream(
                estimate.size() - 1,
                k -> new Preintegration(from(estimate, k))
                        .factor(
                                estimate.nodes[k],
                                estimate.nodes[k + 1],
                                estimate.model,
                                estimate.column(k),
                                estimate.column(k + 1),
                                estimate.modelColumn()),
                add);
        double[] sigmas = imu.modelSigmas(frame != null);
        double[] off = new double[InertialModel.SIZE];
        estimate.model.minus(InertialModel.ideal(frame), off, 0);
        for (int i = 0; i < off.length; i++) {
            normals.prior(estimate.modelColumn() + i, off[i], sigmas[i]);
            surprise[0] += Math.pow(off[i] / sigmas[i], 2) + 2 * Math.log(sigmas[i]);
        }
        return surprise[0];
    }
}
