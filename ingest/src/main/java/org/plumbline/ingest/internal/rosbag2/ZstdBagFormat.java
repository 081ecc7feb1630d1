package org.plumbline.ingest.internal.rosbag2;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.plumbline.core.InputException;
import org.plumbline.ingest.internal.container.Compression;
import org.plumbline.ingest.internal.log.LogFormat;
import org.plumbline.ingest.internal.mcap.McapFormat;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A ROS 2 bag that was compressed as a whole file. It is unpacked into the temporary folder, since SQLite must seek. */
public final class ZstdBagFormat implements LogFormat {
    /** No recording shrinks more. */
    private static final int GREATEST_RATIO = 2000;

    @Override
    public String name() {
        return "ros2-bag-zstd";
    }

    @Override
    public boolean recognises(Probe probe) {
        if (!probe.startsWith(Compression.ZSTD_MAGIC)) {
            return false;
        }
        try (InputStream packed = Files.newInputStream(probe.path());
                InputStream in = Compression.open("zstd", packed)) {
            Probe inner = new Probe(probe.path(), false, probe.size(), in.readNBytes(16));
            return new Db3Format().recognises(inner) || new McapFormat().recognises(inner);
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        sink.detail("compression", "zstd");
        Path plain = Files.createTempFile("plumbline", ".bag");
        try {
            unpack(input, plain, sink);
            if (new McapFormat().recognises(Probe.of(plain))) {
                McapFormat.read(plain, input, sink);
            } else {
                new Db3Reader(input, sink).read(plain, true);
            }
        } finally {
            Files.deleteIfExists(plain);
        }
    }

    private static void unpack(Path input, Path plain, Sink sink) throws IOException {
        long most = GREATEST_RATIO * Files.size(input);
        byte[] buffer = new byte[1 << 16];
        try (InputStream packed = Files.newInputStream(input);
                InputStream in = Compression.open("zstd", packed);
                OutputStream out = Files.newOutputStream(plain)) {
            for (long size = 0; ; ) {
                int count = next(in, buffer, sink);
                size += count;
                if (count < 0) {
                    return;
                }
                if (size > most) {
                    throw new InputException(
                            input,
                            "unpacks to over " + GREATEST_RATIO
                                    + " times its size, which is the limit. If it is a true recording, unpack it with zstd first");
                }
                try {
                    out.write(buffer, 0, count);
                } catch (IOException e) {
                    throw new InputException(
                            plain,
                            "cannot be written: " + e.getMessage() + ". Make room in the temporary folder, or unpack "
                                    + input + " with zstd first",
                            e);
                }
            }
        }
    }

    private static int next(InputStream in, byte[] buffer, Sink sink) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            sink.warn("its compressed data is cut off or damaged. What comes before that is kept");
            return -1;
        }
    }
}
