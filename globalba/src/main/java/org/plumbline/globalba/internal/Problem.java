package org.plumbline.globalba.internal;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.globalba.internal.absolute.Control;
import org.plumbline.globalba.internal.absolute.Gnss;
import org.plumbline.globalba.internal.absolute.GnssFactors;
import org.plumbline.globalba.internal.planes.Landmarks;
import org.plumbline.globalba.internal.solver.AlongStep;
import org.plumbline.globalba.internal.solver.Band;
import org.plumbline.globalba.internal.solver.ConjugateGradient;
import org.plumbline.globalba.internal.solver.Covariance;
import org.plumbline.globalba.internal.solver.SharedErrors;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.globalba.internal.state.InertialMotion;
import org.plumbline.globalba.internal.state.Levelling;
import org.plumbline.globalba.internal.state.Motion;
import org.plumbline.globalba.internal.state.NonHolonomicFactors;
import org.plumbline.globalba.internal.state.Priors;

/** The unknowns and all that measures them. One damped Gauss-Newton step at a time, or the covariance. */
final class Problem {
    /** The sigma that pins what nothing measures: the first pose, or its position and yaw. */
    private static final double GAUGE = 1e-5;

    /** The blocks of time that the jackknife leaves out in turn. */
    private static final int BLOCKS = 8;

    private static final int MOST_HALVINGS = 6;

    final Estimate estimate;
    final Priors priors;
    final @Nullable Gnss gnss;
    final @Nullable Control control;
    Motion motion;

    @Nullable
    NonHolonomicFactors wheels;
    /** The dense path through the present estimate. */
    Trajectory path;

    private final Workers workers;
    private final @Nullable Scans scans;

    private final @Nullable Levelling levelling;

    /** Of the latest equations. Finding it uses them up, so it is kept. */
    private @Nullable Covariance covariance;

    /** With nodes at some times along a starting path. */
    Problem(Inputs inputs, double[] times, Trajectory start, Workers workers) {
        LocalFrame frame = start.frame();
        boolean withGnss = frame != null && !inputs.fixes.isEmpty();
        this.workers = workers;
        path = start;
        estimate = new Estimate(times, start, inputs.rig, inputs.imu != null, withGnss);
        motion = inputs.imu == null
                ? new CorrectedTrajectory(start, inputs.fromIns, inputs.insMemory)
                : new InertialMotion(
                        inputs.scans == null
                                ? inputs.imu
                                : inputs.imu.withNoise(inputs.imu.floor().atLeast(ImuNoise.LOOSE)),
                        inputs.scansDrift,
                        frame,
                        workers);
        scans = inputs.scans;
        levelling = inputs.levelledBy != null && scans != null && (inputs.imu != null || frame != null)
                ? new Levelling(inputs.levelledBy, inputs.imu != null)
                : null;
        gnss = withGnss ? new Gnss(inputs.fixes, estimate, start) : null;
        control = frame == null || inputs.control.isEmpty() || inputs.scans == null
                ? null
                : new Control(inputs.control, frame);
        priors = new Priors(
                inputs.rig,
                inputs.stated,
                inputs.scans == null ? null : inputs.imu,
                control != null,
                withGnss && Gnss.isCarrierPhase(inputs.fixes),
                inputs.rawScans);
    }

    /** The equations are not positive definite: the estimate has left the region where they make sense. */
    static final class Unsolvable extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /**
     * The equations at one estimate.
     *
     * @param negativeLogLikelihood of the motion and the fixes
     */
    record Equations(
            double[] gradient,
            Band near,
            ConjugateGradient solver,
            double negativeLogLikelihood,
            @Nullable Landmarks planes,
            boolean robust) {}

    /**
     * A step that was taken.
     *
     * @param share of the full Gauss-Newton step that the damping left
     * @param chiSquare for each unknown of the poses
     * @param metres the RMS by which it moved the nodes, and points ten metres from them
     */
    record Step(double[] change, double share, double chiSquare, double metres) {}

    /** Until the estimate is {@code settled}, a large residual is not yet a sign of a bad fix. */
    Equations linearise(@Nullable Landmarks planes, boolean settled, boolean holdUndetermined) {

        covariance = null;
        Band chain = estimate.band(1);
        Band near = estimate.band(planes == null ? 1 : Landmarks.reach());
        Workers.Job<Double> chaining = workers.start(() -> addAllButPlanes(chain, settled, holdUndetermined));
        if (planes != null) {
            planes.addNearPart(near, estimate);
        }
        double negativeLogLikelihood = chaining.result();
        near.add(chain);
        Workers.Job<Boolean> factoring = workers.start(near::factor);
        if (planes != null) {
            planes.addGradient(chain.gradient());
        }
        if (!factoring.result()) {
            throw new Unsolvable();
        }
        return new Equations(
                chain.gradient(),
                near,
                new ConjugateGradient(
                        x -> {
                            double[] y = new double[x.length];
                            chain.multiplyAdd(x, y);
                            if (planes != null) {
                                planes.multiplyAdd(x, y);
                            }
                            return y;
                        },
                        near),
                negativeLogLikelihood,
                planes,
                settled);
    }

