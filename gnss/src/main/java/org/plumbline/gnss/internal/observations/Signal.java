package org.plumbline.gnss.internal.observations;

import org.jspecify.annotations.Nullable;

/**
 * A signal on a band. Two signals of one band may differ in phase by a quarter or a half of a cycle, whatever the file
 * says of their alignment. That cancels between satellites on which a receiver tracks the same signal.
 *
 * @param attribute RINEX 3's letter for the code and its component, such as C in L1C
 */
public record Signal(Band band, char attribute) implements Comparable<Signal> {
    /** The signal with a RINEX 3 code such as {@code 1C}, or null if the system has no such band. */
    public static @Nullable Signal of(Constellation system, String code) {
        Band band = code.length() == 2 ? Band.of(system, code.charAt(0)) : null;
        return band == null ? null : new Signal(band, code.charAt(1));
    }

    @Override
    public int compareTo(Signal other) {
        return band != other.band ? band.compareTo(other.band) : Character.compare(attribute, other.attribute);
    }

    /** The same in every run, unlike an enum's, so that a hash map's order is too. */
    @Override
    public int hashCode() {
        return (band.system().letter() * 128 + band.digit()) * 128 + attribute;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signal that && band == that.band && attribute == that.attribute;
    }

    /** Such as {@code 1C}. */
    @Override
    public String toString() {
        return "" + band.digit() + attribute;
    }
}
