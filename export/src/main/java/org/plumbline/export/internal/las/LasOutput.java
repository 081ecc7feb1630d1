package org.plumbline.export.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.plumbline.core.internal.store.Disk;

/** A new file that is written from start to end, and then patched. */
public final class LasOutput implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;
    private long size;

    public LasOutput(Path file) {
        this.file = file;
        try {
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    /** A buffer in LAS's byte order. */
    public static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public long size() {
        return size;
    }

    public void append(ByteBuffer bytes) {
        put(size, bytes);
    }

    public void put(long position, ByteBuffer bytes) {
        try {
            long at = position;
            while (bytes.hasRemaining()) {
                at += channel.write(bytes, at);
            }
            size = Math.max(size, at);
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
