package org.plumbline.export.internal.tasks;

import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.plumbline.core.internal.TaskRunner;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.export.internal.CloudFiles;
import org.plumbline.export.internal.GeoreferencedCloud;
import org.plumbline.export.internal.space.Tiling;

/**
 * Writes a range of tiles, and gives their count of points. Each gets its name only when it is whole.
 *
 * @param tiles each one's spans, in time order
 * @param folder an absolute path
 */
record TileTask(
        TaskRunner.Shared<ExportContext> context,
        TaskRunner.Shared<TileSpan[][]> tiles,
        TaskRunner.Shared<TaskRange[]> ranges,
        String folder)
        implements TaskRunner.Task<Long> {
    /** A COPC tile's nested sorts and its wave of chunks can hold half of this. */
    private static final long HEAP_A_TILE = 512 << 20;
    /** The heap, and not the count of threads, limits how many tiles one JVM writes at once. */
    private static final Semaphore ROOM =
            new Semaphore((int) Math.max(1, Math.min(1024, Runtime.getRuntime().maxMemory() / HEAP_A_TILE)));

    @Override
    public Long run(int task) {
        ROOM.acquireUninterruptibly();
        try {
            return ranges.get()[task]
                    .numbers()
                    .mapToLong(tile -> write(tiles.get()[tile]))
                    .sum();
        } finally {
            ROOM.release();
        }
    }

    private long write(TileSpan[] spans) {
        GeoreferencedCloud cloud = context.get().cloud();
        Path partial = context.get().newScratchFile();
        long count = context.get().files().write(partial, consumer -> {
            for (TileSpan span : spans) {
                span.read(cloud.layout().recordLength(), consumer);
            }
        });
        String name = new Tiling(cloud.layout(), cloud.request().tileSize()).name(spans[0].tile());
        Disk.rename(
                partial,
                Path.of(
                        folder,
                        name + "." + CloudFiles.extension(cloud.request().format())));
        return count;
    }
}
