package org.plumbline.odometry.internal.rig;

import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.calibration.CellGrid;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.IntrinsicsEstimator;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.calibration.Sampler;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.InsErrorModel;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A first calibration of a scanner's lines, on the start of the track. Their errors make the odometry drift, most of all in
 * height. The track has absorbed some of them, so its own slow error is estimated beside them.
 */
final class BeamCalibration implements GaussNewton.Problem<DenseEquations> {
    private static final int RETURNS = 120_000;
    private static final int COMPANY = 15;
    private static final int ITERATIONS = 2;

    /** How far the track may be off, radians and metres, and the seconds over which that is correlated. */
    private static final InsErrorModel.Sigmas TRACK = new InsErrorModel.Sigmas(Math.toRadians(0.2), 0.05);

    private static final double CORRELATION_TIME = 60;

    private final Returns raw;
    private final Extrinsics extrinsics;
    private final InsErrorModel trackErrors;
    private final Workers workers;
    private final Values values = new Values();
    private final IntrinsicsEstimator intrinsics;
    private final SampleCloud cloud;
    private final Drift knots;

    private BeamCalibration(Returns raw, int lines, Trajectory track, Extrinsics extrinsics, Workers workers) {
        this.raw = raw;
        this.extrinsics = extrinsics;
        this.workers = workers;
        Trajectory.Builder plain = new Trajectory.Builder();
        plain.add(track.start(), Pose.IDENTITY);
        trackErrors = new InsErrorModel(plain.build(null), TRACK, InsErrorModel.UNSCALED, CORRELATION_TIME);
        intrinsics = new IntrinsicsEstimator(
                0,
                Intrinsics.NONE,
                Intrinsics.NONE,
                new IntrinsicsEstimator.Freedom(lines, false, false, false),
                values);
        cloud = new SampleCloud(raw, track);
        knots = Drift.over(raw);
        knots.putInto(values);
        values.put(Keys.extrinsics(0), extrinsics);
    }

    /** The lines' corrections; none unless planes that were kept out of the fit get thinner. */
    static List<Intrinsics.Beam> of(Scans all, Trajectory track, Extrinsics extrinsics, Workers workers) {
        Scans scans = all.range(
                all.firstFrom(track.start() - extrinsics.timeOffset()),
                all.firstFrom(track.end() - extrinsics.timeOffset()));
        int lines = scans.size() == 0 ? 0 : scans.lines();
        if (lines < 2) {
            return List.of();
        }
        Returns returns = new Sampler(scans, track, extrinsics).draw(RETURNS, workers);
        if (returns.size() < RETURNS / 100) {
            return List.of();
        }
        BeamCalibration problem = new BeamCalibration(returns, lines, track, extrinsics, workers);
        GaussNewton.minimise(problem, ITERATIONS);
        return problem.intrinsics.current().beams();
    }

    @Override
    public DenseEquations linearise(int iteration) {
        Drift drift = knots.in(values);
        List<Cell> planes = CellGrid.finest(
                        cloud.replace(raw.corrected(intrinsics.current())).place(extrinsics, drift, workers), COMPANY)
                .planes();
        double typical = CellGrid.typicalVariance(planes);
        DenseEquations equations = new DenseEquations(CellEquations.ordering(intrinsics, drift));
        equations.addTerm(CellEquations.of(
                planes.stream()
                        .filter(cell -> iteration > 0 || !cell.reserved())
                        .toList(),
                cloud,
                equations.ordering(),
                typical,
                workers));
        equations.add(Factor.prior(Keys.extrinsics(0), new double[Extrinsics.SIZE], i -> ExtrinsicsPrior.HELD));
        drift.prior(trackErrors, 0).linearise(equations::add);
        intrinsics.linearise(equations::add);
        intrinsics.lineariseBeams(equations::add);
        if (iteration == 0) {
            CellEquations.validateBeams(
                    intrinsics,
                    equations,
                    planes.stream().filter(Cell::reserved).toList(),
                    cloud,
                    typical,
                    workers);
        }
        return equations;
    }

    @Override
    public void retract(DenseEquations equations, double[] step) {
        values.retract(equations.ordering(), step);
    }

    @Override
    public boolean hasConverged(int iteration, DenseEquations equations, GaussNewton.Step step) {
        return intrinsics.beamKeys().isEmpty();
    }
}
