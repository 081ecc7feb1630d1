package org.plumbline.estimation.internal.planes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;

class CirclesTest {
    @Test
    void findsWhatComparingEveryPairFinds() {
        Random random = new Random(1);
        double[] centres = random.doubles(3 * 20, -8, 8).toArray();
        List<Vec3> places =
                IntStream.range(0, 20).mapToObj(i -> Vec3.at(centres, 3 * i)).toList();
        double[] points = random.doubles(4 * 2000, -10, 10).toArray();
        List<Circles.Hit> expected = new ArrayList<>();
        for (int at = 0; at < points.length; at += 4) {
            for (int place = 0; place < places.size(); place++) {
                Vec3 offset = Vec3.at(points, at).minus(places.get(place));
                if (Math.hypot(offset.x(), offset.y()) < 1.5) {
                    expected.add(new Circles.Hit(place, at, offset));
                }
            }
        }
        assertTrue(expected.size() > 500);
        assertEquals(expected, new Circles(places, 1.5).hits(points, 4));
    }
}
