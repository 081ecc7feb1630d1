package org.plumbline.globalba.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.calibration.IntrinsicsEstimator;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.features.Turns;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.ScanDrift;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.geodesy.internal.points.TargetList;
import org.plumbline.globalba.internal.absolute.PpkSurvey;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.ScannerUnknowns;
import org.plumbline.globalba.internal.targets.TargetSurvey;

/** What the earlier stages left, and which of it this survey's adjustment can use. */
public final class Inputs implements AutoCloseable {
    /** Seconds by which a scan may outlast its piece. */
    private static final double OVERHANG = 0.1;

    final ScanTables tables;

    /** Null when the survey has none. */
    final @Nullable RigScans scans;
    /** The starting trajectory's file, read when it is needed so that it is not held. Null when there is none. */
    final @Nullable Path trajectory;
    /** Null unless the trajectory is ours and inertial, or there is none. */
    @Nullable
    ImuSignal imu;

    /** The IMU whose accelerometers gave the trajectory its vertical, if any did. */
    @Nullable
    ImuSignal levelledBy;

    final boolean scansDrift;

    /** Whether there are scans as the scanner measured them, and not recovered from LAS strips. */
    final boolean rawScans;

    /** Whether every earlier stage is. */
    final boolean trusted;

    final boolean fromIns;

    /** The correlation time of the INS's errors, as the calibration found it; seconds. */
    final double insMemory;

    List<Fix> fixes;
    /** Null unless the fixes come from raw GNSS. */
    final @Nullable PpkSurvey ppk;

    final List<GroundPoint> control;
    final @Nullable TargetList targetList;

    /** Null until the listed targets have been matched to the cloud's discs. */
    @Nullable
    TargetSurvey targets;

    /** Those of the starting trajectory. */
    Pieces pieces = Pieces.ONE;

    final Rig rig;
    /** What the priors of the extrinsics and intrinsics are centred on. */
    final Rig stated;

    /** The indices of the cameras that the odometry rested on, and that the adjustment so needs from its start. */
    final List<Integer> odometryCameras;

    private final Store store;
    private final StageOutput output;

    public Inputs(Store store, @Nullable PpkSurvey ppk, StageOutput output) {
        this.store = store;
        this.output = output;
        odometryCameras = Json.numbers(
                        figure(store, Stage.ODOMETRY, TrackedCamera.FIGURE).orElse(List.of()))
                .stream()
                .map(Double::intValue)
                .toList();
        this.ppk = ppk;
        rig = RigFile.read(store.latestBefore(Stage.GLOBALBA, RigFile.NAME));
        boolean hasScans = store.has(Stage.INGEST, ScanTable.FILE);
        rawScans = hasScans && !store.survey().facts().containsKey("las_point_format");
        boolean inertial = store.has(Stage.ODOMETRY, ExtrinsicsPrior.FILE);
        fromIns = store.survey().poses() == Survey.Poses.INS;
        trajectory = hasScans || !odometryCameras.isEmpty()
                ? store.latestBefore(
                        Stage.GLOBALBA,
                        store.has(Stage.ODOMETRY, Trajectory.OWN_FILE) ? Trajectory.OWN_FILE : Trajectory.FILE)
                : null;
        stated = fromIns ? rig : stated(store, rig, inertial);
        fixes = fromIns ? List.of() : ppk != null ? ppk.fixes() : fixes(store);
        control = store.has(Stage.INGEST, GroundPoint.CONTROL_FILE)
                ? GroundPoint.read(store.file(Stage.INGEST, GroundPoint.CONTROL_FILE))
                : List.of();
        targetList = store.has(Stage.INGEST, TargetList.FILE)
                ? TargetList.read(store.file(Stage.INGEST, TargetList.FILE))
                : null;
        boolean hasImu = store.has(Stage.INGEST, ImuLog.FILE);
        if (trajectory == null && (!hasImu || fixes.isEmpty())) {
            throw new InputException(
                    "with no scans, a trajectory needs both IMU samples and GNSS fixes. Give --imu and --gnss");
        }
        imu = inertial || !hasScans ? signal(store, rig) : null;
        boolean level = figure(store, Stage.ODOMETRY, "level").equals(Optional.of(true));
        levelledBy = imu == null && level ? signal(store, rig) : imu;
        scansDrift = figure(store, Stage.ODOMETRY, ScanDrift.FIGURE).equals(Optional.of(true));
        trusted = store.isTrustedBefore(Stage.GLOBALBA);
        insMemory =
                fromIns && figure(store, Stage.CALIB, "ins_correlation_time").orElse(null) instanceof Number seconds
                        ? seconds.doubleValue()
                        : CorrectedTrajectory.USUAL_MEMORY;
        if (hasImu && imu == null && !fromIns) {
            output.warn("The adjustment did not use the IMU" + (level ? " but for the vertical" : "")
                    + ", as the starting poses were made without it. The mounting is not calibrated.");
        }
        tables = ScanTables.open(store);
        scans = hasScans ? new RigScans(rig, tables.all()) : null;
    }

