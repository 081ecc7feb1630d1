package org.plumbline.core.internal.survey;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Table;

/** One camera's table in the workspace. A picture that cannot be decoded comes back black, and is remembered. */
public final class PictureTable implements Pictures, AutoCloseable {
    private static final int FULL_WHITE = 0xffff;

    /** How many pictures show the range of a 16-bit camera. */
    private static final int SAMPLED = 16;

    private final Path file;
    private final FileChannel channel;
    private final double[] time;
    private final double[] position;
    private final double[] bytes;
    private final int width;
    private final int height;
    private final int white;
    private final NavigableMap<Integer, String> faults = new ConcurrentSkipListMap<>();

    public PictureTable(Path file) {
        this(file, Table.read(indexOf(file)));
    }

    PictureTable(Path file, Table index) {
        this.file = file;
        time = index.numbers("time");
        position = index.numbers("file_position");
        bytes = index.numbers("bytes");
        width = note(index, "width", 0);
        height = note(index, "height", 0);
        white = note(index, "white", FULL_WHITE);
        try {
            channel = FileChannel.open(file);
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    private static int note(Table index, String name, int absent) {
        return Integer.parseInt(index.notes().getOrDefault(name, Integer.toString(absent)));
    }

    /** The name of a camera's table, counting the rig's cameras from zero. */
    public static String fileOf(int camera) {
        return "pictures_" + (camera + 1) + ".parquet";
    }

    static Path indexOf(Path table) {
        return table.resolveSibling(String.valueOf(table.getFileName()).replace(".parquet", "_times.parquet"));
    }

    public Path file() {
        return file;
    }

    @Override
    public int size() {
        return time.length;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public double time(int picture) {
        return time[picture];
    }

    @Override
    public Picture read(int picture) {
        return decode(picture, false);
    }

    @Override
    public Picture readGrey(int picture) {
        return decode(picture, true);
    }

    /** Whether a picture that has been read could not be decoded. */
    public boolean isDamaged(int picture) {
        return faults.containsKey(picture);
    }

    /** Warns of the pictures read so far that could not be decoded. */
    public void tellDamage(String camera, Consumer<String> warn) {
        if (!faults.isEmpty()) {
            warn.accept(Text.format(
                    "%s: %d of its pictures cannot be decoded and are not used. The first is at %.3f: %s",
                    camera,
                    faults.size(),
                    time[faults.firstKey()],
                    faults.firstEntry().getValue()));
        }
    }

    private Picture decode(int picture, boolean grey) {
        try {
            Picture decoded = PictureCodec.decode(compressed(picture), grey, white);
            if (decoded.width() != width || decoded.height() != height) {
                throw new DamagedPicture("it has another size than the others");
            }
            return decoded;
        } catch (DamagedPicture e) {
            faults.put(picture, String.valueOf(e.getMessage()));
            return new Picture(width, height, 1, new byte[width * height]);
        }
    }

    /** A camera of 10 or 12 bits may leave the top of its 16 empty. White is the largest value of the bits that it uses. */
    int findWhite() {
        int brightest = 0xff;
        for (int picture = 0; picture < size(); picture += 1 + size() / SAMPLED) {
            byte[] compressed = compressed(picture);
            try {
                brightest = Math.max(
                        brightest,
                        PictureHeader.of(compressed).deep() ? PictureCodec.brightest(compressed) : FULL_WHITE);
            } catch (DamagedPicture e) {
                faults.put(picture, String.valueOf(e.getMessage()));
            }
        }
        return 2 * Integer.highestOneBit(brightest) - 1;
    }

    private byte[] compressed(int picture) {
        ByteBuffer buffer = ByteBuffer.allocate((int) bytes[picture]);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, (long) position[picture] + buffer.position()) < 0) {
                    throw new EOFException("it ends inside picture " + picture);
                }
            }
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
        return buffer.array();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }
}
