package org.plumbline.ingest.internal.lines;

/** A bounded sample of points, each as its nearness 1/ρ and its slope z/ρ, in which a {@link Cone} is a straight line. */
final class Elevations {
    static final int CAPACITY = 20_000;

    /** Per metre. The elevation of a nearer point is too coarse to learn from. */
    static final double NEAREST = 1;

    /** The tangent of 76°. */
    private static final double STEEPEST = 4;

    final double[] nearness = new double[CAPACITY];
    final double[] slope = new double[CAPACITY];
    private int size;

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    static double nearness(float[] xyz, int point) {
        return 1 / Math.sqrt(xyz[3 * point] * xyz[3 * point] + xyz[3 * point + 1] * xyz[3 * point + 1]);
    }

    /** Whether the point was taken: it has a position, is neither too near nor too steep, and there is room. */
    boolean add(double pointNearness, double pointSlope) {
        if (size == CAPACITY || !(pointNearness > 0 && pointNearness < NEAREST && Math.abs(pointSlope) < STEEPEST)) {
            return false;
        }
        nearness[size] = pointNearness;
        slope[size++] = pointSlope;
        return true;
    }
}