    /** The user's rig, moved as one piece where the motion has shown it to be far off. */
    private static Rig stated(Store store, Rig latest, boolean inertial) {
        return inertial
                ? RigFile.read(store.file(Stage.ODOMETRY, ExtrinsicsPrior.FILE))
                : RigFile.read(store.file(Stage.INGEST, RigFile.NAME)).movedWithFirst(latest.extrinsics());
    }

    /** A scanner's calibration as unknowns. With an INS, the calib stage has found its lines and its clock's drift. */
    ScannerUnknowns calibration(int scanner, Values values) {
        double aliasing = imu != null && imu.isSlow() ? imu.period() / 4 : 0;
        ScannerUnknowns.Reference reference;
        if (imu != null && (scanner == 0 || !imu.isSlow())) {
            reference = ScannerUnknowns.Reference.IMU;
        } else if (scanner == 0) {
            reference = ScannerUnknowns.Reference.NONE;
        } else {
            reference =
                    fromIns ? ScannerUnknowns.Reference.FIRST_SCANNER_AND_INS : ScannerUnknowns.Reference.FIRST_SCANNER;
        }
        IntrinsicsEstimator.Freedom all = rawScans
                ? IntrinsicsEstimator.Freedom.of(
                        rig.scanner(scanner), fromIns ? 0 : tables.get(scanner).lines())
                : IntrinsicsEstimator.Freedom.NONE;
        IntrinsicsEstimator.Freedom freedom = new IntrinsicsEstimator.Freedom(
                all.lines(),
                all.elevationOffset(),
                all.clockDrift() && aliasing == 0 && !fromIns && reference != ScannerUnknowns.Reference.NONE,
                fromIns || reference != ScannerUnknowns.Reference.NONE);
        return new ScannerUnknowns(
                scanner, rig.scanner(scanner), stated.scanner(scanner), reference, aliasing, freedom, values);
    }

    private static List<Fix> fixes(Store store) {
        return store.has(Stage.INGEST, Fix.FILE) ? Fix.read(store.file(Stage.INGEST, Fix.FILE)) : List.of();
    }

    /** The path that earlier stages left; of several pieces, those that can be tied. What was measured between those is dropped. */
    Trajectory joined(RigScans scans, Workers workers, Progress progress) {
        List<Trajectory> all = Pieces.read(store);
        if (all.isEmpty()) {
            return Trajectory.read(Objects.requireNonNull(trajectory));
        }
        List<Trajectory> tied = PieceTies.of(all, scans, fixes, levelledBy != null, workers, progress, output);
        pieces = Pieces.of(tied);
        fixes = fixes.stream().filter(fix -> !pieces.breaksAt(fix.time(), 0)).toList();
        levelledBy = levelledBy == null ? null : levelledBy.only(time -> !pieces.breaksAt(time, OVERHANG));
        imu = imu == null ? null : levelledBy;
        return Pieces.join(tied);
    }

    /** The path in the frame of the targets, if any are listed. Fixes that are in another frame are dropped. */
    Trajectory onTheTargets(RigScans scans, Trajectory path, Workers workers, Progress progress) {
        if (targetList == null) {
            return path;
        }
        TargetSurvey found = TargetSurvey.of(
                new TargetSurvey.Given(targetList, scans, path, pieces, levelledBy != null || fromIns, fromIns),
                workers,
                progress,
                output::warn);
        targets = found;
        fixes = found.keepsFixes() ? fixes : List.of();
        return found.start();
    }

    /** A path of the adjustment, in the coordinates that are delivered. */
    Trajectory delivered(Trajectory path) {
        return targets == null ? path : targets.delivered(path);
    }

    PictureTables pictures() {
        return PictureTables.open(store);
    }

    /** The cameras with their features. If the odometry has left none, they are tracked now, along a path. */
    List<TrackedCamera> cameras(Trajectory path, Workers workers, Progress progress) {
        return TrackedCamera.all(store, Stage.GLOBALBA, output, Turns.of(path), workers, progress);
    }

    private static Optional<Object> figure(Store store, Stage stage, String name) {
        return store.summary(stage).map(summary -> summary.figures().get(name));
    }

    private static ImuSignal signal(Store store, Rig rig) {
        double latency = figure(store, Stage.ODOMETRY, ImuSignal.LATENCY_FIGURE).orElse(0) instanceof Number seconds
                ? seconds.doubleValue()
                : 0;
        ImuSignal measured = ImuSignal.of(ImuLog.read(store.latestBefore(Stage.GLOBALBA, ImuLog.FILE)), rig.imu())
                .shifted(-latency);
        return store.has(Stage.ODOMETRY, ImuSignal.PATCH_FILE)
                ? measured.patchedWith(ImuLog.read(store.file(Stage.ODOMETRY, ImuSignal.PATCH_FILE)))
                : measured;
    }

    @Override
    public void close() {
        tables.close();
    }
}
