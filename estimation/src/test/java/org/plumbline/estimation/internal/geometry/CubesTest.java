package org.plumbline.estimation.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

class CubesTest {
    @Test
    void groupsAsAMapDoesAndLeavesOutPointsWithNoPlace() {
        double[] xyz = new Random(1).doubles(3 * 5000, -6, 6).toArray();
        Arrays.fill(xyz, 30, 33, Double.NaN);
        Mat3 turn = So3.exp(new Vec3(0.3, -0.2, 0.9));
        Map<List<Double>, List<Integer>> expected = new LinkedHashMap<>();
        IntStream.range(0, 4000)
                .filter(i -> i != 10)
                .forEach(i -> expected.computeIfAbsent(
                                turn.times(Vec3.at(xyz, 3 * i)).toList().stream()
                                        .map(value -> Math.floor(value / 2))
                                        .toList(),
                                key -> new ArrayList<>())
                        .add(i));

        Cubes cubes = new Cubes(xyz, 4000, turn, 2);
        assertEquals(3999, cubes.points());
        assertEquals(
                List.copyOf(expected.values()),
                IntStream.range(0, cubes.size())
                        .mapToObj(cube ->
                                Arrays.stream(cubes.members(cube)).boxed().toList())
                        .toList());
    }
}
