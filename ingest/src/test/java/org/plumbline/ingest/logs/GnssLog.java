package org.plumbline.ingest.logs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.rawgnss.GnssFormat;
import org.plumbline.ingest.internal.rawgnss.GnssSink;
import org.plumbline.ingest.internal.receiver.ReceiverSamples;

/** All that a reader of raw GNSS gives for a file. */
public final class GnssLog implements GnssSink {
    public final List<Epoch> epochs = new ArrayList<>();
    public final List<Ephemeris> ephemerides = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public Station station = Station.UNKNOWN;

    public static GnssLog of(Path file) throws IOException {
        GnssLog log = new GnssLog();
        if (Formats.of(file) instanceof GnssFormat format) {
            format.readGnss(file, log);
        }
        return log;
    }

    /** One of the files that RTKLIB made of the {@link ReceiverSamples}. */
    public static Path rtklib(String name) {
        return Path.of("src/test/resources/gnss", name);
    }

    public static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @Override
    public void epoch(Epoch epoch) {
        if (!epoch.observations().isEmpty()) {
            epochs.add(epoch);
        }
    }

    @Override
    public void ephemeris(Ephemeris ephemeris) {
        ephemerides.add(ephemeris);
    }

    @Override
    public void station(Station stated) {
        station = stated;
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<Observation> observations() {
        return epochs.stream().flatMap(epoch -> epoch.observations().stream()).toList();
    }

    /** Such as "G05 1C". */
    public List<String> signals() {
        return observations().stream()
                .map(each -> each.satellite() + " " + each.signal())
                .toList();
    }
}
