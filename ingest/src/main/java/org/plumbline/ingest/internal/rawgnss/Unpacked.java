package org.plumbline.ingest.internal.rawgnss;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.read.Probe;

/** A file's bytes, unpacked if it is gzip or Unix compress. Compressed data that is cut or damaged ends there. */
public final class Unpacked extends InputStream {
    private static final int GZIP = 0x1f8b;
    private static final int COMPRESS = 0x1f9d;
    private static final int MOST_TABLE_KB = 1024;

    private final InputStream stored;
    private final int magic;
    private @Nullable InputStream plain;
    private long given;
    private boolean broken;

    private Unpacked(InputStream bytes) throws IOException {
        stored = new BufferedInputStream(bytes, 1 << 16);
        stored.mark(2);
        magic = stored.read() << 8 | stored.read();
        stored.reset();
    }

    public static Unpacked open(Path file) throws IOException {
        return new Unpacked(Files.newInputStream(file));
    }

    /** What a file's head unpacks to, up to the length of a head. */
    public static byte[] head(Probe probe) {
        try (Unpacked in = new Unpacked(new ByteArrayInputStream(probe.head()))) {
            return in.readNBytes(Probe.HEAD_BYTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int count) throws IOException {
        if (magic != GZIP && magic != COMPRESS) {
            return stored.read(into, at, count);
        }
        try {
            if (plain == null && !broken) {
                plain = magic == GZIP
                        ? new GZIPInputStream(stored, 1 << 12)
                        : new ZCompressorInputStream(stored, MOST_TABLE_KB);
            }
            int read = plain == null || broken ? -1 : plain.read(into, at, count);
            given += Math.max(0, read);
            return read;
        } catch (IOException | RuntimeException e) {
            broken = true;
            return -1;
        }
    }

    /** Says how the file is compressed, and whether that failed. Call it after the last byte. */
    public void tell(GnssSink sink) {
        if (magic == GZIP || magic == COMPRESS) {
            sink.detail("compression", magic == GZIP ? "gzip" : "compress");
        }
        if (broken) {
            sink.warn(Text.format(
                    "its compressed data is cut off or damaged. The %,d bytes that it unpacks to are used, but copy it again if you can",
                    given));
        }
    }

    @Override
    public void close() throws IOException {
        (plain == null ? stored : plain).close();
    }
}
