package org.plumbline.calib.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.calibration.CellGrid;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.calibration.Sampler;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.rig.ScannerOutputs;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A trajectory that was fitted to the scans cannot calibrate them: it has soaked up the mounting's error. The global
 * adjustment estimates the mounting instead, where the IMU pins the body, and this publishes what it found.
 */
public record WithoutIns(Scans scans, Trajectory trajectory, Scanner start, Workers workers, StageOutput output) {
    private static final int RETURNS = 200_000;
    private static final int COMPANY = 25;

    public Scanner publish(Store store, int scanner) {
        Extrinsics given = RigFile.read(store.file(Stage.INGEST, RigFile.NAME))
                .scanner(scanner)
                .extrinsics();
        Map<?, ?> adjusted = ScannerOutputs.of(
                store.summary(Stage.GLOBALBA).map(Summary::figures).orElse(Map.of()), scanner);
        List<Double> sigmas = start.sigmas();
        if (sigmas == null || !(adjusted.get("mounting_correlation") instanceof List<?> rows)) {
            String why = whyNot(store, given);
            output.warn(why);
            Findings.notCalibrated(start.extrinsics(), why, output);
            return start;
        }
        List<Integer> undetermined = Json.numbers(adjusted.get("mounting_undetermined")).stream()
                .map(Double::intValue)
                .filter(unknown -> !start.holds(unknown))
                .toList();
        CalibrationResult estimate = new CalibrationResult(
                start, sigmas, rows.stream().map(Json::numbers).toList(), undetermined);
        Findings.calibrated(estimate, given, "global adjustment", output);
        SampleCloud cloud =
                new SampleCloud(new Sampler(scans, trajectory, start.extrinsics()).draw(RETURNS, workers), trajectory);
        CellGrid grid = CellGrid.finest(cloud.place(start.extrinsics(), Drift.NONE, workers), COMPANY);
        Findings.disagreement(grid.planes(), List.of(), cloud, given, start.extrinsics(), workers, output);
        return start;
    }

    private String whyNot(Store store, Extrinsics given) {
        if (!store.has(Stage.INGEST, ImuLog.FILE)) {
            return "The mounting was not calibrated: that takes an IMU or an INS trajectory.";
        }
        boolean moved = Arrays.stream(start.extrinsics().minus(given)).anyMatch(step -> Math.abs(step) > 1e-9);
        return "The mounting was not calibrated: without an INS that is done in globalba, which "
                + (store.summary(Stage.GLOBALBA).isPresent() ? "ran without the IMU, or kept its start" : "did not run")
                + (moved ? ". The rig holds the odometry's running estimate." : ".");
    }
}
