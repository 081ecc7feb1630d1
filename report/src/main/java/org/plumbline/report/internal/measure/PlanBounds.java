package org.plumbline.report.internal.measure;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The rectangle that the maps show, in the trajectory's frame. */
public record PlanBounds(double west, double south, double width, double height) {
    /** Around the whole track and all but the outermost points; never a sliver. */
    public static PlanBounds around(Trajectory track, @Nullable CloudSample sample) {
        double[] low = new double[2];
        double[] span = new double[2];
        for (int k = 0; k < 2; k++) {
            int axis = k;
            int step = Math.max(1, track.size() / 2000);
            Statistics path = new Statistics(IntStream.range(0, track.size() / step)
                    .mapToDouble(i -> track.position(i * step).get(axis)));
            Statistics cloud = new Statistics(
                    sample == null
                            ? DoubleStream.empty()
                            : sample.some(10_000).mapToDouble(i -> sample.after()[3 * i + axis]));
            Statistics both = new Statistics(
                    DoubleStream.of(path.quantile(0), path.quantile(1), cloud.quantile(0.01), cloud.quantile(0.99)));
            low[k] = both.count() == 0 ? 0 : both.quantile(0);
            span[k] = both.count() == 0 ? 0 : both.quantile(1) - low[k];
        }
        double width = 1.1 * Math.max(Math.max(span[0], 0.8 * span[1]), 5);
        double height = Math.max(1.1 * span[1], 0.4 * width);
        return new PlanBounds(low[0] - (width - span[0]) / 2, low[1] - (height - span[1]) / 2, width, height);
    }

    public double longest() {
        return Math.max(width, height);
    }
}
