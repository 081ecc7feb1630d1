package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumbline.estimation.internal.checks.Check.Outcome.FAILED;
import static org.plumbline.estimation.internal.checks.Check.Outcome.PASSED;
import static org.plumbline.estimation.internal.checks.Check.Outcome.UNTESTED;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.ExtrinsicsCheck;
import org.plumbline.estimation.internal.checks.GnssCheck;
import org.plumbline.estimation.internal.checks.SharpnessCheck;
import org.plumbline.estimation.internal.checks.VerticalCheck;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Each check passes the true trajectory of a worn survey, and fails it when it is spoiled on purpose. */
class VerdictTest {
    private static final Recording DRIVE =
            Scenario.car().withSeconds(8).withGnss(Gnss.RTK).worn().simulate();
    private static final Recording WALK = Scenario.handheld()
            .withLoopLength(30)
            .withSeconds(40)
            .withPoints(4000)
            .withGnss(Gnss.RTK)
            .worn()
            .simulate();

    @TempDir
    Path folder;

    /** The truth, with each pose changed by its seconds from the start. */
    private static Trajectory spoiled(Recording recording, BiFunction<Double, Pose, Pose> change) {
        Trajectory exact = recording.truth().trajectory();
        Trajectory.Builder path = new Trajectory.Builder();
        for (int i = 0; i < exact.size(); i++) {
            path.add(exact.time(i), change.apply(exact.time(i) - Truth.START, exact.pose(i)));
        }
        return path.build(exact.frame());
    }

    private static Trajectory tilted(Recording recording, double degrees) {
        Pose tilt = new Pose(So3.exp(new Vec3(0.6, 0.8, 0).times(Math.toRadians(degrees))), Vec3.ZERO);
        return spoiled(recording, (seconds, pose) -> tilt.times(pose));
    }

    private static Check vertical(Recording recording, Trajectory path) {
        return VerticalCheck.of(path, ImuSignal.of(recording.imu(), null));
    }

    private Check sharpness(Recording recording, Trajectory path, Extrinsics extrinsics, boolean revisits) {
        try (ScanTable scans =
                        new ScanTable(Store.open(recording.ingest(folder)).file(Stage.INGEST, ScanTable.FILE));
                Workers workers = new Workers(1)) {
            return SharpnessCheck.of(scans, path, extrinsics, revisits, workers);
        }
    }

    private static void assertOutcome(Check.Outcome expected, Check check) {
        assertEquals(expected, check.outcome(), check.text());
    }

    @Test
    void theVerticalShowsATiltOfTwoDegreesOnADriveAndOfLessWhereTheSurveyTurns() {
        assertOutcome(PASSED, vertical(DRIVE, tilted(DRIVE, 0)));
        assertOutcome(FAILED, vertical(DRIVE, tilted(DRIVE, 2)));
        assertOutcome(PASSED, vertical(WALK, tilted(WALK, 0.1)));
        assertOutcome(FAILED, vertical(WALK, tilted(WALK, 0.7)));
    }

    @Test
    void madeUpSamplesVouchForNoVertical() {
        ImuLog log = DRIVE.imu();
        assertOutcome(
                UNTESTED,
                VerticalCheck.of(
                        DRIVE.truth().trajectory(), ImuSignal.of(log, null).patchedWith(log)));
    }

    @Test
    void theFixesShowATrackThatIsTooShortOrStandsStill() {
        Vec3 antenna = Gnss.RTK.antenna();
        assertOutcome(PASSED, GnssCheck.of(DRIVE.truth().trajectory(), DRIVE.fixes(), antenna));
        for (double scale : new double[] {0.9, 0.02}) {
            Trajectory shrunk = spoiled(
                    DRIVE,
                    (seconds, pose) -> new Pose(pose.rotation(), pose.position().times(scale)));
            assertOutcome(FAILED, GnssCheck.of(shrunk, DRIVE.fixes(), antenna));
        }
        assertOutcome(
                UNTESTED, GnssCheck.of(DRIVE.truth().trajectory(), DRIVE.fixes().subList(0, 3), antenna));
    }

    @Test
    void sharpnessShowsAWrongBoresightAShakyPathAndAFalseSpin() {
        Extrinsics extrinsics = WALK.truth().extrinsics();
        Trajectory exact = WALK.truth().trajectory();
        assertOutcome(PASSED, sharpness(WALK, exact, extrinsics, true));
        assertOutcome(FAILED, sharpness(WALK, exact, extrinsics.moved(new double[] {0.08, 0, 0, 0, 0, 0, 0}, 0), true));
        Trajectory shaky =
                spoiled(WALK, (seconds, pose) -> pose.moved(Vec3.ZERO, new Vec3(0.2 * Math.sin(3 * seconds), 0, 0)));
        assertOutcome(FAILED, sharpness(WALK, shaky, extrinsics, false));
        Trajectory spinning = spoiled(WALK, (seconds, pose) -> pose.moved(Vec3.UP.times(0.5 * seconds), Vec3.ZERO));
        assertOutcome(FAILED, sharpness(WALK, spinning, extrinsics, false));
    }

    @Test
    void onlyASecondPassShowsSlowDrift() {
        Trajectory rising = spoiled(WALK, (seconds, pose) -> pose.moved(Vec3.ZERO, Vec3.UP.times(0.01 * seconds)));
        assertOutcome(PASSED, sharpness(WALK, rising, WALK.truth().extrinsics(), false));
        assertOutcome(FAILED, sharpness(WALK, rising, WALK.truth().extrinsics(), true));
    }

    @Test
    void aExtrinsicsMayMoveAsFarAsADrawingIsOffAndNoFurther() {
        Extrinsics stated = DRIVE.truth().extrinsics();
        double[] near = {0.05, 0, 0.05, 0.1, 0, -0.1, 0.06};
        assertOutcome(PASSED, ExtrinsicsCheck.of(stated.moved(near, 0), stated, ExtrinsicsPrior::sigma));
        double[] far = {0, 0, 0, 0, 0, 0.46, 0};
        assertOutcome(FAILED, ExtrinsicsCheck.of(stated.moved(far, 0), stated, ExtrinsicsPrior::sigma));
    }

    @Test
    void aResultThatNothingCouldTestIsNotTrusted() {
        Summary summary = Store.open(DRIVE.ingest(folder))
                .run(
                        Stage.ODOMETRY,
                        Map.of(),
                        output -> Check.publish(List.of(Check.untested("vertical", "Too short.")), output));
        assertFalse(summary.trusted());
        assertTrue(summary.warnings().get(0).contains("Nothing could confirm"));
    }
}
