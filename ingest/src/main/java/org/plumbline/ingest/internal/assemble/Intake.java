package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Destination;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.StripBatch;

/** Takes the inputs' points while they are read: scans go to their table, and strips are first turned back into scans. */
final class Intake implements Destination {
    /** How many more scans are read, once there are two streams of them, so that the refusal can name all. */
    private static final int PATIENCE = 50;

    private final Request request;
    private final SideFiles side;
    private final Timeline timeline;
    private final ScanOutput scans;
    private final Progress progress;
    private final Consumer<String> warn;
    private @Nullable Strips strips;
    private int ambiguousScans;

    Intake(
            Request request,
            SideFiles side,
            Timeline timeline,
            ScanOutput scans,
            Progress progress,
            Consumer<String> warn) {
        this.request = request;
        this.side = side;
        this.timeline = timeline;
        this.scans = scans;
        this.progress = progress;
        this.warn = warn;
    }

    /** Closes the table, and returns its stream: the raw one that was chosen, else that of the strips, whose facts are added. */
    @Nullable
    Choice finish(@Nullable Choice raw, Map<String, String> facts) {
        if (strips != null && raw != null) {
            throw new UsageException("the inputs hold both raw scans and georeferenced strips. Give one or the other");
        }
        Choice written = strips == null ? raw : new Choice("", strips.finish(facts), false);
        scans.finish();
        return written;
    }

    @Override
    public void scan(Scan scan) {
        scans.write(scan);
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
            Scanner scanner =
                    Objects.requireNonNullElse(side.rig(), Rig.IDENTITY).scanner(0);
            strips = new Strips(
                    request, poses, side.poseKind() == Survey.Poses.INS, scanner, timeline, warn, file, batch);
        }
        strips.add(file, batch, scans::write);
    }

    @Override
    public Optional<String> chosenScans() {
        return Optional.ofNullable(request.text(Kind.SCANS.option));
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
    public void heard(Set<String> streams) {
        if (streams.size() > 1 && chosenScans().isEmpty() && ++ambiguousScans > PATIENCE) {
            throw Choice.ambiguous(Kind.SCANS, streams);
        }
    }

    @Override
    public void progress(long done, long total) {
        progress.update("ingest", done, total);
    }
}
