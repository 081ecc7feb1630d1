package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

class StripHeightUnitTest {
    /** A scanner with a square field looks down on rolling ground from a body that rocks by 5 degrees. */
    private static StripHeightUnit flown(double ground, double clearance, double halfField, double ratio) {
        StripHeightUnit diagnosis = new StripHeightUnit();
        Random random = new Random(1);
        double reach = Math.tan(Math.toRadians(halfField));
        for (int moment = 0; moment < 250; moment++) {
            if (!diagnosis.wantsNext()) {
                continue;
            }
            Mat3 attitude =
                    So3.exp(new Vec3(Math.sin(0.3 * moment), Math.cos(0.11 * moment), 0).times(Math.toRadians(5)));
            List<StripHeightUnit.Return> returns = new ArrayList<>();
            for (int i = 0; i < 400; i++) {
                Vec3 beam = attitude.times(new Vec3(reach * (i % 20 - 9.5) / 10, reach * (i / 20.0 - 10) / 10, -1));
                double height = ground + 0.05 * clearance * (Math.sin(0.05 * moment) + random.nextDouble());
                Vec3 ray = beam.times((height - ground - clearance) / beam.z());
                returns.add(
                        new StripHeightUnit.Return(ray.plus(Vec3.UP, (ratio - 1) * height), ratio * height, attitude));
            }
            diagnosis.add(returns);
        }
        return diagnosis;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1600 | 50  | 3.2808 | are in feet.*m above the scanner
            30   | 50  | 3.2808 | are in feet.*m above the scanner
            20   | 80  | 3.2808 | are in feet.*do not follow its tilts
            -30  | 60  | 3.2808 | are in feet.*do not follow its tilts
            1600 | 50  | 0.3048 | are in metres, and were read as feet.*cone
            100  | 50  | 0.3048 | are in metres, and were read as feet
            40   | 50  | 100    | metres.*above the scanner
            """)
    void namesTheUnit(double ground, double clearance, double ratio, String words) {
        String refusal = flown(ground, clearance, 30, ratio).refusal(false).orElseThrow();
        assertTrue(refusal.matches(".*" + words + ".*"), refusal);
    }

    @ParameterizedTest
    @CsvSource({"1600, 50, 30", "0, 50, 30", "20, 80, 30", "-30, 60, 30", "300, 3000, 7", "5, 2, 80"})
    void aSoundFlightShowsNothing(double ground, double clearance, double halfField) {
        assertEquals(Optional.empty(), flown(ground, clearance, halfField, 1).refusal(false));
    }

    /** The strip is cropped to a patch that the scanner sees within 2 degrees of its axis, from a body that never tilts. */
    @Test
    void aStatedUnitIsBelievedUnlessThePointsAreInTheSky() {
        StripHeightUnit cropped = new StripHeightUnit();
        cropped.add(IntStream.range(0, 100)
                .mapToObj(i -> new StripHeightUnit.Return(new Vec3(0.04 * i - 2, 0, -60), 25, Mat3.IDENTITY))
                .toList());
        assertTrue(cropped.refusal(false).isPresent());
        assertEquals(Optional.empty(), cropped.refusal(true));
        assertTrue(flown(1600, 50, 30, 3.2808).refusal(true).isPresent());
    }
}
