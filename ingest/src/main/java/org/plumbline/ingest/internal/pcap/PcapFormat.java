package org.plumbline.ingest.internal.pcap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.plumbline.ingest.internal.log.LogFormat;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A capture of scanners' traffic. */
public final class PcapFormat implements LogFormat {
    @Override
    public String name() {
        return "pcap";
    }

    @Override
    public boolean recognises(Probe probe) {
        int magic = probe.head().length < 12 ? 0 : probe.bytes().getInt(0);
        return Capture.isClassic(magic)
                || Capture.isClassic(Integer.reverseBytes(magic))
                || (magic == Capture.SECTION
                        && Set.of(0x1a2b3c4d, 0x4d3c2b1a).contains(probe.bytes().getInt(8)));
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        Datagrams datagrams = new Datagrams();
        Scanners scanners = new Scanners(input, sink);
        long size = Files.size(input);
        try (Capture capture = new Capture(input)) {
            long frames = 0;
            for (Capture.Frame frame = capture.next(); frame != null; frame = capture.next()) {
                Datagrams.Datagram datagram = datagrams.take(frame);
                if (datagram != null) {
                    scanners.take(datagram, frame.time());
                }
                if (++frames % 1024 == 0) {
                    sink.progress(capture.position(), size);
                }
            }
            String damage = "it is cut off or damaged at byte " + capture.position() + " of " + size;
            scanners.finish(capture.broken() ? ", and " + damage : "");
            if (capture.broken()) {
                sink.warn(damage + "; all before that is kept");
            }
        }
        if (datagrams.incomplete() > 0) {
            sink.warn(datagrams.incomplete() + " UDP packets were captured only in part, and were left out");
        }
    }
}
