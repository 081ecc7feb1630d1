package org.plumbline.report.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The spread of some values. Those that are not finite are left out, and every figure of none is NaN. */
public final class Statistics {
    private final double[] sorted;

    public Statistics(DoubleStream values) {
        this(values.toArray());
    }

    /** Takes the array over. */
    private Statistics(double[] values) {
        int count = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                values[count++] = value;
            }
        }
        sorted = count == values.length ? values : Arrays.copyOf(values, count);
        Arrays.sort(sorted);
    }

    public static <T> Statistics of(List<T> items, ToDoubleFunction<T> value) {
        return of(items.size(), i -> value.applyAsDouble(items.get(i)));
    }

    /** Of the values numbered 0 to count - 1. */
    public static Statistics of(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return new Statistics(values);
    }

    public int count() {
        return sorted.length;
    }

    /** Interpolated between the two nearest values; 0 gives the least, and 1 the greatest. */
    public double quantile(double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double where = share * (sorted.length - 1);
        int below = (int) where;
        return sorted[below] + (where - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    public double median() {
        return quantile(0.5);
    }

    public double mean() {
        return Arrays.stream(sorted).sum() / sorted.length;
    }

    public double rms() {
        return Math.sqrt(squaresAbout(0) / sorted.length);
    }

    /** The sample standard deviation. */
    public double deviation() {
        return sorted.length < 2 ? Double.NaN : Math.sqrt(squaresAbout(mean()) / (sorted.length - 1));
    }

    private double squaresAbout(double centre) {
        return Arrays.stream(sorted)
                .map(value -> (value - centre) * (value - centre))
                .sum();
    }

    /** For report.json. */
    public Map<String, Object> figures() {
        return new Figures()
                .with("median", median())
                .with("rms", rms())
                .with("p95", quantile(0.95))
                .with("max", quantile(1))
                .map();
    }
}
