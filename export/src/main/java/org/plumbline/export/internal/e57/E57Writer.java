package org.plumbline.export.internal.e57;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.plumbline.export.internal.las.LasBounds;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.las.Points;
import org.plumbline.geodesy.internal.frames.GpsTime;

/** Writes an E57 file of one scan: the header, the points as a compressed vector, and the XML that describes them. */
public final class E57Writer {
    private static final int FILE_HEADER = 48;
    private static final int SECTION_HEADER = 32;
    private static final int INDEX_PACKET = 32;

    /** A packet holds 64 kB at most. */
    private static final int POINTS_A_PACKET = 2400;

    private final PagedOutput out;
    private final LasLayout layout;

    /** Of each field, in the order of the prototype in {@link E57Xml}. All fill whole bytes, so no bits are packed. */
    private final int[] fieldBytes;

    private final double startTime;
    private final ByteBuffer packet = LasOutput.buffer(1 << 16);
    private final LasBounds bounds = new LasBounds();

    private E57Writer(PagedOutput out, LasLayout layout) {
        this.out = out;
        this.layout = layout;
        fieldBytes = layout.coloured() ? new int[] {4, 4, 4, 2, 8, 1, 1, 1, 1} : new int[] {4, 4, 4, 2, 8, 1};
        startTime = E57Xml.acquisitionStart(layout) - GpsTime.ADJUSTMENT;
    }

    /** Returns the count of points. */
    public static long write(Path file, LasLayout layout, Points points) {
        try (PagedOutput out = new PagedOutput(file)) {
            return new E57Writer(out, layout).write(points);
        }
    }

    private long write(Points points) {
        out.append(ByteBuffer.allocate(FILE_HEADER + SECTION_HEADER));
        long dataAt = out.offset();
        writePackets(points);
        long indexAt = out.offset();
        out.append(index(dataAt));
        long xmlAt = out.offset();
        byte[] xml = E57Xml.of(layout, bounds, FILE_HEADER).getBytes(StandardCharsets.UTF_8);
        out.append(ByteBuffer.wrap(xml));
        long length = out.finish();

        ByteBuffer head = LasOutput.buffer(FILE_HEADER + SECTION_HEADER);
        head.put("ASTM-E57".getBytes(StandardCharsets.US_ASCII)).putInt(1).putInt(0);
        head.putLong(length).putLong(xmlAt).putLong(xml.length).putLong(PagedOutput.PAGE);
        head.putLong(1)
                .putLong(PagedOutput.logical(xmlAt) - FILE_HEADER)
                .putLong(dataAt)
                .putLong(indexAt);
        out.restate(head.flip());
        return bounds.count();
    }

    /** Packets are filled across batches, so that the bytes do not depend on how the points come. */
    private void writePackets(Points points) {
        int length = layout.recordLength();
        PointRecords waiting = new PointRecords(length, POINTS_A_PACKET);
        points.forEach(records -> {
            bounds.add(records);
            for (int at = 0; at < records.size(); ) {
                if (waiting.count() == POINTS_A_PACKET) {
                    writePacket(waiting);
                    waiting.clear();
                }
                int bytes = Math.min(records.size() - at, POINTS_A_PACKET * length - waiting.size());
                waiting.add(records, at, bytes);
                at += bytes;
            }
        });
        writePacket(waiting);
    }

    /** A data packet: its length, the length of each field's stream, and the streams. */
    private void writePacket(PointRecords records) {
        packet.clear().putShort((short) 1).putShort((short) 0).putShort((short) fieldBytes.length);
        for (int bytes : fieldBytes) {
            packet.putShort((short) (bytes * records.count()));
        }
        ByteBuffer in = records.buffer();
        int size = records.size();
        int length = records.length();
        for (int axis = 0; axis < 3; axis++) {
            // An integer is stored as its distance from the field's minimum.
            for (int at = 4 * axis; at < size; at += length) {
                packet.putInt(in.getInt(at) - Integer.MIN_VALUE);
            }
        }
        for (int at = LasField.INTENSITY; at < size; at += length) {

            packet.putChar(in.getChar(at));
        }
        for (int at = LasField.TIME; at < size; at += length) {
            packet.putDouble(in.getDouble(at) - startTime);
        }
        putBytes(records, LasField.CLASS);
        for (int channel = 0; layout.coloured() && channel < 3; channel++) {
            putBytes(records, LasField.colourByte(channel));
        }
        packet.put(new byte[-packet.position() & 3]);
        out.append(packet.putShort(2, (short) (packet.position() - 1)).flip());
    }

    private void putBytes(PointRecords records, int field) {
        for (int at = field; at < records.size(); at += records.length()) {
            packet.put(records.buffer().get(at));
        }
    }

    /** The index packet that the standard asks for. Its one entry is the first record. */
    private static ByteBuffer index(long dataAt) {
        return LasOutput.buffer(INDEX_PACKET)
                .putShort(2, (short) (INDEX_PACKET - 1))
                .putShort(4, (short) 1)
                .putLong(24, dataAt);
    }
}
