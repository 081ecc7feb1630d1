package org.plumbline.globalba.internal.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.estimation.internal.graph.BetweenFactor;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.GaussMarkov;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.InsErrorModel;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.planes.Schedule;
import org.plumbline.globalba.internal.planes.SharedPlanes;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.Estimate;

/** One survey in the merge: a correction at nodes along its finished trajectory, and what that trajectory says of it. */
final class Chain {
    /** Nodes stand so many metres apart, within bounds in seconds. */
    private static final double SPACING = 5;

    private static final double SHORTEST_SPAN = 0.5;
    private static final double LONGEST_SPAN = 2;

    /** Radians and metres by which a finished trajectory may drift in one second, where its planes say nothing. */
    static final InsErrorModel.Sigmas DRIFT = new InsErrorModel.Sigmas(2e-4, 0.005);

    /** For a trajectory that states no sigmas. */
    private static final InsErrorModel.Sigmas UNSTATED = new InsErrorModel.Sigmas(2e-3, 0.05);

    final SharedPlanes.Part part;
    final double[] times;

    /** The finished trajectory, laid rigidly into the common frame. */
    final Trajectory given;

    final boolean anchor;
    final boolean level;

    Chain(ScanTables tables, Rig rig, Trajectory given, int firstNode, boolean anchor, boolean level) {
        this.given = given;
        this.anchor = anchor;
        this.level = level;
        Schedule schedule = Schedule.of(new RigScans(rig, tables.all()), given, this::span, false);
        times = schedule.bounds();
        part = new SharedPlanes.Part(tables, rig, schedule, new Estimate(times, given, rig, false, false), firstNode);
    }

    private double span(double time) {
        double speed = given.at(Math.min(given.end(), time + 1))
                .position()
                .distance(given.at(time).position());
        return Math.max(SHORTEST_SPAN, Math.min(LONGEST_SPAN, SPACING / speed));
    }

    static InsErrorModel statedErrors(Trajectory path) {
        return new InsErrorModel(path, UNSTATED, InsErrorModel.UNSCALED, CorrectedTrajectory.USUAL_MEMORY);
    }

    /** A node's number among all surveys' nodes. */
    int number(int node) {
        return part.firstNode() + node;
    }

    int nodeAt(double time) {
        return Trajectory.intervalOf(times, time);
    }

    /** Takes its nodes' poses from those of all surveys. */
    void follow(Values all) {
        for (int k = 0; k < times.length; k++) {
            part.estimate().values.put(Keys.pose(k), all.get(Keys.pose(number(k))));
        }
    }

    Trajectory path() {
        return new CorrectedTrajectory(given, false, 0).path(part.estimate());
    }

    /** The turn and the shift from the finished trajectory to a node. */
    double[] correction(int node) {
        return difference(part.estimate().pose(node), given.at(times[node]));
    }

    /** The same for every node, once the rigid motion that fits best is taken out. */
    List<double[]> bending() {
        List<Vec3> from = new ArrayList<>();
        List<Vec3> to = new ArrayList<>();
        for (int k = 0; k < times.length; k++) {
            // Points beside the route settle the roll of a straight one.
            for (Vec3 point : List.of(new Vec3(10, 0, 0), new Vec3(0, 10, 0), new Vec3(-10, -10, 0))) {
                from.add(given.at(times[k]).times(point));
                to.add(part.estimate().pose(k).times(point));
            }
        }
        Pose rigid = Pose.bestFit(from, to);
        return IntStream.range(0, times.length)
                .mapToObj(k -> difference(part.estimate().pose(k), rigid.times(given.at(times[k]))))
                .toList();
    }

    private static double[] difference(Pose now, Pose before) {
        double[] difference = new double[6];
        So3.log(now.rotation().times(before.rotation().transpose())).into(difference, 0);
        now.position().minus(before.position()).into(difference, 3);
        return difference;
    }

    /** Its shape; and its place if it is an anchor, or else its vertical. Those err as an INS's do, by the sigmas stated. */
    void linearise(Values all, Consumer<Factor> factors) {
        GaussMarkov.State before = null;
        for (int k = 0; k < times.length; k++) {
            if (k > 0) {
                double root = Math.sqrt(times[k] - times[k - 1]);
                Pose motion = given.at(times[k - 1]).inverse().times(given.at(times[k]));
                factors.accept(BetweenFactor.of(
                        number(k - 1),
                        number(k),
                        all,
                        motion,
                        Vec3.all(DRIFT.attitude() * root),
                        Vec3.all(DRIFT.position() * root)));
            }
            double[] sigmas = statedErrors(given).sigmas(times[k]);
            if (!anchor) {
                Arrays.fill(sigmas, 0, 2, Math.max(sigmas[0], sigmas[1]));
                Arrays.fill(sigmas, level ? 2 : 0, 6, Double.POSITIVE_INFINITY);
            }
            GaussMarkov.State now = new GaussMarkov.State(Keys.pose(number(k)), times[k], correction(k), sigmas);
            factors.accept(GaussMarkov.factor(before, now, CorrectedTrajectory.USUAL_MEMORY));
            before = now;
        }
    }
}
