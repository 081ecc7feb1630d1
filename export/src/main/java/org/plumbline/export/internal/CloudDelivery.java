package org.plumbline.export.internal;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.plumbline.core.Progress;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Cluster;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.export.internal.cluster.SpreadCloud;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.las.Records;
import org.plumbline.export.internal.place.Tally;
import org.plumbline.export.internal.space.Thinning;

/** Streams every scan through thinning and tiling into the cloud's files, and reports what became of the points. */
public final class CloudDelivery {
    private static final String TILES = "tiles";
    private final Cloud cloud;
    private final Progress progress;
    private final Workers workers;
    private final StageOutput output;
    private Tally tally = Tally.NONE;

    private CloudDelivery(Cloud cloud, Progress progress, Workers workers, StageOutput output) {
        this.cloud = cloud;
        this.progress = progress;
        this.workers = workers;
        this.output = output;
    }

    public static void deliver(
            Workspace workspace, Cloud cloud, Progress progress, Workers workers, StageOutput output) {
        new CloudDelivery(cloud, progress, workers, output).deliver(workspace);
    }

    private void deliver(Workspace workspace) {
        Request request = cloud.request();
        Path scratch = output.file("scratch");
        CloudFiles files = new CloudFiles(request.format(), cloud.layout(), workers, scratch, progress);
        SpreadCloud spread = Cluster.current()
                .map(cluster -> SpreadCloud.place(cluster, workspace, cloud, scratch, progress))
                .orElse(null);
        tally = spread == null ? Tally.NONE : spread.tally();
        Points points = spread == null ? this::placeAll : spread.points();
        if (request.spacing() > 0) {
            points = Thinning.of(points, cloud.layout(), request.spacing(), scratch);
        }
        String extension = CloudFiles.extension(request.format());
        String name = request.tileSize() > 0 ? TILES : "cloud." + extension;
        long written = spread != null && spread.tiled()
                ? spread.writeTiles(output.deliverable(name))
                : request.tileSize() > 0
                        ? files.writeTiles(output.deliverable(name), points, request.tileSize())
                        : files.write(output.deliverable(name), points);
        Disk.delete(scratch);
        PdalPipeline.write(
                output.deliverable(PdalPipeline.NAME),
                request.tileSize() > 0 ? name + "/*." + extension : name,
                cloud.layout(),
                request.spacing());
        output.say(Text.format(
                "Cloud: %,d points in %s%s.",
                written, name, cloud.layout().wkt().isEmpty() ? ", in the frame of trajectory.tum" : ""));
        output.figure("cloud", name);
        output.figure("points", written);
        cloud.describe(output);
        account(written);
    }

    private void placeAll(Consumer<Records> consumer) {
        AtomicInteger done = new AtomicInteger();
        workers.stream(cloud.scanCount(), cloud::place, placed -> {
            tally = tally.plus(placed.tally());
            consumer.accept(placed.records());
            progress.update("export", done.incrementAndGet(), cloud.scanCount());
        });
    }

    private void account(long written) {
        output.figure("returns", tally.returns());
        output.figure("points_without_pose", tally.uncovered());
        if (tally.uncovered() > 0) {
            output.warn(Text.format(
                    "%,d of %,d points (%.1f%%) are left out of the cloud, because the trajectory does not cover their time.",
                    tally.uncovered(), tally.returns(), 100.0 * tally.uncovered() / tally.returns()));
        }
        if (tally.stray() > 0) {
            output.warn(Text.format(
                    "%,d points are left out of the cloud, because they lie too far from the rest for a LAS file's coordinates.",
                    tally.stray()));
        }
        if (cloud.request().selection().markMoved()) {
            output.figure("points_moved", tally.moved());
            output.say(Text.format("%,d returns of things that moved are marked as noise (class 18).", tally.moved()));
        }
        if (written == 0) {
            output.distrust("The cloud is empty: "
                    + (tally.uncovered() + tally.stray() < tally.returns()
                            ? "no point lies within --range and --time (which counts seconds from the first pose)."
                            : "the trajectory places none of the points."));
        }
    }
}
