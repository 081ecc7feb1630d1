package org.plumbline.ingest;

import java.util.Map;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Store;
import org.plumbline.ingest.internal.assemble.Assembly;
import org.plumbline.ingest.internal.assemble.Request;
import org.plumbline.ingest.internal.assemble.Settings;

/** The first stage: reads a survey's inputs, puts right what drivers and clocks did to them, and writes the workspace. */
public final class Ingest {
    private Ingest() {}

    /**
     * Ingests a survey into a workspace, which is created if its folder is missing or empty.
     *
     * @throws org.plumbline.core.InputException when an input or the folder cannot be used
     * @throws org.plumbline.core.UsageException when the options leave a choice open, or name what is not there
     */
    public static Summary run(Workspace workspace, IngestOptions options, Execution execution) {
        Request request = Settings.inForce(options.request());
        Map<String, String> settings = Settings.of(request);
        return Store.create(workspace).run(Stage.INGEST, settings, output -> Assembly.run(request, execution, output));
    }
}
