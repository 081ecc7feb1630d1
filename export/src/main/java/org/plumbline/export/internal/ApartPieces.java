package org.plumbline.export.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.place.TrajectorySpans;
import org.plumbline.export.internal.space.VoxelDownsampler;

/** Delivers the odometry's pieces that the survey's trajectory does not hold, each in a folder and a frame of its own. */
public final class ApartPieces {
    private static final String FOLDER = "pieces";

    private ApartPieces() {}

    public static void deliver(
            Store store, Trajectory delivered, ExportSettings request, Workers workers, StageOutput output) {
        List<Trajectory> pieces = Pieces.read(store);
        if (pieces.isEmpty()) {
            return;
        }
        TrajectorySpans spans = new TrajectorySpans(delivered);
        for (int number = 1; number <= pieces.size(); number++) {
            Trajectory piece = pieces.get(number - 1);
            double middle = (piece.start() + piece.end()) / 2;
            if (!spans.covers(middle, middle)) {
                Path all = output.deliverable(FOLDER);
                Path folder = Disk.newFolder(
                        (Files.exists(all) ? all : Disk.newFolder(all)).resolve(Integer.toString(number)));
                piece.writeTum(folder.resolve("trajectory.tum"));
                long points = writeCloud(store, piece, request, folder, workers);
                output.warn(Text.format(
                        "Piece %d (%.0f s, %,d points) is not tied to the rest. It is delivered apart, in a frame of its own and at the odometry's accuracy, in the folder %s/%d.",
                        number, piece.end() - piece.start(), points, FOLDER, number));
            }
        }
    }

    private static long writeCloud(
            Store store, Trajectory piece, ExportSettings request, Path folder, Workers workers) {
        Path scratch = Disk.newFolder(folder.resolve("scratch"));
        try (GeoreferencedCloud cloud = new GeoreferencedCloud(store, piece, request, null, null)) {
            Points all = consumer ->
                    workers.stream(cloud.scanCount(), scan -> cloud.place(scan).records(), consumer);
            return new CloudFiles(request.format(), cloud.layout(), workers, scratch, Progress.SILENT)
                    .write(
                            folder.resolve("cloud." + CloudFiles.extension(request.format())),
                            request.spacing() > 0
                                    ? VoxelDownsampler.of(all, cloud.layout(), request.spacing(), scratch)
                                    : all);
        } finally {
            Disk.delete(scratch);
        }
    }
}
