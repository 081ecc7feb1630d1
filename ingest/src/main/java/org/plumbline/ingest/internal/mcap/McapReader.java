package org.plumbline.ingest.internal.mcap;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.container.Compression;
import org.plumbline.ingest.internal.container.Damage;
import org.plumbline.ingest.internal.container.Records;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.ros.Encoding;
import org.plumbline.ingest.internal.ros.Topics;

/** Reads the records in the order in which they were written, so that it needs no summary. */
final class McapReader {
    private static final int FOOTER = 0x02;
    private static final int SCHEMA = 0x03;
    private static final int CHANNEL = 0x04;
    private static final int MESSAGE = 0x05;
    private static final int CHUNK = 0x06;
    private static final int ATTACHMENT = 0x09;
    private static final int DATA_END = 0x0f;
    /** The footer record and the closing magic. */
    private static final int TAIL_BYTES = 9 + 20 + 8;

    private static final int DATA_END_BYTES = 9 + 4;
    private static final int LONGEST_NAME = 1000;

    private final Path data;
    private final Path file;
    private final Sink sink;
    private final Topics topics;
    private final Map<Integer, String> schemas = new HashMap<>();
    private boolean finished;
    /** The checksum that is stated for all before the end of the data. */
    private int dataSum;

    /** Reads one file under the name of another. */
    McapReader(Path data, Path file, Sink sink) {
        this.data = data;
        this.file = file;
        this.sink = sink;
        topics = new Topics(file, sink);
    }

    void read() throws IOException {
        finished = declareFromSummary();
        try (Records in = Records.of(data)) {
            long start = 0;
            try {
                CRC32 sum = dataSum == 0 ? new CRC32() : in.startSum();
                long sumBefore = 0;
                in.skip(McapFormat.MAGIC.length());
                for (int op = 0; op != DATA_END && op != FOOTER; sink.progress(in.position(), in.size())) {
                    start = in.position();
                    sumBefore = sum.getValue();
                    op = record(in, true);
                }
                Checksums.require(sumBefore, dataSum, "the data before that byte");
            } catch (IOException e) {
                if (finished) {
                    throw Damage.refusal(file, start, e);
                }
                sink.warn(Damage.cutOff(start, in.size()));
            }
        }
        topics.finish();
    }

