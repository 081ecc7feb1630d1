package org.plumbline.estimation.internal.planes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;

class GroundTest {
    private final SplittableRandom random = new SplittableRandom(7);
    private final List<Vec3> column = new ArrayList<>();

    /** Adds points over a square of 2 m with 1 cm of noise, except where the height is NaN. */
    private void scatter(int count, DoubleBinaryOperator height) {
        for (int i = 0; i < count; i++) {
            double x = random.nextDouble(-1, 1);
            double y = random.nextDouble(-1, 1);
            double z = height.applyAsDouble(x, y);
            if (!Double.isNaN(z)) {
                column.add(new Vec3(x, y, z + 0.01 * random.nextGaussian()));
            }
        }
    }

    private double height() {
        return Ground.under(column).orElseThrow().height();
    }

    @Test
    void findsAnySlopeUnderPeopleCarsAndStrayReturns() {
        for (int trial = 0; trial < 40; trial++) {
            double level = random.nextDouble(-0.5, 0.5);
            double east = random.nextDouble(-0.3, 0.3);
            double north = random.nextDouble(-0.3, 0.3);
            column.clear();
            scatter(300, (x, y) -> level + east * x + north * y);
            scatter(random.nextInt(3000), (x, y) -> level + 1.5);
            scatter(
                    3000,
                    (x, y) -> Math.hypot(x - 0.3, y) < 0.2 ? level + east * x + random.nextDouble(1.8) : Double.NaN);
            scatter(40, (x, y) -> level + random.nextDouble(-3, 3));
            assertEquals(level, height(), 0.004, "trial " + trial);
        }
    }

    @Test
    void staysOnThePavementBesideAKerb() {
        scatter(1000, (x, y) -> x < 0.4 ? 0 : -0.15);
        assertEquals(0, height(), 0.005);
    }

    @Test
    void takesTheBridgeOrTheRoadUnderItAsSurveyed() {
        scatter(300, (x, y) -> 0.03);
        scatter(300, (x, y) -> -6);
        scatter(900, (x, y) -> 5);
        assertEquals(0.03, height(), 0.003);
    }

    @Test
    void averagesPassesThatDisagree() {
        scatter(500, (x, y) -> 0);
        scatter(500, (x, y) -> 0.08);
        assertEquals(0.04, height(), 0.005);
    }

    @Test
    void findsNoneInABushOrFromOneSide() {
        scatter(2000, (x, y) -> random.nextDouble(2));
        assertEquals(Optional.empty(), Ground.under(column));
        column.clear();
        scatter(2000, (x, y) -> x > 0.1 ? 0 : Double.NaN);
        assertEquals(Optional.empty(), Ground.under(column));
    }
}
