package org.plumbline.estimation.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;

class VoxelIndexTest {
    private final Random random = new Random(4);

    @Test
    void numbersVoxelsAsAMapWouldThroughGrowthAndClearing() {
        VoxelIndex index = new VoxelIndex(0);
        for (int round = 0; round < 2; round++) {
            Map<Long, Integer> expected = new HashMap<>();
            for (int i = 0; i < 5000; i++) {
                long key = VoxelIndex.key(random.nextInt(-8, 8), random.nextInt(-8, 8), random.nextInt(-8, 8));
                assertEquals((int) expected.getOrDefault(key, -1), index.find(key));
                expected.putIfAbsent(key, expected.size());
                assertEquals((int) expected.get(key), index.add(key));
            }
            assertEquals(expected.size(), index.size());
            expected.forEach((key, number) -> assertEquals((long) key, index.keyOf(number)));
            index.clear();
        }
    }

    @Test
    void aKeyGivesBackThePointsVoxelOnEitherSideOfZero() {
        for (int i = 0; i < 1000; i++) {
            Vec3 point = Draws.vector(random, i % 2 == 0 ? 1 : 50_000);
            long key = VoxelIndex.key(point.x(), point.y(), point.z(), 4);
            for (int axis = 0; axis < 3; axis++) {
                assertEquals((int) Math.floor(4 * point.get(axis)), VoxelIndex.coordinate(key, axis));
            }
        }
        assertEquals(VoxelIndex.key(-1, 0, 1), VoxelIndex.key(-0.5, -0.0, 0.5, 2));
    }
}
