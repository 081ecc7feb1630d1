package org.plumbline.ingest.internal.hesai;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ingest.internal.packets.Beams;

/** Microseconds from a block's start to each channel's firing, as Hesai publishes them. */
final class FiringTimes {
    /** The Pandar128 and the OT128 have four sequences at high resolution, and after them two for their other modes. */
    static final int FINE_SEQUENCES = 4;

    private static final String DELAYS_40P = """
            -42.22 -28.47 -16.04 -3.62 -45.49 -31.74 -47.46 -54.67 -20.62 -33.71 -40.91 -8.19 -20.62 -27.16
            -50.73 -8.19 -14.74 -36.98 -45.49 -52.7 -23.89 -31.74 -38.95 -11.47 -18.65 -25.19 -48.76 -6.23
            -12.77 -35.01 -21.92 -9.5 -43.52 -29.77 -17.35 -4.92 -42.22 -28.47 -16.04 -3.62
            """;
    private static final String DELAYS_64 = """
            -23.18 -21.88 -20.57 -19.27 -17.96 -16.66 -11.44 -46.8 -7.53 -36.96 -50.73 -54.67 -40.89 -44.83
            -31.05 -34.99 -48.76 -52.7 -38.92 -42.86 -29.08 -33.02 -46.8 -25.15 -36.96 -50.73 -27.12 -40.89
            -44.83 -31.05 -34.99 -48.76 -25.15 -38.92 -42.86 -29.08 -33.02 -52.7 -6.23 -54.67 -15.36 -27.12
            -10.14 -23.18 -4.92 -21.88 -14.05 -17.96 -8.84 -19.27 -3.62 -20.57 -12.75 -16.66 -7.53 -11.44
            -6.23 -15.36 -10.14 -4.92 -3.62 -14.05 -8.84 -12.75
            """;

    /** Channels that fire together, and when in each sequence; a dash where they rest. */
    private static final String GROUPS_128 = """
            1 5 25 92 100 105 114 121: 4.436 - 4.436 - 4.436 4.436
            2 13 16 97 102 107 120 128: - 0.776 - 0.776 28.554 28.554
            3 10 20 91 96 113 119 126: 0.776 - 0.776 - 0.776 0.776
            4 11 21 90 98 99 116 125: 2.431 - 2.781 - 2.431 2.781
            6 15 22 95 103 106 117 124: - 2.781 - 2.431 30.559 30.209
            7 12 18 93 104 109 122 127: 6.441 - 6.091 - 6.441 6.091
            8 17 19 24 101 108 112 115: - 4.786 - 4.086 32.564 31.864
            9 14 23 94 110 111 118 123: - 6.441 - 6.091 34.219 33.869
            26 35 47 48 61 68 70 73: 10.381 10.731 10.381 10.031 38.509 37.809
            27 29 39 40 60 62 74 89: 14.951 15.301 14.951 14.601 43.079 42.379
            28 33 34 43 53 54 72 87: 12.666 13.016 12.666 12.316 12.666 12.666
            30 31 41 52 66 67 77 80: 19.521 19.871 19.521 19.171 19.521 19.521
            32 45 50 51 65 76 79 86: 8.096 8.446 8.096 7.746 36.224 35.524
            36 38 55 56 69 81 82 83: 24.091 24.441 24.091 23.741 52.219 51.519
            37 42 57 59 63 64 78 84: 17.236 17.586 17.236 16.886 17.236 17.236
            44 46 49 58 71 75 85 88: 21.806 22.156 21.806 21.456 21.806 21.806
            """;

