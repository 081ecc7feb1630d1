package org.plumbline.gnss.internal.ppk;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.differences.Atmosphere;
import org.plumbline.gnss.internal.differences.Difference;

/** A single difference, and what the solution has made of it so far. */
final class Measurement {
    /** Metres by which a rough position may be off, for each metre of a code's noise. */
    private static final double ROUGH = 30;

    final Difference difference;
    /** Its group's and its satellite's numbers within the window. */
    final int group;

    final int satellite;
    /** How many times noisier it is than a clear signal from the zenith. */
    final double spread;
    /** How much the range shortens as the antenna moves: the direction, and the thinning of the air with height. */
    final Vec3 gradient;

    /** Null if it has no phase that can be used. */
    @Nullable
    Arc arc;

    /** Before any solution, it shows only a blunder. */
    double codeResidual;

    double phaseResidual;
    double rateResidual;

    Measurement(Difference difference, int group, int satellite, double spread, double lapse) {
        this.difference = difference;
        this.group = group;
        this.satellite = satellite;
        this.spread = spread;
        codeResidual = difference.code() / ROUGH;
        gradient = difference.direction().plus(Vec3.UP, lapse * Atmosphere.troposphereMapping(difference.sine()));
    }

    boolean isSameSignal(Measurement other) {
        return satellite == other.satellite && group == other.group;
    }

    /** Whether its phase has a whole number of cycles in common with some other. */
    boolean isFixed() {
        return arc != null && arc.ambiguity.arcs.size() > 1;
    }
}
