package org.plumbline.report.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.merge.Member;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.accuracy.GroundSearch;
import org.plumbline.report.internal.measure.CalibrationFigures;
import org.plumbline.report.internal.measure.CameraFigures;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.CloudPlacement;
import org.plumbline.report.internal.measure.GnssUse;
import org.plumbline.report.internal.measure.PpkFigures;
import org.plumbline.report.internal.measure.ScannerCalibration;
import org.plumbline.report.internal.measure.ScannerPlacement;
import org.plumbline.report.internal.measure.TrajectoryFigures;
import org.plumbline.report.internal.measure.ViewCloud;

/** Goes through a workspace and measures what it holds. Any stage but ingest may be missing. */
public final class Inspection {
    /** Seconds. An offset that moved further was a different clock, not an error worth showing. */
    private static final double OTHER_CLOCK = 0.5;

    private final Store store;
    private final List<Stage> finished;
    private final @Nullable Terrain terrain;
    private final List<String> warnings = new ArrayList<>();

    private Inspection(Store store) {
        this.store = store;
        finished = store.before(Stage.REPORT);
        terrain = finished.contains(Stage.EXPORT) ? Terrain.read(store).orElse(null) : null;
    }

    public static ReportContent of(Workspace workspace, ReportSettings request, Workers workers, Progress progress) {
        Path name = workspace.folder().toAbsolutePath().normalize().getFileName();
        return new Inspection(Store.open(workspace))
                .inspect(name == null ? "Survey" : name.toString(), request, workers, progress);
    }

    private ReportContent inspect(String name, ReportSettings request, Workers workers, Progress progress) {
        List<ReportContent.Finished> stages = finished.stream()
                .map(stage -> new ReportContent.Finished(store.summary(stage).orElseThrow(), store.settings(stage)))
                .toList();
        List<Stage> skipped = store.order().stream()
                .filter(stage -> stage != Stage.REPORT && !finished.contains(stage))
                .toList();
        if (Members.isMerge(store)) {
            Accuracy accuracy = request.checkpoints() == null ? null : accuracyOfMerge(request, workers, progress);
            return new ReportContent(
                    name,
                    stages,
                    skipped,
                    request.settings(),
                    false,
                    null,
                    null,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    null,
                    accuracy,
                    warnings);
        }
        Rig given = RigFile.read(store.file(Stage.INGEST, RigFile.NAME));
        Rig rig = RigFile.read(store.latestBefore(Stage.EXPORT, RigFile.NAME));
        List<Stage> posed = finished.stream()
                .filter(stage -> store.has(stage, Trajectory.FILE))
                .toList();
        Workers.Job<Optional<Trajectory>> last = workers.start(() ->
                posed.stream().reduce((a, b) -> b).map(stage -> Trajectory.read(store.file(stage, Trajectory.FILE))));
        try (ScanTables tables = ScanTables.open(store)) {
            boolean scans = tables.size() > 0;
            List<Summary> summaries =
                    stages.stream().map(ReportContent.Finished::summary).toList();
            List<ScannerCalibration> scanners = IntStream.range(0, tables.size())
                    .mapToObj(i -> new ScannerCalibration(
                            given.scanner(i), rig.scanner(i), CalibrationFigures.of(i, summaries)))
                    .toList();
            Trajectory poses = last.result().orElse(null);
            if (poses == null || poses.size() == 0) {
                warnings.add("No stage has made a trajectory, so there is nothing to measure yet");
                return new ReportContent(
                        name,
                        stages,
                        skipped,
                        request.settings(),
                        false,
                        null,
                        null,
                        null,
                        null,
                        scanners,
                        List.of(),
                        null,
                        null,
                        warnings);
            }
            List<Scans> recorded = IntStream.range(0, tables.size())
                    .mapToObj(new RigScans(rig, tables.all())::uncorrected)
                    .toList();
            CloudPlacement delivered = CloudPlacement.of(poses, recorded, rig.scanners());
            Workers.Job<TrajectoryFigures> track = workers.start(() -> new TrajectoryFigures(poses));
            CloudFigures cloud = scans
                    ? CloudFigures.measure(delivered, earlier(posed, poses, recorded, scanners), terrain, workers)
                            .orElse(null)
                    : null;
            if (cloud != null) {
                cloud.warning().ifPresent(warnings::add);
            } else if (scans) {
                warnings.add("No scan lies within the trajectory's time, so there is no cloud to measure");
            }
            Accuracy accuracy = accuracy(request, delivered, workers, progress);
            if (accuracy != null) {
                warnings.addAll(accuracy.warnings(track.result()));
            }
            boolean levelled = poses.frame() != null
                    || (store.has(Stage.INGEST, ImuLog.FILE) && store.survey().poses() == Survey.Poses.NONE);
            return new ReportContent(
                    name,
                    stages,
                    skipped,
                    request.settings(),
                    levelled,
                    track.result(),
                    GnssUse.read(store, poses).orElse(null),
                    PpkFigures.read(store).orElse(null),
                    cloud,
                    scanners,
                    CameraFigures.measure(store, given, rig, delivered, workers),
                    ColourSample.read(store).orElse(null),
                    accuracy,
                    warnings);
        }
    }

