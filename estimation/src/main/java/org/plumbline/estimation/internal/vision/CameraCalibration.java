package org.plumbline.estimation.internal.vision;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.solver.BlockJackknife;
import org.plumbline.estimation.internal.solver.Dense;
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
            problem.camera.testObservability(problem.marginals(false));
            if (problem.camera.holdsAny()) {
                GaussNewton.minimise(problem, MOST_ITERATIONS);
            }
            return new Result(
                    problem.camera,
                    problem.camera.result(problem.marginals(false)),
                    problem.batches,
                    PictureFaults.of(problem.camera, problem.batches, problem.readout()));
        } catch (SingularSystemException e) {
            return new Result(
                    start.camera(), start.camera().stated, List.of(), Optional.of("its calibration diverged."));
        }
    }

    @Override
    public DenseEquations linearise(int iteration) {
        batches = tracks.linearise(nodes, workers);
        return equations(new Ordering().addAll(camera.keys()), true);
    }

    private DenseEquations equations(Ordering ordering, boolean holdUndetermined) {
        DenseEquations equations = new DenseEquations(ordering);
        equations.addTerm(new VisualTerm(batches, ordering));
        camera.linearise(holdUndetermined, equations::add);
        return equations;
    }

    @Override
    public void retract(DenseEquations system, double[] step) {
        values.retract(system.ordering(), step);
    }

    @Override
    public boolean hasConverged(int iteration, DenseEquations system, GaussNewton.Step step) {
        if (Boolean.getBoolean("trace"))
            System.err.println(Text.format(
                            "cal %d chi %.0f err %.2f %s %s %s",
                            iteration,
                            step.chiSquare(),
                            PictureFaults.error(batches),
                            camera.lens(),
                            So3.euler(camera.extrinsics().bodyFromSensor().rotation())
                                    .times(57.296),
                            camera.extrinsics().timeOffset())
                    .replaceAll("(\\.\\d{4})\\d+", "$1"));
        return step.chiSquare() < SETTLED;
    }

    private DenseEquations withReadout() {
        DenseEquations equations =
                equations(new Ordering().add(camera.readout()).addAll(camera.keys()), false);
        equations.add(Factor.prior(camera.readout(), 0, ExtrinsicsPrior.sigma(CalibrationPart.TIME_OFFSET.first)));
        return equations;
    }

    /** The readout time that one more step would find, were it free, and its sigma. */
    private double[] readout() {
        return new double[] {withReadout().solve()[0], marginals(true).sigma(camera.readout(), 0)};
    }

    private Marginals marginals(boolean withReadout) {
        DenseEquations equations = withReadout ? withReadout() : equations(new Ordering().addAll(camera.keys()), false);
        DMatrixRMaj covariance = Dense.inverse(equations.matrix);
        BlockJackknife shared = new BlockJackknife(covariance.numRows, 0, 0);
        new VisualTerm(batches, equations.ordering())
                .addGroups(shared, gradient -> Dense.times(covariance, Dense.column(gradient)).data);
        return new Marginals(equations.ordering(), shared.widen(covariance::get));
    }
}
