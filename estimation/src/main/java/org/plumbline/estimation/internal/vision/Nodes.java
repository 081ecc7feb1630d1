package org.plumbline.estimation.internal.vision;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A run of an estimator's nodes at the present estimate, and the dense path through them.
 *
 * @param first the index of the first one's keys
 */
public record Nodes(int first, double[] times, IntFunction<Vec3> position, Trajectory path) {
    /** Nodes so many seconds apart along a path. */
    public static Nodes along(Trajectory path, double step) {
        int spans = (int) Math.max(1, Math.ceil((path.end() - path.start()) / step));
        double[] times = IntStream.rangeClosed(0, spans)
                .mapToDouble(k -> path.start() + (path.end() - path.start()) * k / spans)
                .toArray();
        return new Nodes(0, times, k -> path.at(times[k]).position(), path);
    }

    /** The first of the two nodes around a time, counted from the start of the run. */
    int before(double time) {
        return Trajectory.intervalOf(times, time);
    }

    double share(int node, double time) {
        return (time - times[node]) / (times[node + 1] - times[node]);
    }
}
