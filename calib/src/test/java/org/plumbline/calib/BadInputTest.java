package org.plumbline.calib;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

class BadInputTest {
    private static final Scenario SHORT = Calibrated.WALK.withSeconds(12);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0, 0, 90, a quarter turn", "0, -90, 0, a quarter turn", "180, 0, 0, a half turn", "0, 0, 50, z axis"})
    void namesAGrossTurnAndTheBoresightThatFits(double x, double y, double z, String cause) {
        Calibrated.of(SHORT.withExtrinsicsError(new Vec3(x, y, z), Vec3.ZERO, 0), folder)
                .assertRefused(cause, "[1.0, 8.0, -");
    }

    @Test
    void namesABoresightWrittenBackwards() {
        Scenario tilted = SHORT.withExtrinsics(Scenario.extrinsics(new Vec3(0, 25, 50), Vec3.ZERO, 0));
        Extrinsics backwards = new Extrinsics(
                tilted.simulate().truth().extrinsics().bodyFromSensor().inverse(), 0);
        Calibrated.of(tilted.withNominalExtrinsics(backwards), folder).assertRefused("backwards");
    }

    @Test
    void namesLeapSecondsEvenWhenTheTrajectoryCoversThePoints() {
        Recording recording = SHORT.withSeconds(31)
                .withExtrinsicsError(Vec3.ZERO, Vec3.ZERO, 18)
                .simulate();
        Calibrated.of(recording.withScans(recording.scans().subList(0, 120)), folder)
                .assertRefused("18 s", "leap seconds", "time_offset 0.00");
    }

    @ParameterizedTest
    @CsvSource({
        "18, 17.8 s after, 18 leap seconds",
        "-604800, 604799.8 s before, GPS week",
        "500, 499.8 s after, this survey"
    })
    void saysByHowMuchTheTrajectoryMisses(double shift, String amount, String cause) {
        Scenario shifted = SHORT.withSeconds(2).withExtrinsicsError(Vec3.ZERO, Vec3.ZERO, shift);
        String message = assertThrows(InputException.class, () -> Calibrated.of(shifted, folder))
                .getMessage();
        assertTrue(message.contains(amount) && message.contains(cause), message);
    }

    @Test
    void saysWhenStripsDoNotOverlap() {
        Recording recording = Scenario.drone()
                .withPoints(800)
                .withExtrinsicsError(Vec3.all(0.5), Vec3.ZERO, 0)
                .simulate();
        List<Scan> tips = new ArrayList<>(recording.scans().subList(0, 15));
        tips.addAll(recording.scans().subList(90, 110));
        Calibrated result = Calibrated.of(recording.withScans(tips), folder);
        result.assertWarns("2 strips do not overlap");
        result.assertHonest();
    }

    @Test
    void doesNotBelieveAnotherSurveysTrajectory() {
        Trajectory other =
                SHORT.withMotion(Motion.HANDHELD_LINE).withHalt(2, 5).simulate().trajectory();
        Calibrated.of(SHORT.simulate().withTrajectory(other, Survey.Poses.INS), folder)
                .assertRefused("this survey's");
    }

    @Test
    void aScannerThatNeverMovedDeterminesNothing() {
        Calibrated result = Calibrated.of(SHORT.withSeconds(4).withHalt(0, 9), folder);
        result.assertUnchanged(0, 1, 2, 3, 4, 5, 6);
        result.assertHonest();
        result.assertWarns("cannot determine");
    }

    @Test
    void aHandfulOfPointsIsNotEnough() {
        Calibrated.of(SHORT.withSeconds(0.2).withPoints(96), folder).assertRefused("too few points");
    }
}
