package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.plumbline.gnss.internal.differences.Atmosphere;
import org.plumbline.gnss.internal.differences.Difference;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.smoother.FrontalSolver;
import org.plumbline.gnss.internal.smoother.Row;

/**
 * The errors of a single difference that change slowly: the atmosphere between the receivers, and the receivers' biases
 * for each group of signals. Each is a Gauss-Markov process that is constant over a segment of some seconds.
 */
final class SlowErrors {
    private static final double SEGMENT = 10;
    /** The zenith delays by which the receivers differ, for a metre between them; on GPS's L1 for the ionosphere. */
    private static final double IONOSPHERE = 1.5e-6;

    private static final double TROPOSPHERE = 5e-7;
    /** The same for a metre of height between them: the vapour that the standard atmosphere has wrong. */
    private static final double VAPOUR = 2e-5;
    /** The least sigma, in metres, and that of a process that is left out. */
    private static final double LEAST = 1e-3;

    private static final double NONE = 1e-4;

    private static final double L1 = Band.SPEED_OF_LIGHT / Band.GPS_L1.frequency(0);
    private static final Markov CODE_BIAS = new Markov(10, 0.03);
    private static final Markov PHASE_BIAS = new Markov(0.1, 0.0015);
    /** On GLONASS, a delay of the phase against the code shows as a bias that grows with the channel. Makers differ by 200 ns. */
    private static final Markov CHANNEL_BIAS = new Markov(60, 0.0015);

    private final int offset;
    private final int groups;
    private final List<Markov> processes = new ArrayList<>();
    private final int[] segments;
    /** The first and the last segment in which each process is measured. */
    private final int[] first;

    private final int[] last;

    /** A process's sigma, and that of its step from a segment to the next. */
    private record Markov(double sigma, double step) {
        static Markov lasting(double sigma, double seconds) {
            return new Markov(sigma, sigma * Math.sqrt(2 * SEGMENT / seconds));
        }
    }

    /** Its unknowns are numbered from an offset. */
    SlowErrors(Window window, int offset, boolean withAtmosphere) {
        this.offset = offset;
        groups = window.groups.size();
        double length = window.baseline.norm();
        processes.add(Markov.lasting(
                withAtmosphere ? LEAST + TROPOSPHERE * length + VAPOUR * Math.abs(window.baseline.z()) : NONE, 3600));
        for (Difference.Group group : window.groups) {
            processes.add(CODE_BIAS);
            processes.add(group.rover().band().hasChannels() ? CHANNEL_BIAS : PHASE_BIAS);
        }
        processes.addAll(Collections.nCopies(
                window.satellites, Markov.lasting(withAtmosphere ? LEAST + IONOSPHERE * length : NONE, 600)));
        segments = new int[window.size()];
        first = new int[processes.size()];
        last = new int[processes.size()];
        double start = window.time(0);
        for (int k = 1; k < segments.length; k++) {
            boolean next = window.time(k) - start >= SEGMENT;
            segments[k] = segments[k - 1] + (next ? 1 : 0);
            start = next ? window.time(k) : start;
        }
        Arrays.fill(first, ionosphere(0), first.length, Integer.MAX_VALUE);
        Arrays.fill(last, 0, ionosphere(0), segments[segments.length - 1]);
        for (int k = 0; k < segments.length; k++) {
            for (Measurement each : window.measurements.get(k)) {
                first[ionosphere(each.satellite)] = Math.min(first[ionosphere(each.satellite)], segments[k]);
                last[ionosphere(each.satellite)] = segments[k];
            }
        }
    }

    private int ionosphere(int satellite) {
        return 1 + 2 * groups + satellite;
    }

    private int unknown(int segment, int process) {
        return offset + segment * processes.size() + process;
    }

    /** The number after its last unknown. */
    int end() {
        return unknown(segments[segments.length - 1] + 1, 0);
    }

    /** Adds their part in a code or a phase. The ionosphere delays the one, and advances the other. */
    Row addTo(Row row, int epoch, Measurement each, boolean phase) {
        double sine = each.difference.sine();
        double ratio = each.difference.wavelength() / L1;
        return row.plus(unknown(segments[epoch], 0), Atmosphere.troposphereMapping(sine))
                .plus(unknown(segments[epoch], 2 * each.group + (phase ? 2 : 1)), 1)
                .plus(
                        unknown(segments[epoch], ionosphere(each.satellite)),
                        (phase ? -1 : 1) * ratio * ratio * Atmosphere.ionosphereMapping(sine));
    }

    /** Carries the processes from an epoch to the next, either way in time. One of the two may lie outside the window. */
    void advance(FrontalSolver solver, int from, int to) {
        int old = from < 0 || from == segments.length ? -1 : segments[from];
        int now = to < 0 || to == segments.length ? -1 : segments[to];
        Row row = new Row();
        for (int process = 0; old != now && process < processes.size(); process++) {
            Markov markov = processes.get(process);
            boolean was = first[process] <= old && old <= last[process];
            if (first[process] <= now && now <= last[process]) {
                row.clear().plus(unknown(now, process), 1);
                if (was) {
                    row.plus(unknown(old, process), -Math.sqrt(1 - Math.pow(markov.step / markov.sigma, 2)));
                }
                solver.add(row, 0, Math.pow(was ? markov.step : markov.sigma, -2));
            }
            if (was) {
                solver.eliminate(unknown(old, process));
            }
        }
    }
}
