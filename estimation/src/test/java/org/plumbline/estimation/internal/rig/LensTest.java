package org.plumbline.estimation.internal.rig;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.FiniteDifferences;

class LensTest {
    private static final Lens PINHOLE =
            Lens.of(Lens.Model.PINHOLE, 458, 457, 367, 248, -0.28, 0.07, 0.002, -0.001, 0.01);
    private static final Lens FISHEYE = Lens.of(Lens.Model.FISHEYE, 190, 191, 255, 256, 0.02, -0.005, 0.001, -0.0002);

    private static double[] pixel(Lens lens, Vec3 point) {
        double[] pixel = new double[2];
        assertTrue(lens.project(point.x(), point.y(), point.z(), pixel));
        return pixel;
    }

    @Test
    void aFisheyeGoesByTheAngleEvenBehindItself() {
        for (double angle : new double[] {1e-5, 0.3, 1.2, 1.7}) {
            double radius = angle
                    + 0.02 * Math.pow(angle, 3)
                    - 0.005 * Math.pow(angle, 5)
                    + 0.001 * Math.pow(angle, 7)
                    - 0.0002 * Math.pow(angle, 9);
            assertArrayEquals(
                    new double[] {255 + 190 * 0.6 * radius, 256 - 191 * 0.8 * radius},
                    pixel(FISHEYE, new Vec3(0.6 * Math.sin(angle), -0.8 * Math.sin(angle), Math.cos(angle)).times(3)),
                    1e-7);
        }
    }

    @Test
    void brownsCoefficientsAreInOpenCvsOrder() {
        // At (0.5, 0): r² = 0.25, so the radial factor is 0.93453125; p2 adds 3 r² p2 across, and p1 adds r² p1 down.
        assertArrayEquals(
                new double[] {367 + 458 * (0.467265625 - 0.00075), 248 + 457 * 0.0005},
                pixel(PINHOLE, new Vec3(1, 0, 2)),
                1e-9);
    }

    @Test
    void aDistortionThatTurnsBackSeesNothingThere() {
        Lens barrel = Lens.of(Lens.Model.PINHOLE, 400, 400, 320, 240, -0.3);
        assertFalse(barrel.project(1.7, 0, 1, new double[2]));
        assertFalse(barrel.project(0, 0, -1, new double[2]));
        assertNull(barrel.bearing(900, 240));
    }

    @Test
    void bearingsAndDerivativesAgreeWithTheProjection() {
        Random random = new Random(1);
        for (Lens lens : List.of(PINHOLE, FISHEYE)) {
            for (int i = 0; i < 20; i++) {
                Vec3 point = new Vec3(
                        random.nextDouble(-2, 2), random.nextDouble(-1.5, 1.5), lens.equals(PINHOLE) ? 2.5 : 0.4);
                double[] pixel = new double[2];
                double[] byPoint = new double[6];
                double[] byLens = new double[2 * Lens.SIZE];
                assertTrue(lens.project(point.x(), point.y(), point.z(), pixel, byPoint, byLens));
                assertEquals(0, lens.bearing(pixel[0], pixel[1]).distance(point.unit()), 1e-7);
                FiniteDifferences.assertJacobian(
                        byPoint, step -> pixel(lens, point.plus(Vec3.at(step, 0))), 3, 1e-5, j -> 1e-6);
                FiniteDifferences.assertJacobian(
                        byLens, step -> pixel(lens.moved(step, 0), point), Lens.SIZE, 1e-6, j -> 1e-6);
            }
        }
    }
}
