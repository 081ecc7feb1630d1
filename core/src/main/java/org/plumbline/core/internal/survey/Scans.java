package org.plumbline.core.internal.survey;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Table;

/** A survey's scans in time order, read one at a time, from any thread. */
public final class Scans implements AutoCloseable {
    public static final String FILE = "scans.parquet";
    public static final int POINT_BYTES = 19;
    private static final ThreadLocal<ByteBuffer> BUFFER = ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));
    private final Path file;
    private final FileChannel channel;
    private final double[] time;
    private final double[] duration;
    private final double[] count;
    private final double[] position;
    private final double[] bytes;
    private double medianRange = Double.NaN;

    public Scans(Path file) {
        this.file = file;
        Table index = Table.read(file).sortedBy("time");
        time = index.numbers("time");
        duration = index.numbers("duration");
        count = index.numbers("count");
        position = index.numbers("file_position");
        bytes = index.numbers("bytes");
        try {
            channel = FileChannel.open(file);
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    public Path file() {
        return file;
    }

    public int size() {
        return time.length;
    }
    /** A scan's start, on the scanner's clock. */
    public double time(int scan) {
        return time[scan];
    }

    /** The first scan that starts at or after a time on the scanner's clock; the count of scans if there is none. */
    public int firstFrom(double start) {
        int found = Arrays.binarySearch(time, start);
        return found < 0 ? -found - 1 : found;
    }

    public double duration(int scan) {
        return duration[scan];
    }

    public int count(int scan) {
        return (int) count[scan];
    }
    /** The count of points in all scans. */
    public long points() {
        return (long) Arrays.stream(count).sum();
    }

    /** The median range of a few scans from all over the survey: the scale of its scenes. */
    public synchronized double medianRange() {
        if (Double.isNaN(medianRange)) {
            medianRange = Quantile.median(IntStream.range(0, 7)
                    .mapToDouble(i -> read((int) ((i + 0.5) * size() / 7)).medianRange())
                    .toArray());
        }
        return medianRange;
    }

    public Scan read(int scan) {
        int n = count(scan);
        int size = (int) bytes[scan];
        if (BUFFER.get().capacity() < size) {
            BUFFER.set(ByteBuffer.allocateDirect(size + size / 4).order(ByteOrder.LITTLE_ENDIAN));
        }
        ByteBuffer buffer = BUFFER.get().clear().limit(size);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, (long) position[scan] + buffer.position()) < 0) {
                    throw new EOFException("it ends inside scan " + scan);
                }
            }
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
        Scan result = new Scan(
                time[scan],
                new float[3 * n],
                new float[n],
                new short[n],
                new byte[n],
                new byte[size - POINT_BYTES * n]);
        buffer.position(0).asFloatBuffer().get(result.xyz()).get(result.offset());
        buffer.position(16 * n).asShortBuffer().get(result.intensity());
        buffer.position(18 * n).get(result.returns()).get(result.source());
        return result;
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
