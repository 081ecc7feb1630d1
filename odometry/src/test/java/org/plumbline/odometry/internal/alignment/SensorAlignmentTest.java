package org.plumbline.odometry.internal.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanWriter;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.odometry.internal.alignment.SensorAlignment.Finding;
import org.plumbline.odometry.internal.lmbao.Lmbao;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

class SensorAlignmentTest {
    private static final Scenario WALK = Scenario.handheld().withSeconds(5).withPoints(2500);

    @TempDir
    Path folder;

    private ScanTable scansOf(Recording recording) {
        Path file = folder.resolve(ScanTable.FILE);
        try (ScanWriter out = new ScanWriter(file)) {
            recording.scans().forEach(out::write);
        }
        return new ScanTable(file);
    }

    /** With the IMU's clock so many seconds ahead, and the stated boresight turned about the scanner's axes. */
    private Optional<Finding> find(Recording recording, double ahead, Vec3 degrees) {

        ImuLog imu = Objects.requireNonNull(recording.imu());
        Pose wrong = recording
                .truth()
                .extrinsics()
                .bodyFromSensor()
                .times(new Pose(So3.ofEuler(degrees.times(Math.PI / 180)), Vec3.ZERO));
        try (ScanTable scans = scansOf(recording);
                Workers workers = new Workers(1)) {
            return SensorAlignment.find(
                    scans,
                    new ImuLog(Arrays.stream(imu.time()).map(t -> t + ahead).toArray(), imu.gyro(), imu.accel()),
                    new Extrinsics(wrong, 0),
                    workers);
        }
    }

    @ParameterizedTest
    @CsvSource({"-37, 0, TAI", "-1750161000.25, 180, upside down", "0.7, 0, s behind"})
    void findsClockAndBoresightOnAWalk(double ahead, double roll, String named) {
        Recording walk = WALK.simulate();
        Finding finding = find(walk, ahead, new Vec3(roll, 0, 0)).orElseThrow();
        assertEquals(ahead, finding.extrinsics().timeOffset(), 0.004);
        assertEquals(0, walk.truth().boresightError(finding.extrinsics()), 1);
        assertTrue(finding.warning().contains(named), finding.warning());
    }

    @Test
    void accelerationsSettleTheYawOfAVehicleThatTurnsAboutOneAxis() {
        Recording drive =
                WALK.withMotion(Motion.LEVEL_LOOP).withHalt(0, 1).withSeconds(6).simulate();
        Finding finding = find(drive, 0, new Vec3(0, 0, 90)).orElseThrow();
        assertEquals(0, drive.truth().boresightError(finding.extrinsics()), 3);
        assertEquals(0, finding.extrinsics().timeOffset());
        assertTrue(finding.warning().contains("quarter turn"), finding.warning());
    }

    @Test
    void smallErrorsAreLeftToTheEstimators() {
        assertEquals(Optional.empty(), find(WALK.simulate(), 0.02, new Vec3(2, -1, 2)));
    }

    @Test
    void aFinishedTrackIsPutOnTheImuClockUnlessTheRigHoldsIt() {
        Recording walk = WALK.withExtrinsics(Scenario.extrinsics(Vec3.ZERO, Vec3.ZERO, 0.02))
                .simulate();
        ImuLog imu = Objects.requireNonNull(walk.imu());
        List<String> warnings = new ArrayList<>();
        try (ScanTable scans = scansOf(walk);
                Workers workers = new Workers(1)) {
            Lmbao.Result track = Lmbao.track(scans, 0, scans.size(), workers, Progress.SILENT);
            Rig held = Rig.IDENTITY.with(0, Rig.IDENTITY.scanner(0).withHold(Set.of(CalibrationPart.TIME_OFFSET)));
            assertEquals(
                    0.02,
                    SensorAlignment.forTrack(track, imu, Rig.IDENTITY, warnings::add)
                            .timeOffset(),
                    0.003);
            assertEquals(Extrinsics.IDENTITY, SensorAlignment.forTrack(track, imu, held, warnings::add));
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void aStraightLevelDriveCannotTell() {
        assertEquals(
                Optional.empty(),
                find(WALK.withMotion(Motion.LEVEL_LINE).withSeconds(4).simulate(), -37, new Vec3(0, 0, 90)));
    }

    @Test
    void namesTheUsualMistakes() {
        Mat3 tilted = So3.ofEuler(new Vec3(0, 0.5, 0));
        assertTrue(Diagnosis.boresight(tilted.transpose(), tilted).contains("inverted"));
        assertTrue(Diagnosis.boresight(So3.ofEuler(new Vec3(0, Math.toRadians(0.5), 0)), tilted)
                .contains("radians"));
        assertTrue(Diagnosis.clock(0, 18.004).contains("the IMU is on GPS time"));
        assertTrue(Diagnosis.clock(0, 1.7e9).contains("the scanner counts from its own start"));
        assertTrue(Diagnosis.clock(0.1, -0.1).contains("wrong sign"));
    }
}
