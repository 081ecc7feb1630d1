package org.plumbline.ingest.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.read.Limits;

/**
 * What is needed of the public header and the variable-length records. The stated bounds are often wrong, and are not used.
 *
 * @param end where the points end at the latest
 * @param records the bodies of the records that we read, by record id
 */
record LasHeader(
        int minorVersion,
        int globalEncoding,
        long start,
        long end,
        int format,
        boolean compressed,
        int recordLength,
        long count,
        Vec3 scale,
        Vec3 offset,
        String software,
        Map<Integer, ByteBuffer> records) {
    static final int EXTRA_BYTES = 4;
    static final int COPC = 1;
    static final int LASZIP = 22204;
    static final int WKT = 2112;
    static final int GEO_KEYS = 34735;
    static final int GEO_TEXT = 34737;

    private static final Set<String> WANTED = Set.of(
            "LASF_Spec 4",
            "copc 1",
            "laszip encoded 22204",
            "LASF_Projection 2112",
            "liblas 2112",
            "LASF_Projection 34735",
            "LASF_Projection 34737");
    private static final int[] SHORTEST_RECORD = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    private static final int MAX_BODY = 1 << 20;

    static LasHeader read(LasFile file) throws IOException {
        ByteBuffer head = file.bytes(0, 375);
        if (head.limit() < 227 || head.getChar(94) > file.size()) {
            throw file.damaged(file.size(), "the header is incomplete");
        }
        int size = head.getChar(94);
        int minor = head.get(25);
        if (head.get(24) != 1 || minor < 0 || minor > 4) {
            throw new InputException(
                    file.path(),
                    "byte 24: it is LAS " + head.get(24) + "." + minor
                            + ", and 1.0 to 1.4 are read. Export it as LAS 1.4");
        }
        int format = head.get(104) & 0x3f;
        int length = head.getChar(105);
        if (format >= SHORTEST_RECORD.length || length < SHORTEST_RECORD[format]) {
            throw file.damaged(104, "there is no point format " + format + " of " + length + " bytes");
        }
        long start = Integer.toUnsignedLong(head.getInt(96));
        if (size < 227 || start < size || start > file.size()) {
            throw file.damaged(96, "the points are said to start at byte " + start + " of " + file.size());
        }
        Vec3 scale = new Vec3(head.getDouble(131), head.getDouble(139), head.getDouble(147));
        Vec3 offset = new Vec3(head.getDouble(155), head.getDouble(163), head.getDouble(171));
        if (!(scale.norm() < 1e6 && offset.norm() < 1e12) || scale.toList().contains(0.0)) {
            throw file.damaged(131, "the scale or the offset is not a usable number");
        }
        Map<Integer, ByteBuffer> records = new HashMap<>();
        collect(file, size, Integer.toUnsignedLong(head.getInt(100)), start, false, records);
        long count = Integer.toUnsignedLong(head.getInt(107));
        long end = file.size();
        if (minor == 4 && size >= 375) {
            count = head.getLong(247) > 0 ? head.getLong(247) : count;
            if (head.getInt(243) > 0 && head.getLong(235) >= start) {
                end = Math.min(end, head.getLong(235));
                collect(file, end, head.getInt(243), file.size(), true, records);
            }
        }
        return new LasHeader(
                minor,
                head.getChar(6),
                start,
                end,
                format,
                (head.get(104) & 0xc0) != 0,
                length,
                count,
                scale,
                offset,
                text(head.slice(58, 32)),
                records);
    }

    /** Writers miscount these records, so the list simply ends where the next would not fit. */
    private static void collect(
            LasFile file, long from, long count, long end, boolean extended, Map<Integer, ByteBuffer> records)
            throws IOException {
        int headerSize = extended ? 60 : 54;
        long at = from;
        for (long i = 0; i < Math.min(count, Limits.STREAMS) && at + headerSize <= end; i++) {
            ByteBuffer head = file.bytes(at, headerSize);
            long length = extended ? head.getLong(20) : head.getChar(20);
            if (length < 0 || length > end - at - headerSize) {
                return;
            }
            int id = head.getChar(18);
            if (WANTED.contains(text(head.slice(2, 16)) + " " + id) && !records.containsKey(id)) {
                records.put(
                        id,
                        file.bytes(
                                at + headerSize,
                                Limits.check(
                                        file.path(), "byte " + at, "the size of a header record", length, MAX_BODY)));
            }
            at += headerSize + length;
        }
    }

    /** Up to the first zero byte. */
    static String text(ByteBuffer bytes) {
        return StandardCharsets.UTF_8
                .decode(bytes.duplicate())
                .toString()
                .split("\0", 2)[0]
                .strip();
    }

    /** Empty when the file has no such record. */
    ByteBuffer record(int id) {
        return records.getOrDefault(id, ByteBuffer.allocate(0));
    }

    /** Formats 6 to 10 lay out their returns and time differently. */
    boolean extendedFormat() {
        return format >= 6;
    }
}
