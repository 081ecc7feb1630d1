package org.plumbline.ingest.internal.clean;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.read.Clock;

/** Puts a stream's samples in order, and finds its gaps. */
public final class Order {
    private static final double DAY = 86400;

    private Order() {}

    /**
     * Leaves strictly rising times. Samples that fail the test, and repeated ones, are dropped.
     *
     * @param sorted runs once the samples are in order, and before any stamp is moved
     */
    public static void restore(Series series, IntPredicate valid, Runnable sorted, Consumer<String> warn) {
        int invalid = series.keep(i -> Math.abs(series.time(i)) < 1e11 && valid.test(i));
        if (series.clock() == Clock.GPS_WEEK || series.clock() == Clock.UTC_DAY) {
            unwrap(series, series.clock() == Clock.UTC_DAY ? DAY : GpsTime.WEEK);
        }
        int late = series.sort();
        double middle = series.size() > 0 ? series.middle() : 0;
        invalid += series.keep(i -> Math.abs(series.time(i) - middle) < 30 * DAY);
        int repeated = series.keep(i -> i == 0 || series.time(i) > series.time(i - 1) || !series.sameValues(i, i - 1));
        sorted.run();
        int bunched = spreadBunches(series);
        repeated += series.keep(i -> i == 0 || series.time(i) > series.time(i - 1));
        count(series, invalid, "samples have values or times that cannot be right, and are left out", warn);
        count(series, late, "samples came out of order, and are sorted by their times", warn);
        count(series, repeated, "samples are repeats, and are left out", warn);
        count(
                series,
                bunched,
                "samples share a stamp with others, and are spread evenly over the time before it",
                warn);
    }

    private static void count(Series series, int count, String what, Consumer<String> warn) {
        if (count > 0) {
            warn.accept(series.name() + ": " + count + " " + what);
        }
    }

    private static void unwrap(Series series, double cycle) {
        for (int i = 1; i < series.size(); i++) {
            series.setTime(i, series.time(i) + cycle * Math.rint((series.time(i - 1) - series.time(i)) / cycle));
        }
    }

    /** A driver that stamps on arrival gives a bunch of different samples nearly one time. */
    private static int spreadBunches(Series series) {
        int moved = 0;
        double together =
                series.size() == 0 ? 0 : Math.min(3e-4, 0.1 * (series.end() - series.start()) / series.size());
        for (int first = 1, last; first < series.size(); first = last + 1) {
            last = first;
            while (last + 1 < series.size() && series.time(last + 1) - series.time(last) <= together) {
                last++;
            }
            double before = series.time(first - 1);
            double step = (series.time(last) - before) / (last - first + 1);
            for (int i = first; i < last && step > together && step < 0.03; i++, moved++) {
                series.setTime(i, before + (i - first + 1) * step);
            }
        }
        return moved;
    }

    /** The rows after which the next comes so many periods later, and at least so many seconds. */
    public static int[] gaps(Series series, double periods, double seconds) {
        double longest = Math.max(periods * series.period(), seconds);
        int[] found = new int[Math.max(0, series.size() - 1)];
        int count = 0;
        for (int i = 0; i < found.length; i++) {
            if (series.time(i + 1) - series.time(i) > longest) {
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Warns of a stream's gaps, and of what a run does about them. */
    public static void tellGaps(Series series, int[] gaps, String remedy, Consumer<String> warn) {
        if (gaps.length == 0) {
            return;
        }
        int worst = gaps[0];
        double total = 0;
        for (int i : gaps) {
            total += series.time(i + 1) - series.time(i);
            worst = series.time(i + 1) - series.time(i) > series.time(worst + 1) - series.time(worst) ? i : worst;
        }
        String which = gaps.length == 1
                ? "a gap"
                : Text.format("%d gaps, %.2f s in all, with the longest", gaps.length, total);
        warn.accept(Text.format(
                "%s: %s of %.2f s at %.1f s from its start. %s",
                series.name(),
                which,
                series.time(worst + 1) - series.time(worst),
                series.time(worst) - series.start(),
                remedy));
    }
}
