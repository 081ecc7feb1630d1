package org.plumbline.export.internal.ground;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.space.RecordBuckets;

/**
 * Makes the terrain model in bounded memory. The points are summed in voxels, and those are sorted by block through the
 * disk. Each block gives its strays and candidates. The ground is then filtered a tile at a time, with a block to spare
 * on each side.
 */
public final class TerrainBuilder {
    private static final int POINTS_A_PIECE = 250_000;
    private static final int VOXELS_HELD = 1 << 20;

    /** Blocks along a tile's side. */
    private static final int TILE = 4;

    private final Path folder;
    private final Path scratch;
    private final Workers workers;
    private final Progress progress;

    /** The model goes into the folder, which must exist. */
    public TerrainBuilder(Path folder, Path scratch, Workers workers, Progress progress) {
        this.folder = folder;
        this.scratch = scratch;
        this.workers = workers;
        this.progress = progress;
    }

    /**
     * Returns the keys of the blocks that have ground.
     *
     * @param records of a scan, in the layout, in the trajectory's frame. Noise among them is passed over
     */
    public List<Long> build(int scans, long points, IntFunction<PointRecords> records, LasLayout layout) {
        int each = (int) Math.max(1, (long) POINTS_A_PIECE * scans / Math.max(1, points));
        int pieces = (scans + each - 1) / each;
        Points voxels = consumer -> {
            Voxels held = new Voxels();
            AtomicInteger done = new AtomicInteger();
            workers.stream(
                    pieces,
                    piece -> voxels(piece * each, Math.min(scans, (piece + 1) * each), records, layout),
                    some -> {
                        held.addAll(some);
                        if (held.size() > VOXELS_HELD) {
                            consumer.accept(held.drain());
                        }
                        progress.update("ground", done.incrementAndGet(), pieces);
                    });
            consumer.accept(held.drain());
        };
        try (RecordBuckets blocks = RecordBuckets.sort(voxels, Voxels.RECORD, scratch, ByteBuffer::getLong)) {
            long[] keys = blocks.keys();
            Points found =
                    consumer -> workers.stream(keys.length, i -> candidates(keys[i], blocks.points(keys[i])), consumer);
            try (RecordBuckets candidates =
                    RecordBuckets.sort(found, Candidates.RECORD, scratch, ByteBuffer::getLong)) {
                return filter(candidates);
            }
        }
    }

    private static Voxels voxels(int from, int to, IntFunction<PointRecords> scans, LasLayout layout) {
        Voxels voxels = new Voxels();
        for (int scan = from; scan < to; scan++) {
            PointRecords records = scans.apply(scan);
            ByteBuffer in = records.buffer();
            for (int at = 0; at < records.size(); at += records.length()) {
                byte given = in.get(at + LasField.CLASS);
                if (given != Terrain.LOW_NOISE && given != Terrain.HIGH_NOISE) {
                    voxels.addPoint(
                            layout.coordinate(0, in.getInt(at)),
                            layout.coordinate(1, in.getInt(at + 4)),
                            layout.coordinate(2, in.getInt(at + 8)));
                }
            }
        }
        return voxels;
    }

    private PointRecords candidates(long block, Points records) {
        Voxels voxels = new Voxels();
        records.forEach(voxels::addRecords);
        Terrain.writeStrays(folder, east(block), north(block), Strays.in(voxels));
        return Candidates.in(voxels, east(block), north(block));
    }

    private List<Long> filter(RecordBuckets candidates) {
        Set<Long> seen = Arrays.stream(candidates.keys()).boxed().collect(Collectors.toSet());
        long[] tiles = seen.stream()
                .mapToLong(
                        block -> VoxelIndex.key(Math.floorDiv(east(block), TILE), Math.floorDiv(north(block), TILE), 0))
                .distinct()
                .sorted()
                .toArray();
        List<Long> written = new ArrayList<>();
        for (int i = 0; i < tiles.length; i++) {
            written.addAll(filterTile(TILE * east(tiles[i]), TILE * north(tiles[i]), seen, candidates));
            progress.update("terrain", i + 1, tiles.length);
        }
        return written;
    }

    /** The tile is given by its south-west block. */
    private List<Long> filterTile(int west, int south, Set<Long> seen, RecordBuckets candidates) {
        List<Long> near =
                square(west - 1, south - 1, TILE + 2).filter(seen::contains).toList();
        // An empty block beyond the outermost, where there is room, lets the model's edge close as it does elsewhere.
        int left = Math.max(
                west - 1, near.stream().mapToInt(TerrainBuilder::east).min().orElseThrow() - 1);
        int right = Math.min(
                west + TILE, near.stream().mapToInt(TerrainBuilder::east).max().orElseThrow() + 1);
        int bottom = Math.max(
                south - 1, near.stream().mapToInt(TerrainBuilder::north).min().orElseThrow() - 1);
        int top = Math.min(
                south + TILE,
                near.stream().mapToInt(TerrainBuilder::north).max().orElseThrow() + 1);
        GroundFilter filter = new GroundFilter(right - left + 1, top - bottom + 1);
        for (long block : near) {
            candidates.points(block).forEach(records -> filter.add(east(block) - left, north(block) - bottom, records));
        }
        filter.run();
        GroundGrid grid = new GroundGrid(filter);
        List<Long> own = square(west, south, TILE).filter(seen::contains).toList();
        return workers
                .map(own.size(), i -> {
                    long key = own.get(i);
                    Optional<TerrainBlock> block =
                            grid.block(east(key) - left, north(key) - bottom, east(key), north(key));
                    block.ifPresent(found -> found.write(folder));
                    return block.map(found -> key);
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Stream<Long> square(int west, int south, int side) {
        return IntStream.range(0, side * side).mapToObj(k -> VoxelIndex.key(west + k % side, south + k / side, 0));
    }

    static int east(long block) {
        return VoxelIndex.coordinate(block, 0);
    }

    static int north(long block) {
        return VoxelIndex.coordinate(block, 1);
    }
}
