package org.plumbline.globalba.internal;

import java.util.Objects;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.InsInitialiser;
import org.plumbline.globalba.internal.state.NonHolonomicFactors;

/** The trajectory of a survey without scans: a smoothed INS. With no scans to follow the IMU's clock, it is put on the GNSS's. */
final class InsSmoothing extends SurveyProblem {
    private static final int MOST_ITERATIONS = 40;

    /** The χ² for each unknown below which a step is the last. */
    private static final double SETTLED = 1e-3;

    private final Inputs inputs;
    private final Progress progress;
    private final StageOutput output;

    InsSmoothing(SurveyGraph graph, Inputs inputs, Progress progress, StageOutput output) {
        super(graph);
        this.inputs = inputs;
        this.progress = progress;
        this.output = output;
    }

    static void run(Inputs inputs, Workers workers, Progress progress, StageOutput output) {
        Trajectory start = InsInitialiser.of(Objects.requireNonNull(inputs.imu), inputs.fixes, output);
        SurveyGraph graph = new SurveyGraph(
                inputs,
                IntStream.range(0, start.size()).mapToDouble(start::time).toArray(),
                start,
                workers);
        if (!inputs.control.isEmpty()) {
            output.warn("The control points were not used: with no scans there is no ground to hold to them.");
        }
        try {
            GaussNewton.Summary<BandSystem> summary =
                    GaussNewton.minimise(new InsSmoothing(graph, inputs, progress, output), MOST_ITERATIONS);
            if (graph.nonHolonomic != null) {
                output.say("The body moved along one axis, as a car does; that was used to bridge gaps in the fixes.");
            }
            Check convergence = Rounds.convergence(
                    summary.converged(),
                    summary.iterations(),
                    graph.metres(summary.system().ordering(), summary.step()));
            graph.robust = true;
            Results.write(
                    graph,
                    graph.marginals(graph.linearise(null, true), summary.step()),
                    Checks.of(graph, convergence, inputs, workers),
                    inputs,
                    -graph.estimate.gnssTimeOffset(),
                    output);
        } catch (SingularSystemException e) {
            output.distrust("The IMU samples and the fixes could not be reconciled.");
            Results.keep(start, "Check the IMU's units and axes, and the clocks.", output);
        }
    }

    @Override
    public BandSystem linearise(int iteration) {
        progress.update("adjustment", iteration, MOST_ITERATIONS);
        return graph.linearise(null, true);
    }

    /** The first solution shows the sensors' noise and the vehicle's kind. Each solution then judges the fixes, until none changes. */
    @Override
    public boolean hasConverged(int iteration, BandSystem system, GaussNewton.Step step) {
        if (graph.chiSquarePerUnknown(system.ordering(), step) > SETTLED) {
            return false;
        }
        boolean first = !graph.robust;
        graph.robust = false;
        if (first) {
            NoiseSearch.run(graph, this, inputs.rig.imu(), output);
            if (graph.gnss != null) {
                NoiseSearch.gnssMemory(graph, graph.gnss);
            }
            graph.nonHolonomic = NonHolonomicFactors.detect(graph.estimate).orElse(null);
        }
        BandSystem plain = graph.linearise(null, true);
        if (first) {
            graph.testObservability(plain, step);
        }
        boolean changed = graph.judgeFixes(plain, step) || graph.aidPpk(plain, step);
        graph.robust = true;
        return !changed && !first;
    }
}
