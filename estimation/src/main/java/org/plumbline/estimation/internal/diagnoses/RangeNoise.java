package org.plumbline.estimation.internal.diagnoses;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;

/** The noise of a cloud's ranges, in its own unit and in any order of its points: their scatter about small planes. */
final class RangeNoise {
    private static final int PATCHES = 120;
    private static final int PATCH_POINTS = 7;
    private static final int MOST_POINTS = 50_000;

    private RangeNoise() {}

    /** Of three coordinates a point, missed shots too. Zero when there are too few. */
    static double of(float[] xyz) {
        Vec3[] points = IntStream.range(0, xyz.length / 3)
                .mapToObj(i -> new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]))
                .filter(point -> point.norm() > 0 && Double.isFinite(point.norm()))
                .limit(MOST_POINTS)
                .toArray(Vec3[]::new);
        if (points.length < PATCHES) {
            return 0;
        }
        double[] rays = new double[3 * points.length];
        for (int i = 0; i < points.length; i++) {
            points[i].times(1 / points[i].norm()).into(rays, 3 * i);
        }
        // Far patches are too wide to be flat.
        double near = Quantile.of(Arrays.stream(points).mapToDouble(Vec3::norm).toArray(), 0.4);
        int[] centres = IntStream.range(0, points.length)
                .filter(i -> points[i].norm() <= near)
                .toArray();
        double[] scatter = new double[PATCHES];
        Arrays.setAll(
                scatter, k -> scatter(points, around(rays, centres[(int) (k * 0.6180339887 % 1 * centres.length)])));
        // Of patches on planes, three tenths scatter by less than three quarters of sigma. Edges and leaves are among
        // the rest.
        return Quantile.of(scatter, 0.3) / 0.75;
    }

    /** The rays nearest to one, itself among them. */
    private static int[] around(double[] rays, int centre) {
        int[] nearest = new int[PATCH_POINTS];
        double[] cosines = new double[PATCH_POINTS];
        Arrays.fill(cosines, -2);
        Vec3 ray = Vec3.at(rays, 3 * centre);
        for (int i = 0; 3 * i < rays.length; i++) {
            double cosine = ray.x() * rays[3 * i] + ray.y() * rays[3 * i + 1] + ray.z() * rays[3 * i + 2];
            for (int k = PATCH_POINTS - 1; k >= 0 && cosine > cosines[k]; k--) {
                if (k + 1 < PATCH_POINTS) {
                    cosines[k + 1] = cosines[k];
                    nearest[k + 1] = nearest[k];
                }
                cosines[k] = cosine;
                nearest[k] = i;
            }
        }
        return nearest;
    }

    /** On a plane n·p = 1 for some n, so what the coordinates leave unexplained of a column of ones is the relative scatter. */
    private static double scatter(Vec3[] points, int[] patch) {
        double[][] columns = {
            Arrays.stream(patch).mapToDouble(i -> points[i].x()).toArray(),
            Arrays.stream(patch).mapToDouble(i -> points[i].y()).toArray(),
            Arrays.stream(patch).mapToDouble(i -> points[i].z()).toArray(),
            Arrays.stream(patch).mapToDouble(i -> 1).toArray()
        };
        double range = points[patch[0]].norm();
        for (int axis = 0; axis < 3; axis++) {
            double square = dot(columns[axis], columns[axis]);
            for (int later = axis + 1; later < columns.length && square > 1e-12 * range * range; later++) {
                double share = dot(columns[axis], columns[later]) / square;
                for (int i = 0; i < PATCH_POINTS; i++) {
                    columns[later][i] -= share * columns[axis][i];
                }
            }
        }
        return range * Math.sqrt(dot(columns[3], columns[3]) / (PATCH_POINTS - 3));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
