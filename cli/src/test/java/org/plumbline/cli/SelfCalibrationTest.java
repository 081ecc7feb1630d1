package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.calib.Calibration;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.globalba.GlobalAdjustment;
import org.plumbline.odometry.Odometry;
import org.plumbline.odometry.OdometryOptions;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** A scanner's lines and its clock's drift, against the simulator's truth. */
class SelfCalibrationTest {
    private static final Scenario WALK = Scenario.handheld().withSeconds(24).withPoints(2000);

    @TempDir
    Path folder;

    private Rig run(Recording recording, String name) {
        Workspace workspace = recording.ingest(folder.resolve(name));
        if (recording.poses() == Survey.Poses.INS) {
            assertTrue(Calibration.run(workspace, Execution.defaults()).trusted());
        } else {
            Odometry.run(workspace, OdometryOptions.defaults(), Execution.defaults());
            assertTrue(GlobalAdjustment.run(workspace, Execution.defaults()).trusted());
        }
        return RigFile.read(Store.open(workspace).latestBefore(Stage.EXPORT, RigFile.NAME));
    }

    /** What is left of each kind of error is a small share of it, and within the sigmas. */
    private static void assertBeams(Intrinsics truth, Intrinsics found, double share) {
        assertEquals(truth.beams().size(), found.beams().size());
        for (int part = 0; part < 3; part++) {
            double before = 0;
            double after = 0;
            double inSigmas = 0;
            for (int line = 0; line < truth.beams().size(); line++) {
                double error = found.beam(line)
                        .correction()
                        .minus(truth.beam(line).correction())
                        .get(part);
                before += Math.pow(truth.beam(line).correction().get(part), 2);
                after += error * error;
                inSigmas += Math.pow(error / found.beam(line).sigma().get(part), 2)
                        / truth.beams().size();
            }
            assertEquals(0, Math.sqrt(after / before), share, "part " + part);
            assertEquals(0, Math.sqrt(inSigmas), 3, "part " + part + " in sigmas");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsTheLinesAndTheDrift(boolean withIns) {
        Scenario worn = WALK.withLineErrors().withClockDrift(150);
        Recording walk = (withIns ? worn.withImu(null).withIns(Ins.SURVEY_GRADE) : worn).simulate();
        Intrinsics found = run(walk, "worn").scanner(0).intrinsics();
        assertBeams(walk.truth().intrinsics(0), found, 0.25);
        assertEquals(
                150e-6,
                found.clockDrift().value(),
                Math.min(30e-6, 4 * found.clockDrift().sigma()));
    }

    @Test
    void aSoundScannerGetsNoCorrections() {
        assertEquals(
                Intrinsics.NONE,
                run(WALK.withSeconds(8).simulate(), "sound").scanner(0).intrinsics());
    }

    @Test
    void statedLinesAreKeptWhenRightOrHeldAndMendedWhenWrong() {
        Recording walk = WALK.withSeconds(8).withLineErrors().simulate();
        Intrinsics truth = walk.truth().intrinsics(0);
        Scanner scanner = walk.rig().scanner(0);
        assertBeamsEqual(truth, run(walk.withRig(walk.rig().with(0, scanner.withIntrinsics(truth))), "right"));
        List<Intrinsics.Beam> others = truth.beams().stream()
                .map(beam -> new Intrinsics.Beam(beam.correction().times(-1), Vec3.all(1e-5)))
                .toList();
        Scanner wrong = scanner.withIntrinsics(truth.withBeams(others));
        assertBeamsEqual(
                wrong.intrinsics(),
                run(walk.withRig(walk.rig().with(0, wrong.withHold(Set.of(CalibrationPart.BEAMS)))), "held"));
        Intrinsics mended =
                run(walk.withRig(walk.rig().with(0, wrong)), "wrong").scanner(0).intrinsics();
        for (int line = 0; line < others.size(); line++) {
            assertEquals(
                    truth.beam(line).correction().z(),
                    mended.beam(line).correction().z(),
                    0.006);
        }
    }

    private static void assertBeamsEqual(Intrinsics expected, Rig rig) {
        for (int line = 0; line < expected.beams().size(); line++) {
            assertEquals(
                    0,
                    expected.beam(line)
                            .correction()
                            .distance(rig.scanner(0).intrinsics().beam(line).correction()),
                    1e-5);
        }
    }
}
