package org.plumbline.gnss.internal.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.SatelliteState;

/**
 * One receiver's position from its own codes at one epoch, good to some tens of metres: it ignores the ionosphere and the
 * biases between systems.
 *
 * @param position Earth-centred
 * @param clock how far the receiver's clock is ahead, in metres
 */
record CodeSolution(Vec3 position, double clock) {
    /** The satellites that it takes to solve with one to spare. */
    static final int ENOUGH = 5;

    /** Metres of residual at which a code has half its weight. */
    private static final double OUTLIER = 30;
    /** The weight of staying put, which decides only what too few satellites leave open. */
    private static final double DAMPING = 1e-5;

    private static final int MOST_ITERATIONS = 12;

    /** A satellite's first code, and its state when that was sent. */
    record Ranging(Ephemeris orbit, double code, SatelliteState state) {}

    /** One for each satellite that has a code and an ephemeris. */
    static List<Ranging> rangings(Epoch epoch, Ephemerides ephemerides) {
        List<Ranging> rangings = new ArrayList<>();
        Satellite last = null;
        for (Observation each : epoch.observations()) {
            if (each.hasCode() && !each.satellite().equals(last)) {
                last = each.satellite();
                Ephemeris orbit = ephemerides.select(last, epoch.time());
                if (orbit != null) {
                    rangings.add(new Ranging(orbit, each.code(), orbit.atTransmission(epoch.time(), each.code())));
                }
            }
        }
        return rangings;
    }

    /** Reweighted least squares from a guess. There is at least one ranging. */
    static CodeSolution of(List<Ranging> rangings, Vec3 guess) {
        Vec3 position = guess;
        for (int iteration = 1; ; iteration++) {
            Antenna antenna = Antenna.at(position);
            List<Antenna.Sight> sights =
                    rangings.stream().map(each -> antenna.sight(each.state)).toList();
            double[] residuals = new double[sights.size()];
            Arrays.setAll(residuals, i -> rangings.get(i).code - sights.get(i).range());
            double clock = Quantile.median(residuals);
            double scale = OUTLIER
                    + 2
                            * Quantile.median(Arrays.stream(residuals)
                                    .map(r -> Math.abs(r - clock))
                                    .toArray());
            ShiftAndClock fit = new ShiftAndClock();
            fit.addShift(Vec3.ZERO, DAMPING);
            for (int i = 0; i < residuals.length; i++) {
                double misfit = (residuals[i] - clock) / scale;
                fit.add(sights.get(i).direction(), residuals[i] - clock, 1 / Math.pow(1 + misfit * misfit, 2));
            }
            ShiftAndClock.Solution step = fit.solve();
            position = position.plus(step.shift());
            if (step.shift().norm() < OUTLIER || iteration == MOST_ITERATIONS) {
                return new CodeSolution(position, clock + step.clock());
            }
        }
    }
}
