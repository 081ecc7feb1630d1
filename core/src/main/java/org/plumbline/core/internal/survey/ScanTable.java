package org.plumbline.core.internal.survey;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Table;

/** One scanner's table in the workspace. Its scans come with the carrier's returns marked as noise. */
public final class ScanTable extends Scans implements AutoCloseable {
    /** The first scanner's. */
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
    /** Where each scan's lines lie, and their size: zero in a table that has none. */
    private final double[] linesPosition;

    private final double[] linesBytes;
    /** The same for the noise marks. */
    private final double[] noisePosition;

    private final double[] noiseBytes;
    private final @Nullable CarrierMask carrier;

    public ScanTable(Path file) {
        this.file = file;
        Table index = Table.read(file).sortedBy("time");
        time = index.numbers("time");
        duration = index.numbers("duration");
        count = index.numbers("count");
        position = index.numbers("file_position");
        bytes = index.numbers("bytes");
        linesPosition = index.has("lines_position") ? index.numbers("lines_position") : new double[time.length];
        linesBytes = index.has("lines_bytes") ? index.numbers("lines_bytes") : new double[time.length];
        noisePosition = index.has("noise_position") ? index.numbers("noise_position") : new double[time.length];
        noiseBytes = index.has("noise_bytes") ? index.numbers("noise_bytes") : new double[time.length];
        carrier = Files.exists(CarrierMask.beside(file)) ? CarrierMask.read(CarrierMask.beside(file)) : null;
        try {
            channel = FileChannel.open(file);
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** The name of a scanner's table, counting the rig's scanners from zero. */
    public static String fileOf(int scanner) {
        return scanner == 0 ? FILE : "scans_" + (scanner + 1) + ".parquet";
    }

    public Path file() {
        return file;
    }

    @Override
    public int size() {
        return time.length;
    }

    @Override
    public double time(int scan) {
        return time[scan];
    }

    @Override
    public double duration(int scan) {
        return duration[scan];
    }

    @Override
    public int count(int scan) {
        return (int) count[scan];
    }

    @Override
    public Scan read(int scan) {
        int n = count(scan);
        int size = (int) bytes[scan];
        if (BUFFER.get().capacity() < size) {
            BUFFER.set(ByteBuffer.allocateDirect(size + size / 4).order(ByteOrder.LITTLE_ENDIAN));
        }
        ByteBuffer buffer = fill(BUFFER.get().clear().limit(size), position[scan], scan);
        Scan result = new Scan(
                time[scan],
                new float[3 * n],
                new float[n],
                new short[n],
                new byte[n],
                fill(ByteBuffer.allocate((int) linesBytes[scan]), linesPosition[scan], scan)
                        .array(),
                new byte[size - POINT_BYTES * n],
                BitSet.valueOf(fill(ByteBuffer.allocate((int) noiseBytes[scan]), noisePosition[scan], scan)
                        .array()));
        buffer.position(0).asFloatBuffer().get(result.xyz()).get(result.offset());
        buffer.position(16 * n).asShortBuffer().get(result.intensity());
        buffer.position(18 * n).get(result.returns()).get(result.source());
        if (carrier != null) {
            carrier.mark(result);
        }
        return result;
    }

    private ByteBuffer fill(ByteBuffer buffer, double from, int scan) {
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, (long) from + buffer.position()) < 0) {
                    throw new EOFException("it ends inside scan " + scan);
                }
            }
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
        return buffer;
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
