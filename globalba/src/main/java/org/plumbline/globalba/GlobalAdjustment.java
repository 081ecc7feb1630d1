package org.plumbline.globalba;

import java.util.Map;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.globalba.internal.Adjustment;
import org.plumbline.globalba.internal.Inputs;
import org.plumbline.globalba.internal.absolute.PpkSurvey;
import org.plumbline.globalba.internal.merge.MergeAdjustment;
import org.plumbline.gnss.internal.observations.RawGnss;

/** The adjustment stage. */
public final class GlobalAdjustment {
    private GlobalAdjustment() {}

    /** Adjusts the latest trajectory, or makes one from IMU and GNSS when the survey has no scans. Raw GNSS is solved here too. */
    public static Summary run(Workspace workspace, Execution execution) {
        Store store = Store.open(workspace);
        if (Members.isMerge(store)) {
            return store.run(
                    Stage.GLOBALBA, Map.of(), output -> MergeAdjustment.run(Members.of(store), execution, output));
        }
        return store.run(Stage.GLOBALBA, Map.of(), output -> {
            PpkSurvey ppk = RawGnss.open(store)
                    .map(raw -> new PpkSurvey(raw, execution.progress(), output))
                    .orElse(null);
            if (ppk != null && !store.has(Stage.INGEST, ScanTable.FILE) && !store.has(Stage.INGEST, ImuLog.FILE)) {
                ppk.writeTrajectory(output);
            } else {
                try (Workers workers = Workers.of(execution);
                        Inputs inputs = new Inputs(store, ppk, output)) {
                    new Adjustment(inputs, workers, execution.progress(), output).run();
                }
            }
            if (ppk != null) {
                ppk.write(output);
            }
        });
    }
}
