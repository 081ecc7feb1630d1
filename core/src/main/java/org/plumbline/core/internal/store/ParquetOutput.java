package org.plumbline.core.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.plumbline.core.InputException;

/**
 * Writes Parquet a page at a time, plain and uncompressed, so that arrays reach the disk as they lie in memory. A row
 * group is announced, and then its columns are given in turn.
 */
public final class ParquetOutput {
    /** What a column holds. */
    public enum Kind {
        NUMBER,
        TEXT,
        BYTES
    }

    private final Path file;
    private final ParquetFileWriter writer;
    private final List<ColumnDescriptor> columns;
    private int column;

    public ParquetOutput(Path file, Map<String, Kind> kinds) {
        this.file = file;
        Types.MessageTypeBuilder fields = Types.buildMessage();
        kinds.forEach((name, kind) -> fields.addField(
                switch (kind) {
                    case NUMBER -> Types.required(PrimitiveTypeName.DOUBLE).named(name);
                    case TEXT ->
                        Types.required(PrimitiveTypeName.BINARY)
                                .as(LogicalTypeAnnotation.stringType())
                                .named(name);
                    case BYTES -> Types.required(PrimitiveTypeName.BINARY).named(name);
                }));
        MessageType schema = fields.named("plumbline");
        columns = schema.getColumns();
        try {
            writer = new ParquetFileWriter(
                    new LocalOutputFile(file),
                    schema,
                    ParquetFileWriter.Mode.OVERWRITE,
                    0,
                    0,
                    null,
                    ParquetProperties.builder()
                            .withPageWriteChecksumEnabled(false)
                            .build());
            writer.start();
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    /** Writes a column of numbers, and returns the file position after it. */
    public long numbers(double[] values) {
        ByteBuffer plain = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        plain.asDoubleBuffer().put(values);
        return column(values.length, BytesInput.from(plain.array()));
    }

    public void texts(List<String> values) {
        List<BytesInput> plain = new ArrayList<>();
        for (String value : values) {
            byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
            plain.add(BytesInput.fromInt(bytes.length));
            plain.add(BytesInput.from(bytes));
        }
        column(values.size(), BytesInput.concat(plain));
    }

    /** Writes the next column of a row group from its plain encoding, and returns the file position after it. */
    public long column(int rows, BytesInput plain) {
        try {
            if (column == 0) {
                writer.startBlock(rows);
            }
            ColumnDescriptor descriptor = columns.get(column);
            writer.startColumn(descriptor, rows, CompressionCodecName.UNCOMPRESSED);
            writer.writeDataPage(
                    rows,
                    Math.toIntExact(plain.size()),
                    plain,
                    Statistics.noopStats(descriptor.getPrimitiveType()),
                    rows,
                    Encoding.RLE,
                    Encoding.RLE,
                    Encoding.PLAIN);
            long end = writer.getPos();
            writer.endColumn();
            column = (column + 1) % columns.size();
            if (column == 0) {
                writer.endBlock();
            }
            return end;
        } catch (IOException e) {
            throw abandon(e);
        }
    }

    /** Writes the footer, with notes as its key-value metadata, and closes the file. */
    public void finish(Map<String, String> notes) {
        try {
            writer.end(notes);
        } catch (IOException e) {
            throw abandon(e);
        }
    }

    /** A file that is left open keeps its room after it is deleted, and an executor's JVM lives on to the next survey. */
    private InputException abandon(IOException failure) {
        try {
            writer.close();
        } catch (IOException again) {
            failure.addSuppressed(again);
        }
        return Disk.cannotWrite(file, failure);
    }
}
