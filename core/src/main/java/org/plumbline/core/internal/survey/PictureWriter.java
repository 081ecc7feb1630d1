package org.plumbline.core.internal.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.bytes.BytesInput;
import org.plumbline.core.internal.store.ParquetOutput;
import org.plumbline.core.internal.store.Table;

/**
 * Streams a camera's JPEG and PNG files to their table, a row each. Which of them count, and their times, only show at the end
 * of the log, and go to a second table that also says where each lies in the first.
 */
public final class PictureWriter implements AutoCloseable {
    private static final int GROUP_BYTES = 8 << 20;

    private final ParquetOutput out;
    private final List<byte[]> group = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    private int groupBytes;

    private record Place(long position, int bytes) {}

    public PictureWriter(Path file) {
        out = new ParquetOutput(file, Map.of("picture", ParquetOutput.Kind.BYTES));
    }

    /** Pictures are numbered from zero as they come. */
    public void write(byte[] file) {
        group.add(file);
        groupBytes += Integer.BYTES + file.length;
        if (groupBytes >= GROUP_BYTES) {
            flush();
        }
    }

    private void flush() {
        List<byte[]> files = List.copyOf(group);
        group.clear();
        groupBytes = 0;
        if (files.isEmpty()) {
            return;
        }
        BytesInput plain = BytesInput.concat(files.stream()
                .flatMap(file -> Stream.of(BytesInput.fromInt(file.length), BytesInput.from(file)))
                .toList());
        long position = out.column(files.size(), plain) - plain.size();
        for (byte[] file : files) {
            places.add(new Place(position + Integer.BYTES, file.length));
            position += Integer.BYTES + file.length;
        }
    }

    @Override
    public void close() {
        flush();
        out.finish(Map.of());
    }

    /** Once the table is closed, and under its last name: lists the pictures that count, by their numbers, with their times. */
    public void index(Path table, int[] numbers, double[] times, int width, int height) {
        List<Place> kept = Arrays.stream(numbers).mapToObj(places::get).toList();
        Table index = new Table()
                .with("time", times)
                .with("file_position", kept, place -> (double) place.position)
                .with("bytes", kept, Place::bytes);
        index.notes().put("width", Integer.toString(width));
        index.notes().put("height", Integer.toString(height));
        try (PictureTable pictures = new PictureTable(table, index)) {
            index.notes().put("white", Integer.toString(pictures.findWhite()));
        }
        index.write(PictureTable.indexOf(table));
    }
}
