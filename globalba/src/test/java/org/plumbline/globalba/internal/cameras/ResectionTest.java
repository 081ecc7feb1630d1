package org.plumbline.globalba.internal.cameras;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

class ResectionTest {
    @Test
    void findsAPoseMetresFromItsGuessAmongWrongMatches() {
        Random random = new Random(1);
        Pose truth = new Pose(So3.exp(new Vec3(0.1, -0.2, 0.3)), new Vec3(3, -2, 1));
        Supplier<Vec3> ahead =
                () -> new Vec3(random.nextDouble(-8, 8), random.nextDouble(-4, 4), random.nextDouble(5, 25));
        List<Resection.Sighting> sightings = IntStream.range(0, 150)
                .mapToObj(i -> {
                    Vec3 own = ahead.get();
                    Vec3 noise = new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(4e-4);
                    return new Resection.Sighting(
                            truth.times(own),
                            (i % 3 == 0 ? own : ahead.get()).unit().plus(noise).unit());
                })
                .toList();
        Pose guess = truth.moved(new Vec3(0, 0.015, 0), new Vec3(4, 0.5, -3));

        Resection found = Resection.refine(sightings, Resection.search(sightings, guess));

        assertEquals(50, found.inliers(), 1);
        assertEquals(0, found.worldFromCamera().position().distance(truth.position()), 0.01);
        assertEquals(
                0,
                So3.between(found.worldFromCamera().rotation(), truth.rotation())
                        .norm(),
                5e-4);
    }
}
