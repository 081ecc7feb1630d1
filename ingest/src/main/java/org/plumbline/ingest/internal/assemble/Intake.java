package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.survey.CarrierMask;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.diagnoses.PointUnit;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Destination;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.RawPicture;
import org.plumbline.ingest.internal.read.StripBatch;

/** Takes the inputs' points while they are read: scans go to their scanner's table, and strips are first turned back into scans. */
final class Intake implements Destination {
    /** How many more scans are read, once there are too many streams of them, so that the refusal can name all. */
    private static final int PATIENCE = 50;

    private final Request request;
    private final SideFiles side;
    private final Timeline timeline;
    private final ScannerChoice choice;
    private final Set<String> chosen;
    private final ScanOutputs tables;
    private final Cameras cameras;
    private final Progress progress;
    private final Consumer<String> warn;
    private @Nullable Strips strips;
    private int ambiguousScans;
    private boolean hasFrames;

    Intake(
            Request request,
            SideFiles side,
            Timeline timeline,
            ScanOutputs tables,
            Cameras cameras,
            Progress progress,
            Consumer<String> warn) {
        this.request = request;
        this.side = side;
        this.timeline = timeline;
        this.tables = tables;
        choice = new ScannerChoice(request, side);
        chosen = Collections.unmodifiableSet(new LinkedHashSet<>(choice.chosen()));
        chosen.forEach(tables::of);
        this.cameras = cameras;
        this.progress = progress;
        this.warn = warn;
    }

    /** Closes the tables, and returns their scanners: the raw ones, else that of the strips, whose facts are added. */
    List<Scanned> finish(Collector log, Map<String, String> facts, Consumer<String> say) {
        if (strips != null && !log.streams(Kind.SCANS).isEmpty()) {
            throw new UsageException("the inputs hold both raw scans and georeferenced strips. Give one or the other");
        }
        Series undone = strips == null ? null : strips.finish(facts);
        tables.finish();
        if (undone != null && request.text(Kind.SCANS.option) == null) {
            return stripTable().points() == 0 ? List.of() : List.of(new Scanned("", "", undone, stripTable(), 0));
        }
        List<Scanned> found = choice.found(log, tables, warn);
        if (chosen.isEmpty() && log.streams(Kind.SCANS).size() > Math.max(1, splitsFrames() ? found.size() : 1)) {
            throw ScannerChoice.ambiguous(log);
        }
        found.forEach(scanner -> log.requireUsable(scanner.series()));
        for (String key : tables.keys()) {
            CarrierMask carrier =
                    log.streams(Kind.SCANS).containsKey(key) ? log.scans(key).carrier() : null;
            if (carrier != null) {
                tables.of(key).mask(carrier);
            }
        }
        choice.tellUnused(log.scanSources(), say, warn);
        return found;
    }

    private ScanOutput stripTable() {
        return tables.of(chosen.isEmpty() ? "" : choice.chosen().get(0));
    }

    @Override
    public void scan(String key, Scan scan) {
        // More streams than a rig can have end in a refusal, and need no tables until then.
        if (tables.keys().contains(key) || tables.keys().size() < Rig.MOST_SCANNERS) {
            tables.of(key).write(scan);
        }
    }

    @Override
    public void strip(Path file, StripBatch batch) {
        Series poses = side.poses();
        if (poses == null || poses.clock() == Clock.NONE) {
            throw new InputException(
                    file,
                    "is a georeferenced cloud, which can only be worked on with the poses that it was made with, and their times. Give them as --trajectory");
        }
        if (batch.count() == 0) {
            return;
        }
        if (strips == null) {
            if (chosen.size() > 1) {
                throw new InputException(
                        file,
                        "is a georeferenced cloud, which is taken as one scanner's, but the rig has the lidars "
                                + String.join(", ", chosen) + ". Give a rig of that scanner alone");
            }
            // Strips have no lines for the beams' corrections to go by.
            Scanner scanner = StartingRig.withoutBeams(
                    Objects.requireNonNullElse(side.rig(), Rig.IDENTITY).scanner(0));
            strips = new Strips(
                    request, poses, side.poseKind() == Survey.Poses.INS, scanner, timeline, warn, file, batch);
        }
        strips.add(file, batch, stripTable()::write);
    }

    @Override
    public void picture(String stream, RawPicture picture) {
        cameras.write(stream, picture);
    }

    @Override
    public boolean wantsPictures(String stream, boolean calibrated) {
        return cameras.wants(stream, calibrated);
    }

    @Override
    public String whyNoPictures() {
        return cameras.whyNot();
    }

    @Override
    public Set<String> chosenScans() {
        return chosen;
    }

    @Override
    public void expectFrames() {
        hasFrames = true;
    }

    /** The log's frames can only stand in for a rig, and only with an IMU as the body. */
    @Override
    public boolean splitsFrames() {
        return hasFrames && side.rig() == null && side.poses() == null;
    }

    @Override
    public boolean isChosen(String stream) {
        return request.names(stream);
    }

    @Override
    public boolean deskewed() {
        return side.poseKind() == Survey.Poses.GUESS;
    }

    @Override
    public @Nullable PointUnit pointUnit() {
        String stated = request.text(PointUnit.OPTION);
        PointUnit unit = stated == null ? null : PointUnit.of(stated);
        Rig rig = side.rig();
        if (unit != null
                && unit != PointUnit.METRES
                && rig != null
                && rig.scanners().stream()
                        .anyMatch(scanner -> scanner.intrinsics().convention().feet())) {
            throw new UsageException("--" + PointUnit.OPTION + " " + stated
                    + ": the rig says unit: feet, so the points would be scaled twice. Leave one of them out");
        }
        return unit;
    }

    @Override
    public void heard(Collector log) {
        int most = splitsFrames() ? Rig.MOST_SCANNERS : 1;
        if (chosen.isEmpty() && log.streams(Kind.SCANS).size() > most && ++ambiguousScans > PATIENCE) {
            throw ScannerChoice.ambiguous(log);
        }
    }

    @Override
    public void progress(long done, long total) {
        progress.update("ingest", done, total);
    }
}
