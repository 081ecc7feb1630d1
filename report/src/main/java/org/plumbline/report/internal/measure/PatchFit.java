package org.plumbline.report.internal.measure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;

/** Measures one cell after another, from its points in time order. The same points are measured before and after. */
final class PatchFit {
    static final int LEAST_POINTS = 16;
    private static final int LEAST_IN_PASS = 8;
    private static final double PARALLEL = Math.cos(Math.toRadians(15));
    private final CloudSample sample;

    private final double size;
    private final double separation;
    private final Mat3 afterFromBefore;
    private final double[] moments = new double[Moments.SIZE];
    private final PlaneFit whole = new PlaneFit();
    private final PlaneFit early = new PlaneFit();
    private final PlaneFit late = new PlaneFit();

    /** The points of the cell in hand, and their times. */
    private int[] order = new int[0];

    private double[] times = new double[0];

    /** The earlier pass ends before one place in the order, and the later starts at another. */
    private record Split(int end, int start) {}

    PatchFit(CloudSample sample, double size, double separation, Mat3 afterFromBefore) {
        this.sample = sample;

        this.size = size;
        this.separation = separation;
        this.afterFromBefore = afterFromBefore;
    }

    /** Null when the points lie on no plane. */
    @Nullable
    PlanarPatch measure(int[] points) {
        order = points;
        times = sample.times(points);
        int to = points.length;
        if (!fit(whole, sample.after(), 0, to)) {
            return null;
        }
        Vec3 centre = whole.centroid();
        Vec3 normal = whole.normal();
        double thickness = Math.sqrt(whole.variance);
        double gap = Double.NaN;
        double gapBefore = Double.NaN;
        Split split = split(to);
        // Each pass is tested alone, so that a surface that was laid down twice counts, however far apart.
        if (split != null
                && fit(early, sample.after(), 0, split.end)
                && fit(late, sample.after(), split.start, to)
                && flat(early)
                && flat(late)
                && Math.abs(early.normal().dot(late.normal())) > PARALLEL) {
            normal = (split.end > to - split.start ? early : late).normal();
            if (side(0, centre, normal) != side(to - 1, centre, normal)) {
                return null; // the two faces of a thin wall
            }
            gap = Math.abs(normal.dot(early.centroid().minus(late.centroid())));
            if (sample.compares()
                    && fit(early, sample.before(), 0, split.end)
                    && fit(late, sample.before(), split.start, to)) {
                gapBefore = Math.abs(
                        normal.dot(afterFromBefore.times(early.centroid().minus(late.centroid()))));
            }
        } else if (!flat(whole)) {
            return null;
        }
        double thicknessBefore =
                sample.compares() && fit(whole, sample.before(), 0, to) ? Math.sqrt(whole.variance) : Double.NaN;
        return new PlanarPatch(centre, normal, to, time(to / 2), thickness, thicknessBefore, gap, gapBefore);
    }

    /** At the longest pause, if the scanner went away and came back; else where the two parts are most even. */
    private @Nullable Split split(int to) {
        Split paused = null;
        Split even = null;
        double longest = separation;
        int most = 0;
        for (int end = LEAST_IN_PASS, start = end; start <= to - LEAST_IN_PASS; end++) {
            while (start < to && time(start) < time(end - 1) + separation) {
                start++;
            }
            int fewer = Math.min(end, to - start);
            if (fewer < LEAST_IN_PASS) {
                break;
            }
            if (time(end) - time(end - 1) >= longest) {
                longest = time(end) - time(end - 1);
                paused = new Split(end, end);
            } else if (fewer > most) {
                most = fewer;
                even = new Split(end, start);
            }
        }
        return paused != null ? paused : even;
    }

    private double time(int place) {
        return times[place];
    }

    private boolean side(int place, Vec3 centre, Vec3 normal) {
        return sample.view(order[place]).body().minus(centre).dot(normal) > 0;
    }

    private boolean flat(PlaneFit plane) {
        return plane.width > 0.01 * size * size && plane.variance < 0.1 * plane.width;
    }

    /** Sums about the first point, which keeps the moments exact far from the origin. */
    private boolean fit(PlaneFit plane, double[] xyz, int from, int to) {
        Arrays.fill(moments, 0);
        int first = 3 * order[from];
        for (int place = from; place < to; place++) {
            int at = 3 * order[place];
            Moments.add(moments, 0, xyz[at] - xyz[first], xyz[at + 1] - xyz[first + 1], xyz[at + 2] - xyz[first + 2]);
        }
        boolean spans = plane.fit(moments, 0);
        plane.x += xyz[first];
        plane.y += xyz[first + 1];
        plane.z += xyz[first + 2];
        return spans;
    }
}
