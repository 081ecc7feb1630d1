package org.plumbline.estimation.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;

class MomentsTest {
    private static final List<Vec3> POINTS = List.of(new Vec3(1, 2, 3), new Vec3(-4, 5, 7));
    private static final double[] SUMS = {2, -3, 7, 10, 17, -18, -25, 29, 41, 58};

    @Test
    void holdsCountSumsAndProductsInOrder() {
        assertArrayEquals(SUMS, Draws.moments(POINTS));
    }

    @Test
    void aWeightCountsAsRepeats() {
        double[] both = new double[2 * Moments.SIZE];
        POINTS.forEach(p -> Moments.addWeighted(both, Moments.SIZE, p.x(), p.y(), p.z(), 3));
        Moments.add(both, 0, both, Moments.SIZE, 2);
        for (int i = 0; i < both.length; i++) {
            assertEquals((i < Moments.SIZE ? 6 : 3) * SUMS[i % Moments.SIZE], both[i]);
        }
    }

    @Test
    void shiftedMomentsAreThoseOfTheShiftedPoints() {
        double[] shifted = new double[Moments.SIZE];
        Moments.addShifted(shifted, 0, SUMS, 0, 0.5, -11, 6);
        assertArrayEquals(
                Draws.moments(
                        POINTS.stream().map(p -> p.plus(new Vec3(0.5, -11, 6))).toList()),
                shifted);
    }

    @Test
    void theSquareAlongADirectionSumsOverThePoints() {
        assertEquals(
                POINTS.stream()
                        .mapToDouble(p -> Math.pow(p.dot(new Vec3(2, -3, 6)), 2))
                        .sum(),
                Moments.squareAlong(SUMS, 0, 2, -3, 6));
    }
}
