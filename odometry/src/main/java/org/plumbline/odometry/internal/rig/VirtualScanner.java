package org.plumbline.odometry.internal.rig;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.MergedScans;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A rig's scanners as one, in the first one's frame and on its clock, with what the odometry has learnt of each. */
public final class VirtualScanner {
    /** Metres of track on which the lines are calibrated. */
    public static final double CALIBRATION_TRACK = 25;

    private final Rig stated;
    private final Workers workers;
    private final List<Integer> used = new ArrayList<>(List.of(0));
    private RigScans all;
    private Scans scans;
    private boolean beamsTried;
    private double from = Double.NEGATIVE_INFINITY;
    private double to = Double.POSITIVE_INFINITY;

    /** Aligns every further scanner with the first. One that then does not fit is left out, and distrusts the stage. */
    public VirtualScanner(RigScans given, @Nullable ImuLog imu, Workers workers, StageOutput output) {
        this.workers = workers;
        stated = given.rig();
        all = given;
        ScannerAlignment alignment = new ScannerAlignment(
                given,
                given.size() == 1 || imu == null || imu.size() < 3 ? null : ImuSignal.of(imu, stated.imu()),
                workers);
        for (int s = 1; s < given.size(); s++) {
            ScannerAlignment.Result result = alignment.align(s);
            if (result.check().failed()) {
                output.distrust(
                        stated.scanner(s)
                                .about(
                                        "Its scans do not fit the first scanner's track, and the odometry did not use them. Check its boresight and time_offset in the rig."));
            } else {
                used.add(s);
                all = all.with(all.rig().with(s, stated.scanner(s).withExtrinsics(result.extrinsics(), null)));
            }
        }
        scans = merge();
    }

    private Scans merge() {
        Scans merged = MergedScans.of(
                used.stream().map(all::corrected).toList(),
                used.stream().map(s -> all.rig().scanner(s).extrinsics()).toList());
        return Double.isInfinite(from) && Double.isInfinite(to)
                ? merged
                : merged.range(merged.firstFrom(from), merged.firstFrom(to));
    }

    /** Shows only the scans that start from one time up to another, until it is told otherwise. */
    public void limitTo(double start, double end) {
        if (start != from || end != to) {
            from = start;
            to = end;
            scans = merge();
        }
    }

    public Scans scans() {
        return scans;
    }

    /** Whether some scanner's lines are still to be calibrated. */
    public boolean wantsBeamCalibration() {
        return !beamsTried && used.stream().anyMatch(this::isUncalibrated);
    }

    private boolean isUncalibrated(int scanner) {
        return stated.scanner(scanner).intrinsics().beams().isEmpty()
                && !stated.scanner(scanner).hold().contains(CalibrationPart.BEAMS);
    }

    /** Calibrates the lines on a track that was made with some extrinsics for the first scanner. True if the scans changed. */
    public boolean calibrateBeams(Trajectory track, Extrinsics first) {
        beamsTried = true;
        RigScans before = all;
        Rig onBody = all.rig().movedWithFirst(first);
        for (int s : used) {
            List<Intrinsics.Beam> beams = isUncalibrated(s)
                    ? BeamCalibration.of(
                            before.corrected(s), track, onBody.scanner(s).extrinsics(), workers)
                    : List.of();
            if (!beams.isEmpty()) {
                Scanner scanner = all.rig().scanner(s);
                all = all.with(all.rig()
                        .with(s, scanner.withIntrinsics(scanner.intrinsics().withBeams(beams))));
            }
        }
        scans = merge();
        return !all.equals(before);
    }

    /** The whole rig, given the first scanner's extrinsics. What a further scanner holds stays as stated. */
    public Rig rig(Extrinsics first) {
        Rig rig = all.rig().movedWithFirst(first);
        for (int s = 1; s < all.size(); s++) {
            rig = rig.with(
                    s,
                    rig.scanner(s)
                            .withExtrinsics(
                                    new CalibrationPrior(stated.scanner(s))
                                            .restore(rig.scanner(s).extrinsics(), List.of()),
                                    null));
        }
        return rig;
    }
}