    /** Learns the channels beforehand, and returns whether the file has a proper end. */
    private boolean declareFromSummary() {
        try (Records tail = Records.of(data);
                Records in = Records.of(data)) {
            tail.skip(tail.size() - TAIL_BYTES);
            ByteBuffer footer = tail.take(TAIL_BYTES);
            if (footer.get(0) != FOOTER
                    || !StandardCharsets.ISO_8859_1
                            .decode(footer.slice(TAIL_BYTES - 8, 8))
                            .toString()
                            .equals(McapFormat.MAGIC)) {
                return false;
            }
            long summary = footer.getLong(9);
            long footerStart = in.size() - TAIL_BYTES;
            dataSum = statedDataSum(summary > 0 ? summary : footerStart);
            if (summary != 0 && !summaryIsSound(summary, footer.getInt(25))) {
                sink.warn(
                        "its summary does not have the checksum that it was written with, so the messages are read without it");
                return true;
            }
            in.skip(summary);
            while (summary > 0 && in.position() < footerStart) {
                record(in, false);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** The record that ends the data lies just before the summary. */
    private int statedDataSum(long summary) throws IOException {
        try (Records in = Records.of(data)) {
            in.skip(summary - DATA_END_BYTES);
            ByteBuffer end = in.take(DATA_END_BYTES);
            return end.get(0) == DATA_END && end.getLong(1) == 4 ? end.getInt(9) : 0;
        }
    }

    /** The sum runs up to its own place in the footer. */
    private boolean summaryIsSound(long summary, int stated) throws IOException {
        try (Records in = Records.of(data)) {
            in.skip(summary);
            return Checksums.hold(in, in.size() - 4 - McapFormat.MAGIC.length() - summary, stated);
        }
    }

    private int record(Records in, boolean mayBeChunk) throws IOException {
        ByteBuffer head = in.take(9);
        int op = head.get() & 0xff;
        long length = head.getLong();
        if (op == 0 || length < 0 || length > 1L << 48) {
            throw new IOException("a record has no valid kind and length");
        }
        long end = in.position() + length;
        if (op == MESSAGE) {
            ByteBuffer fields = in.take(22);

            topics.message(fields.getShort(0) & 0xffff, Topics.seconds(fields.getLong(6)), in, length - 22);
        } else if (op == SCHEMA) {
            schemas.put(in.take(2).getShort() & 0xffff, text(in));
        } else if (op == CHANNEL) {
            channel(in);
        } else if (op == CHUNK && mayBeChunk) {
            chunk(in);
        } else if (op == ATTACHMENT) {
            in.skip(16);
            sink.unused(text(in), "attachments are not read");
        }
        in.skip(end - in.position());
        return op;
    }

    private void channel(Records in) throws IOException {
        int id = in.take(2).getShort() & 0xffff;
        String type = schemas.get(in.take(2).getShort() & 0xffff);
        String topic = text(in);
        String encoding = text(in);
        if (type != null && (encoding.equals("ros1") || encoding.equals("cdr"))) {
            topics.declare(id, topic, type, encoding.equals("cdr") ? Encoding.CDR : Encoding.ROS1);
        } else if (type != null && type.contains("PointCloud")) {
            sink.warn(
                    topic + " is encoded as " + encoding + ", and is left out. Only ROS 1 and ROS 2 messages are read");
        } else {
            topics.foreign(topic, (type == null ? "no schema" : type) + ", encoded as " + encoding);
        }
    }

    private void chunk(Records in) throws IOException {
        long start = in.position() - 9;
        ByteBuffer head = in.take(28);
        long size = head.getLong(16);
        int stated = head.getInt(24);
        String compression = text(in);
        long length = in.take(8).getLong();
        if (length < 0 || length > 1L << 48) {
            throw new IOException("a chunk has no valid length");
        }
        if (!compression.isEmpty()) {
            sink.detail("compression", compression);
            Limits.check(file, "at byte " + in.position(), "a chunk's size", size, Limits.CHUNK_BYTES);
        }
        if (!finished && stated != 0 && isSpoilt(in.position(), length, compression, size, stated)) {
            sink.warn(Text.format(
                    "the chunk at byte %,d does not have the checksum that it was written with, and is left out",
                    start));
        } else if (compression.isEmpty()) {
            records(in, length, stated);
        } else {
            try (Records inner = Records.of(Compression.open(compression, in.stream(length)), size)) {
                records(inner, size, stated);
            }
        }
    }

    private void records(Records in, long length, int stated) throws IOException {
        CRC32 sum = stated == 0 ? new CRC32() : in.startSum();
        for (long end = in.position() + length; in.position() < end; ) {
            record(in, false);
        }
        in.endSum(sum);
        Checksums.require(sum.getValue(), stated, "the chunk there");
    }

    /**
     * A recording that was cut off is not refused, so each chunk is tested before any of its messages is passed on. One
     * that cannot be read to its end has no sum to test, and gives what it has.
     */
    private boolean isSpoilt(long at, long length, String compression, long size, int stated) {
        try (Records in = Records.of(data)) {
            in.skip(at);
            if (compression.isEmpty()) {
                return !Checksums.hold(in, length, stated);
            }
            try (Records inner = Records.of(Compression.open(compression, in.stream(length)), size)) {
                return !Checksums.hold(inner, size, stated);
            }
        } catch (IOException e) {
            return false;
        }
    }

    private static String text(Records in) throws IOException {
        long length = in.unsignedInt();
        if (length > LONGEST_NAME) {
            throw new IOException("a name claims " + length + " bytes, and the limit is " + LONGEST_NAME);
        }
        return StandardCharsets.UTF_8.decode(in.take((int) length)).toString();
    }
}
