package org.plumbline.geodesy.internal.crs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Small shift grids, whose shifts are a constant and a ripple that differs at every node. */
final class GridFiles {
    static final double AIRY = 6377563.396;
    static final double BESSEL = 6377397.155;
    static final double GRS80 = 6378137;
    private static final int ROWS = 4;
    private static final int COLUMNS = 5;

    /** Its south-west node and its step in degrees, and its shifts in arc seconds. */
    record Patch(double south, double west, double step, double north, double east) {
        float north(int row, int column) {
            return (float) (north + 0.01 * Math.sin(3 * row + column));
        }

        float east(int row, int column) {
            return (float) (east + 0.01 * Math.cos(row + 5 * column));
        }
    }

    private GridFiles() {}

    /** The first patch is the parent of the others. */
    static Path ntv2(Path file, ByteOrder order, String from, double fromRadius, String to, Patch... patches)
            throws IOException {
        ByteBuffer out = ByteBuffer.allocate(16 * (12 + patches.length * (11 + ROWS * COLUMNS)))
                .order(order);
        whole(out, "NUM_OREC", 11);
        whole(out, "NUM_SREC", 11);
        whole(out, "NUM_FILE", patches.length);
        words(out, "GS_TYPE", "SECONDS", "VERSION", "NTv2.0", "SYSTEM_F", from, "SYSTEM_T", to);
        reals(
                out,
                List.of("MAJOR_F", "MINOR_F", "MAJOR_T", "MINOR_T"),
                fromRadius,
                0.9966 * fromRadius,
                GRS80,
                6356752.314);
        for (int i = 0; i < patches.length; i++) {
            Patch patch = patches[i];
            double step = 3600 * patch.step;
            double south = 3600 * patch.south;
            double west = -3600 * patch.west;
            words(out, "SUB_NAME", "P" + i, "PARENT", i == 0 ? "NONE" : "P0", "CREATED", "", "UPDATED", "");
            reals(
                    out,
                    List.of("S_LAT", "N_LAT", "E_LONG", "W_LONG", "LAT_INC", "LONG_INC"),
                    south,
                    south + (ROWS - 1) * step,
                    west - (COLUMNS - 1) * step,
                    west,
                    step,
                    step);
            whole(out, "GS_COUNT", ROWS * COLUMNS);
            for (int row = 0; row < ROWS; row++) {
                for (int column = COLUMNS - 1; column >= 0; column--) {
                    out.putFloat(patch.north(row, column))
                            .putFloat(-patch.east(row, column))
                            .putLong(0);
                }
            }
        }
        words(out, "END", "");
        return Files.write(file, out.array());
    }

    private static void words(ByteBuffer out, String... words) {
        for (String word : words) {
            out.put((word + " ".repeat(8 - word.length())).getBytes(StandardCharsets.US_ASCII));
        }
    }

    private static void whole(ByteBuffer out, String name, int value) {
        words(out, name);
        out.putInt(value).putInt(0);
    }

    private static void reals(ByteBuffer out, List<String> names, double... values) {
        for (int i = 0; i < values.length; i++) {
            words(out, names.get(i));
            out.putDouble(values[i]);
        }
    }

    /** In PROJ's profile. With planes, each band has a strip; without, the longitude comes first, in degrees west. */
    static Path geoTiff(Path file, int source, int target, boolean planes, Patch patch) throws IOException {
        String band = "<Item name=\"DESCRIPTION\" sample=\"%s\" role=\"description\">%s_offset</Item>"
                + "<Item name=\"UNITTYPE\" sample=\"%1$s\" role=\"unittype\">" + (planes ? "arc-second" : "degree")
                + "</Item>";
        byte[] metadata =
                ("<GDALMetadata><Item name=\"TYPE\">HORIZONTAL_OFFSET</Item><Item name=\"target_crs_epsg_code\">"
                                + target + "</Item>" + band.formatted(planes ? "0" : "1", "latitude")
                                + band.formatted(planes ? "1" : "0", "longitude")
                                + (planes ? "" : "<Item name=\"positive_value\" sample=\"0\">west</Item>")
                                + "</GDALMetadata>\0")
                        .getBytes(StandardCharsets.US_ASCII);
        int plane = 4 * ROWS * COLUMNS;
        ByteBuffer out = ByteBuffer.allocate(1024 + metadata.length).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(0x002a4949).putInt(0);
        for (int i = 0; i < ROWS * COLUMNS; i++) {
            float north = patch.north(ROWS - 1 - i / COLUMNS, i % COLUMNS);
            float east = patch.east(ROWS - 1 - i / COLUMNS, i % COLUMNS);
            out.putFloat(planes ? 8 + 4 * i : 12 + 8 * i, planes ? north : north / 3600);
            out.putFloat(planes ? 8 + plane + 4 * i : 8 + 8 * i, planes ? east : -east / 3600);
        }
        int scale = 8 + 2 * plane;
        out.position(scale);
        for (double value :
                new double[] {patch.step, patch.step, 0, 0, 0, 0, patch.west, patch.south + (ROWS - 1) * patch.step, 0
                }) {
            out.putDouble(value);
        }
        int keys = out.position();
        for (int value : new int[] {1, 1, 1, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, source}) {
            out.putShort((short) value);
        }
        int strips = planes ? 2 : 1;
        int[][] entries = {
            {256, 3, 1, COLUMNS},
            {257, 3, 1, ROWS},
            {258, 3, 2, 32 << 16 | 32},
            {259, 3, 1, 1},
            {262, 3, 1, 1},
            {273, 3, strips, planes ? (8 + plane) << 16 | 8 : 8},
            {277, 3, 1, 2},
            {278, 3, 1, ROWS},
            {279, 3, strips, planes ? plane << 16 | plane : 2 * plane},
            {284, 3, 1, strips},
            {338, 3, 1, 0},
            {339, 3, 2, 3 << 16 | 3},
            {33550, 12, 3, scale},
            {33922, 12, 6, scale + 24},
            {34735, 3, 16, keys},
            {42112, 2, metadata.length, 1024}
        };
        out.putInt(4, out.position()).putShort((short) entries.length);
        for (int[] entry : entries) {
            out.putShort((short) entry[0])
                    .putShort((short) entry[1])
                    .putInt(entry[2])
                    .putInt(entry[3]);
        }
        return Files.write(file, out.put(1024, metadata).array());
    }
}
