package org.plumbline.core.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.plumbline.core.InputException;

/** Reads back what {@link ParquetOutput} wrote, leaving columns of bytes on the disk. */
final class ParquetInput {
    private ParquetInput() {}

    static Table read(Path file) {
        return read(file, 0, Integer.MAX_VALUE);
    }

    /** Reads the row groups from one up to, but without, another. */
    static Table read(Path file, int from, int to) {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Uncompressed())
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), options)) {
            Table table = new Table();
            int end = Math.min(to, reader.getRowGroups().size());
            for (ColumnDescriptor column : reader.getFileMetaData().getSchema().getColumns()) {
                if (column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE) {
                    table.with(column.getPath()[0], numbers(reader, column, from, end));
                } else if (column.getPrimitiveType().getLogicalTypeAnnotation() != null) {
                    table.withTexts(column.getPath()[0], texts(reader, column, from, end));
                }
            }
            table.notes().putAll(reader.getFileMetaData().getKeyValueMetaData());
            return table;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    file,
                    "this workspace table is damaged (" + e.getMessage() + "). Delete its folder and run again",
                    e);
        }
    }

    private static double[] numbers(ParquetFileReader reader, ColumnDescriptor column, int from, int to)
            throws IOException {
        long rows = reader.getRowGroups().subList(from, to).stream()
                .mapToLong(BlockMetaData::getRowCount)
                .sum();
        DoubleBuffer values = DoubleBuffer.allocate(Math.toIntExact(rows));
        forEachPage(reader, column, from, to, plain -> values.put(plain.asDoubleBuffer()));
        if (values.hasRemaining()) {
            throw new IOException("column " + column.getPath()[0] + " is short");
        }
        return values.array();
    }

    private static List<String> texts(ParquetFileReader reader, ColumnDescriptor column, int from, int to)
            throws IOException {
        List<String> values = new ArrayList<>();
        forEachPage(reader, column, from, to, plain -> {
            while (plain.hasRemaining()) {
                ByteBuffer text = plain.slice(plain.position() + 4, plain.getInt());
                plain.position(plain.position() + text.remaining());
                values.add(StandardCharsets.UTF_8.decode(text).toString());
            }
        });
        return values;
    }

    /** Columns are read one at a time, so that a long table is never in memory twice. */
    private static void forEachPage(
            ParquetFileReader reader, ColumnDescriptor column, int from, int to, Consumer<ByteBuffer> plain)
            throws IOException {
        reader.setRequestedSchema(List.of(column));
        for (int index = from; index < to; index++) {
            try (PageReadStore group = reader.readRowGroup(index)) {
                PageReader pages = group.getPageReader(column);
                for (DataPage page = pages.readPage(); page != null; page = pages.readPage()) {
                    BytesInput bytes = ((DataPageV1) page).getBytes();
                    plain.accept(bytes.toInputStream().slice((int) bytes.size()).order(ByteOrder.LITTLE_ENDIAN));
                }
            }
        }
    }

    /** Parquet's own codec factory needs all of Hadoop, even to pass bytes through. */
    private static final class Uncompressed
            implements CompressionCodecFactory, CompressionCodecFactory.BytesInputDecompressor {
        @Override
        public BytesInputCompressor getCompressor(CompressionCodecName codec) {
            throw new UnsupportedOperationException("this factory only reads");
        }

        @Override
        public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
            if (codec != CompressionCodecName.UNCOMPRESSED) {
                throw new IllegalArgumentException("another program has compressed it with " + codec);
            }
            return this;
        }

        @Override
        public BytesInput decompress(BytesInput bytes, int size) {
            return bytes;
        }

        @Override
        public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size) {
            output.put(input);
        }

        @Override
        public void release() {}
    }
}
