package org.plumbline.gnss.internal.observations;

import java.util.Comparator;

/**
 * What a receiver measured of one signal of one satellite. A value that it did not give is NaN.
 *
 * @param channel the frequency channel of a GLONASS satellite, and 0 for the others
 * @param code the pseudorange, in metres
 * @param phase the carrier phase, in cycles; it grows with the range
 * @param doppler in hertz, positive for a satellite that approaches
 * @param cn0 the carrier to noise density, in dB-Hz
 * @param lossOfLock whether the phase may have slipped since this signal's last phase
 * @param halfCycle whether the phase may be half a cycle off, and so has no whole ambiguity
 */
public record Observation(
        Satellite satellite,
        Signal signal,
        int channel,
        double code,
        double phase,
        double doppler,
        double cn0,
        boolean lossOfLock,
        boolean halfCycle) {
    /** By satellite, then by signal. */
    public static final Comparator<Observation> ORDER = (a, b) ->
            a.satellite.equals(b.satellite) ? a.signal.compareTo(b.signal) : a.satellite.compareTo(b.satellite);

    /** In hertz. */
    public double frequency() {
        return signal.band().frequency(channel);
    }

    /** In metres. */
    public double wavelength() {
        return Band.SPEED_OF_LIGHT / frequency();
    }

    public boolean hasCode() {
        return !Double.isNaN(code);
    }

    public boolean hasPhase() {
        return !Double.isNaN(phase);
    }

    public Observation withLossOfLock() {
        return new Observation(satellite, signal, channel, code, phase, doppler, cn0, true, halfCycle);
    }
}
