package org.plumbline.globalba.internal.targets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

class DiscFitTest {
    private static final Vec3 CENTRE = new Vec3(30, -12, 2);

    /** Returns on a plane around the centre, four times as dense on one side as on the other, with 1 cm of noise. */
    private static List<DiscFit.Return> returns(Mat3 facing, double reach, BiPredicate<Double, Double> bright) {
        Random random = new Random(1);
        List<DiscFit.Return> returns = new ArrayList<>();
        while (returns.size() < 3000) {
            double x = random.nextDouble(-reach, reach);
            double y = random.nextDouble(-reach, reach);
            if (Math.hypot(x, y) < reach && random.nextDouble() < 0.625 + 0.375 * x / reach) {
                Vec3 noise = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.01);
                returns.add(new DiscFit.Return(
                        CENTRE.plus(facing.times(new Vec3(x, y, 0))).plus(noise),
                        random.nextInt(400) + (bright.test(x, y) ? 3000 : 900),
                        0));
            }
        }
        return returns;
    }

    @ParameterizedTest
    @CsvSource({"0.1, 90", "0.3, 0", "0.55, 35"})
    void findsTheCentreWhereTheCentroidLeansToTheDenserSide(double radius, double slope) {
        List<DiscFit.Return> returns = returns(
                So3.exp(new Vec3(0, Math.toRadians(slope), 0)), 1.6 * radius, (x, y) -> Math.hypot(x, y) < radius);
        Vec3 centroid = Vec3.mean(returns.stream()
                .filter(each -> each.intensity() > 2000)
                .map(DiscFit.Return::place)
                .toList());
        Disc disc = DiscFit.of(returns, centroid, radius).orElseThrow();
        assertTrue(centroid.distance(CENTRE) > 0.07 * radius, "the centroid is biased");
        assertEquals(0, disc.centre().distance(CENTRE), 3 * disc.sigma());
        assertEquals(0, disc.sigma(), 0.003);
        assertEquals(radius, disc.radius(), 0.005);
    }

    @Test
    void aStripeAnEdgeAndAPlainSurfaceAreNoDiscs() {
        for (BiPredicate<Double, Double> bright : List.<BiPredicate<Double, Double>>of(
                (x, y) -> Math.abs(y) < 0.15, (x, y) -> x > -0.1, (x, y) -> false)) {
            assertEquals(Optional.empty(), DiscFit.of(returns(Mat3.IDENTITY, 0.5, bright), CENTRE, 0.3));
        }
    }
}
