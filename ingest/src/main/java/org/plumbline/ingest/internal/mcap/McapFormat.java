package org.plumbline.ingest.internal.mcap;

import java.io.IOException;
import java.nio.file.Path;
import org.plumbline.ingest.internal.log.LogFormat;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** An MCAP file: unchunked or in plain, lz4 or zstd chunks; with a summary, or cut off. */
public final class McapFormat implements LogFormat {
    static final String MAGIC = "\u0089MCAP0\r\n";

    @Override
    public String name() {
        return "mcap";
    }

    @Override
    public boolean recognises(Probe probe) {
        return probe.startsWith(MAGIC);
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        read(input, input, sink);
    }

    /** Reads one file under the name of another, which it was unpacked from. */
    public static void read(Path data, Path shown, Sink sink) throws IOException {
        new McapReader(data, shown, sink).read();
    }
}
