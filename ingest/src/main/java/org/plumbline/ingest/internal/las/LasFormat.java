package org.plumbline.ingest.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.read.StripBatch;

/** Pushes a strip's points in batches, each with its record as a plain LAS file has it. */
public final class LasFormat implements Format {
    private static final int BATCH_BYTES = 1 << 21;

    /** Where whole records come from. */
    interface Records {
        /** Up to so many; fewer only at the end. */
        byte[] next(int count) throws IOException;
    }

    @Override
    public String name() {
        return "las";
    }

    @Override
    public boolean recognises(Probe probe) {
        return probe.startsWith("LASF");
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        try (FileChannel channel = FileChannel.open(input)) {
            LasFile file = new LasFile(input, channel, channel.size());
            LasHeader header = LasHeader.read(file);
            LasCrs crs = LasCrs.of(header, sink::warn);
            sink.detail("version", "1." + header.minorVersion());
            sink.detail("point format", String.valueOf(header.format()));
            sink.detail(
                    "compression",
                    !header.compressed()
                            ? "none"
                            : header.record(LasHeader.COPC).hasRemaining() ? "COPC" : "LAZ");
            StripBatch.Layout layout = new StripBatch.Layout(
                    crs.text(),
                    crs.statesHeightUnit(),
                    header.format(),
                    header.recordLength(),
                    (header.globalEncoding() & 1) != 0,
                    header.record(LasHeader.EXTRA_BYTES).array());
            Records records = header.compressed() ? new LazRecords(file, header) : plain(file, header);
            long total = countOf(header, sink);
            long done = 0;
            while (done < total) {
                byte[] batch = records.next((int) Math.min(total - done, BATCH_BYTES / header.recordLength()));
                if (batch.length == 0) {
                    break;
                }
                sink.strip(decode(header, crs, layout, batch));
                done += batch.length / header.recordLength();
                sink.progress(done, total);
            }
            if (done == 0 && total > 0) {
                throw file.damaged(header.start(), "none of its " + total + " points can be read");
            }
            if (done < total) {
                sink.warn("it is cut off or damaged after " + done + " of " + total + " points; those are kept");
            }
        }
    }

    /** A writer fills in the count when it closes the file, which one that was stopped never did. */
    private static long countOf(LasHeader header, Sink sink) {
        long room = (header.end() - header.start()) / header.recordLength();
        if (header.count() > 0 || header.compressed() || room == 0) {
            return header.count();
        }
        sink.warn("its header counts no points, as when writing was interrupted; the " + room
                + " that follow it were read");
        return room;
    }

    private static Records plain(LasFile file, LasHeader header) {
        long[] at = {header.start()};
        return count -> {
            int length = (int) Math.min(count, (header.end() - at[0]) / header.recordLength()) * header.recordLength();
            at[0] += length;
            return file.bytes(at[0] - length, length).array();
        };
    }

    private static StripBatch decode(LasHeader header, LasCrs crs, StripBatch.Layout layout, byte[] records) {
        ByteBuffer data = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
        int count = records.length / header.recordLength();
        StripBatch batch = new StripBatch(
                layout, new double[3 * count], new double[count], new short[count], new byte[count], records);
        Vec3 scale = header.scale().times(crs.toCrsUnits());
        Vec3 offset = header.offset().times(crs.toCrsUnits());
        boolean timed = header.format() != 0 && header.format() != 2;
        for (int i = 0, at = 0; i < count; i++, at += header.recordLength()) {
            batch.xyz()[3 * i] = data.getInt(at) * scale.x() + offset.x();
            batch.xyz()[3 * i + 1] = data.getInt(at + 4) * scale.y() + offset.y();
            batch.xyz()[3 * i + 2] = data.getInt(at + 8) * scale.z() + offset.z();
            batch.intensity()[i] = data.getShort(at + 12);
            byte returns = records[at + 14];
            batch.returns()[i] = header.extendedFormat() ? returns : (byte) ((returns & 7) | ((returns & 0x38) << 1));
            batch.time()[i] = timed ? data.getDouble(at + (header.extendedFormat() ? 22 : 20)) : Double.NaN;
        }
        return batch;
    }

    /** The CRS that a strip states, as its batches give it. */
    public static Optional<String> crsOf(Path input) {
        try (FileChannel channel = FileChannel.open(input)) {
            return Optional.ofNullable(
                    LasCrs.of(LasHeader.read(new LasFile(input, channel, channel.size())), warning -> {})
                            .text());
        } catch (IOException e) {
            throw Disk.cannotRead(input, e);
        }
    }
}
