package org.plumbline.globalba.internal;

import java.util.Optional;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.GaussNewton;

/** A way to minimise a {@link SurveyGraph}. */
abstract class SurveyProblem implements GaussNewton.Problem<BandSystem> {
    final SurveyGraph graph;

    SurveyProblem(SurveyGraph graph) {
        this.graph = graph;
    }

    @Override
    public final Optional<FactorSource> nonlinearFactors() {
        return Optional.of(graph::motionAndFixes);
    }

    @Override
    public final void retract(BandSystem system, double[] step) {
        graph.retract(system.ordering(), step);
    }
}
