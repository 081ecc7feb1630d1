package org.plumbline.export.internal.las;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Packed point records of one length, in a little-endian buffer that grows. */
public final class PointRecords implements Serializable {
    private static final long serialVersionUID = 1;

    private final int length;
    private transient ByteBuffer buffer;
    private int size;

    /** None yet, with room for so many. */
    public PointRecords(int length, int capacity) {
        this.length = length;
        buffer = ByteBuffer.allocate(length * capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** All the records in an array. */
    public PointRecords(int length, byte[] bytes) {
        this.length = length;
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        size = bytes.length;
    }

    /** Bytes in a record. */
    public int length() {
        return length;
    }

    /** Bytes in all. */
    public int size() {
        return size;
    }

    public int count() {
        return size / length;
    }

    /** For reading and writing by index. */
    public ByteBuffer buffer() {
        return buffer;
    }

    /** The records' bytes, as a buffer of their own to be read. */
    public ByteBuffer content() {
        return ByteBuffer.wrap(buffer.array(), 0, size);
    }

    /** Takes in the record that has been written at {@link #size}. */
    public void advance() {
        size += length;
    }

    public void clear() {
        size = 0;
    }

    /** Appends so many bytes of other records. */
    public void add(PointRecords other, int at, int bytes) {
        if (size + bytes > buffer.capacity()) {
            buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), Math.max(size + bytes, 2 * size)))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        System.arraycopy(other.buffer.array(), at, buffer.array(), size, bytes);
        size += bytes;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.write(buffer.array(), 0, size);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        buffer = LasOutput.buffer(size);
        in.readFully(buffer.array());
    }
}
