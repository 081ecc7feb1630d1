package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A vertical slice of the cloud through a patch, with the same points before and after.
 *
 * @param worst whether it was cut where the passes disagree most, and not as a typical place
 * @param after for each point: metres along the slice, metres up, and seconds since the start
 * @param before the same, shifted into the window, which takes out drift and leaves the blur; empty with no earlier placement
 */
public record Section(PlanarPatch patch, boolean worst, List<Vec3> after, List<Vec3> before) {
    public static final double WIDTH = 6;
    public static final double HEIGHT = 3.6;
    public static final double DEPTH = 0.6;
    private static final int MOST_POINTS = 2500;
    private static final int TYPICAL = 2;

    /** The best-sampled wall in each half of the survey, whatever it shows, and the worst place that remains. */
    static List<Section> cut(CloudSample sample, Surfaces surfaces, Mat3 turn, Workers workers) {
        List<PlanarPatch> byTime = surfaces.patches().stream()
                .sorted(Comparator.comparingDouble(PlanarPatch::time))
                .toList();
        List<PlanarPatch> chosen = new ArrayList<>();
        for (int part = 0; part < TYPICAL; part++) {
            byTime.subList(part * byTime.size() / TYPICAL, (part + 1) * byTime.size() / TYPICAL).stream()
                    .filter(patch ->
                            chosen.stream().allMatch(other -> other.centre().distance(patch.centre()) > WIDTH))
                    .max(Comparator.comparing(PlanarPatch::wall)
                            .thenComparing(PlanarPatch::seenTwice)
                            .thenComparingInt(PlanarPatch::points))
                    .ifPresent(chosen::add);
        }
        double wellSampled = Statistics.of(
                        byTime.stream().filter(PlanarPatch::seenTwice).toList(), PlanarPatch::points)
                .median();
        Optional<PlanarPatch> worst = byTime.stream()
                .filter(patch -> patch.seenTwice() && patch.points() >= wellSampled)
                .max(Comparator.comparingDouble(PlanarPatch::gap));
        worst.ifPresent(patch -> {
            chosen.remove(patch);
            chosen.add(patch);
        });
        return workers.map(
                chosen.size(), i -> through(chosen.get(i), worst.isPresent() && i == chosen.size() - 1, sample, turn));
    }

    /** The points in the slice through a centre, along a level unit vector. */
    private static int[] inside(double[] xyz, int count, Vec3 centre, double east, double north) {
        IntStream.Builder inside = IntStream.builder();
        for (int i = 0; i < count; i++) {
            double x = xyz[3 * i] - centre.x();
            double y = xyz[3 * i + 1] - centre.y();
            if (Math.abs(y * east - x * north) < DEPTH / 2
                    && Math.abs(x * east + y * north) < WIDTH / 2
                    && Math.abs(xyz[3 * i + 2] - centre.z()) < HEIGHT / 2) {
                inside.add(i);
            }
        }
        return inside.build().toArray();
    }

    private static Section through(PlanarPatch patch, boolean worst, CloudSample sample, Mat3 turn) {
        Vec3 along = patch.level()
                ? new Vec3(1, 0, 0)
                : new Vec3(patch.normal().x(), patch.normal().y(), 0).unit();
        int[] inside = inside(sample.after(), sample.size(), patch.centre(), along.x(), along.y());
        int count = Math.min(inside.length, MOST_POINTS);
        int[] shown = IntStream.range(0, count)
                .map(i -> inside[(int) ((long) i * inside.length / count)])
                .toArray();
        Pose afterFromBefore = sample.alignmentAt(shown, turn);
        BiFunction<Vec3, Integer, Vec3> flatten = (point, i) -> new Vec3(
                point.minus(patch.centre()).dot(along),
                point.z() - patch.centre().z(),
                sample.view(i).time());
        return new Section(
                patch,
                worst,
                Arrays.stream(shown)
                        .mapToObj(i -> flatten.apply(Vec3.at(sample.after(), 3 * i), i))
                        .toList(),
                Arrays.stream(sample.placedBefore(Arrays.stream(shown)))
                        .mapToObj(i -> flatten.apply(afterFromBefore.times(Vec3.at(sample.before(), 3 * i)), i))
                        .toList());
    }
}
