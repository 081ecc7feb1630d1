package org.plumbline.gnss.internal.ppk;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.smoother.FrontalSolver;
import org.plumbline.gnss.internal.smoother.Row;

/**
 * What ties an epoch to the next. Alone, the antenna's acceleration is white noise. With an aid the same holds for the
 * aid's error, which accelerates far less; and the aid's position is a prior.
 */
final class Motion {
    /** The density of a vehicle's or a walker's acceleration, in m²/s³. */
    static final double FREE = 2;

    /** Metres a root second by which even a perfect aid jitters. */
    private static final double JITTER = 0.002;
    /** The weight that keeps an unmeasured position or velocity finite. */
    private static final double VAGUE = 1e-6;

    private final Window window;
    private final Aid.@Nullable Prior[] priors;
    private final double aidedDensity;
    private final Row row = new Row();

    /** The density is that of the acceleration of the aid's error. */
    Motion(Window window, Aid aid, double aidedDensity) {
        this.window = window;
        this.aidedDensity = aidedDensity;
        priors = new Aid.@Nullable Prior[window.size()];
        for (int k = 0; k < priors.length; k++) {
            priors[k] = aid.at(window.time(k));
        }
    }

    /** Then the epoch's velocity unknowns are the rate of the aid's error, and the Doppler has no say. */
    boolean isAided(int epoch) {
        return priors[epoch] != null;
    }

    void addPrior(FrontalSolver solver, int epoch) {
        Aid.Prior prior = priors[epoch];
        for (int axis = 0; axis < 3; axis++) {
            solver.add(row.clear().plus(Model.velocity(epoch) + axis, 1), 0, VAGUE);
            solver.add(row.clear().plus(Model.position(epoch) + axis, 1), 0, VAGUE);
            if (prior != null) {
                solver.add(
                        row,
                        -offset(epoch).get(axis),
                        Math.min(1, window.interval / prior.memory())
                                / Math.pow(prior.sigma().get(axis), 2));
            }
        }
    }

    /** Ties two epochs, in either order. Returns the log determinant of the ties' covariance. */
    double addTie(FrontalSolver solver, int from, int to) {
        if (isAided(from) != isAided(to)) {
            return 0;
        }
        double seconds = window.time(to) - window.time(from);
        double ofVelocity = (isAided(to) ? aidedDensity : FREE) * Math.abs(seconds);
        double ofPosition = ofVelocity * seconds * seconds / 12 + JITTER * JITTER * Math.abs(seconds);
        Vec3 step = offset(from).minus(offset(to));
        for (int axis = 0; axis < 3; axis++) {
            row.clear().plus(Model.velocity(to) + axis, 1).plus(Model.velocity(from) + axis, -1);
            solver.add(row, 0, 1 / ofVelocity);
            row.clear()
                    .plus(Model.position(to) + axis, 1)
                    .plus(Model.position(from) + axis, -1)
                    .plus(Model.velocity(to) + axis, -seconds / 2)
                    .plus(Model.velocity(from) + axis, -seconds / 2);
            solver.add(row, step.get(axis), 1 / ofPosition);
        }
        return 3 * Math.log(ofVelocity * ofPosition);
    }

    /** What to add to an epoch's position unknowns, for the quantity that moves smoothly. */
    private Vec3 offset(int epoch) {
        Aid.Prior prior = priors[epoch];
        return prior == null ? window.rough(epoch) : window.rough(epoch).minus(prior.position());
    }
}
