package org.plumbline.estimation.internal.diagnoses;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.survey.ImuLog;

/**
 * Two IMUs that publish on one topic. The stamps fall into two steady series, and the values of one lie to one side of the
 * other's, by their mountings or just by their biases. Vibration swings to both sides.
 */
public final class TwoImus {
    private static final int WINDOW = 256;
    private static final int MOST_WINDOWS = 24;
    /** How many samples of both may come in one period of the slower. */
    private static final int MOST_PER_PERIOD = 12;
    /** An offset counts from so many of its sigmas. */
    private static final double SIGMAS = 6;
    /** The least offsets that count: rad/s and m/s². */
    private static final double LEAST_RATE = 5e-4;

    private static final double LEAST_FORCE = 5e-3;
    private static final String REMEDY =
            "Their samples cannot be integrated as one. Record each on a topic of its own and choose one with --imu-topic, or give one unit's samples as --imu";

    private TwoImus() {}

    /** For a stream whose messages alternate between frame ids. */
    public static String refusal(String stream, Collection<String> frames) {
        return stream + ": more than one IMU publishes on it: its messages alternate between the frames "
                + String.join(", ", frames) + ". " + REMEDY;
    }

    /** Of samples in order, whose stamps may be equal. Null when they are one unit's. */
    public static @Nullable String refusal(String stream, ImuLog log) {
        int windows = Math.min(MOST_WINDOWS, log.size() / WINDOW);
        int uneven = 0;
        int even = 0;
        int first = -1;
        for (int w = 0; w < windows; w++) {
            int from = (int) ((long) w * log.size() / windows);
            int[] all = IntStream.range(from, from + WINDOW).toArray();
            boolean steady = isSteady(log.time(), all);
            if (holdsTwo(log, all, steady ? 2 : MOST_PER_PERIOD)) {
                first = first < 0 ? from : first;
                even += steady ? 1 : 0;
                uneven += steady ? 0 : 1;
            }
        }
        // With even stamps, a vibration that passes through half the sampling rate looks the same for a while.
        if (uneven < Math.max(2, windows / 4) && uneven + even < Math.max(3, 0.8 * windows)) {
            return null;
        }
        return Text.format(
                "%s: two IMUs publish on it: from %.1f s on, its samples form two interleaved series, each steady in its stamps, whose values disagree. %s",
                stream, log.time()[first] - log.start(), REMEDY);
    }

    /** Tries the time between any two of the first samples as the slower unit's period. */
    private static boolean holdsTwo(ImuLog log, int[] all, int mostPerPeriod) {
        double[] time = log.time();
        for (int apart = 2; apart <= mostPerPeriod; apart++) {
            for (int start = all[0]; start < all[apart]; start++) {
                int[] one = series(time, start, all[WINDOW - 1], time[start + apart] - time[start], apart);
                if (isSteady(time, one)) {
                    int[] other = Arrays.stream(all)
                            .filter(i -> Arrays.binarySearch(one, i) < 0)
                            .toArray();
                    if (isSteady(time, other) && disagree(log, one, other)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** From a sample on, each that is nearest to a period after the one before. Among equals, that so many samples on. */
    private static int[] series(double[] time, int start, int last, double period, int apart) {
        int[] series = new int[WINDOW];
        int count = 0;
        for (int at = start; at + apart <= last; ) {
            series[count++] = at;
            double due = time[at] + period;
            int best = at + apart;
            for (int i = at + 1; i <= Math.min(last, at + apart + 2); i++) {
                best = Math.abs(time[i] - due) < Math.abs(time[best] - due) - 0.02 * period ? i : best;
            }
            at = best;
        }
        return Arrays.copyOf(series, count);
    }

    private static boolean isSteady(double[] time, int[] samples) {
        double mean = (time[samples[samples.length - 1]] - time[samples[0]]) / (samples.length - 1);
        int odd = 0;
        for (int k = 1; k < samples.length; k++) {
            odd += Math.abs(time[samples[k]] - time[samples[k - 1]] - mean) < 0.3 * mean ? 0 : 1;
        }
        return odd < 0.05 * samples.length;
    }

    private static boolean disagree(ImuLog log, int[] one, int[] other) {
        for (int axis = 0; axis < 3; axis++) {
            if (isOffset(log.gyro(), axis, one, other, LEAST_RATE)
                    || isOffset(log.accel(), axis, one, other, LEAST_FORCE)) {
                return true;
            }
        }
        return false;
    }

    /** Whether one series lies off the middle of its neighbours in the other, by more than noise or wrong stamps explain. */
    private static boolean isOffset(double[] values, int axis, int[] one, int[] other, double least) {
        double sum = 0;
        double squares = 0;
        double slope = 0;
        int count = 0;
        for (int i : one) {
            int next = -1 - Arrays.binarySearch(other, i);
            if (next > 0 && next < other.length) {
                double before = values[3 * other[next - 1] + axis];
                double after = values[3 * other[next] + axis];
                double offset = values[3 * i + axis] - (before + after) / 2;
                sum += offset;
                squares += offset * offset;
                slope += (after - before) / 2;
                count++;
            }
        }
        double sigma = Math.sqrt(Math.max(0, squares - sum * sum / count)) / count;
        return (Math.abs(sum) - Math.abs(slope)) / count > least + SIGMAS * sigma;
    }
}
