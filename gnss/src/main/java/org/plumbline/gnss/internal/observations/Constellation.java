package org.plumbline.gnss.internal.observations;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A satellite system. SBAS and NavIC are not used. */
public enum Constellation {
    GPS('G', "GPS"),
    GLONASS('R', "GLONASS"),
    GALILEO('E', "Galileo"),
    BEIDOU('C', "BeiDou"),
    QZSS('J', "QZSS");

    private static final List<Constellation> ALL = List.of(values());

    private final char letter;
    private final String label;

    Constellation(char letter, String label) {
        this.letter = letter;
        this.label = label;
    }

    /** The system with this letter in RINEX, or null. */
    public static @Nullable Constellation of(char letter) {
        for (Constellation each : ALL) {
            if (each.letter == letter) {
                return each;
            }
        }
        return null;
    }

    public char letter() {
        return letter;
    }

    public String label() {
        return label;
    }
}
