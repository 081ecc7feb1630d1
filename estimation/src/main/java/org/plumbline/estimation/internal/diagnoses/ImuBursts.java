package org.plumbline.estimation.internal.diagnoses;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;

/**
 * An IMU that samples steadily, but whose driver stamps the samples as they arrive, several at a time. Every such stamp is
 * late, so smoothing them would leave a delay of half a burst or more. But a burst cannot start to arrive before its
 * last sample is taken, and the least delayed bursts start just then: those put the steady clock in its place.
 *
 * @param time when each sample was taken
 * @param size the usual count of samples in a burst
 * @param delay the mean seconds by which the stamps of bursts were late
 */
public record ImuBursts(double[] time, int count, int size, double delay) {
    private static final int FEWEST_BURSTS = 8;
    /** Seconds: a longer step is a gap. */
    private static final double GAP = 1;
    /** A step of so many periods is a pause. */
    private static final double PAUSE = 1.25;
    /** Among so many bursts, one is taken to have come without delay. */
    private static final int WINDOW = 24;

    /** Samples that came one on the heels of the other, or one that came alone; the end is not among them. */
    private record Run(int first, int end, boolean afterPause, boolean beforePause) {
        int size() {
            return end - first;
        }

        /** The latest that its last sample can have been taken. With no pause to follow, a backlog has been worked off. */
        double deadline(double[] stamp) {
            return stamp[beforePause ? first : end - 1];
        }
    }

    /** Of samples in order, whose stamps may be equal. Null when they do not come in bursts. */
    public static @Nullable ImuBursts find(ImuLog log) {
        double[] stamp = log.time();
        double mean = IntStream.range(1, stamp.length)
                .mapToDouble(i -> stamp[i] - stamp[i - 1])
                .filter(step -> step < GAP)
                .average()
                .orElse(0);
        IntPredicate afterPause = i -> i == 0 || i == stamp.length || stamp[i] - stamp[i - 1] > PAUSE * mean;
        double[] hurried = IntStream.range(1, stamp.length - 1)
                .filter(i -> afterPause.test(i) && !afterPause.test(i + 1))
                .mapToDouble(i -> stamp[i + 1] - stamp[i])
                .toArray();
        double spacing = Quantile.median(hurried);
        if (hurried.length < FEWEST_BURSTS || spacing > 0.95 * mean) {
            return null;
        }
        int[] firsts = IntStream.rangeClosed(0, stamp.length)
                .filter(i -> afterPause.test(i) || stamp[i] - stamp[i - 1] > (spacing + mean) / 2)
                .toArray();
        Run[] runs = new Run[firsts.length - 1];
        Arrays.setAll(
                runs,
                j -> new Run(firsts[j], firsts[j + 1], afterPause.test(firsts[j]), afterPause.test(firsts[j + 1])));
        Run[] bursts = Arrays.stream(runs)
                .filter(run -> run.afterPause && run.size() > 1)
                .toArray(Run[]::new);
        int size = (int)
                Quantile.median(Arrays.stream(bursts).mapToDouble(Run::size).toArray());
        // Jitter and lost samples make pauses too, but at random, and with hardly any hurry after them.
        boolean regular = Math.max(inTrain(bursts, size - 1), inTrain(bursts, size)) > 0.85 * hurried.length;
        boolean tight = spacing < 0.5 * mean && (size > 2 || bursts.length > 0.2 * stamp.length);
        if (bursts.length < FEWEST_BURSTS || !(regular || tight) || pausesAreTrue(log, bursts)) {
            return null;
        }
        double[] time = steady(stamp, runs);
        double delay = Arrays.stream(bursts)
                .flatMapToInt(run -> IntStream.range(run.first, run.end))
                .mapToDouble(i -> stamp[i] - time[i])
                .average()
                .orElse(0);
        return new ImuBursts(time, bursts.length, size, delay);
    }

    /** How many bursts lie between two pauses and have so many samples, or one more. */
    private static long inTrain(Run[] bursts, int size) {
        return Arrays.stream(bursts)
                .filter(run -> run.beforePause && (run.size() == size || run.size() == size + 1))
                .count();
    }

    /** Where samples are missing, the rates change more over a pause than over the step after it. */
    private static boolean pausesAreTrue(ImuLog log, Run[] bursts) {
        double over = 0;
        double after = 0;
        for (Run run : bursts) {
            int i = run.first;
            if (i > 0 && log.time()[i] - log.time()[i - 1] < GAP) {
                Vec3 rate = Vec3.at(log.gyro(), 3 * i);
                over += rate.distance(Vec3.at(log.gyro(), 3 * (i - 1)));
                after += rate.distance(Vec3.at(log.gyro(), 3 * (i + 1)));
            }
        }
        return over > 1.4 * after;
    }

    private static double[] steady(double[] stamp, Run[] runs) {
        int lag = Math.min(WINDOW, runs.length / 4);
        double period = Quantile.median(IntStream.range(lag, runs.length)
                .mapToDouble(j ->
                        (runs[j].deadline(stamp) - runs[j - lag].deadline(stamp)) / (runs[j].end - runs[j - lag].end))
                .toArray());
        double[] time = new double[stamp.length];
        for (int j = 0; j < runs.length; j++) {
            Run run = runs[j];
            double last = run.deadline(stamp);
            // Looking ahead only: a lost sample makes all later bursts seem late, and so shows as the gap that it is.
            for (int k = j + 1; run.beforePause && k < Math.min(runs.length, j + WINDOW); k++) {
                last = Math.min(last, runs[k].deadline(stamp) - period * (runs[k].end - run.end));
            }
            double step = period;
            if (j > 0) {
                double before = time[run.first - 1];
                double late = last - before - run.size() * period;
                // The log may end inside a burst, and no later one shows how long the last was delayed.
                last -= j == runs.length - 1 && late < runs[j - 1].size() * period ? late : 0;
                last = Math.max(last, before + 0.5 * run.size() * period);
                step = late < 0.5 * period ? (last - before) / run.size() : period;
            }
            for (int i = run.first; i < run.end; i++) {
                time[i] = last - (run.end - 1 - i) * step;
            }
        }
        return time;
    }

    public String warning(String stream) {
        return Text.format(
                "%s: its samples are stamped on arrival, in %,d bursts of about %d. They are put on a steady clock, on average %.1f ms earlier: a burst is taken to start arriving when its last sample is measured",
                stream, count, size, 1e3 * delay);
    }
}
