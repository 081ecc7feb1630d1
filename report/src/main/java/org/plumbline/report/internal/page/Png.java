package org.plumbline.report.internal.page;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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
        int[] pixels = new int[raster.columns() * raster.rows()];
        Arrays.setAll(pixels, at -> {
            double value = raster.value(at % raster.columns(), raster.rows() - 1 - at / raster.columns());
            return value > 0 ? opaque(rgb.applyAsInt(value)) : 0;
        });
        return uri(raster.columns(), raster.rows(), pixels);
    }

    /** The pixel of a colour 0xRRGGBB. A pixel of 0 is clear. */
    static int opaque(int rgb) {
        return rgb << 8 | 0xff;
    }

    /** A data URI, from pixels row by row. */
    static String uri(int width, int height, int[] pixels) {
        ByteBuffer rows = ByteBuffer.allocate(height * (1 + 4 * width));
        for (int row = 0; row < height; row++) {
            // A row begins with its filter, here none.
            rows.put((byte) 0).asIntBuffer().put(pixels, row * width, width);
            rows.position(rows.position() + 4 * width);
        }
        byte[] head = ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(height)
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
