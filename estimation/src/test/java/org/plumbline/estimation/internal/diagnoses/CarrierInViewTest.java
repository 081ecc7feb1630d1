package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.diagnoses.RayCast.Box;

class CarrierInViewTest {
    private static final Box OPERATOR = new Box(-1.1, -0.8, -0.3, 0.3, -1, 0.4);
    private static final Box ROOF = new Box(-2.6, 1.9, -0.9, 0.9, -0.5, -0.45);
    private static final Box POST = new Box(1.5, 1.8, 1, 1.3, -9, 9);

    private static @Nullable CarrierInView find(RayCast world, IntToDoubleFunction metres) {
        return CarrierInView.find(RayCast.excerpt(30, i -> world.scan(i, RayCast.along(metres.applyAsDouble(i)))));
    }

    private static RayCast corridor(double half) {
        RayCast world = RayCast.street(0.8).with(new Box(-99, 99, -half - 1, -half, -9, 9));
        // The other wall has a doorway every ten metres.
        for (int x = -40; x < 70; x += 10) {
            world = world.with(new Box(x, x + 8, half, half + 0.2, -9, 9));
        }
        return world.with(new Box(45, 46, -9, 9, -9, 9), new Box(-4, -3, -9, 9, -9, 9));
    }

    private static void assertMarksCarrierAlone(RayCast world, IntToDoubleFunction metres) {
        CarrierInView found = Objects.requireNonNull(find(world, metres));
        Scan scan = world.scan(99, RayCast.along(17));
        found.mask().mark(scan);
        long own = IntStream.range(0, scan.count())
                .filter(i -> scan.intensity()[i] == 1)
                .count();
        long wrong = IntStream.range(0, scan.count())
                .filter(i -> scan.isNoise(i) != (scan.intensity()[i] == 1))
                .count();
        assertTrue(wrong < 0.02 * own, wrong + " of " + own);
        assertEquals((double) own / scan.count(), found.share(), 0.03);
        assertTrue(found.warning("/points").contains("the operator or the vehicle"));
    }

    @Test
    void anOperatorAndACarsRoofAreMarked() {
        assertMarksCarrierAlone(RayCast.street(1.6).carrying(OPERATOR), i -> i);
        assertMarksCarrierAlone(RayCast.street(2.1).carrying(ROOF), i -> i);
    }

    @Test
    void aLongStartAtRestHidesNoCarrierAndMakesNone() {
        IntToDoubleFunction late = i -> 2 * Math.max(0, i - 18);
        assertMarksCarrierAlone(RayCast.street(1.6).with(POST).carrying(OPERATOR), late);
        assertNull(find(RayCast.street(1.6).with(POST), late));
    }

    @Test
    void aLogAtRestShowsNothing() {
        assertNull(find(RayCast.street(1.6).with(POST), i -> 0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.4, 0.9, 1.5})
    void levelGroundIsScene(double height) {
        assertNull(find(RayCast.street(height), i -> i));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.2, 2.5})
    void aCorridorsWallsAreScene(double half) {
        assertNull(find(corridor(half), i -> 1.3 * i));
    }

    @Test
    void aGuardRailIsScene() {
        assertNull(find(RayCast.street(1.6).with(new Box(-99, 99, 1.5, 1.6, -0.5, -0.2)), i -> i));
    }
}
