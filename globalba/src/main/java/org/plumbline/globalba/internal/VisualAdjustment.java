package org.plumbline.globalba.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.Standstills;

/** The bundle adjustment of a survey with cameras and no scans: tracks, IMU and fixes, and then the loops that this estimate suggests. */
final class VisualAdjustment extends SurveyProblem {
    /** The most seconds between nodes. Pictures between them are placed by the IMU. */
    private static final double LONGEST_SPAN = 0.5;

    private static final double SHORTEST_SPAN = 0.1;

    private static final double TRUE_SCALE = 0.002;
    private static final int DENSE_NODES = 4000;

    private static final int MOST_ITERATIONS = 20;

    /** The χ² for each unknown below which the estimate is near enough to judge by, and below which a step is the last. */
    private static final double NEAR = 1;

    private static final double SETTLED = 0.02;

    private final Progress progress;
    private boolean decided;

    private VisualAdjustment(SurveyGraph graph, Progress progress) {
        super(graph);
        this.progress = progress;
    }

    static void run(Inputs inputs, Trajectory start, Workers workers, Progress progress, StageOutput output) {
        SurveyGraph graph = new SurveyGraph(inputs, nodes(start, Objects.requireNonNull(inputs.imu)), start, workers);
        List<TrackedCamera> cameras = inputs.cameras(start, workers, progress);
        cameras.forEach(
                camera -> graph.cameras.join(camera, inputs.rig.cameras().get(camera.index())));
        Standstills standstills =
                new Standstills(cameras.get(0).features(), inputs.rig.cameras().get(0));
        double[] times = graph.estimate.times;
        BitSet resting = new BitSet();
        for (int k = 0; k < times.length; k++) {
            resting.set(
                    k,
                    standstills.include(times[k])
                            && graph.estimate.state(k).velocity().norm() < Standstills.MOVING);
        }
        graph.standstills = factors -> resting.stream()
                .forEach(k -> standstills.linearise(
                        k,
                        times[k],
                        resting.get(k + 1) ? OptionalDouble.of(times[k + 1]) : OptionalDouble.empty(),
                        graph.estimate.values,
                        factors));
        VisualAdjustment problem = new VisualAdjustment(graph, progress);
        try (PictureTables pictures = inputs.pictures()) {
            GaussNewton.Summary<BandSystem> summary = GaussNewton.minimise(problem, MOST_ITERATIONS);
            Trajectory withSigmas =
                    graph.estimate.withSigmas(graph.path, graph.marginals(summary.system(), summary.step()), 0);
            for (boolean again = graph.cameras.closeLoops(pictures, withSigmas);
                    again;
                    again = graph.cameras.dropFalseLoops()) {
                summary = GaussNewton.minimise(problem, MOST_ITERATIONS);
            }
            progress.update("adjustment", MOST_ITERATIONS, MOST_ITERATIONS);
            output.figure("loops_accepted", graph.cameras.loops());
            GaussNewton.Step last = summary.step();
            graph.cameras.testShutters(() -> graph.linearise(null, false), system -> graph.marginals(system, last));
            Ordering ordering = summary.system().ordering();
            Check convergence = Rounds.convergence(
                    summary.converged() || graph.chiSquarePerUnknown(ordering, summary.step()) < NEAR,
                    summary.iterations(),
                    graph.metres(ordering, summary.step()));
            Results.write(
                    graph,
                    graph.marginals(graph.linearise(null, false), summary.step()),
                    Checks.of(graph, convergence, inputs, workers),
                    inputs,
                    0,
                    output);
        } catch (SingularSystemException e) {
            output.distrust("The adjustment diverged.");
            Results.keep(start, "Check the rig and the IMU's noise.", output);
        }
    }

    /**
     * Between nodes the IMU's motion counts as exact, so an error in its accelerometers' scale would pass for the survey's. Unless that
     * is known to be small, nodes stand as densely as memory allows.
     */
    private static double[] nodes(Trajectory path, ImuSignal imu) {
        double longest = imu.modelSigmas(false)[ImuIntrinsics.ACCEL_SCALE] < TRUE_SCALE
                ? LONGEST_SPAN
                : Math.min(LONGEST_SPAN, (path.end() - path.start()) / DENSE_NODES);
        return DoubleStream.concat(
                        DoubleStream.iterate(
                                path.start(),
                                time -> time < path.end() - SHORTEST_SPAN / 2,
                                time -> time + Math.max(SHORTEST_SPAN, Math.min(longest, imu.rigidSpan(time)))),
                        DoubleStream.of(path.end()))
                .toArray();
    }

    @Override
    public BandSystem linearise(int iteration) {
        progress.update("adjustment", iteration, MOST_ITERATIONS);
        return graph.linearise(null, true);
    }

    /** A near estimate shows the sensors' noise, the false fixes, and once what the survey does not determine. */
    @Override
    public boolean hasConverged(int iteration, BandSystem system, GaussNewton.Step step) {
        double chiSquare = graph.chiSquarePerUnknown(system.ordering(), step);
        graph.robust = true;
        if (chiSquare > NEAR && iteration < MOST_ITERATIONS / 2) {
            return false;
        }
        graph.learnNoise();
        boolean first = !decided;
        if (first) {
            graph.cameras.chooseLenses(graph.path);
            graph.testObservability(system, step);
            decided = true;
        }
        boolean judged = graph.judgeFixes(system, step);
        boolean refixed = iteration < MOST_ITERATIONS - 3 && graph.aidPpk(system, step);
        return !judged && !refixed && !first && chiSquare < SETTLED;
    }
}
