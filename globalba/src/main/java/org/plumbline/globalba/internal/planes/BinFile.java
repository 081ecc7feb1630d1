package org.plumbline.globalba.internal.planes;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.internal.store.Disk;

/**
 * The points of one run of scans, sorted into bins, in a file that any task can read.
 *
 * @param bounds where each bin starts, and where the last one ends, counted in whole numbers
 */
record BinFile(String file, int[] bounds) implements Serializable {
    private static final int BUFFER = 1 << 16;

    /** One scan's points in the order of their bins, and where each bin's end. */
    record Sorted(int[] points, int[] ends) {}

    /** Each bin receives its points in the scans' order. */
    static BinFile write(Path file, List<Sorted> scans, int bins) {
        int[] bounds = new int[bins + 1];
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
        IntBuffer numbers = bytes.asIntBuffer();
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int bin = 0; bin < bins; bin++) {
                bounds[bin + 1] = bounds[bin];
                for (Sorted scan : scans) {
                    for (int at = bin == 0 ? 0 : scan.ends[bin - 1], count; at < scan.ends[bin]; at += count) {
                        count = Math.min(numbers.remaining(), scan.ends[bin] - at);
                        bounds[bin + 1] += count;
                        if (!numbers.put(scan.points, at, count).hasRemaining()) {
                            out.write(bytes.array());
                            numbers.clear();
                        }
                    }
                }
            }
            out.write(bytes.array(), 0, Integer.BYTES * numbers.position());
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
        return new BinFile(file.toString(), bounds);
    }

    /** A bin's points from every file, in the scans' order. */
    static int[] gather(List<BinFile> files, int bin) {
        int[] all = new int
                [files.stream()
                        .mapToInt(each -> each.bounds[bin + 1] - each.bounds[bin])
                        .sum()];
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        for (BinFile each : files) {
            try (RandomAccessFile in = new RandomAccessFile(each.file, "r")) {
                in.seek((long) Integer.BYTES * each.bounds[bin]);
                for (int left = each.bounds[bin + 1] - each.bounds[bin], count; left > 0; left -= count, at += count) {
                    count = Math.min(left, BUFFER / Integer.BYTES);
                    in.readFully(bytes.array(), 0, Integer.BYTES * count);
                    bytes.asIntBuffer().get(all, at, count);
                }
            } catch (IOException e) {
                throw Disk.cannotRead(Path.of(each.file), e);
            }
        }
        return all;
    }
}
