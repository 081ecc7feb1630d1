package org.plumbline.geodesy.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

class SmoothMapTest {
    private static void assertClose(UnaryOperator<Vec3> exact, double spread) {
        double[] points = new Random(1).doubles(3 * 600, -spread, spread).toArray();
        double[] mapped = points.clone();
        new SmoothMap(exact).apply(mapped, 600);
        for (int at = 0; at < points.length; at += 3) {
            assertEquals(0, exact.apply(Vec3.at(points, at)).distance(Vec3.at(mapped, at)), 2e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"2232, 39.74, -105", "27700, 52.2, 0.12", "3857, 80, 10", "5042, -90, 0", "3460, -16.8, 180"})
    void followsAProjection(String code, double latitude, double longitude) {
        LocalFrame frame = new LocalFrame(new Geodetic(latitude, longitude, 100));
        Crs crs = Crs.of(code, null).at(frame.origin());
        assertClose(local -> crs.fromGeodetic(frame.geodetic(local)), 1500);
    }

    /** A geoid's slope changes at each line of its grid. */
    @Test
    void groundLeftFarBehindIsForgottenAndFittedAlikeOnReturn() {
        AtomicInteger calls = new AtomicInteger();
        SmoothMap map = new SmoothMap(point -> {
            calls.incrementAndGet();
            return point.times(2);
        });
        for (int cube = 0; cube < 110_000; cube++) {
            map.apply(new double[] {512.0 * cube, 0, 0}, 1);
        }
        int before = calls.get();
        double[] home = {1, 2, 3};
        map.apply(home, 1);
        assertTrue(calls.get() > before);
        assertArrayEquals(new double[] {2, 4, 6}, home, 1e-9);
    }

    @Test
    void followsAKink() {
        assertClose(p -> p.plus(Vec3.UP, 1e-4 * Math.abs(p.x() - 23.4)), 60);
    }

    @Test
    void worksUpToTheMapsEdgeAndNoFurther() {
        UnaryOperator<Vec3> edged = p -> {
            if (p.x() > 10.5) {
                throw new InputException("off the grid");
            }
            return p.times(2);
        };
        assertClose(edged, 10.5);
        assertThrows(InputException.class, () -> new SmoothMap(edged).apply(new double[] {10.6, 0, 0}, 1));
    }
}
