package org.plumbline.odometry.internal.frontend;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;

class KeyframeMapTest {
    private static final double VOXEL = 0.6;
    private static final double HALF_WIDTH = 1.3;
    private static final double END = 12;

    @ParameterizedTest
    @ValueSource(ints = {50_000, 400_000})
    void aCorridorsEdgeIsASliverAndItsFarEndIsNot(int rays) {
        Random random = new Random(1);
        List<Vec3> returns = Stream.generate(
                        () -> hit(new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())))
                .limit(rays)
                .toList();
        KeyframeMap map = new KeyframeMap(VOXEL, 0);
        returns.forEach(p -> map.add(new double[] {p.x(), p.y(), p.z()}, 1));

        long edge = returns.stream()
                .filter(p -> Math.abs(p.x() - 1) < 0.01 && p.y() + p.z() > 2 * HALF_WIDTH - 0.2)
                .count();
        long end = returns.stream()
                .filter(p -> p.x() > END - 1e-6 && Math.max(Math.abs(p.y()), Math.abs(p.z())) < VOXEL / 2)
                .count();
        assertTrue(
                edge > 0 && map.isSliver((double) edge, new Vec3(1, HALF_WIDTH, HALF_WIDTH).norm()), edge + " returns");
        assertFalse(map.isSliver((double) end, END), end + " returns");
    }

    /** Where a ray from the middle of a corridor ends. */
    private static Vec3 hit(Vec3 ray) {
        return ray.times(
                Math.min(END / Math.abs(ray.x()), HALF_WIDTH / Math.max(Math.abs(ray.y()), Math.abs(ray.z()))));
    }
}
