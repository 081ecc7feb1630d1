package org.plumbline.export.internal.las;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.core.internal.Version;

/** The public header of LAS 1.4 (R15) and the records that follow it. */
public final class LasHeaderWriter {
    private static final int SIZE = 375;
    /** Adjusted standard GPS time, and a CRS that is WKT. */
    private static final short ENCODING = 1 | 16;

    private static final int COMPRESSED = 128;

    private LasHeaderWriter() {}

    /**
     * All that comes before the points. Its length does not depend on the extent.
     *
     * @param compression the records of LAZ and COPC, which come first; none for a plain file
     * @param extendedAt where the one extended record lies; 0 when there is none
     */
    public static ByteBuffer bytes(
            LasLayout layout, LasBounds extent, List<VariableRecord> compression, long extendedAt) {
        List<ByteBuffer> records = Stream.concat(compression.stream(), recordsOf(layout).stream())
                .map(record -> record.bytes(false))
                .toList();
        ByteBuffer out = LasOutput.buffer(
                SIZE + records.stream().mapToInt(ByteBuffer::remaining).sum());
        LocalDate date = LocalDate.ofInstant(Instant.ofEpochSecond((long) layout.date()), ZoneOffset.UTC);

        out.put(padded("LASF", 6))
                .putShort(ENCODING)
                .put(new byte[16])
                .put((byte) 1)
                .put((byte) 4);
        out.put(padded("OTHER", 32)).put(padded("Plumbline " + Version.current(), 32));
        out.putShort((short) date.getDayOfYear()).putShort((short) date.getYear());
        out.putShort((short) SIZE).putInt(out.capacity()).putInt(records.size());
        out.put((byte) (layout.format() + (compression.isEmpty() ? 0 : COMPRESSED)))
                .putShort((short) layout.recordLength());
        // The legacy counts are zero for point formats from 6 on.
        out.put(new byte[24]);
        for (int axis = 0; axis < 3; axis++) {
            out.putDouble(1 / layout.stepsPerUnit());
        }
        layout.offset().toList().forEach(out::putDouble);
        for (int axis = 0; axis < 3; axis++) {
            out.putDouble(layout.coordinate(axis, extent.most(axis)))
                    .putDouble(layout.coordinate(axis, extent.least(axis)));
        }
        out.putLong(0).putLong(extendedAt).putInt(extendedAt == 0 ? 0 : 1).putLong(extent.count());
        for (int number = 1; number <= 15; number++) {
            out.putLong(extent.countOfReturn(number));
        }
        records.forEach(out::put);
        return out.flip();
    }

    private static List<VariableRecord> recordsOf(LasLayout layout) {
        List<VariableRecord> records = new ArrayList<>();
        if (!layout.wkt().isEmpty()) {
            records.add(new VariableRecord(
                    "LASF_Projection",
                    2112,
                    "OGC coordinate system WKT",
                    ByteBuffer.wrap((layout.wkt() + "\0").getBytes(StandardCharsets.UTF_8))));
        }
        if (layout.extraBytes().length > 0) {
            records.add(new VariableRecord("LASF_Spec", 4, "Extra bytes", ByteBuffer.wrap(layout.extraBytes())));
        }
        return records;
    }

    static byte[] padded(String text, int length) {
        return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), length);
    }
}
