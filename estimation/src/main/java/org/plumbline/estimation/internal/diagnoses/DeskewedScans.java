package org.plumbline.estimation.internal.diagnoses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.Consumer;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.Quantile;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.estimation.internal.checks.ScanPlanes;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Scans that were deskewed already and kept their points' times. Deskewing them again bends each by its own motion, so
 * they agree better with each other when they are placed as rigid wholes, even on a track that was fitted to the bent ones.
 */
public final class DeskewedScans {
 private static final int MOMENTS = 12;

 /** Moments that settle it: when so many favour deskewing, the rest are not tried. */
 private static final int DECISIVE = 3;

 /** A gap is clearly smaller than another below this share of it. */
 private static final double CLEARLY = 0.8;

 /** Seconds to the scans that a scan is compared with. */
 private static final double[] LATER = {0.25, 1.2};

 private DeskewedScans() {}

 /**
  * The scanner with its convention mended, if its scans show that.
  *
  * @param stated as the rig has it
  * @param scans corrected by its intrinsics
  * @param fitted the extrinsics that go with the path. Their time offset has absorbed the instant of the deskewing
  */
 public static Optional<Scanner> mend(Scanner stated, Scans scans, Trajectory path, Extrinsics fitted, Consumer<String> warn) {
  int first = scans.firstFrom(path.start() - fitted.timeOffset());
  int end = scans.firstFrom(path.end() - fitted.timeOffset() - LATER[1] - 0.3);
  if (end - first < MOMENTS || scans.duration(first) == 0) { return Optional.empty(); }
  int against = 0;
  List<Double> shares = new ArrayList<>();
  for (int k = 0; k < MOMENTS && against < DECISIVE; k++) {
   int scan = first + (int) ((k * 5 % MOMENTS + 0.5) * (end - first) / MOMENTS);
   double bent = gap(scans, scan, path, fitted);
   double fromStart = gap(new ScanConvention(false, ScanConvention.Instant.START).apply(scans), scan, path, fitted);
   double fromMiddle = gap(new ScanConvention(false, ScanConvention.Instant.MIDDLE).apply(scans), scan, path, fitted);
   double rigid = Math.min(fromStart, fromMiddle);
   against += bent < CLEARLY * rigid ? 1 : 0;
   if (rigid < CLEARLY * bent) { shares.add((fromStart < fromMiddle ? 0 : 0.5) + (fitted.timeOffset() - stated.extrinsics().timeOffset()) / scans.duration(scan)); }
  }
  if (against >= DECISIVE || shares.size() < MOMENTS / 3 + 2 * against) { return Optional.empty(); }
  ScanConvention.Instant instant = ScanConvention.Instant.nearest(Quantile.median(shares.stream().mapToDouble(share -> share).toArray()));
  warn.accept(stated.about(Text.format("The scans were deskewed already, to the %s of each, although their points have times: at %d of %d places they agree clearly better without deskewing. They are placed as they are; to state that, give --deskewed %s.", instant.word(), shares.size(), MOMENTS, instant.word())));
  Intrinsics intrinsics = stated.intrinsics();
  return Optional.of(stated.withIntrinsics(intrinsics.withConvention(new ScanConvention(intrinsics.convention().feet(), instant))));
 }

 /** How far later scans lie from one scan's planes; NaN when they share too few. */
 private static double gap(Scans scans, int scan, Trajectory path, Extrinsics extrinsics) {
  ScanPlanes planes = new ScanPlanes(scans.read(scan), path, extrinsics);
  return Arrays.stream(LATER).map(seconds -> planes.gapTo(scans.read(Math.min(scans.size() - 1, scans.firstFrom(scans.time(scan) + seconds))), false)).filter(Double::isFinite).average().orElse(Double.NaN);
 }
}
