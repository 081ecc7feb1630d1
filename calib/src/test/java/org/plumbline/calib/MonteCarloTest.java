package org.plumbline.calib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Scenario;

/** The sigmas are honest: over many surveys, each with an INS that errs in its own way, errors are the size they state. */
class MonteCarloTest {
    private static final int SURVEYS = 12;

    @ParameterizedTest
    @EnumSource(
            value = Motion.class,
            names = {"HANDHELD_LOOP", "DRONE_STRIPS"})
    void errorsAgreeWithTheSigmas(Motion motion, @TempDir Path folder) {
        Scenario survey = motion == Motion.DRONE_STRIPS
                ? Scenario.drone().withSeconds(22).withPoints(320)
                : Calibrated.WALK.withSeconds(15);
        double[] squares = new double[Extrinsics.SIZE];
        for (int seed = 1; seed <= SURVEYS; seed++) {

            Random random = new Random(seed);
            Supplier<Vec3> direction =
                    () -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
            Calibrated result = Calibrated.of(
                    survey.withSeed(seed)
                            .worn()
                            .withExtrinsicsError(
                                    direction.get().times(3), direction.get().times(0.2), 0.01),
                    folder);
            result.assertWithin(0.1, 0.2);
            Arrays.setAll(squares, i -> squares[i] + Math.pow(result.errorOverSigma(i), 2) / SURVEYS);
        }
        String ratios = Arrays.toString(Arrays.stream(squares).map(Math::sqrt).toArray());
        System.out.println(motion + ", RMS of error over sigma: " + ratios);
        // Of twelve unit errors, the RMS is above 1.7 one time in two thousand.
        assertTrue(Arrays.stream(squares).allMatch(square -> square < 1.7 * 1.7), ratios);
        // The sigmas allow for roughness and smear that the simulator lacks. The boresight's are at their floor.
        assertEquals(
                0.8,
                Math.sqrt(Arrays.stream(squares, CalibrationPart.LEVER_ARM.first, Extrinsics.SIZE)
                        .average()
                        .orElseThrow()),
                0.45,
                ratios);
    }
}
