package org.plumbline.odometry;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.features.Turns;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.odometry.internal.DiagnosedRun;
import org.plumbline.odometry.internal.SurveyInputs;
import org.plumbline.odometry.internal.visual.VisualInertialOdometry;

/** The odometry stage. */
public final class Odometry {
    private Odometry() {}

    /** Tracks the ingested scans or pictures. Leaves the path in the workspace, and as {@code odometry.tum} in the result folder. */
    public static Summary run(Workspace workspace, OdometryOptions options, Execution execution) {
        Store store = Store.open(workspace);
        store.before(Stage.ODOMETRY);
        Rig rig = RigFile.read(store.file(Stage.INGEST, RigFile.NAME));
        Estimator estimator = options.estimator(
                store.has(Stage.INGEST, ScanTable.FILE), store.has(Stage.INGEST, ImuLog.FILE), store.hasPictures());
        return store.run(Stage.ODOMETRY, Map.of("odometry", estimator.label()), output -> {
            try (ScanTables tables = ScanTables.open(store);
                    Workers workers = Workers.of(execution)) {
                ImuLog imu = store.has(Stage.INGEST, ImuLog.FILE)
                        ? ImuLog.read(store.file(Stage.INGEST, ImuLog.FILE))
                        : null;
                List<Fix> fixes =
                        store.has(Stage.INGEST, Fix.FILE) ? Fix.read(store.file(Stage.INGEST, Fix.FILE)) : List.of();
                Function<Turns, List<TrackedCamera>> cameras =
                        turns -> TrackedCamera.all(store, Stage.ODOMETRY, output, turns, workers, execution.progress());
                if (estimator == Estimator.VIO) {
                    new VisualInertialOdometry(Objects.requireNonNull(imu), cameras, fixes, rig)
                            .run(workers, execution.progress())
                            .write(fixes, output);
                } else {
                    DiagnosedRun.run(
                            new SurveyInputs(new RigScans(rig, tables.all()), imu, fixes, cameras),
                            estimator,
                            workers,
                            execution.progress(),
                            output);
                }
            }
        });
    }
}
