package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TwoImusTest {
    private static List<SwayingImu.Sample> unit(double hertz, double start, double side, double bias) {
        Random random = new Random(Double.doubleToLongBits(start));
        return IntStream.range(0, (int) (12 * hertz))
                .mapToObj(i -> new SwayingImu.Sample(
                        start + i / hertz,
                        start + i / hertz + (start == 0 ? 0 : 5e-5 * random.nextGaussian()),
                        side,
                        bias))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "200,0.001,-1,0", "200,0.0025,1,0.05", "200,0,1,0.05", "201.3,0.002,1,0.05",
        "100,0.003,-1,0", "125,0.001,1,0.1", "50,0.002,1,0.05", "400,0.0007,-1,0"
    })
    void aSecondUnitIsFoundAtAnyRatePhaseAndMounting(double hertz, double start, double side, double bias) {
        List<SwayingImu.Sample> both = new ArrayList<>(unit(200, 0, 1, 0));
        both.addAll(unit(hertz, start, side, bias));
        assertTrue(
                String.valueOf(TwoImus.refusal("/imu", SwayingImu.log(both, 0))).contains("two IMUs"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 50, 66.667, 80, 99})
    void vibrationAndBurstsAreOneUnit(double hertz) {
        for (int size : new int[] {1, 2, 3, 4}) {
            List<SwayingImu.Sample> samples = IntStream.range(0, 2400)
                    .mapToObj(i -> new SwayingImu.Sample(0.005 * i, 0.005 * (i - i % size) + 0.001 * (i % size)))
                    .toList();
            assertNull(TwoImus.refusal("/imu", SwayingImu.log(samples, hertz)), "bursts of " + size);
        }
    }
}
