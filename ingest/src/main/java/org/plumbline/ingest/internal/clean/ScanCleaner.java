package org.plumbline.ingest.internal.clean;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.diagnoses.PointUnit;
import org.plumbline.ingest.internal.lines.Lines;
import org.plumbline.ingest.internal.read.RawScan;

/** Turns one scanner's raw clouds into scans: only points with a position, each with its seconds since the first. */
public final class ScanCleaner {
    private static final double USUAL_PERIOD = 0.1;
    /** Time zones lie whole quarters of an hour from UTC, in seconds. */
    private static final double ZONE_STEP = 900;

    private static final double WIDEST_ZONE = 14 * 3600;
    private static final double[] UNITS = {1, 1e-3, 1e-6, 1e-9};
    private static final String[] UNIT_NAMES = {"s", "ms", "µs", "ns"};

    private final String name;
    private final boolean deskewed;
    private final double period;
    private final Consumer<String> warn;
    private final SweepTimes sweeps = new SweepTimes();
    private final Lines lines;
    private final PointUnit pointUnit;
    /** The clouds that were made metres to learn the lines from, until each is cleaned. */
    private final Set<float[]> converted = Collections.newSetFromMap(new IdentityHashMap<>());

    private double unit = Double.NaN;
    private float intensityScale;
    private String pointTime = "none";

    /**
     * Learns the period, the units and the lines from the first few clouds.
     *
     * @param deskewed whether clouds without times are known to be deskewed
     * @param stated the unit of the coordinates; null to find it
     */
    public ScanCleaner(
            String name, List<RawScan> first, boolean deskewed, @Nullable PointUnit stated, Consumer<String> warn) {
        this.name = name;
        this.deskewed = deskewed;
        this.warn = warn;
        first.forEach(raw -> converted.add(raw.xyz()));
        pointUnit = stated != null
                ? stated
                : PointUnit.find(name, first.stream().map(RawScan::xyz).toList(), warn);
        converted.forEach(pointUnit::convert);
        lines = new Lines(name, first, deskewed && first.stream().allMatch(raw -> raw.pointTime() == null), warn);
        double[] stamps =
                first.stream().mapToDouble(RawScan::time).sorted().distinct().toArray();
        double step = Series.quantile(stamps.length - 1, i -> stamps[i + 1] - stamps[i], 0.5);
        period = step > 1e-3 ? step : USUAL_PERIOD;
        // The very first scan is often a part of a sweep.
        double[] spans = first.stream()
                .mapToDouble(raw -> span(raw, raw.count()))
                .filter(span -> span > 0)
                .toArray();
        learnUnit(quantile(spans, spans.length, 0.7));
    }

    /** What the points' times turned out to be. */
    public String pointTime() {
        return pointTime;
    }

    /** What the points' lines are taken from; empty when they have none. */
    public String lineSource() {
        return lines.source();
    }

    /** The cloud's arrays are used up. */
    public Scan clean(RawScan cloud) {
        if (!converted.remove(cloud.xyz())) {
            pointUnit.convert(cloud.xyz());
        }
        RawScan raw = lines.stated(cloud);
        int count = compact(raw, raw.count());
        double[] stored = raw.pointTime();
        if (stored != null && count > 0) {
            double[] range = range(stored, count);
            if (Double.isNaN(unit)) {
                learnUnit(span(raw, count));
            }
            if (!Double.isNaN(unit) && !((range[1] - range[0]) * unit <= 4 * period)) {
                count = withoutWildTimes(raw, stored, count);
                range = range(stored, count);
            }
            if (range[1] > range[0] && (range[1] - range[0]) * unit <= 4 * period) {
                Scan scan = gather(raw, count, start(raw.time(), range[0] * unit));
                offsets(stored, range[0], scan.offset());
                return scan;
            }
        }
        Scan scan = gather(raw, count, raw.time());
        if (!deskewed && count > 1) {
            // Scans that come slower than any scanner turns have been thinned.
            SweepTimes.Method method = sweeps.recover(scan.xyz(), scan.offset(), period > 0.25 ? USUAL_PERIOD : period);
            warn.accept(name + ": the points' times are " + (stored == null ? "absent" : "all alike or meaningless")
                    + ". " + method.remedy);
        }
        return scan;
    }

    /** From the first stored time to the last, by quantiles, so that a few wild ones do not choose the unit. */
    private static double span(RawScan raw, int count) {
        double[] stored = raw.pointTime();
        if (stored == null) {
            return Double.NaN;
        }
        double[] sample = IntStream.iterate(0, i -> i < count, i -> i + 1 + count / 500)
                .filter(i -> Math.abs(raw.xyz()[3 * i]) > 0)
                .mapToDouble(i -> stored[i])
                .toArray();
        return (quantile(sample, sample.length, 0.95) - quantile(sample, sample.length, 0.05)) / 0.9;
    }

    private void offsets(double[] stored, double first, float[] offset) {
        for (int i = 0; i < offset.length; i++) {
            offset[i] = (float) ((stored[i] - first) * unit);
        }
    }

    private static double quantile(double[] values, int count, double share) {
        return Series.quantile(count, i -> values[i], share);
    }

