package org.plumbline.globalba.internal.absolute;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;

class GnssNoiseTest {
    private final Random random = new Random(4);

    private Vec3 gaussian() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    @ParameterizedTest
    @CsvSource({"0.7, 0.9, 6", "0.4, 1.5, 100"})
    void findsTheProcessBehindResidualsWhoseMeanIsUnknown(double white, double slow, double memory) {
        List<GnssNoise.Residual> residuals = new ArrayList<>();
        double kept = Math.exp(-1 / memory);
        Vec3 state = gaussian();
        for (int second = 0; second < 1400; second++) {
            state = state.times(kept).plus(gaussian(), Math.sqrt(1 - kept * kept));
            residuals.add(new GnssNoise.Residual(
                    second, state.times(slow).plus(gaussian(), white).plus(Vec3.all(2))));
        }
        GnssNoise found = GnssNoise.fit(residuals, 1);
        assertEquals(white, found.white(), 0.05);
        assertEquals(1, found.slow() / slow, 0.3);
        assertEquals(0, Math.log(found.memory() / memory), 0.6);
    }
}
