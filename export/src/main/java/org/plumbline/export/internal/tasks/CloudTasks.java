package org.plumbline.export.internal.tasks;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.plumbline.core.Progress;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.TaskRunner;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.export.internal.GeoreferencedCloud;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.place.Georeferencer;
import org.plumbline.export.internal.place.ReturnCounts;

/** Georeferences a cloud's scans and writes its tiles, as tasks. No byte depends on how the work is cut. */
public final class CloudTasks {
    /** Points that a task sorts by tile at once: few enough for memory, and enough for few scratch files. */
    private static final int SORTED_POINTS = 250_000;

    private final GeoreferencedCloud cloud;
    private final TaskRunner runner;
    private final ExportContext local;
    private final TaskRunner.Shared<ExportContext> context;
    private final Progress progress;
    private ReturnCounts counts = ReturnCounts.NONE;

    /** What a task makes of its scans' records. */
    @FunctionalInterface
    private interface RecordCollector<T> extends Serializable {
        List<T> collect(Points points, ExportContext context);
    }

    private record Collected<T>(List<T> items, ReturnCounts counts) implements Serializable {}

    /** The scratch folder must exist. */
    public CloudTasks(Workspace workspace, GeoreferencedCloud cloud, Workers workers, Path scratch, Progress progress) {
        this.cloud = cloud;
        this.progress = progress;
        runner = workers.tasks();
        local = new ExportContext(workspace, cloud, workers, scratch);
        context = runner.share(local);
    }

    /** What became of the returns that have been georeferenced. */
    public ReturnCounts counts() {
        return counts;
    }

    /** Every scan's records, in time order. */
    public Points points() {
        return consumer -> georeference(runner.pointsPerTask(), (points, unused) -> batches(points), consumer);
    }

    /** Writes the whole cloud as tiles in a new folder; no point passes through the caller. Returns the count of points. */
    public long writeTiles(Path folder) {
        List<TileSpan> spans = new ArrayList<>();
        georeference(SORTED_POINTS, TileSpan::sort, spans::add);
        return write(folder, spans);
    }

    /** The same for points that the caller has worked on. */
    public long writeTiles(Path folder, Points points) {
        return write(folder, TileSpan.sort(points, local));
    }

    private static List<PointRecords> batches(Points points) {
        List<PointRecords> batches = new ArrayList<>();
        points.forEach(batches::add);
        return batches;
    }

    private <T extends Serializable> void georeference(
            int pointsPerTask, RecordCollector<T> collector, Consumer<T> consumer) {
        TaskRange[] ranges = TaskRange.cut(cloud.scanCount(), cloud::pointCount, pointsPerTask, runner.slots());
        AtomicInteger done = new AtomicInteger();
        runner.run(ranges.length, task(context, runner.share(ranges), collector), collected -> {
            counts = counts.plus(collected.counts);
            collected.items.forEach(consumer);
            progress.update("export", ranges[done.getAndIncrement()].end(), cloud.scanCount());
        });
    }

    private static <T> TaskRunner.Task<Collected<T>> task(
            TaskRunner.Shared<ExportContext> context,
            TaskRunner.Shared<TaskRange[]> ranges,
            RecordCollector<T> collector) {
        return number -> {
            GeoreferencedCloud cloud = context.get().cloud();
            List<ReturnCounts> counts = new ArrayList<>();
            Points points = consumer -> ranges.get()[number].numbers().forEach(scan -> {
                Georeferencer.Placed placed = cloud.place(scan);
                counts.add(placed.counts());
                consumer.accept(placed.records());
            });
            List<T> items = collector.collect(points, context.get());
            return new Collected<>(items, counts.stream().reduce(ReturnCounts.NONE, ReturnCounts::plus));
        };
    }

    private long write(Path folder, List<TileSpan> spans) {
        Map<Long, List<TileSpan>> byTile = new TreeMap<>();
        spans.forEach(span ->
                byTile.computeIfAbsent(span.tile(), key -> new ArrayList<>()).add(span));
        TileSpan[][] tiles = byTile.values().stream()
                .map(tile -> tile.toArray(TileSpan[]::new))
                .toArray(TileSpan[][]::new);
        TaskRange[] ranges = TaskRange.cut(
                tiles.length,
                i -> Arrays.stream(tiles[i]).mapToLong(TileSpan::bytes).sum()
                        / cloud.layout().recordLength(),
                runner.pointsPerTask(),
                runner.slots());
        String name = Disk.newFolder(folder).toAbsolutePath().toString();
        List<Long> written = new ArrayList<>();
        runner.run(ranges.length, new TileTask(context, runner.share(tiles), runner.share(ranges), name), count -> {
            progress.update("tiles", ranges[written.size()].end(), tiles.length);
            written.add(count);
        });
        return written.stream().mapToLong(Long::longValue).sum();
    }
}
