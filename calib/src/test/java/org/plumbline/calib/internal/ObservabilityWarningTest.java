package org.plumbline.calib.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ObservabilityWarningTest {
    @Test
    void aFullCalibrationHasNone() {
        assertEquals(Optional.empty(), ObservabilityWarning.of(List.of(), List.of()));
    }

    @Test
    void oneValueGetsItsOwnManoeuvre() {
        assertEquals(
                "The data cannot determine the lever arm along z, which stays where it was. It would show with pitching and rolling.",
                ObservabilityWarning.of(List.of(5), List.of()).orElseThrow());
    }

    @Test
    void oneManoeuvreServesAllThatItShows() {
        assertEquals(
                "The boresight about x and z suits this survey, but its sigma is too wide to carry to another. It would show with a crossing strip, near sloped surfaces or walls.",
                ObservabilityWarning.of(List.of(), List.of(0, 2)).orElseThrow());
    }

    @Test
    void allSevenMakeOneWarning() {
        assertEquals(
                "The data cannot determine the lever arm, which stays where it was. "
                        + "The boresight and the time offset suit this survey, but their sigmas are too wide to carry to another. "
                        + "They would show with a pass in the opposite direction at another speed, a crossing strip, "
                        + "pitching and rolling, and turns at changing speed, near sloped surfaces or walls.",
                ObservabilityWarning.of(List.of(3, 4, 5), List.of(0, 1, 2, 6)).orElseThrow());
    }
}
