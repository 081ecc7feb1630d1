package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlHeightUnitTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7 | 85   | 1.5 | 3.2808 | 0   | heights are in feet.*rise 3.281 times
            1 | 1600 | 0   | 3.2808 | 0   | most likely are in feet
            5 | 1    | 1.5 | 3.2808 | 0   | are in feet
            5 | -30  | 2   | 3.2808 | 0   | are in feet
            5 | 12   | 0   | 3.2808 | 0   | most likely are in feet.*If the unit is right.*sea level
            5 | 1600 | 0   | 3.2808 | -17 | are in feet.*leaves 17.0 m.*--geoid
            6 | 60   | 4   | 3.2808 | 48  | are in feet.*leaves 48.0 m
            6 | 1600 | 3   | 0.3048 | 0   | are in metres, and were read as feet
            4 | 85   | 0   | 100    | 0   | centimetres
            4 | 85   | 2   | 1000   | 0   | millimetres
            4 | 85   | 2   | -1     | 0   | downward
            """)
    void namesTheUnit(int points, double level, double relief, double ratio, double geoid, String words) {
        String refusal = ControlHeightUnit.of(
                        ControlSurvey.of(points, level, relief, height -> ratio * (height - geoid)))
                .orElseThrow();
        assertTrue(refusal.matches(".*" + words + ".*"), refusal);
    }

    /** In the last, the offset happens to be what feet would give, and the relief says that it is not. */
    @ParameterizedTest
    @CsvSource({"85, 0, 0", "85, 30, 0", "0.5, 0, 3", "1, 1, -4", "1600, 5, 44", "20, 3, 49"})
    void anOffsetIsNoUnit(double level, double relief, double offset) {
        assertEquals(
                Optional.empty(), ControlHeightUnit.of(ControlSurvey.of(6, level, relief, height -> height + offset)));
    }

    @Test
    void driftAndAMistypedHeightAreNoUnit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            List<GroundHeights.Pair> pairs = new ArrayList<>();
            double level = 100 * random.nextGaussian();
            double relief = 3 * random.nextDouble();
            double drift = 0.3 * random.nextDouble();
            for (int i = 0; i < 3 + trial % 6; i++) {
                double height = level + relief * random.nextGaussian();
                double typo = i == 0 && trial % 5 == 0 ? 10 : 0;
                pairs.add(new GroundHeights.Pair(height + typo, height + drift * random.nextGaussian()));
            }
            assertEquals(
                    Optional.empty(),
                    ControlHeightUnit.of(new GroundHeights(pairs, Math.max(0.02, drift))),
                    pairs::toString);
        }
    }
}
