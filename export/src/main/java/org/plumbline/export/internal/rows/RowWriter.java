package org.plumbline.export.internal.rows;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.LongFunction;
import org.plumbline.core.internal.Version;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.Points;

/** Writes binary PLY and PCD. Coordinates are doubles in the CRS's units, so they need no offset. */
public final class RowWriter {
    /** X, Y, Z, time, intensity and class. */
    private static final int PLAIN_BYTES = 35;

    private static final int ROWS_A_WRITE = 1 << 13;

    private RowWriter() {}

    /** Returns the count of points. */
    public static long writePly(Path file, LasLayout layout, Points points) {
        String colour = layout.coloured() ? "property uchar red\nproperty uchar green\nproperty uchar blue\n" : "";
        return write(
                file,
                layout,
                points,
                new int[] {0, 1, 2},
                count -> "ply\nformat binary_little_endian 1.0\n"
                        + comments("comment ", layout, room(count))
                        + "element vertex " + count + "\n"
                        + "property double x\nproperty double y\nproperty double z\nproperty double gpstime\n"
                        + "property ushort intensity\nproperty uchar classification\n"
                        + colour + "end_header\n");
    }

    /** Returns the count of points. Colour is packed as PCL has it: blue, green, red and alpha, from the lowest byte. */
    public static long writePcd(Path file, LasLayout layout, Points points) {
        boolean coloured = layout.coloured();
        return write(
                file,
                layout,
                points,
                new int[] {2, 1, 0, -1},
                count -> "# .PCD v0.7\n"
                        + comments("# ", layout, 2 * room(count))
                        + "VERSION 0.7\nFIELDS x y z gpstime intensity classification" + (coloured ? " rgb" : "")
                        + "\nSIZE 8 8 8 8 2 1" + (coloured ? " 4" : "")
                        + "\nTYPE F F F F U U" + (coloured ? " U" : "")
                        + "\nCOUNT 1 1 1 1 1 1" + (coloured ? " 1" : "")
                        + "\nWIDTH " + count + "\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS " + count
                        + "\nDATA binary\n");
    }

    /** The count is known last. Spaces in a comment stand in for the digits that it lacks, so the header keeps its length. */
    private static int room(long count) {
        return Long.toString(Long.MAX_VALUE).length() - Long.toString(count).length();
    }

    /** The WKT is cut into short lines, because some readers have a fixed buffer for one. */
    private static String comments(String mark, LasLayout layout, int spaces) {
        StringBuilder lines =
                new StringBuilder(mark + "Plumbline" + " ".repeat(spaces) + " " + Version.current() + "\n");
        String wkt = layout.wkt().replaceAll("[^ -~]", " ");
        for (int at = 0; at < wkt.length(); at += 200) {
            lines.append(mark)
                    .append("crs ")
                    .append(wkt, at, Math.min(wkt.length(), at + 200))
                    .append('\n');
        }
        return lines.toString();
    }

    /** The channels are those of a row's colour bytes, in order: 0 to 2 for red, green and blue, and -1 for alpha. */
    private static long write(Path file, LasLayout layout, Points points, int[] channels, LongFunction<String> header) {
        int[] colour = layout.coloured() ? channels : new int[0];
        int rowBytes = PLAIN_BYTES + colour.length;
        ByteBuffer rows = LasOutput.buffer(ROWS_A_WRITE * rowBytes);
        try (LasOutput out = new LasOutput(file)) {
            out.append(StandardCharsets.US_ASCII.encode(header.apply(0)));
            long start = out.size();
            points.forEach(records -> {
                for (int at = 0; at < records.size(); at += records.length()) {
                    putRow(layout, records.buffer(), at, colour, rows);
                    if (!rows.hasRemaining()) {
                        out.append(rows.flip());
                        rows.clear();
                    }
                }
            });
            out.append(rows.flip());
            long count = (out.size() - start) / rowBytes;
            out.put(0, StandardCharsets.US_ASCII.encode(header.apply(count)));
            return count;
        }
    }

    private static void putRow(LasLayout layout, ByteBuffer in, int at, int[] channels, ByteBuffer rows) {
        for (int axis = 0; axis < 3; axis++) {
            rows.putDouble(layout.coordinate(axis, in.getInt(at + 4 * axis)));
        }
        rows.putLong(in.getLong(at + LasField.TIME))
                .putShort(in.getShort(at + LasField.INTENSITY))
                .put(in.get(at + LasField.CLASS));
        for (int channel : channels) {
            rows.put(channel < 0 ? (byte) 0xff : in.get(at + LasField.colourByte(channel)));
        }
    }
}
