package org.plumbline.globalba.internal;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geodesy.LocalFrame;
import org.plumbline.core.internal.survey.Trajectory;
import org.plumbline.globalba.internal.absolute.Control;
import org.plumbline.globalba.internal.absolute.Gnss;
import org.plumbline.globalba.internal.absolute.GnssFactors;
import org.plumbline.globalba.internal.planes.Landmarks;
import org.plumbline.globalba.internal.solver.Band;
import org.plumbline.globalba.internal.solver.ConjugateGradient;
import org.plumbline.globalba.internal.state.BentPath;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.globalba.internal.state.InertialMotion;
import org.plumbline.globalba.internal.state.Motion;
import org.plumbline.globalba.internal.state.Priors;
import org.plumbline.globalba.internal.state.Wheels;

/** The unknowns and all that measures them. One Gauss-Newton step at a time, or the covariance. */
final class Problem {
    /** The sigma that pins what nothing measures: the first pose, or its position and yaw. */
    private static final double GAUGE = 1e-5;

    final Estimate estimate;
    final Priors priors;
    final @Nullable Gnss gnss;
    final @Nullable Control control;
    Motion motion;

    @Nullable
    Wheels wheels;
    /** The dense path through the present estimate. */
    Trajectory path;

    private final Workers workers;

    /** With nodes at some times along a starting path. */
    Problem(Inputs inputs, double[] times, Trajectory start, Workers workers) {
        LocalFrame frame = start.frame();
        boolean withGnss = frame != null && !inputs.fixes.isEmpty();
        this.workers = workers;
        path = start;
        estimate = new Estimate(times, start, inputs.rig, inputs.imu != null, withGnss);
        motion = inputs.imu == null
                ? new BentPath(start, inputs.fromIns)
                : new InertialMotion(inputs.imu, frame, workers);
        gnss = withGnss ? new Gnss(inputs.fixes, estimate, start) : null;
        control = frame == null || inputs.control.isEmpty() || inputs.scans == null
                ? null
                : new Control(inputs.control, frame);
        priors = new Priors(
                inputs.rig,
                inputs.stated,
                inputs.scans == null ? null : inputs.imu,
                control != null,
                withGnss && Gnss.isCarrierPhase(inputs.fixes));
    }

    /** The equations are not positive definite: the estimate has left the region where they make sense. */
    static final class Unsolvable extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /**
     * The equations at one estimate.
     *
     * @param surprise of the motion and the fixes
     */
    record Equations(double[] gradient, Band near, ConjugateGradient solver, double surprise) {}

    /** Until the estimate is {@code settled}, a large residual is not yet a sign of a bad fix. */
    Equations linearise(@Nullable Landmarks planes, boolean settled, boolean holdUndetermined) {
        Band chain = estimate.band(1);
        Band near = estimate.band(planes == null ? 1 : Landmarks.reach());
        Workers.Job<Double> chaining = workers.start(() -> addAllButPlanes(chain, settled, holdUndetermined));
        if (planes != null) {
            planes.addNearPart(near, estimate);
        }
        double surprise = chaining.result();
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
                surprise);
    }

    /** Returns the surprise of the motion and the fixes. */
    private double addAllButPlanes(Band chain, boolean settled, boolean holdUndetermined) {
        double surprise = motion.addTo(chain, estimate)
                + (gnss == null ? 0 : new GnssFactors(gnss, estimate).addTo(chain, path, settled));
        if (wheels != null) {
            wheels.addTo(chain, estimate);
        }
        priors.addTo(chain, estimate, holdUndetermined);
        if (control != null) {
            control.addTo(chain, estimate);
        }
        for (int i = motion instanceof InertialMotion ? 2 : 0; path.frame() == null && i < 6; i++) {
            chain.prior(i, 0, GAUGE);
        }
        for (int i = 0; motion instanceof BentPath && gnss != null && i < 3; i++) {
            chain.prior(i, 0, 0.1);
        }
        return surprise;
    }

    /** Judges the constants, the first time, and the stretches of fixes by a solution. True if that calls for another round. */
    boolean review(Equations equations, boolean first) {
        if (first) {
            priors.decide(estimate, equations.solver.covariance());
        }
        return gnss != null && gnss.judge(path, () -> estimate.withSigmas(path, equations.solver.covariance(), 0));
    }

    /** Moves to the equations' minimum, and returns the step's χ² for each unknown of the poses. */
    double step(Equations equations) {
        double[] downhill = ConjugateGradient.scaled(equations.gradient, -1);
        double[] step = equations.solver.solve(downhill, 0.2, 1e-5);
        estimate.move(step);
        path = motion.path(estimate);
        return ConjugateGradient.dot(step, downhill) / (6 * estimate.size());
    }
}
