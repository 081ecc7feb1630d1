package org.plumbline.calib.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.plumbline.calib.internal.cloud.CellGrid;
import org.plumbline.calib.internal.cloud.Drift;
import org.plumbline.calib.internal.cloud.SampleCloud;
import org.plumbline.calib.internal.cloud.Sampler;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A trajectory that was fitted to the scans cannot calibrate them: it has soaked up the mounting's error. The global
 * adjustment estimates the mounting instead, where the IMU pins the body, and this publishes what it found.
 */
public record WithoutIns(Scans scans, Trajectory trajectory, Rig rig, Workers workers, StageOutput output) {
    private static final int RETURNS = 200_000;
    private static final int COMPANY = 25;

    public Rig publish(Store store) {
        Extrinsics given = RigFile.read(store.file(Stage.INGEST, RigFile.NAME)).extrinsics();
        Map<String, Object> adjusted =
                store.summary(Stage.GLOBALBA).map(Summary::figures).orElse(Map.of());
        List<Double> sigmas = rig.scanner(0).sigmas();
        if (sigmas == null || !(adjusted.get("mounting_correlation") instanceof List<?> rows)) {
            String why = whyNot(store, given);
            output.warn(why);
            Findings.notCalibrated(rig.extrinsics(), why, output);
            return rig;
        }
        List<Integer> undetermined = Json.numbers(adjusted.get("mounting_undetermined")).stream()
                .map(Double::intValue)
                .filter(unknown -> !rig.scanner(0).holds(unknown))
                .toList();
        CalibrationResult estimate = new CalibrationResult(
                rig, sigmas, rows.stream().map(Json::numbers).toList(), undetermined);
        Findings.calibrated(estimate, given, "global adjustment", output);
        SampleCloud cloud =
                new SampleCloud(new Sampler(scans, trajectory, rig.extrinsics()).draw(RETURNS, workers), trajectory);
        CellGrid grid = CellGrid.finest(cloud.place(rig.extrinsics(), Drift.NONE, workers), COMPANY);
        Findings.disagreement(grid.planes(), List.of(), cloud, given, rig.extrinsics(), workers, output);
        return rig;
    }

    private String whyNot(Store store, Extrinsics given) {
        if (!store.has(Stage.INGEST, ImuLog.FILE)) {
            return "The mounting was not calibrated: that takes an IMU or an INS trajectory.";
        }
        boolean moved = Arrays.stream(rig.extrinsics().minus(given)).anyMatch(step -> Math.abs(step) > 1e-9);
        return "The mounting was not calibrated: without an INS that is done in globalba, which "
                + (store.summary(Stage.GLOBALBA).isPresent() ? "ran without the IMU, or kept its start" : "did not run")
                + (moved ? ". The rig holds the odometry's running estimate." : ".");
    }
}
