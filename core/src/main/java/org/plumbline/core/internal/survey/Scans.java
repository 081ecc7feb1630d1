package org.plumbline.core.internal.survey;

import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;

/** One scanner's scans in time order, read one at a time, from any thread: a {@link ScanTable}, or a view of some. */
public abstract class Scans {
    private double medianRange = Double.NaN;

    public abstract int size();

    /** A scan's start, on the scanner's clock. */
    public abstract double time(int scan);

    public abstract double duration(int scan);

    public abstract int count(int scan);

    public abstract Scan read(int scan);

    /** When the last scan ends. */
    public final double end() {
        return time(size() - 1) + duration(size() - 1);
    }

    /** The middle of the log, at which a time offset holds. */
    public final double middle() {
        return (time(0) + end()) / 2;
    }

    /** The first scan that starts at or after a time on the scanner's clock; the count of scans if there is none. */
    public final int firstFrom(double start) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int half = (low + high) >>> 1;
            if (time(half) < start) {
                low = half + 1;
            } else {
                high = half;
            }
        }
        return low;
    }

    /** The count of points in all scans. */
    public final long points() {
        return IntStream.range(0, size()).mapToLong(this::count).sum();
    }

    /** The median range of a few scans from all over the survey: the scale of its scenes. */
    public synchronized double medianRange() {
        if (Double.isNaN(medianRange)) {
            medianRange = Quantile.median(IntStream.range(0, 7)
                    .mapToDouble(i -> read((int) ((i + 0.5) * size() / 7)).medianRange())
                    .toArray());
        }
        return medianRange;
    }

    /** The scans from {@code first} up to, and without, {@code end}. */
    public final Scans range(int first, int end) {
        return only(IntStream.range(first, end).toArray());
    }

    /** The scans with some numbers, which must rise. */
    public final Scans only(int[] numbers) {
        Scans all = this;
        return new Scans() {
            @Override
            public int size() {
                return numbers.length;
            }

            @Override
            public double time(int scan) {
                return all.time(numbers[scan]);
            }

            @Override
            public double duration(int scan) {
                return all.duration(numbers[scan]);
            }

            @Override
            public int count(int scan) {
                return all.count(numbers[scan]);
            }

            @Override
            public Scan read(int scan) {
                return all.read(numbers[scan]);
            }
        };
    }

    /** How many lines the scanner has, from a few scans; zero when they are not known. */
    public final int lines() {
        int lines = 0;
        for (int i = 0; i < 15; i++) {
            for (byte line : read((int) ((i + 0.5) * size() / 15)).line()) {
                lines = Math.max(lines, 1 + (line & 0xff));
            }
        }
        return lines;
    }
}
