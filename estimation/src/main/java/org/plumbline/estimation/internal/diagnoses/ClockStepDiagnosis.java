package org.plumbline.estimation.internal.diagnoses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;

/**
 * A step of a scanner's clock by less than a scan. Scans keep a steady pace, so it shows as one odd interval between their
 * stamps that no other makes up for. The stamps give its time and size; the adjustment then tests it against the motion.
 */
public final class ClockStepDiagnosis {
    /** A step is at least so many seconds, and so many times the stamps' jitter. */
    private static final double LEAST = 0.0015;

    private static final double JITTERS = 8;

    /** In periods: a longer hole is a lost scan. */
    private static final double MOST = 0.85;

    /** Intervals on each side in which a late stamp would be made up for. */
    private static final int NEIGHBOURS = 4;

    /** With more steps than one in so many scans, the stamps are merely uneven. */
    private static final int RAREST = 40;

    private static final int MOST_STEPS = 16;

    private ClockStepDiagnosis() {}

    /** The scanner with the steps that its scans show, unless it states some for this log. */
    public static Scanner mend(Scanner scanner, Scans scans, Consumer<String> warn) {
        List<Intrinsics.ClockStep> steps = scanner.intrinsics().clockSteps().stream()
                .filter(step -> step.time() > scans.time(0) && step.time() < scans.end())
                .toList();
        if (steps.isEmpty()) {
            steps = find(scans);
            if (!steps.isEmpty()) {
                warn.accept(scanner.about("The scanner's clock steps by "
                        + steps.stream()
                                .map(step -> Text.format(
                                        "%+.1f ms at %.1f s", -1000 * step.seconds(), step.time() - scans.time(0)))
                                .collect(Collectors.joining(", "))
                        + " from its start, going by the pace of the scans. That is allowed for"));
            }
        }
        return scanner.withIntrinsics(scanner.intrinsics().withClockSteps(steps));
    }

    private static List<Intrinsics.ClockStep> find(Scans scans) {
        if (scans.size() < RAREST) {
            return List.of();
        }
        double[] intervals = IntStream.range(1, scans.size())
                .mapToDouble(i -> scans.time(i) - scans.time(i - 1))
                .toArray();
        double period = Quantile.median(intervals.clone());
        double[] excess = Arrays.stream(intervals)
                .map(interval -> Math.IEEEremainder(interval, period))
                .toArray();
        double least = Math.max(
                LEAST,
                JITTERS
                        * Quantile.MAD_TO_SIGMA
                        * Quantile.median(Arrays.stream(excess).map(Math::abs).toArray()));
        List<Intrinsics.ClockStep> steps = new ArrayList<>();
        for (int i = NEIGHBOURS; i < intervals.length - NEIGHBOURS; i++) {
            double jump = intervals[i] - period;
            double around =
                    Arrays.stream(excess, i - NEIGHBOURS, i + NEIGHBOURS + 1).sum() - excess[i];
            // A scan that lasts as much longer has lost packets, and no time.
            double longer = scans.duration(i) - scans.duration(i - 1);
            // A scan starts at its first return. Where the sky takes more or less of its beginning, its end keeps the
            // pace.
            double startsEarlier = scans.duration(i + 1) - scans.duration(i);
            if (Math.abs(jump) > least
                    && Math.abs(jump) < MOST * period
                    && Math.abs(around) < Math.abs(jump) / 3
                    && Math.max(Math.abs(longer), Math.abs(startsEarlier)) < Math.abs(jump) / 3) {
                steps.add(new Intrinsics.ClockStep(scans.time(i + 1) - period / 100, -jump));
            }
        }
        return steps.size() <= Math.min(MOST_STEPS, scans.size() / RAREST) ? steps : List.of();
    }
}
