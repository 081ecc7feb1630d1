package org.plumbline.geodesy.internal.crs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Text;

/**
 * A binary NTv2 file: records of 16 bytes, in either byte order. The file and each subgrid start with 11 of them, a name
 * and a value each. Angles are arc seconds, and longitudes count westward. Nodes run west, then north.
 */
final class Ntv2 {
    private static final int RECORD = 16;
    private static final int HEADER_RECORDS = 11;
    private static final int HEADER = RECORD * HEADER_RECORDS;
    private static final double DEGREE = 3600;

    private final ByteBuffer file;

    private Ntv2(ByteBuffer file) {
        this.file = file;
    }

    /** Throws IllegalArgumentException with the cause. */
    static ShiftGrid.Content read(ByteBuffer file) {
        return new Ntv2(file).content();
    }

    private ShiftGrid.Content content() {
        if (file.limit() < HEADER || !text(0).equals("NUM_OREC")) {
            throw new IllegalArgumentException("it is neither an NTv2 nor a GeoTIFF file");
        }
        file.order(file.get(8) == HEADER_RECORDS ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (file.getInt(value(0, 0)) != HEADER_RECORDS) {
            throw new IllegalArgumentException("byte 8: it is not binary NTv2; for a text grid, get its .gsb");
        }
        int count = file.getInt(value(0, 2));
        if (count < 1 || count > ShiftGrid.MOST_SUBGRIDS) {
            throw new IllegalArgumentException(Text.format(
                    "byte %d: it claims %d subgrids, and 1 to %,d are read",
                    value(0, 2), count, ShiftGrid.MOST_SUBGRIDS));
        }
        if (!text(value(0, 3)).equals("SECONDS")) {
            throw new IllegalArgumentException(
                    Text.format("byte %d: its unit is '%s', and only SECONDS is read", value(0, 3), text(value(0, 3))));
        }
        List<ShiftGrid.Subgrid> subgrids = new ArrayList<>();
        for (int at = HEADER; subgrids.size() < count; at += HEADER + RECORD * file.getInt(value(at, 10))) {
            subgrids.add(subgrid(at));
        }
        return new ShiftGrid.Content(end(5, 7), end(6, 9), subgrids);
    }

    private ShiftGrid.End end(int nameRecord, int radiusRecord) {
        String name = text(value(0, nameRecord));
        double radius = file.getDouble(value(0, radiusRecord));
        return new ShiftGrid.End(
                name, DatumTable.named(name).orElse(null), Math.abs(radius - 6.378e6) < 1e4 ? radius : Double.NaN);
    }

    private ShiftGrid.Subgrid subgrid(int at) {
        if (file.limit() - at < HEADER || !text(at).equals("SUB_NAME")) {
            throw new IllegalArgumentException("byte " + at + ": a subgrid's header is missing or cut off");
        }
        double south = degrees(at, 4);
        double west = -degrees(at, 7);
        double up = degrees(at, 8);
        double across = degrees(at, 9);
        int rows = (int) Math.rint((degrees(at, 5) - south) / up + 1);
        int columns = (int) Math.rint((-degrees(at, 6) - west) / across + 1);
        int nodes = file.getInt(value(at, 10));
        if (rows < 2 || columns < 2 || (long) rows * columns != nodes) {
            throw new IllegalArgumentException(Text.format(
                    "byte %d: a subgrid's edges and steps give %d by %d nodes, and it claims %d",
                    at, rows, columns, nodes));
        }
        int first = at + HEADER;
        if (nodes > (file.limit() - first) / RECORD) {
            throw new IllegalArgumentException(Text.format(
                    "it ends at byte %d, before the last of a subgrid's %d by %d nodes", file.limit(), rows, columns));
        }
        NodeGrid.Nodes north = (row, column) -> file.getFloat(node(first, columns, row, column)) / DEGREE;
        NodeGrid.Nodes east = (row, column) -> -file.getFloat(node(first, columns, row, column) + 4) / DEGREE;
        return new ShiftGrid.Subgrid(
                new NodeGrid(south, west, up, across, rows, columns, north),
                new NodeGrid(south, west, up, across, rows, columns, east));
    }

    private static int node(int first, int columns, int row, int columnFromWest) {
        return first + RECORD * (row * columns + columns - 1 - columnFromWest);
    }

    private static int value(int header, int record) {
        return header + RECORD * record + 8;
    }

    private double degrees(int header, int record) {
        return file.getDouble(value(header, record)) / DEGREE;
    }

    private String text(int at) {
        byte[] letters = new byte[8];
        file.get(at, letters);
        return new String(letters, StandardCharsets.ISO_8859_1)
                .replaceAll("[^ -~]", " ")
                .strip();
    }
}
