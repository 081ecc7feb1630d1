package org.plumbline.export.internal.laz;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.core.internal.Workers;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.VariableRecord;

/** The point data of a LAZ file: where the chunk table lies, the chunks, and that table. Chunks are compressed in waves. */
public final class Chunks {
    /** The chunk size that stands for chunks of any size. */
    public static final int VARIABLE = -1;

    private static final int WAVE_BYTES = 32 << 20;
    private static final int LAYERED_CHUNKS = 3;
    private static final int ITEM_VERSION = 3;
    private static final int POINT_ITEM = 10;
    private static final int COLOUR_ITEM = 11;
    private static final int COLOUR_AND_INFRARED_ITEM = 12;
    private static final int BYTES_ITEM = 14;
    private final LasOutput file;
    private final int format;
    private final Workers workers;
    private final long start;
    private final List<PointRecords> wave = new ArrayList<>();
    private final List<Chunk> written = new ArrayList<>();
    private long waveBytes;

    /** A chunk in the file. */
    public record Chunk(long position, int bytes, int count) {}

    /** Begins at the end of the file, which holds its header. */
    public Chunks(LasOutput file, LasLayout layout, Workers workers) {
        this.file = file;
        this.workers = workers;
        format = layout.format();
        start = file.size();
        file.append(LasOutput.buffer(8));
    }

    /** The record that tells a reader how the points are compressed. */
    public static VariableRecord description(LasLayout layout, int chunkSize) {
        Map<Integer, Integer> items = new TreeMap<>(Map.of(POINT_ITEM, LasField.COLOUR));
        int plain = ChunkCoder.plainLength(layout.format());
        if (layout.format() > 6) {
            items.put(layout.format() == 7 ? COLOUR_ITEM : COLOUR_AND_INFRARED_ITEM, plain - LasField.COLOUR);
        }
        if (layout.recordLength() > plain) {
            items.put(BYTES_ITEM, layout.recordLength() - plain);
        }
        ByteBuffer body = LasOutput.buffer(34 + 6 * items.size());
        // The arithmetic coder, LASzip 3.4 r3, no options, and no special extended records.
        body.putShort((short) LAYERED_CHUNKS)
                .putShort((short) 0)
                .put((byte) 3)
                .put((byte) 4)
                .putShort((short) 3)
                .putInt(0);
        body.putInt(chunkSize).putLong(-1).putLong(-1).putShort((short) items.size());
        items.forEach((type, size) ->
                body.putShort(type.shortValue()).putShort(size.shortValue()).putShort((short) ITEM_VERSION));
        return new VariableRecord("laszip encoded", 22204, "LAZ compression", body);
    }

    /** Takes records, at least one, as the next chunk. They must not change afterwards. */
    public void add(PointRecords chunk) {
        wave.add(chunk);
        waveBytes += chunk.size();
        if (waveBytes > WAVE_BYTES) {
            flush();
        }
    }

    private void flush() {
        List<ByteBuffer> compressed = workers.map(wave.size(), i -> ChunkCoder.compress(wave.get(i), format));
        for (int i = 0; i < wave.size(); i++) {
            written.add(new Chunk(
                    file.size(), compressed.get(i).remaining(), wave.get(i).count()));
            file.append(compressed.get(i));
        }
        wave.clear();
        waveBytes = 0;
    }

    /** Writes the table, with each chunk's count when they vary. Returns the chunks in the order in which they came. */
    public List<Chunk> finish(boolean variable) {
        flush();
        Layer table = new Layer();
        IntegerCoder numbers = new IntegerCoder(table, 32, 2);
        Chunk last = new Chunk(0, 0, 0);
        for (Chunk chunk : written) {
            table.needIf(true);
            if (variable) {
                numbers.code(last.count, chunk.count, 0);
            }
            numbers.code(last.bytes, chunk.bytes, 1);
            last = chunk;
        }
        file.put(start, LasOutput.buffer(8).putLong(0, file.size()));
        file.append(LasOutput.buffer(8).putInt(4, written.size()));
        file.append(ByteBuffer.wrap(table.finish()));
        return written;
    }
}
