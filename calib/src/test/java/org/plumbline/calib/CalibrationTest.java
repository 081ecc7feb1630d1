package org.plumbline.calib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.Execution;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;

class CalibrationTest {
    @TempDir
    Path folder;

    @Test
    void findsTheExtrinsicsInFiveRoundsAndStaysThere() {
        Calibrated first = Calibrated.of(Calibrated.WALK, folder);
        first.assertWithin(0.02, 0.008);
        assertEquals(List.of(), first.summary().warnings());
        assertTrue((int) first.summary().figures().get("rounds") <= 5);
        Map<String, Object> gaps = Json.object(first.summary().figures().get("pass_disagreement"));
        assertTrue((double) gaps.get("unused_before") > 0.1);
        assertTrue((double) gaps.get("unused_after") < 0.02);

        Calibrated again = Calibrated.of(first.recording().withRig(first.rig()), folder);
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            assertEquals(0, again.change(i), first.rig().scanner(0).sigmas().get(i));
        }
    }

    @Test
    void plantsCarsAndAScanOfDelayDoNotMislead() {
        Calibrated.of(
                        Calibrated.WALK
                                .withVegetation()
                                .withTraffic()
                                .withExtrinsicsError(new Vec3(-2, 2, 1), Vec3.all(0.1), -0.1),
                        folder)
                .assertWithin(0.03, 0.01);
    }

    @Test
    void aLongDriveIsCalibratedOnItsBestSites() {
        Scenario drive = Calibrated.WALK
                .withMotion(Motion.CAR)
                .withSeconds(120)
                .withLidar(Lidar.spinning(16).withPoints(480));
        Calibrated result = Calibrated.of(drive, folder);
        assertTrue(result.summary().trusted());
        assertEquals(0, result.recording().truth().boresightError(result.rig().extrinsics()), 0.15);
        result.assertHonest();
    }

    @Test
    void obeysHoldOnAnyThreadCountAndPrintsBothDirections() throws IOException {
        Recording recording = Calibrated.WALK
                .withSeconds(15)
                .withExtrinsicsError(Vec3.all(1), Vec3.all(0.002), 0)
                .withHold(CalibrationPart.LEVER_ARM, CalibrationPart.TIME_OFFSET)
                .simulate();
        Calibrated one = Calibrated.of(
                recording, recording.ingest(folder), Execution.defaults().withThreads(1));
        Calibrated three = Calibrated.of(
                recording, recording.ingest(folder), Execution.defaults().withThreads(3));
        assertEquals(one.summary(), three.summary());
        one.assertUnchanged(3, 4, 5, 6);
        assertEquals(recording.rig().scanner(0).hold(), one.rig().scanner(0).hold());
        assertEquals(0, recording.truth().boresightError(one.rig().extrinsics()), 0.03);

        List<String> lines = Files.readAllLines(folder.resolve("mounting.txt"));
        Pose bodyFromLidar = one.rig().extrinsics().bodyFromSensor();
        assertPrinted(lines, "body_from_lidar", new Vec3(1, 2, 3), bodyFromLidar.times(new Vec3(1, 2, 3)));
        assertPrinted(lines, "lidar_from_body", bodyFromLidar.times(new Vec3(1, 2, 3)), new Vec3(1, 2, 3));
    }

    private static void assertPrinted(List<String> lines, String label, Vec3 from, Vec3 to) {
        int at = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).startsWith(label))
                .findFirst()
                .orElseThrow();
        double[] q = numbers(lines.get(at + 7));
        Vec3 turned = So3.ofQuaternion(q[0], q[1], q[2], q[3]).times(from);
        for (int axis = 0; axis < 3; axis++) {
            double[] row = numbers(lines.get(at + 2 + axis));
            assertEquals(to.get(axis), Vec3.at(row, 0).dot(from) + row[3], 1e-7);
            assertEquals(to.get(axis), turned.get(axis) + row[3], 1e-7);
        }
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.trim().split(" +", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void oneLineOverAFieldDeterminesThePitchAlone() {
        Calibrated result = Calibrated.of(
                Calibrated.WALK
                        .withScene(Scene.FIELD)
                        .withMotion(Motion.LEVEL_LINE)
                        .withSeconds(15),
                folder);
        result.assertHonest();
        result.assertUnchanged(0, 2, 3, 4, 5, 6);
        assertTrue(result.rig().scanner(0).sigmas().get(1) < Math.toRadians(0.2));
        result.assertWarns(
                "cannot determine the boresight about x and z, the lever arm, and the time offset",
                "opposite direction",
                "crossing strip",
                "sloped surfaces");
    }

    @Test
    void levelDrivingHidesTheVerticalLeverArm() {
        Calibrated result =
                Calibrated.of(Calibrated.WALK.withMotion(Motion.LEVEL_LOOP).withSeconds(20), folder);
        result.assertHonest();
        result.assertUnchanged(5);
        assertEquals(0.2, result.rig().scanner(0).sigmas().get(5), 1e-9);
        result.assertWarns("cannot determine the lever arm", "pitching");
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 12})
    void sigmasAllowForAnInsThatIsWorseThanItStates(double times) {
        Ins stated = Ins.SURVEY_GRADE;
        Recording recording = Calibrated.WALK
                .withIns(new Ins(
                        stated.positionSigma().times(times),
                        stated.attitudeSigma().times(times),
                        10))
                .simulate();
        Trajectory.Builder boastful = new Trajectory.Builder();
        for (int i = 0; i < recording.trajectory().size(); i++) {
            boastful.add(
                    recording.trajectory().time(i),
                    recording.trajectory().pose(i),
                    stated.positionSigma(),
                    stated.attitudeSigma());
        }
        Calibrated result = Calibrated.of(recording.withTrajectory(boastful.build(null), Survey.Poses.INS), folder);
        result.assertHonest();
        result.assertWarns("sigmas");
    }
}