    private static final String GROUPS_OT = """
            1 9 17 89 97 105 113 121: - 18.867 - 18.867 46.645 46.645
            2 10 18 90 98 106 114 122: - 6.289 - 6.289 34.067 34.067
            3 11 19 91 99 107 115 123: 18.867 - 21.011 - 18.867 21.011
            4 12 20 92 100 108 116 124: 6.289 - 6.289 - 6.289 6.289
            5 13 21 93 101 109 117 125: - 12.578 - 12.578 40.356 40.356
            6 14 22 94 102 110 118 126: - 0 - 0 27.778 27.778
            7 15 23 95 103 111 119 127: 12.578 - 14.722 - 12.578 14.722
            8 16 24 96 104 112 120 128: 0 - 0 - 0 0
            25 29 43 53 63 67 77 87: 20.52 20.52 22.664 20.52 20.52 22.664
            26 28 42 46 56 66 70 80: 16.549 16.549 18.693 16.549 16.549 18.693
            27 35 45 49 59 69 73 83: 10.26 10.26 10.26 10.26 10.26 10.26
            30 38 48 52 62 72 76 86: 3.971 3.971 3.971 3.971 3.971 3.971
            31 33 41 51 55 65 75 79: 14.231 14.231 16.375 14.231 14.231 16.375
            32 34 44 54 58 68 78 82: 7.942 7.942 7.942 7.942 7.942 7.942
            36 37 47 57 61 71 81 85: 1.653 1.653 1.653 1.653 1.653 1.653
            39 40 50 60 64 74 84 88: 22.838 22.838 24.982 22.838 22.838 24.982
            """;
    private static final String DELAYS_JT = """
            95.18 23.24 98.22 20.2 101.26 17.16 104.3 14.12 77.28 92.14 74.24 89.1 71.2 86.06 68.16 83.02 50.26
            11.08 47.22 8.04 44.18 5 41.14 1.96 65.12 105.82 62.08 102.78 59.04 99.74 56 96.7 38.1 24.76 35.06 21.72
            32.02 18.68 28.98 15.64 78.8 93.66 75.76 90.62 72.72 87.58 69.68 84.54 51.78 12.6 48.74 9.56 45.7 6.52
            42.66 3.48 66.64 103.54 63.6 100.5 60.56 97.46 57.52 94.42 39.62 22.48 36.58 19.44 33.54 16.4 30.5 13.36
            76.52 91.38 73.48 88.34 70.44 85.3 67.4 82.26 49.5 10.32 46.46 7.28 43.42 4.24 40.38 1.2 64.36 105.06
            61.32 102.02 58.28 98.98 55.24 95.94 37.34 24 34.3 20.96 31.26 17.92 28.22 14.88 78.04 92.9 75 89.86
            71.96 86.82 68.92 83.78 51.02 11.84 47.98 8.8 44.94 5.76 41.9 2.72 65.88 62.84 59.8 56.76 38.86 35.82
            32.78 29.74
            """;

    /** For each of the QT128's two sequences, the channel that opens each volley of three. */
    private static final List<String> LEADERS_QT = List.of("""
            99 102 107 110 115 118 123 126 97 104 105 112 113 120 121 128 98 103 106 111 114 119 122 127 100 101 108
            109 116 117 124 125
            """, """
            65 72 73 80 81 88 89 96 67 70 75 78 83 86 91 94 68 69 76 77 84 85 92 93 66 71 74 79 82 87 90 95
            """);

    private FiringTimes() {}

    /** One table for each of the model's firing sequences. */
    static List<double[]> of(HesaiModel model) {
        return switch (model) {
            case PANDAR_40P -> List.of(Beams.table(40, DELAYS_40P));
            case PANDAR_64 -> List.of(Beams.table(64, DELAYS_64));
            case QT_64 -> List.of(Beams.table(64, c -> 12.31 + 2.057 * c + 0.39 * (c >> 3) + 0.6 * (c >> 4)));
            case XT_16 -> List.of(Beams.table(16, c -> 0.368 + 3.024 * c));
            case XT_32 -> List.of(Beams.table(32, c -> 0.368 + 1.512 * c));
            case XT_32M -> List.of(Beams.table(32, c -> 0.368 + 2.888 * (c % 16)));
            case QT_128 -> List.of(volleys(0), volleys(1));
            case PANDAR_128 -> sequences(GROUPS_128);
            case OT_128 -> sequences(GROUPS_OT);
            case JT_128 -> List.of(Beams.table(128, DELAYS_JT));
        };
    }

    /** The leader fires, then the other sequence's leader, then the channel that is 64 below the leader. */
    private static double[] volleys(int sequence) {
        double[] leaders = Beams.table(32, LEADERS_QT.get(sequence));
        double[] seconds = Beams.table(32, LEADERS_QT.get(1 - sequence));
        double[] delays = new double[128];
        for (int volley = 0; volley < leaders.length; volley++) {
            double[] channels = {leaders[volley], seconds[volley], leaders[volley] - 64};
            for (int shot = 0; shot < channels.length; shot++) {
                delays[(int) channels[shot] - 1] = 0.6 + 3.168 * volley + 0.856 * shot;
            }
        }
        return delays;
    }

    private static List<double[]> sequences(String groups) {
        List<double[]> tables = IntStream.range(0, FINE_SEQUENCES + 2)
                .mapToObj(sequence -> new double[128])
                .toList();
        for (String group : groups.lines().toList()) {
            String[] halves = group.split(":", 2);
            double[] times = Beams.table(tables.size(), halves[1].replace('-', '0'));
            for (String channel : halves[0].split(" ", -1)) {
                for (int sequence = 0; sequence < times.length; sequence++) {
                    tables.get(sequence)[Integer.parseInt(channel) - 1] = times[sequence];
                }
            }
        }
        return tables;
    }
}
