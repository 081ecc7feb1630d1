package org.plumbline.report.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.accuracy.GroundSearch;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.GnssUse;
import org.plumbline.report.internal.measure.MountingResult;
import org.plumbline.report.internal.measure.Placement;
import org.plumbline.report.internal.measure.Track;

/** Goes through a workspace and measures what it holds. Any stage but ingest may be missing. */
public final class Inspection {
    /** Seconds. An offset that moved further was a different clock, not a mounting error worth showing. */
    private static final double OTHER_CLOCK = 0.5;

    private final Store store;
    private final List<Stage> finished;
    private final List<String> warnings = new ArrayList<>();

    private Inspection(Store store) {
        this.store = store;
        finished = store.before(Stage.REPORT);
    }

    public static Findings of(Workspace workspace, Request request, Workers workers, Progress progress) {
        Path name = workspace.folder().toAbsolutePath().normalize().getFileName();
        return new Inspection(Store.open(workspace))
                .findings(name == null ? "Survey" : name.toString(), request, workers, progress);
    }

    private Findings findings(String name, Request request, Workers workers, Progress progress) {
        List<Findings.Finished> stages = finished.stream()
                .map(stage -> new Findings.Finished(store.summary(stage).orElseThrow(), store.settings(stage)))
                .toList();
        List<Stage> skipped = store.order().stream()
                .filter(stage -> stage != Stage.REPORT && !finished.contains(stage))
                .toList();
        Rig given = RigFile.read(store.file(Stage.INGEST, RigFile.NAME));
        Rig rig = RigFile.read(store.latestBefore(Stage.EXPORT, RigFile.NAME));
        List<Stage> posed = finished.stream()
                .filter(stage -> store.has(stage, Trajectory.FILE))
                .toList();
        Workers.Job<Optional<Trajectory>> last = workers.start(() ->
                posed.stream().reduce((a, b) -> b).map(stage -> Trajectory.read(store.file(stage, Trajectory.FILE))));
        try (ScanTable scans = store.has(Stage.INGEST, ScanTable.FILE)
                ? new ScanTable(store.file(Stage.INGEST, ScanTable.FILE))
                : null) {
            MountingResult extrinsics = scans == null
                    ? null
                    : MountingResult.of(
                            given,
                            rig,
                            stages.stream().map(Findings.Finished::summary).toList());
            Trajectory poses = last.result().orElse(null);
            if (poses == null || poses.size() == 0) {
                warnings.add("No stage has made a trajectory, so there is nothing to measure yet");
                return new Findings(
                        name, stages, skipped, request.settings(), false, null, null, null, extrinsics, null, warnings);
            }
            Placement delivered = new Placement(poses, rig.extrinsics());
            Workers.Job<Track> track = workers.start(() -> new Track(poses));
            CloudFigures cloud = scans == null
                    ? null
                    : CloudFigures.measure(scans, delivered, earlier(posed, given.extrinsics(), delivered), workers)
                            .orElse(null);
            if (cloud != null) {
                cloud.warning().ifPresent(warnings::add);
            } else if (scans != null) {
                warnings.add("No scan lies within the trajectory's time, so there is no cloud to measure");
            }
            Accuracy accuracy = accuracy(request, scans, delivered, workers, progress);
            if (accuracy != null) {
                warnings.addAll(accuracy.warnings(track.result()));
            }
            boolean levelled = poses.frame() != null
                    || (store.has(Stage.INGEST, ImuLog.FILE) && store.survey().poses() == Survey.Poses.NONE);
            return new Findings(
                    name,
                    stages,
                    skipped,
                    request.settings(),
                    levelled,
                    track.result(),
                    GnssUse.read(store, poses).orElse(null),
                    cloud,
                    extrinsics,
                    accuracy,
                    warnings);
        }
    }

    /** The first trajectory with the rig as it was given; null when that is what is delivered. */
    private @Nullable Placement earlier(List<Stage> posed, Extrinsics given, Placement delivered) {
        double[] change = delivered.extrinsics().minus(given);
        if (posed.size() == 1 && Arrays.stream(change).allMatch(step -> Math.abs(step) < 1e-7)) {
            return null;
        }
        Trajectory first =
                posed.size() == 1 ? delivered.trajectory() : Trajectory.read(store.file(posed.get(0), Trajectory.FILE));
        return new Placement(
                first,
                Math.abs(change[6]) > OTHER_CLOCK
                        ? given.withTimeOffset(delivered.extrinsics().timeOffset())
                        : given);
    }

    private @Nullable Accuracy accuracy(
            Request request, @Nullable Scans scans, Placement delivered, Workers workers, Progress progress) {
        Path file = request.checkpoints();
        if (file == null) {
            return null;
        }
        LocalFrame frame = delivered.trajectory().frame();
        if (frame == null || scans == null) {
            warnings.add(file.getFileName() + ": the checkpoints were not tested, because the survey "
                    + (scans == null
                            ? "has no scans"
                            : "is not georeferenced. That takes GNSS positions or an INS trajectory"));
            return null;
        }
        CheckpointInput.Points read = CheckpointInput.read(file, store, request, frame.origin(), warnings::add);
        List<GroundPoint> control = store.has(Stage.INGEST, GroundPoint.CONTROL_FILE)
                ? GroundPoint.read(store.file(Stage.INGEST, GroundPoint.CONTROL_FILE))
                : List.of();
        return Accuracy.of(
                GroundSearch.run(read.points(), frame, scans, delivered, workers, progress),
                read.crs(),
                request.surveyRmse(),
                control);
    }
}
