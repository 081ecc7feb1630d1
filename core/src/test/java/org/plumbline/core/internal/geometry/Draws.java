package org.plumbline.core.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;

/** Seeded random geometry, and assertions on it. */
public final class Draws {
    private Draws() {}

    public static Vec3 vector(Random random, double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    /** Turned any way, and some metres from the origin. */
    public static Pose pose(Random random) {
        return new Pose(So3.exp(vector(random, 2)), vector(random, 5));
    }

    public static double[] numbers(Vec3 v) {
        return new double[] {v.x(), v.y(), v.z()};
    }

    public static double[] numbers(Mat3 m) {
        double[] values = new double[9];
        m.into(values, 3, 0, 0);
        return values;
    }

    public static void assertNear(Vec3 expected, Vec3 actual, double tolerance) {
        assertArrayEquals(numbers(expected), numbers(actual), tolerance);
    }

    public static void assertNear(Mat3 expected, Mat3 actual, double tolerance) {
        assertArrayEquals(numbers(expected), numbers(actual), tolerance);
    }

    public static void assertNear(Pose expected, Pose actual, double tolerance) {
        assertNear(expected.rotation(), actual.rotation(), tolerance);
        assertNear(expected.position(), actual.position(), tolerance);
    }
}
