package org.plumbline.ingest.internal.cloud;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.clean.Series;

/** The times of scans that are named by date and time. What follows the seconds is judged from all the names together. */
final class DatedScans {
    /** Seconds. No scanner gives scans so fast, but a counter that passes for a fraction does. */
    private static final double SHORTEST_PERIOD = 0.002;

    private static final List<String> UNITS = List.of("milliseconds", "microseconds", "nanoseconds");

    private DatedScans() {}

    /** In time order. */
    static List<ScanFile> of(List<DatedName> written, Consumer<String> warn) {
        boolean zoned = written.stream()
                .allMatch(name -> name.fractionMayBeZone()
                        && name.fraction().equals(written.get(0).fraction()));
        List<DatedName> names =
                zoned ? written.stream().map(DatedName::withFractionAsZone).toList() : written;
        if (areNumbered(names)) {
            return names.stream()
                    .map(name -> new ScanFile(name.file(), name.count(), true))
                    .sorted(Comparator.comparingDouble(ScanFile::stamp))
                    .toList();
        }
        List<ScanFile> scans = withFractions(names, warn);
        requireApart(scans);
        names.stream()
                .filter(name -> name.zone().isEmpty())
                .findFirst()
                .ifPresent(name -> warn.accept("the dates and times in its files' names, such as "
                        + name.file().getFileName() + ", state no time zone, and were taken as UTC"));
        return scans;
    }

    /** Some loggers write the recording's start in every name, and count the scans after it. */
    private static boolean areNumbered(List<DatedName> names) {
        long start = names.get(0).second();
        double[] counts = names.stream().mapToDouble(DatedName::count).sorted().toArray();
        return names.stream().allMatch(name -> name.second() == start && !name.hasDecimalMark())
                && median(steps(counts)) == 1
                && Arrays.stream(steps(counts)).allMatch(step -> step > 0);
    }

    /** Digits of uneven length are decimals with no zeros behind (.25), or a count with none in front (82 ms). */
    private static List<ScanFile> withFractions(List<DatedName> names, Consumer<String> warn) {
        List<ScanFile> decimal = timed(names, name -> Double.parseDouble("0." + name.fraction() + "0"));
        List<DatedName> parted = names.stream().filter(name -> name.count() > 0).toList();
        IntSummaryStatistics widths =
                parted.stream().mapToInt(name -> name.fraction().length()).summaryStatistics();
        boolean decimalMark = parted.stream().allMatch(DatedName::hasDecimalMark);
        if (parted.isEmpty()
                || (widths.getMin() == widths.getMax() && (decimalMark || widths.getMax() % 3 == 0))
                || parted.stream().anyMatch(name -> name.fraction().startsWith("0"))) {
            return decimal;
        }
        int unit = (widths.getMax() - 1) / 3;
        List<ScanFile> counted = timed(names, name -> name.count() / Math.pow(1000, unit + 1));
        double gain = jitter(decimal) - jitter(counted);
        boolean isCount = Math.abs(gain) > 0.01 ? gain > 0 : !decimalMark;
        DatedName shortest = parted.stream()
                .min(Comparator.comparingInt(name -> name.fraction().length()))
                .orElseThrow();
        warn.accept("the digits after the seconds in its files' names, as in "
                + shortest.file().getFileName() + ", were taken as "
                + (isCount ? UNITS.get(unit) + " with no leading zeros" : "decimals of a second"));
        return isCount ? counted : decimal;
    }

    private static List<ScanFile> timed(List<DatedName> names, ToDoubleFunction<DatedName> fraction) {
        return names.stream()
                .map(name -> new ScanFile(name.file(), name.second() + fraction.applyAsDouble(name), false))
                .sorted(Comparator.comparingDouble(ScanFile::stamp))
                .toList();
    }

    /** How unevenly scans come: the mean size of the logarithm of each step over the usual one, which a pause hardly moves. */
    private static double jitter(List<ScanFile> scans) {
        double[] steps = Arrays.stream(steps(scans)).map(step -> step + 1e-9).toArray();
        double usual = median(steps);
        return Arrays.stream(steps)
                .map(step -> Math.abs(Math.log(step / usual)))
                .average()
                .orElse(0);
    }

    private static void requireApart(List<ScanFile> scans) {
        double[] steps = steps(scans);
        boolean crowded = median(steps) < SHORTEST_PERIOD;
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] == 0 || (crowded && steps[i] < SHORTEST_PERIOD)) {
                String other = scans.get(i).file().getFileName().toString();
                throw new InputException(
                        scans.get(i + 1).file(),
                        steps[i] == 0
                                ? "its name gives the same time as that of " + other
                                        + ". Keep one scanner's scans in a folder, each with a time of its own"
                                : Text.format(
                                        "its name gives a time only %.3f ms after that of %s, so its last digits are no fraction of a second. Name the scans as %s, or number them and add a times.txt",
                                        1e3 * steps[i], other, DatedName.EXAMPLE));
            }
        }
    }

    private static double[] steps(List<ScanFile> scans) {
        return steps(scans.stream().mapToDouble(ScanFile::stamp).toArray());
    }

    private static double[] steps(double[] rising) {
        return IntStream.range(1, rising.length)
                .mapToDouble(i -> rising[i] - rising[i - 1])
                .toArray();
    }

    private static double median(double[] values) {
        return Series.quantile(values.length, i -> values[i], 0.5);
    }
}
