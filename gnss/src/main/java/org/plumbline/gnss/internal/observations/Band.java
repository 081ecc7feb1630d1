package org.plumbline.gnss.internal.observations;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A carrier of one system. Within a system, the band that every receiver tracks comes first. */
public enum Band {
    GPS_L1(Constellation.GPS, "L1", '1', 1575.42e6, 0),
    GPS_L2(Constellation.GPS, "L2", '2', 1227.6e6, 0),
    GPS_L5(Constellation.GPS, "L5", '5', 1176.45e6, 0),
    GLONASS_G1(Constellation.GLONASS, "G1", '1', 1602e6, 0.5625e6),
    GLONASS_G2(Constellation.GLONASS, "G2", '2', 1246e6, 0.4375e6),
    GLONASS_G3(Constellation.GLONASS, "G3", '3', 1202.025e6, 0),
    GLONASS_G1A(Constellation.GLONASS, "G1a", '4', 1600.995e6, 0),
    GLONASS_G2A(Constellation.GLONASS, "G2a", '6', 1248.06e6, 0),
    GALILEO_E1(Constellation.GALILEO, "E1", '1', 1575.42e6, 0),
    GALILEO_E5A(Constellation.GALILEO, "E5a", '5', 1176.45e6, 0),
    GALILEO_E5B(Constellation.GALILEO, "E5b", '7', 1207.14e6, 0),
    GALILEO_E5(Constellation.GALILEO, "E5", '8', 1191.795e6, 0),
    GALILEO_E6(Constellation.GALILEO, "E6", '6', 1278.75e6, 0),
    BEIDOU_B1I(Constellation.BEIDOU, "B1I", '2', 1561.098e6, 0),
    BEIDOU_B1C(Constellation.BEIDOU, "B1C", '1', 1575.42e6, 0),
    BEIDOU_B2A(Constellation.BEIDOU, "B2a", '5', 1176.45e6, 0),
    BEIDOU_B2B(Constellation.BEIDOU, "B2b", '7', 1207.14e6, 0),
    BEIDOU_B2(Constellation.BEIDOU, "B2", '8', 1191.795e6, 0),
    BEIDOU_B3(Constellation.BEIDOU, "B3", '6', 1268.52e6, 0),
    QZSS_L1(Constellation.QZSS, "L1", '1', 1575.42e6, 0),
    QZSS_L2(Constellation.QZSS, "L2", '2', 1227.6e6, 0),
    QZSS_L5(Constellation.QZSS, "L5", '5', 1176.45e6, 0),
    QZSS_L6(Constellation.QZSS, "L6", '6', 1278.75e6, 0);

    /** In m/s. */
    public static final double SPEED_OF_LIGHT = 299792458;

    private static final List<Band> ALL = List.of(values());

    private final Constellation system;
    private final String label;
    private final char digit;
    private final double centre;
    private final double channelSpacing;

    Band(Constellation system, String label, char digit, double centre, double channelSpacing) {
        this.system = system;
        this.label = label;
        this.digit = digit;
        this.centre = centre;
        this.channelSpacing = channelSpacing;
    }

    /** The band with this digit in RINEX 3.04, or null. */
    public static @Nullable Band of(Constellation system, char digit) {
        for (Band each : ALL) {
            if (each.system == system && each.digit == digit) {
                return each;
            }
        }
        return null;
    }

    public Constellation system() {
        return system;
    }

    /** Such as {@code E5a}. */
    public String label() {
        return label;
    }

    public char digit() {
        return digit;
    }

    /** Whether each satellite has a frequency of its own, as on GLONASS's G1 and G2. */
    public boolean hasChannels() {
        return channelSpacing != 0;
    }

    /** In hertz. The channel, from -7 to 6, matters only where the band {@link #hasChannels}. */
    public double frequency(int channel) {
        return centre + channel * channelSpacing;
    }
}
