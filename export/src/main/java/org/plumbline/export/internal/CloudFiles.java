package org.plumbline.export.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.copc.CopcWriter;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasWriter;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.laz.LazWriter;
import org.plumbline.export.internal.space.Buckets;
import org.plumbline.export.internal.space.Tiling;

/**
 * Writes points in one format, as one file or as tiles.
 *
 * @param scratch a folder for points on their way, which need not exist
 */
public record CloudFiles(CloudFormat format, LasLayout layout, Workers workers, Path scratch, Progress progress) {
    /** What the names of a format's files end in, after the dot. */
    public static String extension(CloudFormat format) {
        return switch (format) {
            case LAS -> "las";
            case LAZ -> "laz";
            case COPC -> "copc.laz";
        };
    }

    /** Returns the count of points. */
    public long write(Path file, Points points) {
        return switch (format) {
            case LAS -> LasWriter.write(file, layout, points);
            case LAZ -> LazWriter.write(file, layout, points, workers);
            case COPC -> CopcWriter.write(file, layout, points, workers, scratch, progress);
        };
    }

    /** Writes a file for each square that holds a point, in a new folder. Returns the count of points. */
    public long writeTiles(Path folder, Points points, int side) {
        Tiling tiling = new Tiling(layout, side);
        try (Buckets tiles = Buckets.sort(points, layout.recordLength(), scratch, tiling::keyOf)) {
            Files.createDirectory(folder);
            CloudFiles quiet = new CloudFiles(format, layout, workers, scratch, Progress.SILENT);
            long[] keys = tiles.keys();
            long count = 0;
            for (int i = 0; i < keys.length; i++) {
                count += quiet.write(
                        folder.resolve(tiling.name(keys[i]) + "." + extension(format)), tiles.points(keys[i]));
                progress.update("tiles", i + 1, keys.length);
            }
            return count;
        } catch (IOException e) {
            throw Disk.cannotWrite(folder, e);
        }
    }
}
