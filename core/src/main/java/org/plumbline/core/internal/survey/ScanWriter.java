package org.plumbline.core.internal.survey;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.parquet.bytes.BytesInput;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.ParquetOutput;

/**
 * Streams scans to their table, one row a scan with the points packed in one value. Each row also says where in the
 * file that value lies, which gives {@link ScanTable} random access at the speed of the disk.
 */
public final class ScanWriter implements AutoCloseable {
    private static final int GROUP_BYTES = 16 << 20;
    private final Path file;
    private final ParquetOutput out;
    private final Map<Long, double[]> timesByPosition = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private ByteBuffer group = ByteBuffer.allocate(0);

    private record Row(double time, double duration, int count, int start, int bytes, byte[] lines, byte[] noise) {}

    public ScanWriter(Path file) {
        Map<String, ParquetOutput.Kind> columns = new LinkedHashMap<>();
        columns.put("points", ParquetOutput.Kind.BYTES);
        columns.put("lines", ParquetOutput.Kind.BYTES);
        columns.put("noise", ParquetOutput.Kind.BYTES);
        List.of(
                        "time",
                        "duration",
                        "count",
                        "file_position",
                        "bytes",
                        "lines_position",
                        "lines_bytes",
                        "noise_position",
                        "noise_bytes")
                .forEach(name -> columns.put(name, ParquetOutput.Kind.NUMBER));
        this.file = file;
        out = new ParquetOutput(file, columns);
    }

    /** Scans may come in any order; empty ones are left out. */
    public void write(Scan scan) {
        int count = scan.count();
        if (count == 0) {
            return;
        }
        int size = ScanTable.POINT_BYTES * count + scan.source().length;
        if (group.remaining() < size + 4) {
            flush();
        }
        if (group.remaining() < size + 4) {
            group = ByteBuffer.allocate(Math.max(GROUP_BYTES, size + 4)).order(ByteOrder.LITTLE_ENDIAN);
        }
        int start = group.putInt(size).position();
        group.asFloatBuffer().put(scan.xyz()).put(scan.offset());
        group.position(start + 16 * count).asShortBuffer().put(scan.intensity());
        group.position(start + 18 * count).put(scan.returns()).put(scan.source());
        rows.add(new Row(
                scan.time(),
                scan.duration(),
                count,
                start,
                size,
                scan.line().clone(),
                scan.noise().toByteArray()));
    }

    private void flush() {
        if (rows.isEmpty()) {
            return;
        }
        List<Row> written = List.copyOf(rows);
        int size = group.position();
        rows.clear();
        group.clear();
        long start = out.column(written.size(), BytesInput.from(group.array(), 0, size)) - size;
        double[] linesAt = column(written.stream().map(Row::lines).toList());
        double[] noiseAt = column(written.stream().map(Row::noise).toList());
        double[] times = written.stream().mapToDouble(Row::time).toArray();
        timesByPosition.put(out.numbers(times) - (long) Double.BYTES * times.length, times);
        List<ToDoubleFunction<Row>> index =
                List.of(Row::duration, Row::count, row -> (double) (start + row.start), Row::bytes);
        index.forEach(column -> out.numbers(written.stream().mapToDouble(column).toArray()));
        out.numbers(linesAt);
        out.numbers(written.stream().mapToDouble(row -> row.lines.length).toArray());
        out.numbers(noiseAt);
        out.numbers(written.stream().mapToDouble(row -> row.noise.length).toArray());
    }

    /** Writes a column of byte strings, and returns where in the file each lies. */
    private double[] column(List<byte[]> values) {
        ByteBuffer plain = ByteBuffer.allocate(
                        values.stream().mapToInt(value -> 4 + value.length).sum())
                .order(ByteOrder.LITTLE_ENDIAN);
        double[] within = new double[values.size()];
        for (int i = 0; i < within.length; i++) {
            within[i] = plain.putInt(values.get(i).length).position();
            plain.put(values.get(i));
        }
        long start = out.column(values.size(), BytesInput.from(plain.array())) - plain.capacity();
        return Arrays.stream(within).map(at -> start + at).toArray();
    }

    @Override
    public void close() {
        flush();
        out.finish(Map.of());
    }

    /** Changes the scans' times in the closed file: what their clock counts may only show at the end of the log. */
    public void retime(DoubleUnaryOperator newFromOld) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            for (Map.Entry<Long, double[]> page : timesByPosition.entrySet()) {
                ByteBuffer plain = ByteBuffer.allocate(Double.BYTES * page.getValue().length)
                        .order(ByteOrder.LITTLE_ENDIAN);
                plain.asDoubleBuffer()
                        .put(Arrays.stream(page.getValue()).map(newFromOld).toArray());
                while (plain.hasRemaining()) {
                    channel.write(plain, page.getKey() + plain.position());
                }
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
