package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;

/** A sample of the cloud, of bounded size and in time order, placed as delivered and as it was before the adjustments. */
public final class CloudSample {
    private static final double POINTS = 1.5e6;
    private static final double POINTS_READ = 12e6;
    private static final int LEAST_SCANS = 100;
    private static final int MOST_SCANS = 1500;

    private final double[] after;
    private final double[] before;
    private final float[] weight;
    private final byte[] intensity;
    private final int[] view;
    private final List<Viewpoint> views = new ArrayList<>();
    private final int scanners;
    private int size;

    /** A sampled scan: seconds since the trajectory's start, and where the body was. */
    public record Viewpoint(double time, Vec3 body) {}

    /** A scan to read, which stands for so many of its scanner's. */
    private record Pick(int scanner, int scan, double time, int points, double scansEach) {}

    private record Piece(Viewpoint view, int size, double[] after, double[] before, float[] weight, byte[] intensity) {}

    private CloudSample(int capacity, int scanners, boolean compares) {
        this.scanners = scanners;
        after = new double[3 * capacity];
        before = new double[compares ? 3 * capacity : 0];
        weight = new float[capacity];
        intensity = new byte[capacity];
        view = new int[capacity];
    }

    /** The earlier placement is null when no stage has changed it. */
    public static CloudSample draw(CloudPlacement delivered, @Nullable CloudPlacement earlier, Workers workers) {
        List<Pick> picks = pick(delivered);
        double read = picks.stream().mapToDouble(Pick::points).sum();
        double share = Math.min(1, POINTS / Math.max(1, read));
        CloudSample sample = new CloudSample(
                (int) (share * read) + 2 * picks.size() + 1,
                delivered.scanners().size(),
                earlier != null);
        workers.stream(picks.size(), i -> piece(picks.get(i), share, delivered, earlier), sample::append);
        return sample;
    }

    /** The same share of each scanner's scans, evenly spaced: a stride through all of them might meet only one scanner's. */
    private static List<Pick> pick(CloudPlacement placement) {
        List<int[]> covered =
                placement.scanners().stream().map(ScannerPlacement::covered).toList();
        long total = covered.stream().mapToLong(numbers -> numbers.length).sum();
        int wanted = (int) Math.max(
                LEAST_SCANS, Math.min(MOST_SCANS, total * POINTS_READ / Math.max(1, placement.pointsWithPoses())));
        List<Pick> picks = new ArrayList<>();
        for (int index = 0; index < covered.size(); index++) {
            ScannerPlacement scanner = placement.scanners().get(index);
            int[] all = covered.get(index);
            int count = (int) Math.min(all.length, Math.ceil((double) wanted * all.length / Math.max(1, total)));
            int[] chosen = IntStream.range(0, count)
                    .map(i -> all[(int) ((i + 0.5) * all.length / count)])
                    .toArray();
            double scansEach = pointsIn(scanner.recorded(), all) / pointsIn(scanner.recorded(), chosen);
            for (int scan : chosen) {
                picks.add(new Pick(
                        index, scan, scanner.time(scan), scanner.recorded().count(scan), scansEach));
            }
        }
        picks.sort(Comparator.comparingDouble(Pick::time));
        return picks;
    }

    private static double pointsIn(Scans scans, int[] numbers) {
        return Arrays.stream(numbers).mapToDouble(scans::count).sum();
    }

    private static Piece piece(Pick pick, double share, CloudPlacement delivered, @Nullable CloudPlacement earlier) {
        ScannerPlacement scanner = delivered.scanners().get(pick.scanner);
        ScanSample some = new ScanSample(scanner.recorded().read(pick.scan), share, pick.scansEach);
        return new Piece(
                new Viewpoint(pick.time - delivered.trajectory().start(), scanner.body(pick.scan)),
                some.size,
                some.placedBy(scanner, pick.scan),
                earlier == null
                        ? new double[0]
                        : some.placedBy(earlier.scanners().get(pick.scanner), pick.scan),
                some.weight,
                some.intensities());
    }

    private void append(Piece piece) {
        System.arraycopy(piece.after, 0, after, 3 * size, 3 * piece.size);
        if (compares()) {
            System.arraycopy(piece.before, 0, before, 3 * size, 3 * piece.size);
        }
        System.arraycopy(piece.weight, 0, weight, size, piece.size);
        System.arraycopy(piece.intensity, 0, intensity, size, piece.size);
        Arrays.fill(view, size, size + piece.size, views.size());
        views.add(piece.view);
        size += piece.size;
    }

    public int size() {
        return size;
    }

    /** Whether there is an earlier placement. */
    public boolean compares() {
        return before.length > 0;
    }

    /** Three coordinates a point, as delivered. */
    public double[] after() {
        return after;
    }

    /** The same in the earlier placement's own frame; NaN where it has no poses. */
    public double[] before() {
        return before;
    }

    /** How many pulses of the whole survey a point stands for. */
    public double weight(int point) {
        return weight[point];
    }

    /** From 0 to 255. */
    int intensity(int point) {
        return intensity[point] & 0xff;
    }

    public Viewpoint view(int point) {
        return views.get(view[point]);
    }

    /** When some points were scanned. */
    double[] times(int[] points) {
        double[] times = new double[points.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = view(points[i]).time;
        }
        return times;
    }

    public List<Viewpoint> views() {
        return views;
    }

    /** The median distance that the body moves between one scanner's sampled scans. */
    double stride() {
        return new Statistics(IntStream.range(scanners, views.size())
                        .mapToDouble(i -> views.get(i).body.distance(views.get(i - scanners).body)))
                .median();
    }

    /** Every so many points' numbers, about as many as asked for. */
    IntStream some(int count) {
        int step = Math.max(1, size / count);
        return IntStream.range(0, size / step).map(i -> i * step);
    }

    /** The rotation {@code afterFromBefore} between the two placements' frames, from a rigid fit of the whole sample. */
    Mat3 turn() {
        int[] known = placedBefore(some(2000));
        return known.length < 3
                ? Mat3.IDENTITY
                : Pose.bestFit(points(before, known), points(after, known)).rotation();
    }

    /** That rotation, with the shift that lays some points' two centroids on each other. */
    Pose alignmentAt(int[] some, Mat3 turn) {
        int[] known = placedBefore(Arrays.stream(some));
        Vec3 shift = Arrays.stream(known)
                .mapToObj(i -> Vec3.at(after, 3 * i).minus(turn.times(Vec3.at(before, 3 * i))))
                .reduce(Vec3.ZERO, Vec3::plus);
        return new Pose(turn, shift.times(1.0 / Math.max(1, known.length)));
    }

    int[] placedBefore(IntStream points) {
        return points.filter(i -> compares() && Double.isFinite(before[3 * i])).toArray();
    }

    private static List<Vec3> points(double[] xyz, int[] numbers) {
        return Arrays.stream(numbers).mapToObj(i -> Vec3.at(xyz, 3 * i)).toList();
    }
}
