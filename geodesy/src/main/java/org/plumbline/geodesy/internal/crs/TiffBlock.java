package org.plumbline.geodesy.internal.crs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The layout of a TIFF strip or tile, and its decoding.
 *
 * @param size bytes a sample
 * @param format 1 unsigned, 2 signed, 3 floating point
 */
record TiffBlock(int width, int rows, int bands, int size, int format, ByteOrder order) {
    static final int MOST_BANDS = 8;

    private static final int LZW_CLEAR = 256;
    private static final int LZW_END = 257;

    /** One band's samples. */
    double[] decode(ByteBuffer packed, int compression, int predictor, int band) {
        if (size != 2 && size != 4 && size != 8) {
            throw new IllegalArgumentException("its samples have " + 8 * size + " bits, and 16, 32 or 64 are read");
        }
        byte[] bytes = new byte[width * rows * bands * size];
        switch (compression) {
            case 1 -> packed.get(0, bytes);
            case 5 -> expandLzw(packed, bytes);
            case 8, 32946 -> inflate(packed, bytes);
            default ->
                throw new IllegalArgumentException(
                        "its TIFF compression " + compression + " is not Deflate, LZW or none");
        }
        double[] values = new double[width * rows];
        for (int row = 0; row < rows; row++) {
            decodeRow(bytes, row, predictor, band, values);
        }
        return values;
    }

    /** Predictor 2 stores differences of samples; 3 sorts a row's bytes by significance and stores their differences. */
    private void decodeRow(byte[] bytes, int row, int predictor, int band, double[] values) {
        int samples = width * bands;
        int start = row * samples * size;
        for (int i = bands; predictor == 3 && i < samples * size; i++) {
            bytes[start + i] += bytes[start + i - bands];
        }
        long bits = 0;
        for (int column = 0; column < width; column++) {
            long stored = 0;
            for (int k = 0; k < size; k++) {
                int at = predictor == 3
                        ? k * samples + column * bands + band
                        : (column * bands + band) * size + (order.equals(ByteOrder.BIG_ENDIAN) ? k : size - 1 - k);
                stored = stored << 8 | (bytes[start + at] & 0xff);
            }
            bits = predictor == 2 ? bits + stored : stored;
            int spare = 64 - 8 * size;
            values[row * width + column] = switch (format) {
                case 3 -> size == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
                case 2 -> (double) (bits << spare >> spare);
                default -> (double) (bits << spare >>> spare);
            };
        }
    }

    private static void inflate(ByteBuffer packed, byte[] out) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            if (inflater.inflate(out) < out.length) {
                throw new DataFormatException("it is short");
            }
        } catch (DataFormatException e) {
            throw new IllegalArgumentException("a compressed block is damaged", e);
        } finally {
            inflater.end();
        }
    }

    /** Each new code stands for the last code's output and the byte after it, so the table only points into the output. */
    private static void expandLzw(ByteBuffer packed, byte[] out) {
        int[] starts = new int[4097];
        int next = LZW_END + 1;
        for (int done = 0, held = 0, bits = 0, at = 0; done < out.length; ) {
            int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(next));
            for (; held < width; held += 8) {
                bits = bits << 8 | (packed.get(at++) & 0xff);
            }
            held -= width;
            int code = bits >> held & ((1 << width) - 1);
            if (code == LZW_CLEAR) {
                next = LZW_END + 1;
                continue;
            }
            if (code == LZW_END || code >= next) {
                throw new IllegalArgumentException("a compressed block is damaged");
            }
            starts[next++] = done;
            if (code < LZW_CLEAR) {
                out[done++] = (byte) code;
            }
            for (int from = starts[code]; code > LZW_END && from <= starts[code + 1] && done < out.length; from++) {
                out[done++] = out[from];
            }
        }
    }
}
