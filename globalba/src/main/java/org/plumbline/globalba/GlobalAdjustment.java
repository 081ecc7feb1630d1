package org.plumbline.globalba;

import java.util.Map;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.globalba.internal.Adjustment;
import org.plumbline.globalba.internal.Inputs;

/** The adjustment stage. */
public final class GlobalAdjustment {
    private GlobalAdjustment() {}

    /** Adjusts the latest trajectory, or makes one from IMU and GNSS when the survey has no scans. */
    public static Summary run(Workspace workspace, Execution execution) {
        Store store = Store.open(workspace);
        return store.run(Stage.GLOBALBA, Map.of(), output -> {
            try (Workers workers = Workers.of(execution);
                    Inputs inputs = new Inputs(store, output)) {
                new Adjustment(inputs, workers, execution.progress(), output).run();
            }
        });
    }
}
