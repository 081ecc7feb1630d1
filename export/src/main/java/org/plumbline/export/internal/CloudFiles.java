package org.plumbline.export.internal;

import java.nio.file.Path;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.copc.CopcWriter;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasWriter;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.laz.LazWriter;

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
}
