package org.plumbline.calib;

import java.util.Map;
import java.util.stream.IntStream;
import org.plumbline.calib.internal.Transforms;
import org.plumbline.calib.internal.WithIns;
import org.plumbline.calib.internal.WithoutIns;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.calibration.IntrinsicsEstimator;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.rig.ScannerOutputs;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The calib stage: each scanner's boresight, lever arm and time offset, with sigmas.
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
            boolean rawScans = !store.survey().facts().containsKey("las_point_format");
            try (ScanTables tables = ScanTables.open(store);
                    Workers workers = Workers.of(execution)) {
                Rig result = ScannerOutputs.forEach(rig, output, (s, part) -> {
                    Scanner scanner = rig.scanner(s);
                    if (store.survey().poses() != Survey.Poses.INS) {
                        return new WithoutIns(
                                        scanner.intrinsics().correct(tables.get(s)), trajectory, scanner, workers, part)
                                .publish(store, s);
                    }
                    IntrinsicsEstimator.Freedom freedom = rawScans
                            ? IntrinsicsEstimator.Freedom.of(
                                    scanner, tables.get(s).lines())
                            : IntrinsicsEstimator.Freedom.NONE;
                    return new WithIns(tables.get(s), trajectory, scanner, freedom, workers, part)
                            .calibrate(execution.progress());
                });
                if (IntStream.range(0, tables.size())
                        .anyMatch(s -> !"none"
                                .equals(ScannerOutputs.of(output.figures(), s).get("method")))) {
                    Transforms.write(result, output.deliverable("mounting.txt"));
                }
                RigFile.write(output.file(RigFile.NAME), result);
            }
        });
    }
}
