package org.plumbline.ingest.internal.pictures;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.PictureCodec;
import org.plumbline.core.internal.survey.PictureHeader;
import org.plumbline.core.internal.text.Words;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.ingest.internal.read.RawPicture;

/**
 * How an uncompressed picture's samples lie in memory, as ROS names it.
 *
 * @param order a letter for each sample of a pixel, where y is grey; or, of a Bayer mosaic, the colours of its first 2 by 2 pixels
 * @param deep whether a sample has 16 bits
 */
public record PixelLayout(String order, boolean mosaic, boolean deep) {
    private static final Pattern NAME = Pattern.compile("(mono|rgba?|bgra?|bayer_(?:rggb|bggr|gbrg|grbg))(8|16)");

    /** The loss is then about a grey level, less than a camera's own noise. */
    private static final double QUALITY = 0.95;

    public static Optional<PixelLayout> named(String encoding) {
        Matcher name = NAME.matcher(
                switch (encoding) {
                    case "8UC1" -> "mono8";
                    case "8UC3" -> "bgr8";
                    default -> Words.lower(encoding);
                });
        return name.matches()
                ? Optional.of(new PixelLayout(
                        name.group(1).replace("mono", "y").replace("bayer_", ""),
                        name.group(1).startsWith("bayer"),
                        name.group(2).equals("16")))
                : Optional.empty();
    }

    private int pixelBytes() {
        return (mosaic ? 1 : order.length()) * (deep ? 2 : 1);
    }

    /** Copies rows that lie a step of bytes apart, in the buffer's byte order. It is compressed as JPEG, or as PNG if it is deep. */
    public RawPicture picture(long width, long height, long step, ByteBuffer data) throws DamagedPicture {
        PictureHeader.requireSize(width, height);
        if (step < width * pixelBytes() || step * (height - 1) + width * pixelBytes() > data.remaining()) {
            throw new DamagedPicture("it declares " + width + " by " + height + " pixels in rows of " + step
                    + " bytes, and holds " + data.remaining() + " bytes");
        } else if (mosaic && Math.min(width, height) < 2) {
            throw new DamagedPicture("it is too small for a Bayer mosaic");
        }
        ByteBuffer own =
                ByteBuffer.allocate(data.remaining()).order(data.order()).put(data);
        PictureSize size = new PictureSize((int) width, (int) height);
        return new RawPicture(size, () -> compress(size, (int) step, own));
    }

    private byte[] compress(PictureSize size, int step, ByteBuffer data) {
        int channels = order.equals("y") ? 1 : 3;
        short[] row = new short[channels * size.width()];
        short[] wide = new short[deep ? row.length * size.height() : 0];
        byte[] narrow = new byte[deep ? 0 : row.length * size.height()];
        for (int y = 0; y < size.height(); y++) {
            if (mosaic) {
                demosaic(data, step, size, y, row);
            } else {
                unpack(data, y * step, channels, row);
            }
            if (deep) {
                System.arraycopy(row, 0, wide, y * row.length, row.length);
            } else {
                for (int i = 0; i < row.length; i++) {
                    narrow[y * row.length + i] = (byte) row[i];
                }
            }
        }
        return deep
                ? PictureCodec.png(size.width(), size.height(), channels, wide)
                : PictureCodec.jpeg(new Picture(size.width(), size.height(), channels, narrow), QUALITY);
    }

    private void unpack(ByteBuffer data, int start, int channels, short[] row) {
        int samples = order.length();
        for (int channel = 0; channel < channels; channel++) {
            int from = channels == 1 ? 0 : order.indexOf("rgb".charAt(channel));
            for (int to = channel; to < row.length; to += channels, from += samples) {
                row[to] = (short) sample(data, start, from);
            }
        }
    }

    /** Bilinear: each colour that a pixel lacks is the mean of its nearest neighbours that have it. The edges are mirrored. */
    private void demosaic(ByteBuffer data, int step, PictureSize size, int y, short[] row) {
        int here = y * step;
        int above = Math.abs(y - 1) * step;
        int below = (y + 1 < size.height() ? y + 1 : y - 1) * step;
        int[] colours = order.chars().map("rgb"::indexOf).toArray();
        for (int x = 0; x < size.width(); x++) {
            int left = Math.abs(x - 1);
            int right = x + 1 < size.width() ? x + 1 : x - 1;
            int cell = 2 * (y & 1) + (x & 1);
            int across = sample(data, here, left) + sample(data, here, right);
            int along = sample(data, above, x) + sample(data, below, x);
            int own = colours[cell];
            row[3 * x + own] = (short) sample(data, here, x);
            if (own == 1) {
                row[3 * x + colours[cell ^ 1]] = (short) ((across + 1) / 2);
                row[3 * x + colours[cell ^ 2]] = (short) ((along + 1) / 2);
            } else {
                int corners = sample(data, above, left)
                        + sample(data, above, right)
                        + sample(data, below, left)
                        + sample(data, below, right);
                row[3 * x + 1] = (short) ((across + along + 2) / 4);
                row[3 * x + 2 - own] = (short) ((corners + 2) / 4);
            }
        }
    }

    private int sample(ByteBuffer data, int start, int index) {
        return deep ? data.getChar(start + 2 * index) : data.get(start + index) & 0xff;
    }
}
