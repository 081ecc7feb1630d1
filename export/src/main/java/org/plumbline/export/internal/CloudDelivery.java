package org.plumbline.export.internal;

import java.nio.file.Path;
import org.plumbline.core.Progress;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.place.ReturnCounts;
import org.plumbline.export.internal.space.VoxelDownsampler;
import org.plumbline.export.internal.tasks.CloudTasks;

/** Streams every scan through downsampling and tiling into the cloud's files, and reports what became of the points. */
public final class CloudDelivery {
    private static final String TILES = "tiles";

    private CloudDelivery() {}

    public static void deliver(
            Workspace workspace, GeoreferencedCloud cloud, Progress progress, Workers workers, StageOutput output) {
        ExportSettings request = cloud.request();
        Path scratch = Disk.newFolder(output.file("scratch"));
        CloudTasks tasks = new CloudTasks(workspace, cloud, workers, scratch, progress);
        boolean downsampled = request.spacing() > 0;
        Points points = downsampled
                ? VoxelDownsampler.of(tasks.points(), cloud.layout(), request.spacing(), scratch)
                : tasks.points();
        String extension = CloudFiles.extension(request.format());
        String name = request.tileSize() > 0 ? TILES : "cloud." + extension;
        Path target = output.deliverable(name);
        long written;
        if (request.tileSize() == 0) {
            written =
                    new CloudFiles(request.format(), cloud.layout(), workers, scratch, progress).write(target, points);
        } else {
            // Downsampling looks across the tiles' edges, so it must see the whole cloud before any tile is cut.
            written = downsampled ? tasks.writeTiles(target, points) : tasks.writeTiles(target);
        }
        Disk.delete(scratch);
        // The pipeline reads LAS, and would overwrite the terrain model that --classify has made.
        if (!request.classify() && (extension.endsWith("las") || extension.endsWith("laz"))) {
            PdalPipeline.write(
                    output.deliverable(PdalPipeline.NAME),
                    request.tileSize() > 0 ? name + "/*." + extension : name,
                    cloud.layout(),
                    request.spacing());
        }
        output.say(Text.format(
                "Cloud: %,d points in %s%s.",
                written, name, cloud.layout().wkt().isEmpty() ? ", in the frame of trajectory.tum" : ""));
        output.figure("cloud", name);
        output.figure("points", written);
        cloud.describe(output);
        account(tasks.counts(), written, request, output);
        if (request.format() == CloudFormat.E57 && cloud.layout().unit().x() != 1) {
            output.warn(
                    "E57 holds metres, so the cloud's coordinates are those of its CRS converted to metres, although the WKT in the file names the CRS's own unit.");
        }
        if (request.classify()) {
            Classifying.describe(tasks.counts(), output);
        }
        if (cloud.pictures() > 0) {
            Colouring.describe(cloud, tasks.counts(), workers, output);
        }
    }

    private static void account(ReturnCounts counts, long written, ExportSettings request, StageOutput output) {
        output.figure("returns", counts.returns());
        output.figure("points_without_pose", counts.uncovered());
        if (counts.uncovered() > 0) {
            output.warn(Text.format(
                    "%,d of %,d points (%.1f%%) are left out of the cloud, because the trajectory does not cover their time.",
                    counts.uncovered(), counts.returns(), 100.0 * counts.uncovered() / counts.returns()));
        }
        if (counts.stray() > 0) {
            output.warn(Text.format(
                    "%,d points are left out of the cloud, because they lie too far from the rest for a LAS file's coordinates.",
                    counts.stray()));
        }
        if (request.selection().markMoved()) {
            output.figure("points_moved", counts.moved());
            output.say(Text.format("%,d returns of things that moved are marked as noise (class 18).", counts.moved()));
        }
        if (written == 0) {
            output.distrust("The cloud is empty: "
                    + (counts.uncovered() + counts.stray() < counts.returns()
                            ? "no point lies within --range and --time (which counts seconds from the first pose)."
                            : "the trajectory places none of the points."));
        }
    }
}
