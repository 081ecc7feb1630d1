package org.plumbline.ingest.internal.velodyne;

import org.plumbline.ingest.internal.packets.Beams;

/** The design figures of the scanners that need no calibration file. Times are microseconds. */
enum VelodyneModel {
    VLP_16("VLP-16", 0x22, 16, 55.296, 0.002),
    PUCK_HI_RES("Puck Hi-Res", 0x24, 16, 55.296, 0.002),
    HDL_32E("HDL-32E", 0x21, 32, 46.08, 0.002),
    VLP_32C("VLP-32C", 0x28, 32, 55.296, 0.004),
    VLS_128("VLS-128", 0xa1, 128, 53.3, 0.004);

    private static final double PUCK_FOCAL_RADIUS = 0.04191;
    private static final String VLP_32C_ELEVATION = """
            -25 -1 -1.667 -15.639 -11.31 0 -0.667 -8.843 -7.254 0.333 -0.333 -6.148 -5.333 1.333 0.667 -4
            -4.667 1.667 1 -3.667 -3.333 3.333 2.333 -2.667 -3 7 4.667 -2.333 -2 15 10.333 -1.333
            """;
    private static final String VLP_32C_AZIMUTH = """
            1.4 -4.2 1.4 -1.4 1.4 -1.4 4.2 -1.4 1.4 -4.2 1.4 -1.4 4.2 -1.4 4.2 -1.4
            1.4 -4.2 1.4 -4.2 4.2 -1.4 1.4 -1.4 1.4 -1.4 1.4 -4.2 4.2 -1.4 1.4 -1.4
            """;
    private static final String VLS_128_ELEVATION = """
            -11.742 -1.99 3.4 -5.29 -0.78 4.61 -4.08 1.31 -6.5 -1.11 4.28 -4.41 0.1 6.48 -3.2 2.19
            -3.86 1.53 -9.244 -1.77 2.74 -5.95 -0.56 4.83 -2.98 2.41 -6.28 -0.89 3.62 -5.07 0.32 7.58
            -0.34 5.18 -3.64 1.75 -25 -2.43 2.96 -5.73 0.54 9.7 -2.76 2.63 -7.65 -1.55 3.84 -4.85
            3.18 -5.51 -0.12 5.73 -4.3 1.09 -16.042 -2.21 4.06 -4.63 0.76 15 -3.42 1.97 -6.85 -1.33
            -5.62 -0.23 5.43 -3.53 0.98 -19.582 -2.32 3.07 -4.74 0.65 11.75 -2.65 1.86 -7.15 -1.44 3.95
            -2.1 3.29 -5.4 -0.01 4.5 -4.19 1.2 -13.565 -1.22 4.17 -4.52 0.87 6.08 -3.31 2.08 -6.65
            1.42 -10.346 -1.88 3.51 -6.06 -0.67 4.72 -3.97 2.3 -6.39 -1 4.39 -5.18 0.21 6.98 -3.09
            4.98 -3.75 1.64 -8.352 -2.54 2.85 -5.84 -0.45 8.43 -2.87 2.52 -6.17 -1.66 3.73 -4.96 0.43
            """;

    final String title;
    final int productByte;
    final int channels;
    final double sequenceMicros;
    final double rangeUnit;

    VelodyneModel(String title, int productByte, int channels, double sequenceMicros, double rangeUnit) {
        this.title = title;
        this.productByte = productByte;
        this.channels = channels;
        this.sequenceMicros = sequenceMicros;
        this.rangeUnit = rangeUnit;
    }

    /** A packet has room for 384 echoes. */
    int sequences(boolean dual) {
        return 384 / channels / (dual ? 2 : 1);
    }

    /** Even channels fan out from the lowest angle, odd ones from the middle. */
    private double[] interleaved(double lowest, double step) {
        return Beams.table(channels, c -> lowest + step * ((c >> 1) + c % 2 * (channels >> 1)));
    }

    Beams beams() {
        double[] none = new double[channels];
        Beams byChannel = switch (this) {
            case VLP_16 -> new Beams(interleaved(-15, 2), none, Beams.table(16, c -> 2.304 * c), PUCK_FOCAL_RADIUS);
            case PUCK_HI_RES ->
                new Beams(interleaved(-10, 4.0 / 3), none, Beams.table(16, c -> 2.304 * c), PUCK_FOCAL_RADIUS);
            case HDL_32E -> new Beams(interleaved(-92.0 / 3, 4.0 / 3), none, Beams.table(32, c -> 1.152 * c), 0);
            case VLP_32C ->
                new Beams(
                        Beams.table(32, VLP_32C_ELEVATION),
                        Beams.table(32, VLP_32C_AZIMUTH),
                        Beams.table(32, c -> 2.304 * (c >> 1)),
                        0);
            // Eight lasers fire at once, with a rest after the eighth group.
            case VLS_128 ->
                new Beams(
                        Beams.table(128, VLS_128_ELEVATION),
                        Beams.table(128, "6.354 4.548 2.732 0.911 -0.911 -2.732 -4.548 -6.354"),
                        Beams.table(128, c -> 2.665 * ((c >> 3) + (c >> 6))),
                        0);
        };
        return byChannel.numberedUpwards();
    }

    /** From a packet's stamp to its first firing. */
    double firstFiringMicros() {
        return this == VLS_128 ? -8.7 : 0;
    }
}
