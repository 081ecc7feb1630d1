package org.plumbline.ingest.internal.rawgnss;

import java.io.IOException;
import java.nio.file.Path;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Sink;

/** A format of raw GNSS observations or orbits. It may be compressed. */
public interface GnssFormat extends Format {
    /** Pushes all that the file holds. A cut or damaged file gives the rest, and a warning. */
    void readGnss(Path file, GnssSink sink) throws IOException;

    /** As an input, or for {@code info}, the file is only described. */
    @Override
    default void read(Path input, Sink sink) throws IOException {
        LogSummary summary = new LogSummary(sink);
        readGnss(input, summary);
        summary.finish();
        sink.unused("raw GNSS", "it is used when its file is given as --rover, --base or --nav");
    }
}
