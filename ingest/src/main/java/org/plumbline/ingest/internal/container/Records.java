package org.plumbline.ingest.internal.container;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** Hands out the bytes of a file or a decompressed stream piece by piece. Its buffer grows only as bytes really arrive. */
public final class Records implements Closeable {
    private static final int LOOK_AHEAD = 1 << 15;

    private final ReadableByteChannel channel;
    private final long size;
    private final List<CRC32> sums = new ArrayList<>();
    private ByteBuffer buffer;
    private long position;

    private Records(ReadableByteChannel channel, long size, ByteBuffer buffer) {
        this.channel = channel;
        this.size = size;
        this.buffer = buffer.limit(0);
    }

    public static Records of(Path file) throws IOException {
        long size = Files.size(file);
        return new Records(FileChannel.open(file), size, ByteBuffer.allocateDirect(2 * LOOK_AHEAD));
    }

    /** Over a stream, of which at most so many bytes are read. */
    public static Records of(InputStream in, long size) {
        return new Records(Channels.newChannel(in), size, ByteBuffer.allocate(2 * LOOK_AHEAD));
    }

    public long position() {
        return position;
    }

    public long size() {
        return size;
    }

    public boolean hasMore() throws IOException {
        return position < size && fill(1);
    }

    /** Throws an {@link EOFException} unless so many bytes can follow. */
    public void expect(long count) throws EOFException {
        if (count < 0 || count > size - position) {
            throw new EOFException("a record runs past the end");
        }
    }

    /** The next bytes, little-endian, valid until the next call. */
    public ByteBuffer take(int count) throws IOException {
        expect(count);
        if (!fill(count)) {
            throw new EOFException("the data ends inside a record");
        }
        ByteBuffer piece = buffer.slice(buffer.position(), count).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + count);
        position += count;
        for (CRC32 sum : sums) {
            sum.update(piece);
            piece.rewind();
        }
        return piece;
    }

    /** A checksum that takes in every byte from here on, skipped ones too. */
    public CRC32 startSum() {
        CRC32 sum = new CRC32();
        sums.add(sum);
        return sum;
    }

    public void endSum(CRC32 sum) {
        sums.remove(sum);
    }

    public long unsignedInt() throws IOException {
        return Integer.toUnsignedLong(take(4).getInt());
    }

    public void skip(long count) throws IOException {
        expect(count);
        if (count > buffer.remaining() && sums.isEmpty() && channel instanceof FileChannel file) {
            position += count;
            file.position(position);
            buffer.limit(0);
            return;
        }
        for (long left = count; left > 0; left -= LOOK_AHEAD) {
            take((int) Math.min(left, LOOK_AHEAD));
        }
    }

    /** The next bytes, or as many of them as there are, as a stream. Closing it leaves this open. */
    public InputStream stream(long count) {
        long end = position + Math.min(count, size - position);
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return position < end ? take(1).get() & 0xff : -1;
            }

            @Override
            public int read(byte[] into, int at, int wanted) throws IOException {
                int length = (int) Math.min(Math.min(wanted, LOOK_AHEAD), end - position);
                take(length).get(into, at, length);
                return length == 0 && wanted > 0 ? -1 : length;
            }
        };
    }

    private boolean fill(int count) throws IOException {
        if (buffer.remaining() >= count) {
            return true;
        }
        buffer.compact();
        while (buffer.position() < count) {
            if (buffer.position() == buffer.capacity()) {
                int larger = (int) Math.min(4L * buffer.capacity(), count + count / 8L + LOOK_AHEAD);
                buffer = (buffer.isDirect() ? ByteBuffer.allocateDirect(larger) : ByteBuffer.allocate(larger))
                        .put(buffer.flip());
            }
            // A stream is not read ahead: it may be cut off just past the record that is wanted.
            int ahead = buffer.isDirect() ? LOOK_AHEAD : 0;
            if (channel.read(buffer.limit(Math.min(buffer.capacity(), count + ahead))) < 0) {
                break;
            }
        }
        return buffer.flip().remaining() >= count;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