    /** The first trajectory with the rig as it was given; null when that is what is delivered. */
    private @Nullable CloudPlacement earlier(
            List<Stage> posed, Trajectory delivered, List<Scans> recorded, List<ScannerCalibration> scanners) {
        if (posed.size() == 1 && scanners.stream().noneMatch(ScannerCalibration::changed)) {
            return null;
        }
        Trajectory first = posed.size() == 1 ? delivered : Trajectory.read(store.file(posed.get(0), Trajectory.FILE));
        return CloudPlacement.of(
                first, recorded, scanners.stream().map(Inspection::before).toList());
    }

    private static Scanner before(ScannerCalibration calibration) {
        Scanner given = calibration.given();
        double offset = calibration.delivered().extrinsics().timeOffset();
        return Math.abs(offset - given.extrinsics().timeOffset()) > OTHER_CLOCK
                ? given.withExtrinsics(given.extrinsics().withTimeOffset(offset), null)
                : given;
    }

    /** The thinned cloud of each survey of a merge. */
    public static List<ViewCloud> viewsOfMerge(Store merge, Workers workers) {
        List<Member> members = Members.of(merge);
        List<ViewCloud> clouds = new ArrayList<>();
        for (Member member : members) {
            try (ScanTables tables = ScanTables.open(member.store())) {
                clouds.add(ViewCloud.ofMember(placement(member, merge, tables), members.size(), workers));
            }
        }
        return clouds;
    }

    private static CloudPlacement placement(Member member, Store merge, ScanTables tables) {
        RigScans scans = new RigScans(member.rig(), tables.all());
        List<Scans> recorded =
                IntStream.range(0, scans.size()).mapToObj(scans::uncorrected).toList();
        return CloudPlacement.of(
                member.trajectoryIn(merge), recorded, scans.rig().scanners());
    }

    /** Of all surveys' points together. */
    private @Nullable Accuracy accuracyOfMerge(ReportSettings request, Workers workers, Progress progress) {
        List<ScanTables> open = new ArrayList<>();
        try {
            List<ScannerPlacement> scanners = new ArrayList<>();
            List<Trajectory> paths = new ArrayList<>();
            for (Member member : Members.of(store)) {
                ScanTables tables = ScanTables.open(member.store());
                open.add(tables);
                CloudPlacement placement = placement(member, store, tables);
                paths.add(placement.trajectory());
                scanners.addAll(placement.scanners());
            }
            Accuracy accuracy = accuracy(request, new CloudPlacement(paths.get(0), scanners), workers, progress);
            if (accuracy != null) {
                warnings.addAll(accuracy.warnings(new TrajectoryFigures(paths.get(0))));
            }
            return accuracy;
        } finally {
            open.forEach(ScanTables::close);
        }
    }

    private @Nullable Accuracy accuracy(
            ReportSettings request, CloudPlacement delivered, Workers workers, Progress progress) {
        Path file = request.checkpoints();
        if (file == null) {
            return null;
        }
        LocalFrame frame = delivered.trajectory().frame();
        if (frame == null || delivered.scanners().isEmpty()) {
            warnings.add(file.getFileName() + ": the checkpoints were not tested, because the survey "
                    + (delivered.scanners().isEmpty()
                            ? "has no scans"
                            : "is not georeferenced. That takes GNSS positions or an INS trajectory"));
            return null;
        }
        CheckpointInput.Points read = CheckpointInput.read(file, store, request, frame.origin(), warnings::add);
        List<Store> surveys = Members.isMerge(store)
                ? Members.of(store).stream().map(Member::store).toList()
                : List.of(store);
        List<GroundPoint> control = surveys.stream()
                .filter(survey -> survey.has(Stage.INGEST, GroundPoint.CONTROL_FILE))
                .flatMap(survey -> GroundPoint.read(survey.file(Stage.INGEST, GroundPoint.CONTROL_FILE)).stream())
                .toList();
        return Accuracy.of(
                GroundSearch.run(read.points(), frame, delivered, terrain, workers, progress),
                read.crs(),
                request.surveyRmse(),
                control);
    }
}
