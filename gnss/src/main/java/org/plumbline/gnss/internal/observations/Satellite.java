package org.plumbline.gnss.internal.observations;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A satellite, numbered as in RINEX: by PRN, by slot for GLONASS, and by PRN less 192 for QZSS.
 */
public record Satellite(Constellation system, int number) implements Comparable<Satellite> {
    public static final int MAX_NUMBER = 63;

    /** One more than the largest {@link #index}. */
    public static final int COUNT = Constellation.values().length * (MAX_NUMBER + 1);

    public Satellite {
        if (number < 1 || number > MAX_NUMBER) {
            throw new IllegalArgumentException("satellite number " + number);
        }
    }

    /** The satellite, or null if its system is not used or has no such number. */
    public static @Nullable Satellite of(@Nullable Constellation system, int number) {
        return system == null || number < 1 || number > MAX_NUMBER ? null : new Satellite(system, number);
    }

    /** The inverse of {@link #toString}. */
    public static Satellite named(String name) {
        return new Satellite(
                Objects.requireNonNull(Constellation.of(name.charAt(0)), name), Integer.parseInt(name.substring(1)));
    }

    /** A place in an array of all satellites. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
        return system.ordinal() * (MAX_NUMBER + 1) + number;
    }

    /** These have an orbit model and a navigation message of their own. */
    public boolean isBeidouGeostationary() {
        return system == Constellation.BEIDOU && (number <= 5 || number >= 59);
    }

    @Override
    public int compareTo(Satellite other) {
        return Integer.compare(index(), other.index());
    }

    /** The same in every run, unlike an enum's, so that a hash map's order is too. */
    @Override
    public int hashCode() {
        return index();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Satellite that && system == that.system && number == that.number;
    }

    /** Such as {@code G07}. */
    @Override
    public String toString() {
        return system.letter() + (number < 10 ? "0" : "") + number;
    }
}
