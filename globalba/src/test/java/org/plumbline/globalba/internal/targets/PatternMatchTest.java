package org.plumbline.globalba.internal.targets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

class PatternMatchTest {
    private static final Pose CLOUD_FROM_LIST = new Pose(So3.exp(Vec3.UP.times(2.2)), new Vec3(-900, 400, 7));

    private static List<Vec3> scattered(int count, Random random) {
        return Stream.generate(() -> new Vec3(random.nextDouble(80), random.nextDouble(80), random.nextDouble(3)))
                .limit(count)
                .toList();
    }

    private static List<Vec3> seen(List<Vec3> targets) {
        return targets.stream().map(CLOUD_FROM_LIST::times).toList();
    }

    private static void assertRefused(String cause, List<Vec3> targets, List<Vec3> discs) {
        String message =
                String.valueOf(assertThrows(InputException.class, () -> Mismatch.requireMatch(targets, discs, true))
                        .getMessage());
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 8, 25})
    void pairsWhatIsBothListedAndSeen(int shared) {
        Random random = new Random(shared);
        List<Vec3> all = scattered(shared + 4, random);
        List<Vec3> targets = all.subList(0, shared + 2);
        List<Vec3> discs = new ArrayList<>(seen(all.subList(2, shared + 4)));
        Collections.shuffle(discs, random);
        PatternMatch.Match match = Mismatch.requireMatch(targets, discs, true);
        assertEquals(shared, match.discOf().size());
        match.discOf()
                .forEach((target, disc) -> assertEquals(CLOUD_FROM_LIST.times(targets.get(target)), discs.get(disc)));
    }

    @Test
    void saysWhyNothingFits() {
        List<Vec3> targets = scattered(6, new Random(1));
        List<Vec3> discs = seen(targets);
        assertRefused("too few", targets, discs.subList(0, 2));
        assertRefused("of this site", scattered(6, new Random(2)), discs);
        assertRefused(
                "Swap", targets.stream().map(p -> new Vec3(p.y(), p.x(), p.z())).toList(), discs);
        assertRefused("feet", targets.stream().map(p -> p.times(1 / 0.3048)).toList(), discs);
        assertRefused("in a line", targets, List.of(Vec3.ZERO, new Vec3(10, 0.1, 0), new Vec3(27, 0, 0)));
    }

    @Test
    void aRectangleFitsTwoWaysAndIsRefused() {
        List<Vec3> corners = List.of(Vec3.ZERO, new Vec3(30, 0, 0), new Vec3(30, 20, 0), new Vec3(0, 20, 0));
        assertRefused("2 ways", corners, seen(corners));
    }
}
