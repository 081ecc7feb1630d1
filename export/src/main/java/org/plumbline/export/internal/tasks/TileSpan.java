package org.plumbline.export.internal.tasks;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.export.internal.GeoreferencedCloud;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.space.RecordBuckets;
import org.plumbline.export.internal.space.Tiling;

/**
 * Some of one tile's records, in a scratch file.
 *
 * @param tile its key in the {@link Tiling}
 */
record TileSpan(long tile, String file, long start, long bytes) implements Serializable {
    private static final int BATCH_POINTS = 1 << 16;

    /** Sorts points by tile into a new scratch file. Each tile's stay in the order in which they came. */
    static List<TileSpan> sort(Points points, ExportContext context) {
        GeoreferencedCloud cloud = context.cloud();
        Tiling tiling = new Tiling(cloud.layout(), cloud.request().tileSize());
        Path file = context.newScratchFile();
        String name = file.toString();
        List<TileSpan> spans = new ArrayList<>();
        try (RecordBuckets tiles = RecordBuckets.sort(
                        points, cloud.layout().recordLength(), context.files().scratch(), tiling::keyOf);
                LasOutput out = new LasOutput(file)) {
            for (long key : tiles.keys()) {
                long start = out.size();
                tiles.points(key).forEach(records -> out.append(records.content()));
                spans.add(new TileSpan(key, name, start, out.size() - start));
            }
        }
        return spans;
    }

    void read(int recordLength, Consumer<PointRecords> consumer) {
        try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
            in.seek(start);
            for (long left = bytes; left > 0; ) {
                byte[] batch = new byte[(int) Math.min(left, (long) BATCH_POINTS * recordLength)];
                in.readFully(batch);
                left -= batch.length;
                consumer.accept(new PointRecords(recordLength, batch));
            }
        } catch (IOException e) {
            throw Disk.cannotRead(Path.of(file), e);
        }
    }
}
