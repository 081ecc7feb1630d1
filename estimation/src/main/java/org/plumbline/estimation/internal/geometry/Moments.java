package org.plumbline.estimation.internal.geometry;

/**
 * The count, sum and second moment of points, as ten numbers inside a larger array: n, x, y, z, xx, xy, xz, yy, yz, zz.
 * They are all that a plane fit needs, however many points there were.
 */
public final class Moments {
    public static final int SIZE = 10;

    private Moments() {}

    public static void add(double[] m, int at, double x, double y, double z) {
        m[at] += 1;
        m[at + 1] += x;
        m[at + 2] += y;
        m[at + 3] += z;
        m[at + 4] += x * x;
        m[at + 5] += x * y;
        m[at + 6] += x * z;
        m[at + 7] += y * y;
        m[at + 8] += y * z;
        m[at + 9] += z * z;
    }

    /** Adds a point that counts as so many. */
    public static void addWeighted(double[] m, int at, double x, double y, double z, double weight) {
        m[at] += weight;
        m[at + 1] += weight * x;
        m[at + 2] += weight * y;
        m[at + 3] += weight * z;
        m[at + 4] += weight * x * x;
        m[at + 5] += weight * x * y;
        m[at + 6] += weight * x * z;
        m[at + 7] += weight * y * y;
        m[at + 8] += weight * y * z;
        m[at + 9] += weight * z * z;
    }

    /** Adds a multiple of other moments about the same origin. */
    public static void add(double[] m, int at, double[] other, int from, double weight) {
        for (int i = 0; i < SIZE; i++) {
            m[at + i] += weight * other[from + i];
        }
    }

    /** The sum of the squares of the points' coordinates along a direction. */
    public static double squareAlong(double[] m, int at, double x, double y, double z) {
        return x * x * m[at + 4]
                + y * y * m[at + 7]
                + z * z * m[at + 9]
                + 2 * (x * y * m[at + 5] + x * z * m[at + 6] + y * z * m[at + 8]);
    }

    /** Adds other moments, as if each of their points were first shifted by x, y, z. */
    public static void addShifted(double[] m, int at, double[] other, int from, double x, double y, double z) {
        double n = other[from];
        double sx = other[from + 1] + n * x;
        double sy = other[from + 2] + n * y;
        double sz = other[from + 3] + n * z;
        m[at + 4] += other[from + 4] + x * (sx + other[from + 1]);
        m[at + 5] += other[from + 5] + x * sy + y * other[from + 1];
        m[at + 6] += other[from + 6] + x * sz + z * other[from + 1];
        m[at + 7] += other[from + 7] + y * (sy + other[from + 2]);
        m[at + 8] += other[from + 8] + y * sz + z * other[from + 2];
        m[at + 9] += other[from + 9] + z * (sz + other[from + 3]);
        m[at] += n;
        m[at + 1] += sx;
        m[at + 2] += sy;
        m[at + 3] += sz;
    }
}
