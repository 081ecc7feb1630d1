package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;

class ClockDiagnosesTest {
    private static final Scanner SCANNER = Scanner.of("", Extrinsics.IDENTITY);

    private final List<String> warnings = new ArrayList<>();

    /** In 200 scans at 10 Hz, each stamped so many seconds late. */
    private List<Intrinsics.ClockStep> steps(IntToDoubleFunction late) {
        return steps(late, scan -> 0);
    }

    /** The same, with so many seconds at the start of each in which it has no returns. */
    private List<Intrinsics.ClockStep> steps(IntToDoubleFunction late, IntToDoubleFunction blind) {
        Scans scans = new Scans() {
            @Override
            public int size() {
                return 200;
            }

            @Override
            public double time(int scan) {
                return 1000 + scan / 10.0 + late.applyAsDouble(scan) + blind.applyAsDouble(scan);
            }

            @Override
            public double duration(int scan) {
                return 0.0999 - blind.applyAsDouble(scan);
            }

            @Override
            public int count(int scan) {
                return 1;
            }

            @Override
            public Scan read(int scan) {
                throw new UnsupportedOperationException();
            }
        };
        return ClockStepDiagnosis.mend(SCANNER, scans, warnings::add)
                .intrinsics()
                .clockSteps();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.003, -0.003, 0.06, -0.06})
    void aStepIsFoundAndUndone(double size) {
        double[] jitter = new Random(1).doubles(200, -1e-4, 1e-4).toArray();
        Intrinsics found = Intrinsics.NONE.withClockSteps(steps(i -> jitter[i] + (i >= 150 ? size : 0)));
        assertEquals(1014.9, found.steady(1014.9, 1010), 1e-9);
        assertEquals(1015, found.steady(1015 + size + jitter[150], 1010), 4e-4);
        assertEquals(1, warnings.size());
    }

    @Test
    void aLateStampALostScanAndJitterAreNoSteps() {
        double[] jitter = new Random(1).doubles(200, -0.01, 0.01).toArray();
        assertEquals(List.of(), steps(i -> i == 70 ? 0.02 : 0));
        assertEquals(List.of(), steps(i -> i >= 70 ? 0.1 : 0));
        assertEquals(List.of(), steps(i -> jitter[i]));
        assertEquals(List.of(), warnings);
    }

    @Test
    void returnsThatSetInEarlierOrLaterAreNoStep() {
        assertEquals(List.of(), steps(i -> 0, i -> i < 70 || i >= 130 ? 0.028 : 0));
        assertEquals(
                1, steps(i -> i >= 100 ? 0.015 : 0, i -> i < 70 ? 0.028 : 0).size());
    }

    private Optional<Scanner> drift(double... seconds) {
        return ClockDriftDiagnosis.mend(
                IntStream.range(0, 3)
                        .mapToObj(i -> new ClockDriftDiagnosis.Offset(50 * i, seconds[i]))
                        .toList(),
                60,
                SCANNER,
                warnings::add);
    }

    @Test
    void offsetsOnASlopeAreADriftAndOthersAreNot() {
        Scanner mended = drift(0.1, 0.15, 0.2).orElseThrow();
        assertEquals(1e-3, mended.intrinsics().clockDrift().value(), 1e-12);
        assertEquals(0.16, mended.extrinsics().timeOffset(), 1e-12);
        assertTrue(drift(0.1, 0.1, 0.2).isEmpty() && drift(0.1, 0.102, 0.104).isEmpty());
    }
}
