package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.BetweenFactor;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.MinimumDegree;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.solver.SparseEquations;

/** The places' poses that best fit the odometry's steps and the loops, by Gauss-Newton. The first place is held. */
final class PoseGraph implements GaussNewton.Problem<SparseEquations> {
    private static final Vec3 LOOP_POSITION_VARIANCE = Vec3.all(0.02 * 0.02);
    private static final Vec3 LOOP_ATTITUDE_VARIANCE = Vec3.all(0.001 * 0.001);
    private static final int MOST_ITERATIONS = 10;

    /** Variances are along the world's axes. */
    private record Edge(int from, int to, Pose measured, Vec3 attitudeVariance, Vec3 positionVariance) {}

    private final List<Edge> edges = new ArrayList<>();
    private final Values poses = new Values();
    private final int places;
    private final boolean gravityAligned;
    private final Ordering ordering = new Ordering();

    private PoseGraph(Route route, List<Loop> loops, boolean gravityAligned) {
        this.gravityAligned = gravityAligned;
        places = route.size();
        for (int i = 0; i < route.size(); i++) {
            poses.put(Keys.pose(i), route.place(i).pose());
            if (i > 0)
                edges.add(new Edge(
                        i - 1,
                        i,
                        pose(i - 1).inverse().times(pose(i)),
                        route.attitudeVariance(i - 1),
                        route.positionVariance(i - 1)));
        }
        for (Loop loop : loops)
            edges.add(new Edge(
                    loop.earlier(),
                    loop.later(),
                    loop.relative(route),
                    LOOP_ATTITUDE_VARIANCE,
                    LOOP_POSITION_VARIANCE));
        orderByMinimumDegree();
    }

    static List<Pose> relax(Route route, List<Loop> loops, boolean gravityAligned) {
        PoseGraph graph = new PoseGraph(route, loops, gravityAligned);
        try {
            GaussNewton.minimise(graph, MOST_ITERATIONS);
        } catch (SingularSystemException e) {
            return IntStream.range(0, route.size())
                    .mapToObj(i -> route.place(i).pose())
                    .toList();
        }
        return IntStream.range(0, route.size()).mapToObj(graph::pose).toList();
    }

    private Pose pose(int place) {
        return poses.get(Keys.pose(place));
    }

    @Override
    public SparseEquations linearise(int iteration) {
        SparseEquations equations = new SparseEquations(ordering);
        edges.forEach(edge -> equations.add(betweenFactor(edge)));
        for (int i = 1; gravityAligned && i < places; i++) {
            equations.add(Factor.prior(Keys.pose(i), new double[6], k -> k < 2 ? 1e-8 : Double.POSITIVE_INFINITY));
        }
        return equations;
    }

    @Override
    public void retract(SparseEquations equations, double[] step) {
        poses.retract(ordering, step);
    }

    @Override
    public boolean hasConverged(int iteration, SparseEquations equations, GaussNewton.Step step) {
        return Arrays.stream(step.change()).allMatch(change -> Math.abs(change) <= 1e-4);
    }

    private Factor betweenFactor(Edge edge) {
        return BetweenFactor.of(
                edge.from, edge.to, poses, edge.measured, root(edge.attitudeVariance), root(edge.positionVariance));
    }

    private static Vec3 root(Vec3 variance) {
        return new Vec3(Math.sqrt(variance.x()), Math.sqrt(variance.y()), Math.sqrt(variance.z()));
    }

    private void orderByMinimumDegree() {
        MinimumDegree graph = new MinimumDegree(places);
        edges.forEach(edge -> graph.link(edge.from, edge.to));
        ordering.hold(Keys.pose(0));
        graph.order().stream().filter(place -> place > 0).map(Keys::pose).forEach(ordering::add);
    }
}
