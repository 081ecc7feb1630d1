package org.plumbline.odometry.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.inertial.ImuSignal;
import org.plumbline.core.internal.rig.MountingPrior;
import org.plumbline.core.internal.rig.Rig;
import org.plumbline.core.internal.rig.RigFile;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.core.internal.survey.Trajectory;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.alignment.SensorAlignment;
import org.plumbline.odometry.internal.window.Constants;
import org.plumbline.odometry.internal.window.Start;

/** Odometry with an IMU: a {@link WarmUp} learns the constants, the whole log is run with them, and knocks are mended. */
public final class InertialOdometry {
    /** Reruns with the IMU replaced where it was in trouble, and the places that one of them takes on. */
    private static final int MOST_REPAIRS = 2;

    private static final int MOST_AT_ONCE = 10;

    private final Estimator estimator;
    private final Scans scans;
    private final Workers workers;
    private final Progress progress;
    private final StageOutput output;

    private Rig rig;

    public InertialOdometry(
            Estimator estimator, Scans scans, Rig rig, Workers workers, Progress progress, StageOutput output) {
        this.estimator = estimator;
        this.scans = scans;
        this.rig = rig;
        this.workers = workers;
        this.progress = progress;
        this.output = output;
    }

    public Track track(ImuLog log) {
        if (log.size() < 3) {
            throw new InputException(
                    "the IMU has only " + log.size() + " samples, too few for odometry. Use --odometry lmbao");
        }
        ImuSignal measured = ImuSignal.of(log, rig.imu());
        boolean aligned = Math.abs(log.start() - firstScan()) > 5 || Math.abs(log.end() - lastScan()) > 5;
        if (aligned) {
            align(log);
        }
        if (Math.min(log.end(), lastScan()) <= Math.max(log.start(), firstScan())) {
            throw new InputException(Text.format(
                    "the scans and the IMU do not overlap in time (the scans start %+.1f s from the IMU), and their motion does not show the offset. Give time_offset in the rig, or use --odometry lmbao",
                    firstScan() - log.start()));
        }
        ImuPatch patch = new ImuPatch(scans, measured, rig.mounting(), workers);
        WarmUp warmUp = warmUp(patch);
        if (!aligned && warmUp.fitsBadly() && align(log)) {
            patch = new ImuPatch(scans, measured, rig.mounting(), workers);
            warmUp = warmUp(patch);
        }
        Pass pass = whole(patch, warmUp.settled());
        List<Double> troubles = troubles(pass, patch);
        for (int repair = 0; repair < MOST_REPAIRS && !troubles.isEmpty(); repair++) {
            ImuPatch wider = patch.distrusting(troubles);
            Pass again = whole(wider, warmUp(wider).settled());
            List<Double> left = troubles(again, wider);
            if (!again.watch().endedWell() || (pass.watch().endedWell() && left.size() >= troubles.size())) {
                break;
            }
            output.warn("The IMU and the scans disagreed, as after a knock, at "
                    + troubles.stream()
                            .map(time -> Text.format("%.1f s", time - firstScan()))
                            .collect(Collectors.joining(", "))
                    + " after the start.");
            patch = wider;
            pass = again;
            troubles = left;
        }
        patch.write(output);
        RigFile.write(output.file(MountingPrior.FILE), rig);
        return pass.track();
    }

    /** The times at which the IMU may have been knocked: a pass's jolts, or else where it lost the track. */
    private List<Double> troubles(Pass pass, ImuPatch patch) {
        List<Double> jolts = pass.watch().jolts().stream()
                .filter(time -> !patch.isDistrusted(time))
                .limit(MOST_AT_ONCE)
                .toList();
        if (estimator != Estimator.BA_LINS && !jolts.isEmpty()) {
            jolts = secondOpinions(jolts, pass, patch.signal());
        }
        return jolts.isEmpty() && !pass.watch().endedWell() ? List.of(pass.lastSound() + 1) : jolts;
    }

    /** The other estimators feel a jolt late, or where there is none. BA-LINS checks every keyframe against the rest at once. */
    private List<Double> secondOpinions(List<Double> jolts, Pass pass, ImuSignal imu) {
        Trajectory path = pass.track().trajectory();
        return workers.map(jolts.size(), i -> secondOpinion(jolts.get(i), path, pass.constants(), imu)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Double> secondOpinion(double time, Trajectory path, Constants constants, ImuSignal imu) {
        Starts starts = new Starts(scans, Starts.scanAt(scans, rig.mounting(), time - 5), imu, constants, workers);
        Pass check = new Pass(Estimator.BA_LINS, scans, imu, starts.along(path, MountingPrior.held()), workers);
        check.runUntil(time + 1);
        return check.watch().jolts().stream().findFirst();
    }

    private double firstScan() {
        return scans.time(0) + rig.mounting().timeOffset();
    }

    private double lastScan() {
        return scans.time(scans.size() - 1) + rig.mounting().timeOffset();
    }

    /** Replaces a mounting or clock offset that the motion shows to be grossly wrong. */
    private boolean align(ImuLog log) {
        Optional<SensorAlignment.Finding> finding = SensorAlignment.find(scans, log, rig.mounting(), workers);
        finding.ifPresent(found -> {
            rig = rig.withMounting(found.mounting(), null);
            output.warn(found.warning());
        });
        return finding.isPresent();
    }

    private WarmUp warmUp(ImuPatch patch) {
        return new WarmUp(estimator, scans, patch.signal(), rig, workers);
    }

    private Pass whole(ImuPatch patch, Pass warmUp) {
        Start start = new Starts(scans, 0, patch.signal(), warmUp.constants(), workers).find(warmUp.mountingSigmas());
        Pass pass = new Pass(estimator, scans, patch.signal(), start, workers);
        pass.run(progress);
        return pass;
    }
}
