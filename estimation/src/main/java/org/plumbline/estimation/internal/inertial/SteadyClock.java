package org.plumbline.estimation.internal.inertial;

/**
 * Takes the jitter out of an IMU's stamps. It samples on a steady clock, and the driver stamps each sample as it comes;
 * integrated over such uneven steps, vibration turns into drift.
 */
final class SteadyClock {
    /** Samples on either side over which a stamp is averaged. */
    private static final int REACH = 16;

    /** Seconds: a slower stream has been thinned, and its uneven steps may be true. */
    private static final double SLOWEST = 0.021;

    private SteadyClock() {}

    /** Each stamp as the mean of those around it, within a run from which no sample is missing. They keep their order. */
    static double[] of(double[] time, double step) {
        double[] steady = time.clone();
        for (int first = 0, last = 0; step < SLOWEST && first < time.length; first = ++last) {
            while (last + 1 < time.length && Math.abs(time[last + 1] - time[last] - step) < 0.7 * step) {
                last++;
            }
            for (int i = first + 1; i < last; i++) {
                int reach = Math.min(REACH, Math.min(i - first, last - i));
                double sum = 0;
                for (int k = -reach; k <= reach; k++) {
                    sum += time[i + k] - time[i];
                }
                steady[i] += Math.max(
                        0.49 * (time[i - 1] - time[i]),
                        Math.min(0.49 * (time[i + 1] - time[i]), sum / (2 * reach + 1)));
            }
        }
        return steady;
    }
}
