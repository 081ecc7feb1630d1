package org.plumbline.core.internal.survey;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * What a JPEG or PNG file declares, read without decoding it.
 *
 * @param channels 1 for grey and 3 for colour, whatever else the file holds
 * @param deep whether a sample has 16 bits
 */
public record PictureHeader(boolean jpeg, int width, int height, int channels, boolean deep) {
    /** The largest picture, which bounds the memory that decoding one takes. */
    public static final int MOST_PIXELS = 50_000_000;

    private static final long PNG_SIGNATURE = 0x89504e470d0a1a0aL;
    private static final int PNG_HEADER = 0x49484452;
    private static final int PNG_DATA = 0x49444154;
    private static final int PNG_END = 0x49454e44;

    private static final int START_OF_IMAGE = 0xffd8;
    private static final int END_OF_IMAGE = 0xd9;
    private static final int START_OF_SCAN = 0xda;

    /** Walks the whole file's structure: a JPEG's markers, or a PNG's chunks and their checksums. */
    public static PictureHeader of(byte[] file) throws DamagedPicture {
        ByteBuffer in = ByteBuffer.wrap(file);
        try {
            if (in.getChar(0) == START_OF_IMAGE) {
                return ofJpeg(file);
            } else if (in.getLong() == PNG_SIGNATURE) {
                return ofPng(in);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new DamagedPicture("it is cut off");
        }
        throw new DamagedPicture("it is neither JPEG nor PNG");
    }

    public static void requireSize(long width, long height) throws DamagedPicture {
        if (width < 1 || height < 1 || width > 65_500 || height > 65_500 || width * height > MOST_PIXELS) {
            throw new DamagedPicture("it declares " + width + " by " + height + " pixels, and the limit is "
                    + MOST_PIXELS / 1_000_000 + " million in all");
        }
    }

    private static PictureHeader ofJpeg(byte[] file) throws DamagedPicture {
        ByteBuffer in = ByteBuffer.wrap(file).position(2);
        PictureHeader header = null;
        boolean scanned = false;
        for (int marker = nextMarker(file, in); marker != END_OF_IMAGE; marker = nextMarker(file, in)) {
            if (marker < 0xc0 || marker == (START_OF_IMAGE & 0xff)) {
                throw new DamagedPicture("its data is broken at byte " + in.position());
            }
            ByteBuffer segment = take(in, in.getChar() - 2);
            if (marker < 0xd0 && marker != 0xc4 && marker != 0xcc) {
                if (header != null) {
                    throw new DamagedPicture("it declares its size twice");
                }
                header = ofFrame(marker, segment);
            }
            scanned |= marker == START_OF_SCAN && header != null;
        }
        if (header == null || !scanned) {
            throw new DamagedPicture("it holds no pixels");
        }
        return header;
    }

    /** Passes over coded data, in which 0xff is followed by a zero or a restart marker. */
    private static int nextMarker(byte[] bytes, ByteBuffer in) {
        for (int at = in.position(); at + 1 < bytes.length; at++) {
            if (bytes[at] == -1) {
                int marker = bytes[at + 1] & 0xff;
                if (marker != 0 && marker != 0xff && (marker & 0xf8) != 0xd0) {
                    in.position(at + 2);
                    return marker;
                }
            }
        }
        throw new BufferUnderflowException();
    }

    private static PictureHeader ofFrame(int marker, ByteBuffer frame) throws DamagedPicture {
        int channels = frame.get(5);
        if (marker > 0xc2 || frame.get(0) != 8 || (channels != 1 && channels != 3)) {
            throw new DamagedPicture("it is not a baseline or progressive JPEG of 8 bits, in grey or three colours");
        }
        requireSize(frame.getChar(3), frame.getChar(1));
        return new PictureHeader(true, frame.getChar(3), frame.getChar(1), channels, false);
    }

    private static PictureHeader ofPng(ByteBuffer in) throws DamagedPicture {
        ByteBuffer first = chunk(in);
        if (first.getInt() != PNG_HEADER) {
            throw new DamagedPicture("it does not start with its size");
        }
        int width = first.getInt();
        int height = first.getInt();
        requireSize(Integer.toUnsignedLong(width), Integer.toUnsignedLong(height));
        boolean deep = first.get() == 16;
        boolean colour = (first.get() & 2) != 0;
        boolean data = false;
        for (int type = chunk(in).getInt(); type != PNG_END; type = chunk(in).getInt()) {
            data |= type == PNG_DATA;
        }
        if (!data) {
            throw new DamagedPicture("it holds no pixels");
        }
        return new PictureHeader(false, width, height, colour ? 3 : 1, deep);
    }

    /** Its type and its content. */
    private static ByteBuffer chunk(ByteBuffer in) throws DamagedPicture {
        ByteBuffer chunk = take(in, in.getInt() + 4);
        CRC32 sum = new CRC32();
        sum.update(chunk);
        if (in.getInt() != (int) sum.getValue()) {
            throw new DamagedPicture("a checksum fails at byte " + in.position());
        }
        return chunk.rewind();
    }

    private static ByteBuffer take(ByteBuffer in, int count) {
        ByteBuffer piece = in.slice(in.position(), count);
        in.position(in.position() + count);
        return piece;
    }
}
