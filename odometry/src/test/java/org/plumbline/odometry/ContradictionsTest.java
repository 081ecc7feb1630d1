package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.odometry.internal.lmbao.MotionCheck;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Imu;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Real sensors' ordinary misfit troubles no estimator; a track that the evidence contradicts is replaced or distrusted. */
class ContradictionsTest {
    private static final Scenario DRIVE = Scenario.car().withSeconds(5).withVegetation();

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = "VIO", mode = EnumSource.Mode.EXCLUDE)
    void aWornCarWithAFilteredImuAndBentBeamsIsTrackedLevel(Estimator estimator) {
        Recording drive = DRIVE.withImu(Imu.MEMS.withLowPass(8))
                .withGnss(Gnss.RTK)
                .worn()
                .simulate()
                .withBeamsRaised(0.2);
        Tracked run = Tracked.of(drive, estimator, folder, 1);
        assertTrue(run.summary().trusted(), run.summary()::toString);
        assertEquals(estimator.label(), run.summary().figures().get("estimator"));
        assertEquals(0, run.truth().ate(run.trajectory()), 0.15);
        run.assertLevel(1);
        assertFalse(run.store().has(Stage.ODOMETRY, ImuSignal.PATCH_FILE), "sound samples were replaced");
    }

    /** Against the scans the two look alike; the fixes keep the scanner's time in one and the IMU's in the other. */
    @Test
    void lateSamplesAreToldFromAScannerClockThatIsBehind() {
        Scenario drive =
                Scenario.car().withSeconds(9).withHalt(4, 5).withPoints(4000).withGnss(Gnss.RTK);
        Recording sound = drive.simulate();
        Tracked late = Tracked.of(sound.withImu(sound.imu().shifted(0.05)), Estimator.BA_LINS, folder, 1);
        late.assertWarns("50 ms behind");
        assertEquals(0, late.extrinsics().timeOffset(), 0.002);
        late.assertFollows(0.02);
        Tracked behind = Tracked.of(drive.withExtrinsicsError(Vec3.ZERO, Vec3.ZERO, 0.05), Estimator.BA_LINS, folder);
        assertEquals(
                behind.truth().extrinsics().timeOffset(), behind.extrinsics().timeOffset(), 0.002);
        behind.assertFollows(0.02);
    }

    @Test
    void anImuThatIsNoUseGivesWayToTheScansAlone() {
        Recording walk = Scenario.handheld().withSeconds(4).simulate();
        ImuLog log = walk.imu();
        for (int i = 0; i < log.size(); i++) {
            log.gyro()[3 * i + 2] += 1.5 * Math.sin(4 * (log.time()[i] - log.start()));
        }
        Tracked run = Tracked.of(walk, Estimator.BA_LINS, folder, 1);
        run.assertFollows(0.05);
        run.assertWarns("This track is by lmbao");
    }

    @Test
    void aTrackOfAnotherLengthThanTheFixesIsDistrusted() {
        Recording drive =
                DRIVE.withSeconds(3).withPoints(3000).withGnss(Gnss.RTK).simulate();
        List<Fix> longer = drive.fixes().stream()
                .map(fix -> new Fix(
                        fix.time(),
                        drive.truth()
                                .frame()
                                .geodetic(
                                        drive.truth().frame().local(fix.place()).times(1.3)),
                        fix.sigma(),
                        fix.quality()))
                .toList();
        Tracked run = Tracked.of(drive.withFixes(longer), Estimator.BA_LINS, folder, 1);
        assertFalse(run.summary().trusted());
        run.assertWarns("between the GNSS fixes");
    }

    @Test
    void pairsOfScansShowATrackThatIsTooSlow() {
        Recording drive = DRIVE.withSeconds(2).worn().simulate();
        Trajectory exact = drive.truth().trajectory();
        Trajectory.Builder slow = new Trajectory.Builder();
        for (int i = 0; i < exact.size(); i++) {
            Vec3 position = exact.position(0).towards(exact.position(i), 0.5);
            slow.add(exact.time(i), new Pose(exact.pose(i).rotation(), position));
        }
        Extrinsics extrinsics = drive.truth().extrinsics();
        try (ScanTable scans = new ScanTable(Store.open(drive.ingest(folder)).file(Stage.INGEST, ScanTable.FILE));
                Workers workers = new Workers(1)) {
            assertTrue(MotionCheck.of(scans, exact, extrinsics, workers).passed());
            assertTrue(
                    MotionCheck.of(scans, slow.build(null), extrinsics, workers).failed());
        }
    }
}