    /** Returns the surprise of the motion and the fixes. */
    private double addAllButPlanes(Band chain, boolean settled, boolean holdUndetermined) {
        double negativeLogLikelihood = addMotionAndFixes(chain, settled);
        priors.addTo(chain, estimate, holdUndetermined);
        if (control != null) {
            control.addTo(chain, estimate);
        }
        for (int i = motion instanceof InertialMotion ? 2 : 0; path.frame() == null && i < 6; i++) {
            chain.prior(i, 0, GAUGE);
        }
        for (int i = 0; motion instanceof CorrectedTrajectory && gnss != null && i < 3; i++) {
            chain.prior(i, 0, 0.1);
        }
        if (levelling != null) {
            levelling.addTo(chain, estimate, path, holdUndetermined);
        }
        return negativeLogLikelihood;
    }

    /** The factors that are not linear in the unknowns. */
    private double addMotionAndFixes(NormalEquations normals, boolean robust) {
        if (wheels != null) {
            wheels.addTo(normals, estimate);
        }
        return motion.addTo(normals, estimate)
                + (gnss == null ? 0 : new GnssFactors(gnss, estimate).addTo(normals, path, robust));
    }

    /** Whether some unknown is held because the survey does not determine it. */
    boolean holdsAny() {
        return priors.holdsAny() || (levelling != null && levelling.holdsAny());
    }

    /** Weights the IMU and the fixes by their misfit to a path that the planes have shaped. */
    void learnNoise() {
        if (motion instanceof InertialMotion inertial) {
            motion = inertial.withNoiseOf(estimate);
        }
        if (gnss != null) {
            gnss.learnNoise(path);
        }
    }

    /** Judges the elevation offset by the solution of some equations. */
    void reviewElevation(Equations equations) {
        double[] unit = new double[estimate.unknowns()];
        unit[estimate.elevationColumn()] = 1;
        priors.decideElevation(estimate, Math.sqrt(equations.near.solve(unit)[estimate.elevationColumn()]));
    }

    /** Judges the stretches of fixes by a solution, and if asked the constants. True if that calls for another round. */
    boolean review(Equations equations, Step step, boolean constants) {
        if (constants) {
            if (levelling != null) {
                levelling.decide(estimate, path, equations.solver::solveRoughly);
            }
            priors.decide(estimate, covariance(equations, step));
        }
        return gnss != null && gnss.judge(path, () -> estimate.withSigmas(path, covariance(equations, step), 0));
    }

    /** The covariance after the step that followed the latest equations, with what the measurements share. */
    Covariance covariance(Equations equations, Step step) {
        if (covariance == null) {
            SharedErrors shared = new SharedErrors(estimate.unknowns(), Estimate.CONSTANTS);
            if (equations.planes != null && scans != null) {
                equations
                        .planes
                        .gradientsByGroup(step.change, scans)
                        .forEach(groups -> shared.add(groups, equations.solver::solveRoughly));
                if (motion instanceof InertialMotion inertial) {
                    shared.add(inertial.gradientsByTime(estimate, BLOCKS), equations.solver::solveRoughly);
                }
            }

            covariance = shared.widen(equations.solver.covariance());
        }
        return covariance;
    }

    /**
     * Moves towards the equations' minimum. The step is halved for as long as the cost rises at its end faster than it fell
     * at its start, which is where a Gauss-Newton step has done more harm than good.
     */
    Step step(Equations equations) {
        double[] downhill = ConjugateGradient.scaled(equations.gradient, -1);
        double[] step = equations.solver.solve(downhill, 0.2, 1e-5, 0.1 * estimate.size());
        double chiSquare = ConjugateGradient.dot(step, downhill);
        // Taking a newly held value home costs an enormous χ², which says nothing of the fit.
        AlongStep held = new AlongStep(step);
        priors.addTo(held, estimate, true);
        if (!Double.isFinite(chiSquare)) {
            throw new Unsolvable();
        }
        // A step within the noise cannot overshoot.
        AlongStep model = chiSquare > 6 * estimate.size() ? along(step, equations.robust) : null;
        move(step, 1);
        double share = 1;
        for (int halvings = 0; model != null && halvings < MOST_HALVINGS; halvings++) {
            double unforeseen = along(step, equations.robust).slope() - model.slope() - share * model.curvature();
            if (unforeseen - (1 - share) * chiSquare < chiSquare) {
                break;
            }
            share /= 2;
            move(step, -share);
        }
        double squares = 0;
        for (int k = 0; k < estimate.size(); k++) {
            Vec3 turn = Vec3.at(step, estimate.column(k));
            Vec3 shift = Vec3.at(step, estimate.column(k) + NavState.POSITION);
            squares += (100 * turn.dot(turn) + shift.dot(shift)) / estimate.size();
        }
        return new Step(
                ConjugateGradient.scaled(step, share),
                share,
                Math.max(0, chiSquare - held.curvature()) / (6 * estimate.size()),
                Math.sqrt(squares));
    }

    private AlongStep along(double[] step, boolean robust) {
        AlongStep line = new AlongStep(step);
        addMotionAndFixes(line, robust);
        return line;
    }

    private void move(double[] step, double share) {
        estimate.move(ConjugateGradient.scaled(step, share));
        path = motion.path(estimate);
    }
}
