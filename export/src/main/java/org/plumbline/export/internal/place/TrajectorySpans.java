package org.plumbline.export.internal.place;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The spans of time in which a trajectory has no gap, and its poses up to a margin beyond them. */
public final class TrajectorySpans {
    private static final double SHORTEST_GAP = 0.5;
    /** A scan's length, for a trajectory that has a pose at each scan's start, and a little for the time offset. */
    private static final double MARGIN = 0.12;

    private final Trajectory trajectory;
    private final double step;
    private final double[] starts;
    private final double[] ends;

    public TrajectorySpans(Trajectory trajectory) {
        this.trajectory = trajectory;
        int size = trajectory.size();
        double[] steps = IntStream.range(1, size)
                .mapToDouble(i -> trajectory.time(i) - trajectory.time(i - 1))
                .sorted()
                .toArray();
        step = size < 2 ? Double.POSITIVE_INFINITY : steps[steps.length / 2];
        double gap = Math.max(SHORTEST_GAP, 4.5 * step);
        int[] firsts = IntStream.rangeClosed(0, size)
                .filter(i -> i == 0 || i == size || trajectory.time(i) - trajectory.time(i - 1) > gap)
                .toArray();
        starts = Arrays.stream(firsts, 0, firsts.length - 1)
                .mapToDouble(trajectory::time)
                .toArray();
        ends = Arrays.stream(firsts, 1, firsts.length)
                .mapToDouble(i -> trajectory.time(i - 1))
                .toArray();
    }

    /** The median time between poses. */
    public double step() {
        return step;
    }

    /** The times within the spans that are whole multiples of a period. */
    public DoubleStream ticks(int perSecond) {
        return IntStream.range(0, starts.length)
                .boxed()
                .flatMapToLong(span -> LongStream.rangeClosed(
                        (long) Math.ceil(starts[span] * perSecond), (long) Math.floor(ends[span] * perSecond)))
                .mapToDouble(tick -> (double) tick / perSecond);
    }

    /** Whether one span, with its margins, holds all of an interval. */
    public boolean covers(double from, double to) {
        int span = nearestSpan(from);
        return from >= starts[span] - MARGIN && to <= ends[span] + MARGIN;
    }

    /** Beyond a span its last motion carries on, taken over the margin's length so that noise is not magnified. */
    public Pose at(double time) {
        int span = nearestSpan(time);
        double edge = Math.max(starts[span], Math.min(ends[span], time));
        double inner = time > edge ? Math.max(starts[span], edge - MARGIN) : Math.min(ends[span], edge + MARGIN);
        return time == edge || inner == edge
                ? trajectory.at(edge)
                : trajectory.at(inner).towards(trajectory.at(edge), (time - inner) / (edge - inner));
    }

    int nearestSpan(double time) {
        int span = Trajectory.intervalOf(starts, time);
        return span + 1 < starts.length && starts[span + 1] - time < time - ends[span] ? span + 1 : span;
    }
}
