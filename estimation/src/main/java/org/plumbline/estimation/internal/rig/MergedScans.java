package org.plumbline.estimation.internal.rig;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;

/**
 * Several scanners as one, in the first one's frame and on its clock. Each of its scans takes in what the others measured
 * meanwhile; where it has none, theirs set the pace. So the scans of one scanner may be missing for any time.
 */
public final class MergedScans extends Scans {
    private final List<Source> sources;
    private final double[] starts;

    /** The longest that a merged scan may last, seconds. */
    private final double longest;

    /** A scanner, with its pose in the first one's frame and the seconds that take its clock to the first one's. */
    private record Source(Scans scans, Pose firstFromOwn, double shift) {
        double start(int scan) {
            return scans.time(scan) + shift;
        }

        /** Its scans that have points in a span. */
        IntStream during(double from, double to) {
            return IntStream.range(Math.max(0, scans.firstFrom(from - shift) - 2), scans.firstFrom(to - shift))
                    .filter(scan -> start(scan) + scans.duration(scan) >= from && start(scan) < to);
        }
    }

    /** Of scans whose intrinsics have been corrected, and their extrinsics. */
    public static Scans of(List<Scans> scans, List<Extrinsics> extrinsics) {
        Extrinsics first = extrinsics.get(0);
        return scans.size() == 1
                ? scans.get(0)
                : new MergedScans(IntStream.range(0, scans.size())
                        .mapToObj(i -> new Source(
                                scans.get(i),
                                first.bodyFromSensor()
                                        .inverse()
                                        .times(extrinsics.get(i).bodyFromSensor()),
                                extrinsics.get(i).timeOffset() - first.timeOffset()))
                        .toList());
    }

    private MergedScans(List<Source> sources) {
        this.sources = sources;
        Scans first = sources.get(0).scans;
        double period = first.size() < 2
                ? 0.1
                : Quantile.median(IntStream.range(1, first.size())
                        .mapToDouble(i -> first.time(i) - first.time(i - 1))
                        .toArray());
        longest = 1.5 * period;
        TreeSet<Double> times = new TreeSet<>();
        IntStream.range(0, first.size()).forEach(scan -> times.add(first.time(scan)));
        for (Source source : sources.subList(1, sources.size())) {
            for (int scan = 0; scan < source.scans.size(); scan++) {
                double start = source.start(scan);
                if (times.subSet(start - 0.75 * period, start + 0.5 * period).isEmpty()) {
                    times.add(start);
                }
            }
        }
        starts = times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public int size() {
        return starts.length;
    }

    @Override
    public double time(int scan) {
        return starts[scan];
    }

    private double limit(int scan) {
        return Math.min(starts[scan] + longest, scan + 1 < starts.length ? starts[scan + 1] : Double.POSITIVE_INFINITY);
    }

    @Override
    public double duration(int scan) {
        double end = sources.stream()
                .flatMapToDouble(source -> source.during(starts[scan], limit(scan))
                        .mapToDouble(i -> source.start(i) + source.scans.duration(i)))
                .max()
                .orElse(starts[scan]);
        return Math.min(end, limit(scan)) - starts[scan];
    }

    /** An upper bound. */
    @Override
    public int count(int scan) {
        return sources.stream()
                .flatMapToInt(source -> source.during(starts[scan], limit(scan)).map(source.scans::count))
                .sum();
    }

    @Override
    public Scan read(int scan) {
        float[] xyz = new float[3 * count(scan)];
        float[] offset = new float[xyz.length / 3];
        int count = 0;
        for (Source source : sources) {
            for (int part : source.during(starts[scan], limit(scan)).toArray()) {
                count = append(
                        source.scans.read(part),
                        source,
                        source.start(part) - starts[scan],
                        limit(scan) - starts[scan],
                        xyz,
                        offset,
                        count);
            }
        }
        // A scan is never empty: one point at the origin, which is no scenery, stands for none.
        count = Math.max(1, count);
        return Scan.of(starts[scan], Arrays.copyOf(xyz, 3 * count), Arrays.copyOf(offset, count), new short[count]);
    }

    /** Appends the scenery of a scan that starts so many seconds into the merged one, and returns the new count. */
    private static int append(
            Scan scan, Source source, double start, double limit, float[] xyz, float[] offset, int first) {
        double[] m = new double[12];
        source.firstFromOwn.into(m, 0);
        float[] own = scan.xyz();
        int count = first;
        for (int i = 0; i < scan.count(); i++) {
            double time = start + scan.offset()[i];
            if (time >= 0 && time < limit && scan.isScenery(i, Double.POSITIVE_INFINITY)) {
                for (int axis = 0, k = 0; axis < 3; axis++, k += 4) {
                    xyz[3 * count + axis] = (float)
                            (m[k] * own[3 * i] + m[k + 1] * own[3 * i + 1] + m[k + 2] * own[3 * i + 2] + m[k + 3]);
                }
                offset[count++] = (float) time;
            }
        }
        return count;
    }
}
