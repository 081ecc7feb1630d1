package org.plumbline.odometry.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class WarmUpTest {
    private static final Scenario WALK = Scenario.handheld().withSeconds(40).withPoints(2000);

    @TempDir
    Path folder;

    @Test
    void aStretchThatMisleadsGivesWayToAnother() {
        Recording walk =
                WALK.withExtrinsicsError(new Vec3(1, 0, -1), Vec3.ZERO, 0).simulate();
        double from = Excitation.best(imu(walk), Truth.START, walk.truth().end(), 1)
                .get(0)
                .start();
        Recording misleading = walk.withScans(walk.scans().stream()
                .map(scan ->
                        scan.time() > from - 1 && scan.time() < from + Excitation.SECONDS - 1 ? turned(scan, 7) : scan)
                .toList());
        assertEquals(0, boresightErrorAfterABadFit(misleading), 0.3);
    }

    @Test
    void aRigThatIsFarOffOnEveryStretchIsStillCorrected() {
        assertEquals(
                0,
                boresightErrorAfterABadFit(WALK.withExtrinsicsError(new Vec3(0, 0, 7), Vec3.ZERO, 0)
                        .simulate()),
                0.3);
    }

    private double boresightErrorAfterABadFit(Recording recording) {
        try (ScanTable scans =
                        new ScanTable(Store.open(recording.ingest(folder)).file(Stage.INGEST, ScanTable.FILE));
                Workers workers = new Workers(2)) {
            CalibrationWarmUp warmUp =
                    new CalibrationWarmUp(new ScanMotions(scans, workers), imu(recording), recording.rig(), workers);
            assertTrue(warmUp.fitsBadly());
            return recording.truth().boresightError(warmUp.settled().constants().extrinsics());
        }
    }

    private static ImuSignal imu(Recording recording) {
        return ImuSignal.of(recording.imu(), recording.rig().imu());
    }

    /** About the scanner's z axis. */
    private static Scan turned(Scan scan, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        float[] from = scan.xyz();
        float[] xyz = from.clone();
        for (int i = 0; i < xyz.length; i += 3) {
            xyz[i] = (float) (cos * from[i] - sin * from[i + 1]);
            xyz[i + 1] = (float) (sin * from[i] + cos * from[i + 1]);
        }
        return Scan.of(scan.time(), xyz, scan.offset(), scan.intensity());
    }
}
