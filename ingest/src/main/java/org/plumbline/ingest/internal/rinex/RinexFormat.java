package org.plumbline.ingest.internal.rinex;

import java.io.IOException;
import java.nio.file.Path;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.ingest.internal.rawgnss.GnssFormat;
import org.plumbline.ingest.internal.rawgnss.GnssSink;
import org.plumbline.ingest.internal.rawgnss.Unpacked;
import org.plumbline.ingest.internal.read.Probe;

/** RINEX observations or orbits. */
public final class RinexFormat implements GnssFormat {
    /** The first header line may follow a few comments or blank lines. */
    private static final int LEADING_LINES = 20;

    @Override
    public String name() {
        return "rinex";
    }

    @Override
    public boolean recognises(Probe probe) {
        try (TextFile text = TextFile.of(probe.path(), Unpacked.head(probe))) {
            for (String line = text.next(); line != null && text.line() <= LEADING_LINES; line = text.next()) {
                if (RinexHeader.has(line, RinexHeader.VERSION)) {
                    return true;
                }
            }
            return false;
        }
    }

    @Override
    public void readGnss(Path file, GnssSink sink) throws IOException {
        try (Unpacked bytes = Unpacked.open(file);
                TextFile text = TextFile.of(file, bytes)) {
            Lines lines = new Lines(text);
            RinexHeader header = RinexHeader.read(lines);
            sink.detail("version", Text.format("%.2f", header.version()) + (header.isCompact() ? ", Hatanaka" : ""));
            if (header.holdsObservations()) {
                new ObservationReader(header, lines, sink).read();
            } else {
                new NavigationReader(header, lines, sink).read();
            }
            lines.tell(sink);
            bytes.tell(sink);
        }
    }
}
