package org.plumbline.gnss.internal.differences;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;

/**
 * One signal's single difference: the rover's measurement less the base's, and less what the model gives at the epoch's
 * rough position. Lengths are metres, and a value that is missing is NaN.
 *
 * @param direction towards the satellite, in the base's east, north and up
 * @param sine of the elevation
 * @param rate of the range by the rover's Doppler alone, less the satellite's motion
 * @param fading decibels by which the signal is weaker at the rover than at the base
 * @param variance that interpolating the base has added
 * @param slipped whether either receiver shows a slip since the last epoch
 * @param halfCycle whether the ambiguity may not be whole
 */
public record Difference(
        Satellite satellite,
        Group group,
        double wavelength,
        Vec3 direction,
        double sine,
        double code,
        double phase,
        double rate,
        double fading,
        double variance,
        boolean slipped,
        boolean halfCycle) {

    /**
     * Signals whose biases in the receivers are the same, so that their double differences have whole ambiguities.
     *
     * @param geostationary BeiDou's geostationary signals are half a cycle from its others in some receivers
     */
    public record Group(Signal rover, Signal base, boolean geostationary) {}

    public boolean hasPhase() {
        return !Double.isNaN(phase);
    }
}
