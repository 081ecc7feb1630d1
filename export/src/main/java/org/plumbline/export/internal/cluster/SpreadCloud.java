package org.plumbline.export.internal.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.Progress;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Cluster;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.export.internal.Cloud;
import org.plumbline.export.internal.CloudFiles;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.place.Tally;
import org.plumbline.export.internal.space.Tiling;

/** A cloud whose scans a cluster has placed, a run of them a task. The cluster also writes its tiles. */
public final class SpreadCloud {
    private static final int TASKS_A_SLOT = 3;
    private final Cluster cluster;
    private final Recipe recipe;
    private final int recordLength;
    private final Progress progress;
    private final List<Part> parts = new ArrayList<>();

    private SpreadCloud(Cluster cluster, Recipe recipe, int recordLength, Progress progress) {
        this.cluster = cluster;
        this.recipe = recipe;
        this.recordLength = recordLength;
        this.progress = progress;
    }

    /** Places every scan, into files in a new scratch folder. */
    public static SpreadCloud place(
            Cluster cluster, Workspace workspace, Cloud cloud, Path scratch, Progress progress) {
        Recipe recipe = Recipe.of(workspace, Disk.newFolder(scratch), cloud.request());
        SpreadCloud spread = new SpreadCloud(cluster, recipe, cloud.layout().recordLength(), progress);
        long scans = cloud.scanCount();
        int tasks = (int) Math.min(scans, (long) TASKS_A_SLOT * cluster.slots());
        cluster.stream(
                tasks,
                task -> Part.place(recipe, (int) (scans * task / tasks), (int) (scans * (task + 1) / tasks)),
                part -> {
                    spread.parts.add(part);
                    progress.update("export", spread.parts.size(), tasks);
                });
        return spread;
    }

    public Tally tally() {
        return parts.stream().map(Part::tally).reduce(Tally.NONE, Tally::plus);
    }

    /** Whether the points are already cut into tiles: then {@link #writeTiles} takes them, and otherwise {@link #points}. */
    public boolean tiled() {
        return recipe.tilesApart();
    }

    public Points points() {
        return Part.points(parts, 0, recordLength);
    }

    /** Writes each tile in a new folder, and returns the count of points. */
    public long writeTiles(Path folder) {
        List<Long> keys = parts.stream()
                .flatMap(part -> part.spans().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        List<Long> counts = new ArrayList<>();
        Tiles tiles = new Tiles(
                recipe,
                parts,
                keys,
                Math.min(keys.size(), TASKS_A_SLOT * cluster.slots()),
                Disk.newFolder(folder).toAbsolutePath().toString());
        cluster.stream(tiles.tasks, tiles, count -> {
            counts.add(count);
            progress.update("tiles", counts.size(), tiles.tasks);
        });
        return counts.stream().mapToLong(Long::longValue).sum();
    }

    /** Tiles are dealt round, since the dense ones are neighbours. */
    private record Tiles(Recipe recipe, List<Part> parts, List<Long> keys, int tasks, String folder)
            implements Cluster.Task<Long> {
        @Override
        public Long run(int task) {
            long count = 0;
            try (Cloud cloud = recipe.open();
                    Workers workers = new Workers(1)) {
                CloudFiles files =
                        new CloudFiles(recipe.format(), cloud.layout(), workers, recipe.newScratch(), Progress.SILENT);
                Tiling tiling = new Tiling(cloud.layout(), recipe.tileSize());
                for (int i = task; i < keys.size(); i += tasks) {
                    Path partial = recipe.newScratch();
                    count += files.write(
                            partial,
                            Part.points(parts, keys.get(i), cloud.layout().recordLength()));
                    Disk.rename(
                            partial,
                            Path.of(folder, tiling.name(keys.get(i)) + "." + CloudFiles.extension(recipe.format())));
                }
            }
            return count;
        }
    }
}
