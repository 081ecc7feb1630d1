package org.plumbline.odometry.internal;

import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.diagnoses.ClockDriftDiagnosis;
import java.util.List;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.odometry.internal.alignment.SensorAlignment;

import org.plumbline.odometry.internal.alignment.AxesSearch;
import org.plumbline.estimation.internal.diagnoses.DeskewedScans;
import org.plumbline.odometry.Estimator;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.diagnoses.MirroredAxes;
import java.util.Optional;
import org.plumbline.estimation.internal.diagnoses.PointsInFeet;
import org.plumbline.core.Progress;
import org.plumbline.estimation.internal.diagnoses.ReversedGravity;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.odometry.internal.rig.VirtualScanner;
import org.plumbline.core.internal.Workers;

/** Runs the odometry, and runs it again on mended inputs whenever its track shows a fault in them. Each fault is mended once. */
public final class DiagnosedRun {
 private final Workers workers;
 private final StageOutput output;
 private boolean axesTested;
private boolean clockTested;

 private DiagnosedRun(Workers workers, StageOutput output) { this.workers = workers; this.output = output; }

 public static void run(SurveyInputs given, Estimator estimator, Workers workers, Progress progress, StageOutput output) {
  DiagnosedRun run = new DiagnosedRun(workers, output);
  for (Optional<SurveyInputs> next = Optional.of(given); next.isPresent(); ) {
   SurveyInputs inputs = next.get();
   VirtualScanner scanner = new VirtualScanner(inputs.scans(), inputs.imu(), workers, output);
   next = new Attempts(scanner, inputs.imu(), inputs.fixes(), inputs.scans().rig(), workers, progress).run(estimator, attempt -> run.axes(inputs, attempt).or(() -> run.deskewing(inputs, scanner, attempt)).or(() -> run.clock(inputs, attempt)), output);
  }
 }

 /** Tracking the scans alone is costly, so the axes are tested only when the IMU has not fitted. */
 private Optional<SurveyInputs> axes(SurveyInputs inputs, Attempt attempt) {
  ImuLog imu = inputs.imu();
  if (imu == null || attempt.imuFits() || axesTested) { return Optional.empty(); }
  axesTested = true;
  Scanner first = inputs.scans().rig().scanner(0);
  return AxesSearch.fit(inputs.scans().corrected(0), imu, first.extrinsics(), workers).flatMap(fits -> {
   if (Boolean.getBoolean("dbg")) System.err.println("DBG " + fits);
   MirroredAxes.refuse(fits);
   Optional<ImuLog> upright = ReversedGravity.mend(fits, imu, output::warn);
   upright.ifPresent(samples -> samples.write(output.file(ImuLog.FILE)));
   Optional<Scanner> inMetres = PointsInFeet.mend(fits, first, output::warn);
   return upright.isEmpty() && inMetres.isEmpty() ? Optional.empty() : Optional.of(new SurveyInputs(inputs.scans(), upright.orElse(imu), inputs.fixes()).withScanner(0, inMetres.orElse(first)));
  });
 }

 private Optional<SurveyInputs> clock(SurveyInputs inputs, Attempt attempt) {
 ImuLog imu = inputs.imu();
 Scanner first = inputs.scans().rig().scanner(0);
 if (imu == null || imu.size() < 3 || attempt.imuFits() || clockTested || attempt.estimator() == Estimator.LMBAO || first.hold().contains(CalibrationPart.TIME_OFFSET)) { return Optional.empty(); }
 clockTested = true;
 Scans scans = inputs.scans().corrected(0);
 List<ClockDriftDiagnosis.Offset> offsets = SensorAlignment.offsetsByThirds(scans, imu, attempt.rig().extrinsics().timeOffset(), workers);
 if (Boolean.getBoolean("dbg")) System.err.println("DBG " + offsets);
 return ClockDriftDiagnosis.mend(offsets, scans.middle(), first, output::warn).map(mended -> inputs.withScanner(0, mended)); }

private Optional<SurveyInputs> deskewing(SurveyInputs inputs, VirtualScanner scanner, Attempt attempt) {
  RigScans fitted = inputs.scans().with(scanner.rig(attempt.track().extrinsics()));
  SurveyInputs mended = inputs;
  for (int s = 0; s < fitted.size(); s++) {
   Optional<Scanner> found = DeskewedScans.mend(inputs.scans().rig().scanner(s), fitted.corrected(s), attempt.track().trajectory(), fitted.rig().scanner(s).extrinsics(), output::warn);
   mended = found.isPresent() ? mended.withScanner(s, found.get()) : mended;
  }
  return mended.equals(inputs) ? Optional.empty() : Optional.of(mended);
 }
}
