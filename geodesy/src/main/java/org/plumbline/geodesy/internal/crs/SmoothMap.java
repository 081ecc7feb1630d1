package org.plumbline.geodesy.internal.crs;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A costly, nearly smooth map of space, such as a projection with a geoid, made cheap: a quadratic in each cube of an
 * octree that is split until it agrees with the map to 0.05 mm. The cubes do not depend on the order of the points, so
 * neither do the results. Safe for any thread.
 */
public final class SmoothMap {
    private static final double ROOT_HALF = 256;
    private static final double SMALLEST_HALF = 1;
    private static final double TOLERANCE = 5e-5;
    /** About 40 MB of them. Beyond that all are forgotten, and those in use are fitted again. */
    private static final int MOST_CUBES = 100_000;

    private final UnaryOperator<Vec3> exact;
    private final AtomicInteger cubes = new AtomicInteger();
    private final Map<Vec3, Cube> roots = new ConcurrentHashMap<>();

    /** Both sides of the map are in metres, feet or the like. */
    public SmoothMap(UnaryOperator<Vec3> exact) {
        this.exact = exact;
    }

    /** Maps the first points of an array in place, three coordinates each. */
    public void apply(double[] xyz, int count) {
        Cube cube = null;
        for (int at = 0; at < 3 * count; at += 3) {
            if (cube == null || !cube.holds(xyz[at], xyz[at + 1], xyz[at + 2])) {
                cube = leafAt(Vec3.at(xyz, at));
            }
            if (cube.fits) {
                cube.apply(xyz, at);
            } else {
                exact.apply(Vec3.at(xyz, at)).into(xyz, at);
            }
        }
    }

    private Cube leafAt(Vec3 p) {
        if (cubes.get() > MOST_CUBES) {
            cubes.set(0);
            roots.clear();
        }
        Vec3 centre = new Vec3(rootCentre(p.x()), rootCentre(p.y()), rootCentre(p.z()));
        Cube cube = roots.computeIfAbsent(centre, key -> new Cube(key, ROOT_HALF));
        while (!cube.fits && cube.half > SMALLEST_HALF) {
            cube = cube.child(p);
        }
        return cube;
    }

    private static double rootCentre(double value) {
        return 2 * ROOT_HALF * Math.floor(value / (2 * ROOT_HALF) + 0.5);
    }

    private final class Cube {
        final Vec3 centre;
        final double half;
        final boolean fits;
        /** For each output, the coefficients of 1, x, y, z, xx, yy, zz, xy, yz, zx. */
        private final double[] terms = new double[30];
        /** Filled without a lock: two threads would make equal cubes. */
        private final @Nullable Cube[] children = new Cube[8];

        Cube(Vec3 centre, double half) {
            this.centre = centre;
            this.half = half;
            fits = fit();
            cubes.incrementAndGet();
        }

        private boolean fit() {
            try {
                Vec3 middle = exact.apply(centre);
                set(0, middle);
                for (int axis = 0; axis < 3; axis++) {
                    Vec3 step = Mat3.IDENTITY.row(axis).times(half);
                    Vec3 other = Mat3.IDENTITY.row((axis + 1) % 3).times(half);
                    set(
                            1 + axis,
                            exact.apply(centre.plus(step))
                                    .minus(exact.apply(centre.minus(step)))
                                    .times(0.5 / half));
                    set(4 + axis, bend(step, middle).times(0.5 / (half * half)));
                    set(
                            7 + axis,
                            bend(step.plus(other), middle)
                                    .minus(bend(step.minus(other), middle))
                                    .times(0.25 / (half * half)));
                }
                return IntStream.range(0, 16).allMatch(i -> agrees(centre.plus(corner(i), i < 8 ? half : half / 2)));
            } catch (InputException e) {
                // The cube reaches past the map's edge. Whether any point does shows when it is mapped exactly.
                return false;
            }
        }

        private Vec3 bend(Vec3 step, Vec3 middle) {
            return exact.apply(centre.plus(step))
                    .plus(exact.apply(centre.minus(step)))
                    .plus(middle, -2);
        }

        private void set(int term, Vec3 value) {
            for (int axis = 0; axis < 3; axis++) {
                terms[10 * axis + term] = value.get(axis);
            }
        }

        private boolean agrees(Vec3 p) {
            double[] mapped = {p.x(), p.y(), p.z()};
            apply(mapped, 0);
            return Vec3.at(mapped, 0).distance(exact.apply(p)) < TOLERANCE;
        }

        /** Strictly inside, so that a point on a face always gets the cube that the search gives. */
        boolean holds(double x, double y, double z) {
            double inner = half - 1e-6;
            return Math.abs(x - centre.x()) < inner
                    && Math.abs(y - centre.y()) < inner
                    && Math.abs(z - centre.z()) < inner;
        }

        Cube child(Vec3 p) {
            int index = (p.x() < centre.x() ? 0 : 1) + (p.y() < centre.y() ? 0 : 2) + (p.z() < centre.z() ? 0 : 4);
            Cube child = children[index];
            if (child == null) {
                child = new Cube(centre.plus(corner(index), half / 2), half / 2);
                children[index] = child;
            }
            return child;
        }

        void apply(double[] xyz, int at) {
            double x = xyz[at] - centre.x();
            double y = xyz[at + 1] - centre.y();
            double z = xyz[at + 2] - centre.z();
            double[] t = terms;
            for (int axis = 0, k = 0; axis < 3; axis++, k += 10) {
                xyz[at + axis] = t[k]
                        + x * (t[k + 1] + t[k + 4] * x + t[k + 7] * y)
                        + y * (t[k + 2] + t[k + 5] * y + t[k + 8] * z)
                        + z * (t[k + 3] + t[k + 6] * z + t[k + 9] * x);
            }
        }
    }

    private static Vec3 corner(int index) {
        return new Vec3(2 * (index & 1) - 1, (index & 2) - 1, ((index & 4) >> 1) - 1);
    }
}
