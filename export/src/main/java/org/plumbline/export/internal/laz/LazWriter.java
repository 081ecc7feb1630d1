package org.plumbline.export.internal.laz;

import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.export.internal.las.LasBounds;
import org.plumbline.export.internal.las.LasHeaderWriter;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;
import org.plumbline.export.internal.las.VariableRecord;

/** Writes a LAZ file, with the points in the order in which they come. */
public final class LazWriter {
    private static final int CHUNK_POINTS = 50_000;
    private final Chunks chunks;
    private PointRecords chunk;

    private LazWriter(Chunks chunks, int length) {
        this.chunks = chunks;
        chunk = new PointRecords(length, 0);
    }

    /** Returns the count of points. */
    public static long write(Path file, LasLayout layout, Points points, Workers workers) {
        List<VariableRecord> compression = List.of(Chunks.description(layout, CHUNK_POINTS));
        LasBounds extent = new LasBounds();
        try (LasOutput out = new LasOutput(file)) {
            out.append(LasHeaderWriter.bytes(layout, extent, compression, 0));
            LazWriter writer = new LazWriter(new Chunks(out, layout, workers), layout.recordLength());
            points.forEach(records -> {
                extent.add(records);
                writer.add(records);
            });
            writer.finish();
            out.put(0, LasHeaderWriter.bytes(layout, extent, compression, 0));
        }
        return extent.count();
    }

    private void add(PointRecords records) {
        for (int at = 0; at < records.size(); ) {
            int bytes = Math.min(records.size() - at, CHUNK_POINTS * records.length() - chunk.size());
            chunk.add(records, at, bytes);
            at += bytes;
            if (chunk.count() == CHUNK_POINTS) {
                chunks.add(chunk);
                chunk = new PointRecords(records.length(), CHUNK_POINTS);
            }
        }
    }

    private void finish() {
        if (chunk.count() > 0) {
            chunks.add(chunk);
        }
        chunks.finish(false);
    }
}
