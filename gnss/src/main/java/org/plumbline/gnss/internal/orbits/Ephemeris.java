package org.plumbline.gnss.internal.orbits;

import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Satellite;

/** One broadcast orbit and clock. All times are seconds since the GPS epoch, whatever the system. */
public sealed interface Ephemeris permits KeplerEphemeris, GlonassEphemeris {
    Satellite satellite();

    /** The reference time of the orbit. */
    double toe();

    boolean isHealthy();

    /** How much the code on the system's first band lags the broadcast clock, in seconds. */
    double groupDelay();

    /** The state at {@code time + offset}. The two are kept apart because their sum would round to 0.2 microseconds. */
    SatelliteState at(double time, double offset);

    /** The state when a signal left the satellite, from a receiver's epoch and pseudorange: its clock error cancels. */
    default SatelliteState atTransmission(double epochTime, double pseudorange) {
        double offset = -pseudorange / Band.SPEED_OF_LIGHT;
        return at(epochTime, offset - clockPolynomial(epochTime + offset));
    }

    /** The clock's error without its periodic relativistic term, in seconds. */
    double clockPolynomial(double time);
}
