package org.plumbline.ingest.internal.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.read.Clock;

/** One stream's samples as rows of numbers: the time, how long after it the sample was recorded, then the values. */
public final class Series {
    private static final int HEAD = 2;

    private final String name;
    private final int width;
    private Clock clock;
    private double[] rows = new double[0];
    private int size;
    private @Nullable String refusal;

    /** The name is what a warning calls the stream. */
    public Series(String name, Clock clock, int values) {
        this.name = name;
        this.clock = clock;
        width = HEAD + values;
    }

    public String name() {
        return name;
    }

    public Clock clock() {
        return clock;
    }

    public int size() {
        return size;
    }

    /** Why a run cannot use the stream, and what to do; null when it can. */
    public @Nullable String refusal() {
        return refusal;
    }

    /** Takes a diagnosis's verdict, which is null when it found nothing. The first refusal stands. */
    public void refuse(@Nullable String verdict) {
        refusal = refusal == null ? verdict : refusal;
    }

    /** The record time is NaN when there is none. */
    public void add(double time, double recorded, double... values) {
        if ((size + 1L) * width > rows.length) {
            rows = Arrays.copyOf(rows, width * (size + size / 2 + 64));
        }
        rows[size * width] = time;
        rows[size * width + 1] = recorded - time;
        System.arraycopy(values, 0, rows, size++ * width + HEAD, width - HEAD);
    }

    public double time(int row) {
        return rows[row * width];
    }

    public void setTime(int row, double time) {
        rows[row * width + 1] -= time - time(row);
        rows[row * width] = time;
    }

    public double value(int row, int column) {
        return rows[row * width + HEAD + column];
    }

    void setValue(int row, int column, double value) {
        rows[row * width + HEAD + column] = value;
    }

    public Vec3 vector(int row, int column) {
        return Vec3.at(rows, row * width + HEAD + column);
    }

    /** NaN when there is none. */
    public double recorded(int row) {
        return time(row) + rows[row * width + 1];
    }

    public double start() {
        return time(0);
    }

    public double end() {
        return time(size - 1);
    }

    public double middle() {
        return time(size / 2);
    }

    public boolean sameValues(int a, int b) {
        return Arrays.equals(rows, a * width + HEAD, (a + 1) * width, rows, b * width + HEAD, (b + 1) * width);
    }

    /** Moves every time to another clock. */
    public void retime(DoubleUnaryOperator newFromOld, Clock other) {
        for (int i = 0; i < size; i++) {
            setTime(i, newFromOld.applyAsDouble(time(i)));
        }
        clock = other;
    }

    /** How far the recorder's clock is ahead of this one, from the samples that were least delayed; NaN if unknown. */
    public double lag() {
        return quantile(size, i -> rows[i * width + 1], 0.05);
    }

    /** The usual time from one sample to the next; NaN with fewer than two. */
    public double period() {
        return quantile(size - 1, i -> time(i + 1) - time(i), 0.5);
    }

    /** Keeps the rows that pass a test, and returns how many did not. The test sees each row before it moves. */
    public int keep(IntPredicate test) {
        BitSet kept = new BitSet(size);
        for (int i = 0; i < size; i++) {
            kept.set(i, test.test(i));
        }
        int before = size;
        size = 0;
        for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
            System.arraycopy(rows, i * width, rows, size++ * width, width);
        }
        return before - size;
    }

    /** Puts the rows in time order, and returns how many came before their predecessor. */
    public int sort() {
        int late = 0;
        for (int i = 1; i < size; i++) {
            late += time(i) < time(i - 1) ? 1 : 0;
        }
        if (late > 0) {
            double[] sorted = new double[size * width];
            int at = 0;
            for (int i : IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(this::time))
                    .toList()) {
                System.arraycopy(rows, i * width, sorted, at++ * width, width);
            }
            rows = sorted;
        }
        return late;
    }

    /** A quantile of a few thousand of the values, evenly spread; NaN when there are none. */
    public static double quantile(int count, IntToDoubleFunction value, double share) {
        if (count <= 0) {
            return Double.NaN;
        }
        double[] sample = new double[Math.min(count, 2003)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = value.applyAsDouble((int) ((long) i * count / sample.length));
        }
        Arrays.sort(sample);
        return sample[(int) (share * (sample.length - 1))];
    }
}
