package org.plumbline.estimation.internal.planes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;

/**
 * The ground in a column of points, at the column's axis: the lowest gently sloping plane whose points surround it.
 * People, cars and branches lie above that plane, and stray returns lie on none.
 *
 * @param height of the plane at the axis, above the surveyed point
 * @param roughness RMS height of its points above and below it
 */
public record Ground(double height, double slopeX, double slopeY, int points, double roughness) {
    private static final int LEAST_POINTS = 12;
    private static final int TRIALS = 400;
    private static final double STEEPEST = Math.cos(Math.toRadians(35));
    /** Metres either side of a trial plane: too narrow for a tilted one to take in both sides of a kerb. */
    private static final double BAND = 0.03;
    /** Metres. A plane so far below another is a different surface. */
    private static final double LAYER = 0.3;
    /** Metres. A plane so far above the ground may be a bridge or an upper floor. */
    private static final double STOREY = 2.2;

    /** The surveyed height only chooses between storeys, so that a wrong datum shows as a residual. */
    public static Optional<Ground> under(List<Vec3> column) {
        Optional<Ground> lowest = lowest(column, column);
        if (lowest.isEmpty() || lowest.get().height > -STOREY / 2) {
            return lowest;
        }
        Ground low = lowest.get();
        return under(column.stream().filter(point -> low.above(point) > STOREY).toList())
                .filter(upper -> Math.abs(upper.height) < STOREY / 2)
                .or(() -> lowest);
    }

    private static Optional<Ground> lowest(List<Vec3> points, List<Vec3> column) {
        Optional<Ground> found = dominant(points);
        if (found.isEmpty()) {
            return found;
        }
        Ground plane = found.get();
        Optional<Ground> lower = lowest(
                points.stream().filter(point -> plane.above(point) < -LAYER).toList(), column);
        if (lower.isPresent()) {
            return lower;
        }
        // A slab cut from a bush or from stray returns is no denser than the slabs beside it.
        long beside = column.stream()
                        .filter(point -> Math.abs(plane.above(point)) < 3 * plane.gate())
                        .count()
                - plane.points;
        return plane.points > 1.5 * beside ? found : Optional.empty();
    }

    /** RANSAC on triangles that enclose the axis, as a TIN's would, so that a height is never extrapolated. */
    private static Optional<Ground> dominant(List<Vec3> points) {
        if (points.size() < LEAST_POINTS) {
            return Optional.empty();
        }
        SplittableRandom random = new SplittableRandom(1);
        Ground best = null;
        for (int draw = 0, trials = 0; draw < 50 * TRIALS && trials < TRIALS; draw++) {
            Vec3 a = points.get(random.nextInt(points.size()));
            Vec3 b = points.get(random.nextInt(points.size()));
            Vec3 c = points.get(random.nextInt(points.size()));
            double turn = a.cross(b).z();
            Vec3 normal = b.minus(a).cross(c.minus(a)).unit();
            if (turn * b.cross(c).z() > 0 && turn * c.cross(a).z() > 0 && Math.abs(normal.z()) > STEEPEST) {
                int support = through(a, normal, 0, 0).support(points);
                best = best == null || support > best.points ? through(a, normal, support, 0) : best;
                trials += support > points.size() / 2 ? 10 : 1;
            }
        }
        best = best == null ? null : best.widened(points);
        for (int round = 0; round < 4 && best != null; round++) {
            best = best.refitted(points);
        }
        return Optional.ofNullable(best);
    }

    private int support(List<Vec3> column) {
        int count = 0;
        for (Vec3 point : column) {
            count += Math.abs(above(point)) < BAND ? 1 : 0;
        }
        return count;
    }

    /** Takes its roughness from near the axis, where passes that disagree show, and a kerb to one side does not. */
    private Ground widened(List<Vec3> column) {
        double[] heights = column.stream()
                .filter(point -> Math.abs(above(point)) < LAYER / 2)
                .sorted(Comparator.comparingDouble(point -> point.x() * point.x() + point.y() * point.y()))
                .limit(Math.max(LEAST_POINTS, points / 8))
                .mapToDouble(this::above)
                .toArray();
        return new Ground(
                height,
                slopeX,
                slopeY,
                points,
                Math.sqrt(Arrays.stream(heights).map(h -> h * h).average().orElse(0)));
    }

    private @Nullable Ground refitted(List<Vec3> column) {
        double[] moments = new double[Moments.SIZE];
        column.stream()
                .filter(point -> Math.abs(above(point)) < gate())
                .forEach(point -> Moments.add(moments, 0, point.x(), point.y(), point.z()));
        PlaneFit plane = new PlaneFit();
        if (moments[0] < LEAST_POINTS || !plane.fit(moments, 0) || Math.abs(plane.nz) < STEEPEST) {
            return null;
        }
        return through(
                plane.centroid(), plane.normal(), (int) moments[0], Math.sqrt(plane.variance) / Math.abs(plane.nz));
    }

    private static Ground through(Vec3 point, Vec3 normal, int points, double roughness) {
        return new Ground(
                point.dot(normal) / normal.z(), -normal.x() / normal.z(), -normal.y() / normal.z(), points, roughness);
    }

    private double gate() {
        return Math.max(0.02, Math.min(LAYER / 2, 3 * roughness));
    }

    private double above(Vec3 point) {
        return point.z() - height - slopeX * point.x() - slopeY * point.y();
    }
}
