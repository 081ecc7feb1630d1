package org.plumbline.export.internal.copc;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.export.internal.las.LasBounds;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.space.RecordBuckets;

/**
 * Deals points out to an octree from the top down. A node keeps the first point in each cell of a 128³ grid and hands
 * on the rest, so each level doubles the resolution. One pass fills a few levels and sorts the rest into the subtrees
 * below them, through the disk when they are large.
 */
final class Octree {
    static final int GRID_BITS = 7;
    private static final int LEAF_POINTS = 100_000;
    private static final int LEVELS_A_PASS = 3;
    /** The root's least corner, and its side as a power of two, in the records' steps. */
    private final long[] corner = new long[3];

    private final int sideBits;
    private final int length;
    private final Path scratch;

    Octree(LasBounds extent, int length, Path scratch) {
        this.length = length;
        this.scratch = scratch;
        Arrays.setAll(corner, extent::least);
        long widest = IntStream.range(0, 3)
                .mapToLong(axis -> extent.most(axis) - corner[axis])
                .max()
                .orElseThrow();
        sideBits = Math.max(GRID_BITS, 64 - Long.numberOfLeadingZeros(widest));
    }

    double side() {
        return Math.scalb(1.0, sideBits);
    }

    /** The cube's faces lie halfway between steps, so that no point is on one. */
    double centre(int axis) {
        return corner[axis] - 0.5 + side() / 2;
    }

    /** Sorts the points of a node and of all below it. */
    Split split(Node top, Points points, long count) {
        return new Split(top, points, count);
    }

    /** One pass. A bucket's key is the level below the top node, and the node's coordinates within it. */
    final class Split implements AutoCloseable {
        private final Node top;
        private final int levels;
        private final @Nullable BitSet[] taken = new BitSet[LEVELS_A_PASS << (3 * LEVELS_A_PASS)];
        private final RecordBuckets buckets;

        private Split(Node top, Points points, long count) {
            this.top = top;
            // A surface has four times the nodes on each level.
            int wanted =
                    count <= LEAF_POINTS ? 0 : (int) Math.ceil(Math.log((double) count / LEAF_POINTS) / Math.log(4));
            levels = Math.min(Math.min(wanted, LEVELS_A_PASS), deepest() - top.depth());
            buckets = RecordBuckets.sort(points, length, scratch, this::keyOf);
            Arrays.fill(taken, null);
        }

        private long keyOf(ByteBuffer records, int at) {
            long x = records.getInt(at) - corner[0];
            long y = records.getInt(at + 4) - corner[1];
            long z = records.getInt(at + 8) - corner[2];
            for (int level = 0; ; level++) {
                int shift = sideBits - top.depth() - level;
                int key = level << (3 * LEVELS_A_PASS) | pack(x >> shift, y >> shift, z >> shift, level, LEVELS_A_PASS);
                if (level == levels) {
                    return key;
                }
                int fine = Math.max(0, shift - GRID_BITS);
                if (take(key, pack(x >> fine, y >> fine, z >> fine, GRID_BITS, GRID_BITS))) {
                    return key;
                }
            }
        }

        private boolean take(int key, int cell) {
            BitSet cells = taken[key];
            if (cells == null) {
                cells = new BitSet();
                taken[key] = cells;
            }
            boolean free = !cells.get(cell);
            if (free) {
                cells.set(cell);
            }
            return free;
        }

        /** Hands over each node that has points, after its parent. */
        void forEach(BiConsumer<Node, PointRecords> consumer) {
            for (long key : buckets.keys()) {
                int level = (int) key >> (3 * LEVELS_A_PASS);
                Node node = new Node(
                        top.depth() + level,
                        top.x() << level | part(key, 0),
                        top.y() << level | part(key, 1),
                        top.z() << level | part(key, 2));
                long count = buckets.count(key);
                if (level == levels && count > LEAF_POINTS && node.depth() < deepest()) {
                    try (Split below = new Split(node, buckets.points(key), count)) {
                        below.forEach(consumer);
                    }
                } else {
                    PointRecords all = new PointRecords(length, Math.toIntExact(count));
                    buckets.points(key).forEach(records -> all.add(records, 0, records.size()));
                    consumer.accept(node, all);
                }
            }
        }

        @Override
        public void close() {
            buckets.close();
        }
    }

    /** Nodes there are four steps wide, and the coordinates of any cloud's nodes still fit an int. */
    private int deepest() {
        return sideBits - 2;
    }

    /** The low bits of three numbers, in fields of a given width. */
    private static int pack(long x, long y, long z, int bits, int width) {
        int mask = (1 << bits) - 1;
        return ((int) x & mask) | ((int) y & mask) << width | ((int) z & mask) << (2 * width);
    }

    private static int part(long key, int axis) {
        return ((int) key >> (axis * LEVELS_A_PASS)) & ((1 << LEVELS_A_PASS) - 1);
    }
}
