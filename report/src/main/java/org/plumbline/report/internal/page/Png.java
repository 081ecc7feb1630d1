package org.plumbline.report.internal.page;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.DoubleToIntFunction;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.plumbline.report.internal.measure.Raster;

/** A raster as a picture inside the page. ImageIO takes longer to load than this takes to draw every map. */
final class Png {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte RGBA = 6;
    private static final int EFFORT = 4;

    private Png() {}

    /** A data URI, north up. Colours are 0xRRGGBB, and a cell that holds nothing is clear. */
    static String uri(Raster raster, DoubleToIntFunction rgb) {
        ByteBuffer rows = ByteBuffer.allocate(raster.rows() * (1 + 4 * raster.columns()));
        for (int row = raster.rows() - 1; row >= 0; row--) {
            putRow(raster, row, rgb, rows);
        }
        byte[] head = ByteBuffer.allocate(13)
                .putInt(raster.columns())
                .putInt(raster.rows())
                .put((byte) 8)
                .put(RGBA)
                .array();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(8).putLong(SIGNATURE).array());
        file.writeBytes(chunk("IHDR", head));
        file.writeBytes(chunk("IDAT", deflate(rows.array())));
        file.writeBytes(chunk("IEND", new byte[0]));
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
    }

    /** A row begins with its filter, here none. */
    private static void putRow(Raster raster, int row, DoubleToIntFunction rgb, ByteBuffer out) {
        int start = out.position() + 1;
        for (int column = 0; column < raster.columns(); column++) {
            double value = raster.value(column, row);
            if (value > 0) {
                out.putInt(start + 4 * column, rgb.applyAsInt(value) << 8 | 0xff);
            }
        }
        out.position(start + 4 * raster.columns());
    }

    private static byte[] deflate(byte[] plain) {
        Deflater deflater = new Deflater(EFFORT);
        deflater.setInput(plain);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] block = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.write(block, 0, deflater.deflate(block));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static byte[] chunk(String type, byte[] body) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + body.length)
                .putInt(body.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(body);
        CRC32 sum = new CRC32();
        sum.update(chunk.array(), 4, 4 + body.length);
        return chunk.putInt((int) sum.getValue()).array();
    }
}
