package org.plumbline.export.internal;

import java.nio.file.Path;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.copc.CopcWriter;
import org.plumbline.export.internal.e57.E57Writer;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasWriter;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.laz.LazWriter;
import org.plumbline.export.internal.rows.RowWriter;

/**
 * Writes points as a file of one format.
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
            case E57 -> "e57";
            case PLY -> "ply";
            case PCD -> "pcd";
        };
    }

    /** Returns the count of points. */
    public long write(Path file, Points points) {
        return switch (format) {
            case LAS -> LasWriter.write(file, layout, points);
            case LAZ -> LazWriter.write(file, layout, points, workers);
            case COPC -> CopcWriter.write(file, layout, points, workers, scratch, progress);
            case E57 -> E57Writer.write(file, layout, points);
            case PLY -> RowWriter.writePly(file, layout, points);
            case PCD -> RowWriter.writePcd(file, layout, points);
        };
    }
}
