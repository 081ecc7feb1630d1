package org.plumbline.export.internal.space;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;

/** Records sorted under keys, each key's in the order in which they came. What outgrows memory goes to a scratch file. */
public final class RecordBuckets implements AutoCloseable {
    private static final int MEMORY_BYTES = 48 << 20;
    private final int length;
    private final Path scratch;
    private final int memoryBytes;
    private final VoxelIndex index = new VoxelIndex(64);
    private final List<Bucket> buckets = new ArrayList<>();
    private @Nullable FileChannel spill;
    private long held;

    /** Gives the record at an index its key. */
    public interface Sorter {
        long keyOf(ByteBuffer records, int at);
    }

    private record Block(long position, int bytes) {}

    private static final class Bucket {
        final List<Block> spilled = new ArrayList<>();
        PointRecords recent;

        Bucket(int length) {
            recent = new PointRecords(length, 0);
        }
    }

    RecordBuckets(int length, Path scratch, int memoryBytes) {
        this.length = length;
        this.scratch = scratch;
        this.memoryBytes = memoryBytes;
    }

    /** Sorts all the points. The scratch folder is made if it is needed. */
    public static RecordBuckets sort(Points points, int length, Path scratch, Sorter sorter) {
        RecordBuckets buckets = new RecordBuckets(length, scratch, MEMORY_BYTES);
        try {
            points.forEach(records -> buckets.add(records, sorter));
            // Sorts nest, so one that has outgrown memory keeps nothing there.
            if (buckets.spill != null) {
                buckets.spill();
            }
            return buckets;
        } catch (RuntimeException | Error e) {
            buckets.close();
            throw e;
        }
    }

    void add(PointRecords records, Sorter sorter) {
        for (int at = 0; at < records.size(); at += length) {
            int number = index.add(sorter.keyOf(records.buffer(), at));
            if (number == buckets.size()) {
                buckets.add(new Bucket(length));
            }
            buckets.get(number).recent.add(records, at, length);
        }
        held += records.size();
        if (held > memoryBytes) {
            spill();
        }
    }

    private void spill() {
        try {
            if (spill == null) {
                spill = FileChannel.open(
                        Files.createTempFile(Files.createDirectories(scratch), "points", ""),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            for (Bucket bucket : buckets) {
                if (bucket.recent.size() == 0) {
                    continue;
                }
                for (int at = 0, size = bucket.recent.size(); at < size; ) {
                    ByteBuffer block = bucket.recent.content().slice(at, Math.min(size - at, length << 16));
                    bucket.spilled.add(new Block(spill.position(), block.remaining()));
                    while (block.hasRemaining()) {
                        at += spill.write(block);
                    }
                }
                bucket.recent = new PointRecords(length, 0);
            }
            held = 0;
        } catch (IOException e) {
            throw Disk.cannotWrite(scratch, e);
        }
    }

    /** The keys in use, rising. */
    public long[] keys() {
        return IntStream.range(0, index.size()).mapToLong(index::keyOf).sorted().toArray();
    }

    public long count(long key) {
        Bucket bucket = buckets.get(index.find(key));
        return bucket.recent.count()
                + bucket.spilled.stream()
                        .mapToLong(block -> block.bytes / length)
                        .sum();
    }

    public Points points(long key) {
        Bucket bucket = buckets.get(index.find(key));
        return consumer -> {
            bucket.spilled.forEach(block -> consumer.accept(read(block)));
            consumer.accept(bucket.recent);
        };
    }

    private PointRecords read(Block block) {
        ByteBuffer bytes = ByteBuffer.allocate(block.bytes);
        try {
            while (bytes.hasRemaining()) {
                if (Objects.requireNonNull(spill).read(bytes, block.position + bytes.position()) < 0) {
                    throw new EOFException("a scratch file has shrunk");
                }
            }
        } catch (IOException e) {
            throw Disk.cannotRead(scratch, e);
        }
        return new PointRecords(length, bytes.array());
    }

    @Override
    public void close() {
        try {
            if (spill != null) {
                spill.close();
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(scratch, e);
        }
    }
}
