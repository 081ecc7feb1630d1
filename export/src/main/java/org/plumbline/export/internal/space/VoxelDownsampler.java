package org.plumbline.export.internal.space;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;

/** Keeps the first point in each cube of a grid. The cloud is taken a block of cubes at a time, which bounds the memory. */
public final class VoxelDownsampler {
    /** A block has 256 cubes a side, and their flags fill 2 MB. */
    private static final int BLOCK_BITS = 8;

    private static final int MASK = (1 << BLOCK_BITS) - 1;
    /** Blocks are sorted a region at a time: a fine spacing has too many of them to list at once. */
    private static final int REGION_BITS = 14;

    private final Vec3 cubesPerStep;
    private final int length;
    private final Path scratch;

    private VoxelDownsampler(LasLayout layout, double spacing, Path scratch) {
        this.scratch = scratch;
        length = layout.recordLength();
        cubesPerStep = layout.unit().times(1 / (layout.stepsPerUnit() * spacing));
    }

    /** The spacing is in metres. */
    public static Points of(Points points, LasLayout layout, double spacing, Path scratch) {
        VoxelDownsampler grid = new VoxelDownsampler(layout, spacing, scratch);
        BitSet taken = new BitSet();
        return consumer -> grid.split(
                points,
                REGION_BITS,
                region -> grid.split(region, BLOCK_BITS, block -> {
                    taken.clear();
                    block.forEach(records -> consumer.accept(grid.firsts(records, taken)));
                }));
    }

    /** Hands over the points of each occupied box of 2^bits cubes a side. */
    private void split(Points points, int bits, Consumer<Points> consumer) {
        RecordBuckets.Sorter box = (records, at) -> VoxelIndex.key(
                cube(records, at, 0) >> bits, cube(records, at, 1) >> bits, cube(records, at, 2) >> bits);
        try (RecordBuckets boxes = RecordBuckets.sort(points, length, scratch, box)) {
            for (long key : boxes.keys()) {
                consumer.accept(boxes.points(key));
            }
        }
    }

    private PointRecords firsts(PointRecords records, BitSet taken) {
        PointRecords kept = new PointRecords(records.length(), 0);
        for (int at = 0; at < records.size(); at += records.length()) {
            int cube = 0;
            for (int axis = 0; axis < 3; axis++) {
                cube = cube << BLOCK_BITS | (cube(records.buffer(), at, axis) & MASK);
            }
            if (!taken.get(cube)) {
                taken.set(cube);
                kept.add(records, at, records.length());
            }
        }
        return kept;
    }

    private int cube(ByteBuffer records, int at, int axis) {
        return (int) Math.floor((records.getInt(at + 4 * axis) + 0.5) * cubesPerStep.get(axis));
    }
}