    /** Drops the few points whose times lie far from the rest. When they are many, the times are meaningless and all stay. */
    private int withoutWildTimes(RawScan raw, double[] stored, int count) {
        double middle = quantile(stored, count, 0.5);
        int[] wild = IntStream.range(0, count)
                .filter(i -> !(Math.abs(stored[i] - middle) * unit < 2 * period))
                .toArray();
        if (wild.length > count / 5) {
            return count;
        }
        for (int i : wild) {
            raw.xyz()[3 * i] = Float.NaN;
        }
        warn.accept(name + ": some points have times far outside their scan, and are left out");
        return compact(raw, count);
    }

    /** The unit is the one in which a scan lasts about as long as the time from one to the next. */
    private void learnUnit(double span) {
        if (!(span > 0 && span < 1e15)) {
            return;
        }
        for (int k = 0; k < UNITS.length; k++) {
            double duration = span * UNITS[k];
            if (duration > 0.02 * Math.min(period, 0.2) && duration < 3 * period) {
                unit = UNITS[k];
                pointTime = UNIT_NAMES[k];
            }
        }
        if (span * unit < 0.15 * Math.min(period, USUAL_PERIOD)) {
            warn.accept(Text.format(
                    "%s: with the points' times taken in %s, a scan lasts only %.1f ms of its %.0f ms. That is right only for a narrow field of view",
                    name, pointTime, 1e3 * span * unit, 1e3 * period));
        }
        if (Double.isNaN(unit) && span > 1e-3 * period) {
            unit = Math.abs(span - 1) < 0.2 ? period : Math.pow(10, Math.rint(Math.log10(period / span)));
            pointTime = Text.format("units of %.3g s", unit);
            warn.accept(name + ": the points' times are in no usual unit. To fill the scans' period they are taken in "
                    + pointTime);
        }
    }

    /** The time of the first point, whose stored time may count from the stamp, on the stamps' clock or on another. */
    private double start(double stamp, double first) {
        if (Math.abs(first) < 2 * period && (Math.abs(first) <= Math.abs(first - stamp) || Math.abs(stamp) < 1e-9)) {
            return stamp + first;
        }
        if (Math.abs(first - stamp) < 1 + period) {
            return first;
        }
        double zone = ZONE_STEP * Math.rint((stamp - first) / ZONE_STEP);
        if (RecordClock.isDate(first) && Math.abs(zone) <= WIDEST_ZONE && Math.abs(stamp - first - zone) < 2 * period) {
            warn.accept(Text.format(
                    "%s: the scans' stamps are %+.2f h from their points' times, so one of them is local time. The points are put on the stamps' clock",
                    name, zone / 3600));
            return first + zone;
        }
        warn.accept(
                name
                        + ": the points' times are on another clock than the scans' stamps. Each stamp is taken as the time of its scan's first point");
        return stamp;
    }

    /** The least and the greatest; NaN if any is. */
    private static double[] range(double[] values, int count) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (value < least) {
                least = value;
            }
            if (value > greatest) {
                greatest = value;
            }
            if (Double.isNaN(value)) {
                return new double[] {value, value};
            }
        }
        return new double[] {least, greatest};
    }

    /** Moves the points that have a position to the front, and counts them. Drivers put a missed shot at NaN or the origin. */
    private static int compact(RawScan raw, int count) {
        float[] xyz = raw.xyz();
        double[] time = raw.pointTime();
        float[] intensity = raw.intensity();
        byte[] returns = raw.returns();
        float[] line = raw.line();
        boolean[] noise = raw.noise();
        int kept = 0;
        for (int i = 0; i < count; i++) {
            float x = xyz[3 * i];
            float y = xyz[3 * i + 1];
            float z = xyz[3 * i + 2];
            float size = Math.abs(x) + Math.abs(y) + Math.abs(z);
            if (size > 0 && size < Float.POSITIVE_INFINITY) {
                xyz[3 * kept] = x;
                xyz[3 * kept + 1] = y;
                xyz[3 * kept + 2] = z;
                if (time != null) {
                    time[kept] = time[i];
                }
                if (intensity != null) {
                    intensity[kept] = intensity[i];
                }
                if (returns != null) {
                    returns[kept] = returns[i];
                }
                if (line != null) {
                    line[kept] = line[i];
                }
                if (noise != null) {
                    noise[kept] = noise[i];
                }
                kept++;
            }
        }
        return kept;
    }

    private Scan gather(RawScan raw, int count, double time) {
        Scan scan = Scan.of(
                time,
                count == raw.count() ? raw.xyz() : Arrays.copyOf(raw.xyz(), 3 * count),
                new float[count],
                new short[count]);
        float[] intensity = raw.intensity();
        byte[] returns = raw.returns();
        if (intensity != null) {
            scale(intensity, scan.intensity());
        }
        if (returns != null) {
            System.arraycopy(returns, 0, scan.returns(), 0, count);
        }
        boolean[] noise = raw.noise();
        for (int i = 0; noise != null && i < count; i++) {
            if (noise[i]) {
                scan.noise().set(i);
            }
        }
        return scan.withLines(lines.of(scan.xyz(), raw.line()));
    }

    /** The first scan that has any shows whether they run to 1, to 255 or further; one scale serves the whole stream. */
    private void scale(float[] stored, short[] scaled) {
        if (intensityScale == 0) {
            double most = IntStream.range(0, scaled.length)
                    .mapToDouble(i -> stored[i])
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            intensityScale = most <= 0 ? 0 : most <= 1 ? 65535 : most <= 255 ? 257 : 1;
        }
        float factor = intensityScale;
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (short) Math.max(0, Math.min(65535, (int) (stored[i] * factor + 0.5f)));
        }
    }
}
