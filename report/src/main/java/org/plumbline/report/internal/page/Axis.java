package org.plumbline.report.internal.page;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A range of values, linear or logarithmic. */
record Axis(String label, double low, double high, boolean logarithmic) {
    private static final List<Double> ROUND = IntStream.rangeClosed(-6, 12)
            .boxed()
            .flatMap(power -> Stream.of(1, 2, 5).map(digit -> Double.valueOf(digit + "e" + power)))
            .toList();

    static Axis linear(String label, double low, double high) {
        return high > low ? new Axis(label, low, high, false) : new Axis(label, 0, 1, false);
    }

    /** From 1, 2 or 5 times a power of ten at or below the least value, to one above the greatest. */
    static Axis logarithmic(String label, double least, double greatest) {

        double low =
                ROUND.stream().filter(step -> step <= least).reduce((a, b) -> b).orElse(1e-4);
        double high = ROUND.stream()
                .filter(step -> step >= Math.max(greatest, 4 * low))
                .findFirst()
                .orElse(1e3 * low);
        return new Axis(label, low, high, true);
    }

    /** Where a value lies: 0 at the low end, 1 at the high. */
    double share(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    /** At most about so many round values. */
    List<Double> ticks(double most) {
        if (logarithmic) {
            List<Double> all = ROUND.stream()
                    .filter(value -> value >= low && value <= high)
                    .toList();
            return all.size() <= most + 2
                    ? all
                    : all.stream()
                            .filter(value -> Math.log10(value) == Math.rint(Math.log10(value)))
                            .toList();
        }
        double step = ROUND.stream()
                .filter(value -> value >= (high - low) / most)
                .findFirst()
                .orElse(high - low);
        double first = Math.ceil(low / step);
        return IntStream.rangeClosed(0, (int) (Math.floor(high / step) - first))
                .mapToObj(i -> (first + i) * step)
                .toList();
    }
}
