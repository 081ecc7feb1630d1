package org.plumbline.calib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** A simulated survey after the calib stage. */
record Calibrated(Recording recording, Workspace workspace, Summary summary, Rig rig) {
    /** One loop on foot with an INS, and a rig that is 3 degrees, 20 cm and 4 ms off. */
    static final Scenario WALK = Scenario.handheld()
            .withImu(null)
            .withIns(Ins.SURVEY_GRADE)
            .withSeconds(30)
            .withPoints(400)
            .withExtrinsicsError(new Vec3(1.8, -1.7, 1.7), new Vec3(0.12, 0.11, -0.12), 0.004);

    static Calibrated of(Scenario scenario, Path folder) {
        return of(scenario.simulate(), folder);
    }

    static Calibrated of(Recording recording, Path folder) {
        return of(recording, recording.ingest(folder), Execution.defaults());
    }

    static Calibrated of(Recording recording, Workspace workspace, Execution execution) {
        Summary summary = Calibration.run(workspace, execution);
        return new Calibrated(
                recording,
                workspace,
                summary,
                RigFile.read(Store.open(workspace).file(Stage.CALIB, RigFile.NAME)));
    }

    double errorOverSigma(int unknown) {
        return rig.extrinsics().minus(recording.truth().extrinsics())[unknown]
                / rig.scanner(0).sigmas().get(unknown);
    }

    double change(int unknown) {
        return rig.extrinsics().minus(recording.rig().extrinsics())[unknown];
    }

    void assertHonest() {
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            assertEquals(0, errorOverSigma(i), 4, "unknown " + i);
        }
    }

    void assertWithin(double degrees, double metres) {
        assertTrue(summary.trusted(), summary.warnings().toString());
        assertEquals(0, recording.truth().boresightError(rig.extrinsics()), degrees);
        assertEquals(0, recording.truth().leverArmError(rig.extrinsics()), metres);
        assertHonest();
    }

    void assertWarns(String... words) {
        assertTrue(
                summary.warnings().stream()
                        .anyMatch(warning -> Arrays.stream(words).allMatch(warning::contains)),
                summary.warnings().toString());
    }

    void assertUnchanged(int... unknowns) {
        for (int unknown : unknowns) {
            assertEquals(0, change(unknown), 1e-9, "unknown " + unknown);
        }
    }

    void assertRefused(String... words) {
        assertFalse(summary.trusted());
        assertWarns(words);
        assertUnchanged(0, 1, 2, 3, 4, 5, 6);
    }
}
