package org.plumbline.estimation.internal.vision;

import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Calibrates a camera against a trajectory that is held, and judges whether its pictures fit that well enough to be used. */
public final class CameraCalibration implements GaussNewton.Problem<DenseEquations> {
    private static final int MOST_ITERATIONS = 15;

    /** The χ² of a step below which it is the last. */
    private static final double SETTLED = 20;

    /** Seconds between the nodes, which only set the tracks' length. */
    private static final double STEP = 0.25;

    private final SurveyTracks tracks;
    private final Values values = new Values();
    private final CameraUnknowns camera;
    private final Nodes nodes;
    private final Workers workers;
    private List<TrackBatch> batches = List.of();

    /** The camera as calibrated, with its sigmas; how its pictures fit; and what is wrong with them, if anything. */
    public record Result(CameraUnknowns unknowns, Camera camera, List<TrackBatch> batches, Optional<String> fault) {}

    private CameraCalibration(SurveyTracks start, Trajectory path, Workers workers) {
        this.workers = workers;
        camera = start.camera().in(values);
        tracks = new SurveyTracks(camera, start.surfaces());
        nodes = Nodes.along(path, STEP);
    }

    public static Result against(Trajectory path, SurveyTracks start, Workers workers) {
        CameraCalibration problem = new CameraCalibration(start, path, workers);
        try {
            GaussNewton.minimise(problem, MOST_ITERATIONS);
            LensChoice.make(problem.tracks, problem.nodes, problem.batches, workers);
            problem.camera.testObservability(problem.marginals());
            if (problem.camera.holdsAny()) {
                GaussNewton.minimise(problem, MOST_ITERATIONS);
            }
            return new Result(
                    problem.camera,
                    problem.camera.result(problem.marginals()),
                    problem.batches,
                    PictureFaults.of(problem.camera, problem.batches));
        } catch (SingularSystemException e) {
            return new Result(
                    start.camera(), start.camera().stated, List.of(), Optional.of("its calibration diverged."));
        }
    }

    @Override
    public DenseEquations linearise(int iteration) {
        batches = tracks.linearise(nodes, workers);
        return new CameraEquations(camera, batches).of(true);
    }

    @Override
    public void retract(DenseEquations system, double[] step) {
        values.retract(system.ordering(), step);
    }

    @Override
    public boolean hasConverged(int iteration, DenseEquations system, GaussNewton.Step step) {
        return step.chiSquare() < SETTLED;
    }

    private Marginals marginals() {
        CameraEquations equations = new CameraEquations(camera, batches);
        return equations.marginals(equations.of(false));
    }
}
