package org.plumbline.export.internal.ground;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.geodesy.internal.crs.GeoKeys;

/** A GeoTIFF of one band of floats, in Deflate-compressed tiles. Tiles that are not given share one that has no data. */
final class TiffWriter implements AutoCloseable {
    /** Pixels along a tile's side. */
    static final int TILE = 128;

    static final int NO_DATA = -9999;

    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;

    private final LasOutput out;
    private final int across;
    private final int[] offsets;
    private final int[] lengths;
    private final ByteBuffer entries = LasOutput.buffer(12 * 20);

    /** The size is in tiles. */
    TiffWriter(Path file, int across, int down) {
        this.across = across;
        out = new LasOutput(file);
        out.append(ByteBuffer.allocate(8));
        float[] empty = new float[TILE * TILE];
        Arrays.fill(empty, NO_DATA);
        ByteBuffer packed = pack(empty);
        offsets = new int[across * down];
        lengths = new int[across * down];
        Arrays.fill(lengths, packed.remaining());
        Arrays.fill(offsets, append(packed));
    }

    /** Compresses a tile's rows, from the north. Safe for any thread. */
    static ByteBuffer pack(float[] pixels) {
        ByteBuffer plain = LasOutput.buffer(4 * pixels.length);
        plain.asFloatBuffer().put(pixels);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(plain);
        deflater.finish();
        ByteBuffer packed = ByteBuffer.allocate(2 * plain.capacity());
        while (!deflater.finished()) {
            deflater.deflate(packed);
        }
        deflater.end();
        return packed.flip();
    }

    void put(int column, int row, ByteBuffer packed) {
        lengths[row * across + column] = packed.remaining();
        offsets[row * across + column] = append(packed);
    }

    /** Writes the directory. The corner is the north-west one, and the pixel's side is in the same unit. */
    void finish(double west, double north, double pixel, @Nullable GeoKeys crs) {
        numbers(256, LONG, across * TILE); // ImageWidth
        numbers(257, LONG, offsets.length / across * TILE); // ImageLength
        numbers(258, SHORT, 32); // BitsPerSample
        numbers(259, SHORT, 8); // Compression: Deflate
        numbers(262, SHORT, 1); // PhotometricInterpretation: black is zero
        numbers(277, SHORT, 1); // SamplesPerPixel
        numbers(322, SHORT, TILE); // TileWidth
        numbers(323, SHORT, TILE); // TileLength
        numbers(324, LONG, offsets); // TileOffsets
        numbers(325, LONG, lengths); // TileByteCounts
        numbers(339, SHORT, 3); // SampleFormat: floating point
        doubles(33550, pixel, pixel, 0); // ModelPixelScale
        doubles(33922, 0, 0, 0, west, north, 0); // ModelTiepoint
        if (crs != null) {
            numbers(
                    34735,
                    SHORT,
                    crs.directory().stream().mapToInt(Integer::intValue).toArray()); // GeoKeyDirectory
            text(34737, crs.text()); // GeoAsciiParams
        }
        text(42113, Integer.toString(NO_DATA)); // GDAL_NODATA
        entries.flip();
        int directory = append(LasOutput.buffer(entries.remaining() + 6)
                .putShort((short) (entries.remaining() / 12))
                .put(entries)
                .clear());
        out.put(
                0,
                LasOutput.buffer(8)
                        .putShort((short) 0x4949)
                        .putShort((short) 42)
                        .putInt(directory)
                        .flip());
    }

    private void numbers(int tag, int type, int... values) {
        ByteBuffer bytes = LasOutput.buffer((type == SHORT ? 2 : 4) * values.length);
        for (int value : values) {
            if (type == SHORT) {
                bytes.putShort((short) value);
            } else {
                bytes.putInt(value);
            }
        }
        entry(tag, type, values.length, bytes.flip());
    }

    private void doubles(int tag, double... values) {
        ByteBuffer bytes = LasOutput.buffer(8 * values.length);
        bytes.asDoubleBuffer().put(values);
        entry(tag, DOUBLE, values.length, bytes);
    }

    private void text(int tag, String value) {
        entry(tag, ASCII, value.length() + 1, StandardCharsets.US_ASCII.encode(value + "\0"));
    }

    /** Values of up to four bytes stand in the entry itself. */
    private void entry(int tag, int type, int count, ByteBuffer values) {
        entries.putShort((short) tag).putShort((short) type).putInt(count);
        if (values.remaining() <= 4) {
            entries.put(values).put(new byte[-entries.position() & 3]);
        } else {
            entries.putInt(append(values));
        }
    }

    /** Returns where the bytes lie, which is even. */
    private int append(ByteBuffer bytes) {
        long at = out.size() + (out.size() & 1);
        out.put(at, bytes);
        return (int) at;
    }

    @Override
    public void close() {
        out.close();
    }
}
