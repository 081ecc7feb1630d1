package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeaLevelHeightsTest {
    private static GroundHeights offBy(int points, double offset) {
        return ControlSurvey.of(points, 85, 2, height -> height + offset);
    }

    @ParameterizedTest
    @CsvSource({
        "7, 44, 44.0 m below.*sea level.*--gnss-crs.*--geoid",
        "1, -100, m above the control.*sea level",
        "3, 6, sea level",
        "4, 915, site's own"
    })
    void namesTheOffsetAndWhatToDo(int points, double offset, String words) {
        String refusal = SeaLevelHeights.of(offBy(points, offset)).orElseThrow();
        assertTrue(refusal.matches(".*" + words + ".*"), refusal);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0.2, false", "-2, true", "4.5, true"})
    void anAntennasHeightIsLeftToTheAdjustment(double offset, boolean doubted) {
        assertEquals(Optional.empty(), SeaLevelHeights.of(offBy(5, offset)));
        assertEquals(doubted, SeaLevelHeights.doubt(offBy(5, offset)).isPresent());
    }

    @Test
    void poorGnssOneMistypedHeightAndNoGroundShowNothing() {
        for (GroundHeights heights : List.of(
                new GroundHeights(offBy(5, 9).pairs(), 3),
                new GroundHeights(List.of(new GroundHeights.Pair(85, 85), new GroundHeights.Pair(135, 85)), 0.02),
                new GroundHeights(List.of(), 0.02))) {
            assertEquals(Optional.empty(), SeaLevelHeights.of(heights));
            assertEquals(Optional.empty(), ControlHeightUnit.of(heights));
        }
    }
}
