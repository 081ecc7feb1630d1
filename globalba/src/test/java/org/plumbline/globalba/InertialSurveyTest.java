package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Imu;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Scans and an IMU: the shape of the path, and the mounting. */
class InertialSurveyTest {
    private static final Scenario WALK = Scenario.handheld().withSeconds(12).withPoints(1500);
    private static final Scenario MISMOUNTED =
            WALK.withExtrinsicsError(new Vec3(0.4, -0.3, 0.5), new Vec3(0.03, -0.02, 0.03), 0.005);

    @TempDir
    Path folder;

    @Test
    void removesDriftAndGivesPosesAtTheImusRate() {
        Adjusted result = Adjusted.afterOdometry(WALK.withSeconds(18).simulate(), folder);
        assertTrue(result.truth().ate(Adjusted.drifted(result.truth())) > 0.015);
        result.assertClean();
        result.assertWithin(0, 0.003, result.shapeError(), "shape error");
        result.assertWithin(0.003, 0.011, result.figure("thickness_after"), "thickness with 1 cm of range noise");
        Trajectory path = result.path();
        assertNull(path.frame());
        result.assertWithin(199, 215, path.size() / (path.end() - path.start()), "poses a second");
        result.assertWithin(2, 90, result.figure("nodes"), "states for 180 scans");
        result.assertWithin(
                0,
                0.1,
                Math.toDegrees(
                        result.truth().alignment(path).rotation().column(2).distance(Vec3.UP)),
                "degrees off level");
    }

    /** A gyro on a loose bracket feels a shake that the scanner does not, and would put it into every pose. */
    @Test
    void keepsTheStartingPathRatherThanThickenTheMap() {
        Recording recording = WALK.withSeconds(6).simulate();
        ImuLog imu = recording.imu();
        for (int i = 0; i < imu.size(); i++) {
            imu.gyro()[3 * i] += 0.4 * Math.sin(2 * Math.PI * 2 * (imu.time()[i] - imu.start()));
        }

        Adjusted result = Adjusted.afterOdometry(recording, folder);

        assertTrue(result.warning("starting trajectory was kept").contains("thicker"));
        assertEquals(result.truth().ate(Adjusted.drifted(result.truth())), result.shapeError(), 1e-9);
    }

    @Test
    void closesALapWhoseEndsDriftedApart() {
        Adjusted result = Adjusted.afterOdometry(
                WALK.withLoopLength(50).withSeconds(44).withPoints(800).simulate(), folder);
        assertTrue(result.truth().ate(Adjusted.drifted(result.truth())) > 0.1);
        result.assertClean();
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
    }

    @Test
    void estimatesTheExtrinsicsAndTheTimeOffset() {
        Adjusted result = Adjusted.afterOdometry(MISMOUNTED.simulate(), folder);
        Rig rig = result.rig();
        double[] error = rig.extrinsics().minus(result.truth().extrinsics());
        assertEquals(List.of(), result.summary().figures().get("mounting_undetermined"));
        result.assertWithin(0, 0.05, result.truth().boresightError(rig.extrinsics()), "boresight error");
        result.assertWithin(0, 0.01, result.truth().leverArmError(rig.extrinsics()), "lever arm error");
        result.assertWithin(-5e-4, 5e-4, error[6], "time offset error");
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            result.assertWithin(
                    -3.5,
                    3.5,
                    error[i] / Objects.requireNonNull(rig.scanner(0).sigmas()).get(i),
                    "error in sigmas of unknown " + i);
        }
    }

    @Test
    void leavesTheLeverArmWithAWideSigmaWhenNothingTurns() {
        Scenario straight = WALK.withMotion(Motion.LEVEL_LINE)
                .withSeconds(6)
                .withExtrinsicsError(Vec3.ZERO, new Vec3(0.03, -0.02, 0.03), 0);
        Adjusted result = Adjusted.afterOdometry(straight.simulate(), folder);
        double[] moved =
                result.rig().extrinsics().minus(result.recording().rig().extrinsics());
        for (int i = 3; i < 6; i++) {
            result.assertWithin(-1e-4, 1e-4, moved[i], "change of unknown " + i);
            result.assertWithin(
                    0.05,
                    1,
                    Objects.requireNonNull(result.rig().scanner(0).sigmas()).get(i),
                    "sigma of unknown " + i);
        }
        result.assertWithin(0, 0.01, result.shapeError(), "shape error");
    }

    @Test
    void leavesTheHeightOfTheLeverArmOpenOnLevelGround() {
        Scenario level = WALK.withMotion(Motion.LEVEL_LOOP)
                .withHalt(5, 6)
                .withExtrinsicsError(Vec3.ZERO, new Vec3(0, 0, 0.04), 0);
        Adjusted result = Adjusted.afterOdometry(level.simulate(), folder);
        List<Double> sigmas = Objects.requireNonNull(result.rig().scanner(0).sigmas());
        double[] error = result.rig().extrinsics().minus(result.truth().extrinsics());
        result.assertWithin(0.0399, 0.0401, error[5], "the height's error, as it was stated");
        result.assertWithin(0.05, 1, sigmas.get(5), "the height's sigma");
        result.assertWithin(0, 0.03, sigmas.get(4), "the sigma towards the circle's centre");
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            result.assertWithin(-3.5, 3.5, error[i] / sigmas.get(i), "error in sigmas of unknown " + i);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "LENS", mode = EnumSource.Mode.EXCLUDE)
    void leavesAHeldPartAloneThoughItIsWrong(CalibrationPart held) {
        Adjusted result =
                Adjusted.afterOdometry(MISMOUNTED.withSeconds(5).withHold(held).simulate(), folder);
        double[] moved =
                result.rig().extrinsics().minus(result.recording().rig().extrinsics());
        assertEquals(Set.of(held), result.rig().scanner(0).hold());
        for (int i = held.first; i < held.first + held.count; i++) {
            result.assertWithin(-2e-6, 2e-6, moved[i], "change of unknown " + i);
        }
        assertTrue(Arrays.stream(moved).anyMatch(change -> Math.abs(change) > 1e-3), "the other parts are estimated");
    }

    @Test
    void writesTheSameBytesOnOneThreadAndOnTwo() throws IOException {
        Recording recording = MISMOUNTED.withSeconds(6).withGnss(Gnss.RTK).simulate();
        Adjusted one = Adjusted.afterOdometry(recording, folder.resolve("one"), 1);
        Adjusted two = Adjusted.afterOdometry(recording, folder.resolve("two"), 2);
        assertEquals(one.summary(), two.summary());
        for (String name : List.of(Trajectory.FILE, RigFile.NAME, "gnss_residuals.parquet")) {
            assertEquals(
                    -1,
                    Files.mismatch(
                            one.store().file(Stage.GLOBALBA, name), two.store().file(Stage.GLOBALBA, name)),
                    name);
        }
    }

    @Test
    void allowsForScaleErrorsAndLargeBiases() {
        Imu cheap = Imu.MEMS
                .withBiases(new Vec3(0.01, -0.006, 0.008), new Vec3(0.1, -0.08, 0.12))
                .withScaleErrors(new Vec3(3e-3, -2e-3, 4e-3), new Vec3(-2e-3, 3e-3, 2e-3));
        Adjusted result = Adjusted.afterOdometry(MISMOUNTED.withImu(cheap).simulate(), folder);
        result.assertClean();
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
        result.assertWithin(0, 0.05, result.truth().boresightError(result.rig().extrinsics()), "boresight error");
        result.assertWithin(0, 0.01, result.truth().leverArmError(result.rig().extrinsics()), "lever arm error");
    }
}
