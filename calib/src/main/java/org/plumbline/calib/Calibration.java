package org.plumbline.calib;

import java.util.Map;
import org.plumbline.calib.internal.WithIns;
import org.plumbline.calib.internal.WithoutIns;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The calib stage: boresight, lever arm and time offset, each with a sigma.
 *
 * <p>With an INS trajectory it fits the mounting to planes in the cloud. Without one the global adjustment has estimated
 * the mounting, and this stage publishes that.
 */
public final class Calibration {
    private Calibration() {}

    /**
     * Runs the stage, unless it has already run on the same earlier stages.
     *
     * @throws org.plumbline.core.InputException when the trajectory misses the points' times
     * @throws org.plumbline.core.UsageException when an earlier stage has not run
     */
    public static Summary run(Workspace workspace, Execution execution) {
        Store store = Store.open(workspace);
        return store.run(Stage.CALIB, Map.of(), output -> {
            Trajectory trajectory = Trajectory.read(store.latestBefore(Stage.CALIB, Trajectory.FILE));
            Rig rig = RigFile.read(store.latestBefore(Stage.CALIB, RigFile.NAME));
            try (ScanTable scans = new ScanTable(store.file(Stage.INGEST, ScanTable.FILE));
                    Workers workers = Workers.of(execution)) {
                Rig result = store.survey().poses() == Survey.Poses.INS
                        ? new WithIns(rig.scanner(0).intrinsics().correct(scans), trajectory, rig, workers, output)
                                .calibrate(execution.progress())
                        : new WithoutIns(rig.scanner(0).intrinsics().correct(scans), trajectory, rig, workers, output)
                                .publish(store);
                RigFile.write(output.file(RigFile.NAME), result);
            }
        });
    }
}
