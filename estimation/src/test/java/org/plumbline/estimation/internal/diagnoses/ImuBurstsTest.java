package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImuBurstsTest {
    private static final double PERIOD = 0.005;
    private static final int[] ALL = IntStream.range(0, 3001).toArray();

    private static @Nullable ImuBursts find(int[] kept, IntToDoubleFunction stamp) {
        return ImuBursts.find(SwayingImu.log(
                Arrays.stream(kept)
                        .mapToObj(i -> new SwayingImu.Sample(i * PERIOD, stamp.applyAsDouble(i)))
                        .toList(),
                0));
    }

    private static double arrival(int sample, int size, double spacing) {
        return (sample - sample % size + size - 1) * PERIOD + sample % size * spacing;
    }

    private static void assertMended(int[] kept, IntToDoubleFunction stamp, double tolerance) {
        ImuBursts bursts = Objects.requireNonNull(find(kept, stamp));
        assertArrayEquals(Arrays.stream(kept).mapToDouble(i -> i * PERIOD).toArray(), bursts.time(), tolerance);
        assertTrue(bursts.warning("/imu").contains("bursts"));
    }

    @ParameterizedTest
    @CsvSource({"2,0", "2,0.003", "3,0.00005", "4,0.004", "10,0.0015", "20,0.0045", "50,0.0002"})
    void burstsOfAnySizeAndSpacingLoseTheirDelay(int size, double spacing) {
        assertMended(ALL, i -> arrival(i, size, spacing), 1e-6);
    }

    @Test
    void lateAndLostBurstsLeaveTheOthersInPlace() {
        double[] late = new Random(4).doubles(600, 0, 0.003).toArray();
        assertMended(
                Arrays.stream(ALL).filter(i -> i / 6 != 200).toArray(), i -> arrival(i, 6, 5e-4) + late[i / 6], 0.0025);
    }

    @Test
    void aTimerTakesUnevenCounts() {
        double poll = 0.0171;
        assertMended(Arrays.copyOf(ALL, 2990), i -> Math.ceil(i * PERIOD / poll) * poll, 0.003);
    }

    @Test
    void burstsInPartOfALogAndBacklogsAreMended() {
        assertMended(ALL, i -> i < 1500 ? arrival(i, 5, 2e-4) : i * PERIOD, 1e-3);
        assertMended(
                ALL,
                i -> i % 100 >= 50 && i % 100 < 60 ? (i - i % 100 + 58) * PERIOD + (i % 100 - 50) * 5e-4 : i * PERIOD,
                1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0003, 0.0008, 0.0015})
    void jitterIsNoBurst(double sigma) {
        Random random = new Random(5);
        assertNull(find(ALL, i -> i * PERIOD + sigma * random.nextGaussian()));
    }

    @Test
    void lostSamplesAreNoBursts() {
        Random random = new Random(6);
        assertNull(
                find(Arrays.stream(ALL).filter(i -> random.nextDouble() > 0.2).toArray(), i -> i * PERIOD));
        assertNull(find(Arrays.stream(ALL).filter(i -> i % 5 != 0).toArray(), i -> i * PERIOD));
        assertNull(find(Arrays.stream(ALL).filter(i -> i % 20 < 6).toArray(), i -> i * PERIOD));
    }
}
