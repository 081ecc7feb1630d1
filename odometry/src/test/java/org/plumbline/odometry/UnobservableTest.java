package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;

/** What the scene or the motion does not show is carried, held and reported, and never made up. */
class UnobservableTest {
    private static final Scenario FROM_REST = Scenario.handheld()
            .withMotion(Motion.HANDHELD_LINE)
            .withHalt(0, 1.5)
            .withSeconds(8)
            .withPoints(2000);
    private static final Scenario WRONG_RIG = Scenario.handheld()
            .withSeconds(4)
            .withExtrinsicsError(new Vec3(0.3, -0.2, 0.3), new Vec3(0.02, -0.02, 0.02), 0.003);

    @TempDir
    Path folder;

    private Tracked carriedThrough(Scene scene, Estimator estimator) {
        Tracked run = Tracked.of(FROM_REST.withScene(scene), estimator, folder);
        run.assertFollows(0.25);
        run.assertWarns("unconstrained");
        assertEquals(8, run.unconstrainedSeconds(), 2, "seconds reported");
        assertEquals(0, run.drift().z(), 0.03, "height");
        Trajectory path = run.trajectory();
        assertEquals(
                0, run.drift().norm(), 3 * path.positionSigma(path.size() - 1).norm(), "drift against three sigmas");
        return run;
    }

    @EachInertialEstimator
    void theImuCarriesTheTrackAlongABareCorridor(Estimator estimator) {
        assertEquals(0, carriedThrough(Scene.CORRIDOR, estimator).drift().y(), 0.05, "across the corridor");
    }

    @EachInertialEstimator
    void theImuCarriesTheTrackOverAnOpenField(Estimator estimator) {
        carriedThrough(Scene.FIELD, estimator).assertLevel(0.3);
    }

    @EachInertialEstimator
    void standingStillLeavesTheExtrinsicsAlone(Estimator estimator) {
        assertLeftAlone(Tracked.of(WRONG_RIG.withHalt(0, 5), estimator, folder).extrinsicsChange());
    }

    /** An even glide shows the scanner's heading against the track, but not the IMU's. */
    @EachInertialEstimator
    void anEvenGlideLeavesTheExtrinsicsAlone(Estimator estimator) {
        Tracked run = Tracked.of(WRONG_RIG.withMotion(Motion.LEVEL_LINE), estimator, folder);
        run.assertFollows(0.02);
        assertLeftAlone(run.extrinsicsChange());
    }

    private static void assertLeftAlone(double[] change) {
        assertEquals(0, Math.toDegrees(Vec3.at(change, 0).norm()), 0.3, "boresight");
        assertEquals(0, Vec3.at(change, 3).norm(), 0.01, "lever arm");
        assertEquals(0, change[6], 0.003, "time offset");
    }

    @EachInertialEstimator
    void aLevelLoopLeavesTheLeverArmsHeightAlone(Estimator estimator) {
        Tracked run = Tracked.of(WRONG_RIG.withMotion(Motion.LEVEL_LOOP), estimator, folder);
        run.assertFollows(0.05);
        assertEquals(0, run.extrinsicsChange()[5], 0.01, "height");
    }

    @ParameterizedTest
    @CsvSource({"BA_LINS, BORESIGHT", "FF_LINS, LEVER_ARM", "MSC_LIO, TIME_OFFSET"})
    void aHeldPartStaysWhileTheOthersAreEstimated(Estimator estimator, CalibrationPart part) {
        Scenario rightWhereHeld = WRONG_RIG.withExtrinsicsError(
                new Vec3(0.3, -0.2, 0.3).times(part == CalibrationPart.BORESIGHT ? 0 : 1),
                new Vec3(0.02, -0.02, 0.02).times(part == CalibrationPart.LEVER_ARM ? 0 : 1),
                part == CalibrationPart.TIME_OFFSET ? 0 : 0.003);
        Tracked run = Tracked.of(rightWhereHeld.withHold(part), estimator, folder);
        run.assertFollows(0.05);
        double[] change = run.extrinsicsChange();
        for (CalibrationPart each : EnumSet.range(CalibrationPart.BORESIGHT, CalibrationPart.TIME_OFFSET)) {
            double most = Arrays.stream(change, each.first, each.first + each.count)
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            assertTrue(each == part ? most < 1e-6 : most > 1e-3, each + " moved by " + most);
        }
        assertEquals(
                Set.of(part), RigFile.read(run.file(RigFile.NAME)).scanner(0).hold());
    }
}
