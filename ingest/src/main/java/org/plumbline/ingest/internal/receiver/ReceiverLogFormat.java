package org.plumbline.ingest.internal.receiver;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.nmea.NmeaFormat;
import org.plumbline.ingest.internal.rawgnss.GnssFormat;
import org.plumbline.ingest.internal.rawgnss.GnssSink;
import org.plumbline.ingest.internal.rawgnss.Unpacked;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A log of UBX or RTCM 3 messages, or of both. */
public final class ReceiverLogFormat implements GnssFormat {
    /** One frame's checksum could hold by chance. */
    private static final int FRAMES_TO_RECOGNISE = 2;

    @Override
    public String name() {
        return "ubx-rtcm3";
    }

    @Override
    public boolean recognises(Probe probe) {
        try {
            Frames frames = new Frames(new ByteArrayInputStream(Unpacked.head(probe)));
            int found = 0;
            while (found < FRAMES_TO_RECOGNISE && frames.next() != null) {
                found++;
            }
            return found == FRAMES_TO_RECOGNISE;
        } catch (IOException e) {
            return false;
        }
    }

    /** The NMEA sentences between the messages are positions, which {@code --gnss} may want. */
    @Override
    public void read(Path input, Sink sink) throws IOException {
        GnssFormat.super.read(input, sink);
        NmeaFormat nmea = new NmeaFormat();
        if (nmea.recognises(Probe.of(input))) {
            nmea.read(input, sink);
        }
    }

    @Override
    public void readGnss(Path file, GnssSink sink) throws IOException {
        Contents contents;
        try (Unpacked bytes = Unpacked.open(file)) {
            contents = new Contents(new Frames(bytes), sink.roughTime());
        }
        tell(contents, sink);
        LogClock clock = new LogClock(contents.date(), sink.roughTime());
        UbxMessages ubx = new UbxMessages(clock, sink, !contents.prefersMsm());
        Msm msm = new Msm(clock, contents.channels(), sink);
        RtcmStation station = new RtcmStation(sink);
        try (Unpacked bytes = Unpacked.open(file)) {
            Frames frames = new Frames(bytes);
            for (Frames.Frame frame = frames.next(); frame != null; frame = frames.next()) {
                try {
                    if (frame.ubx()) {
                        ubx.take(frame);
                    } else if (contents.prefersMsm() && Msm.systemOf(frame.type()) != null) {
                        msm.take(frame);
                    } else if (frame.payload().length >= 2) {
                        station.take(frame);
                        Optional.ofNullable(clock.isDated() ? RtcmOrbits.decode(frame, clock.now()) : null)
                                .ifPresent(sink::ephemeris);
                    }
                } catch (IndexOutOfBoundsException e) {
                    frames.malformed(frame);
                }
            }
            msm.finish();
            station.finish(ubx.meanPosition());
            frames.tell(sink);
            bytes.tell(sink);
        }
    }

    private static void tell(Contents contents, GnssSink sink) {
        sink.detail("messages", contents.messages());
        if (contents.rawxEpochs() == 0 && contents.msmEpochs() == 0) {
            sink.warn("it has " + contents.messages()
                    + " messages, but neither RXM-RAWX nor MSM 4 to 7, which hold the observations");
        } else if (contents.rawxEpochs() > 0 && contents.prefersMsm()) {
            sink.warn(Text.format(
                    "it has %,d epochs as RTCM and only %,d as RXM-RAWX, so those of RTCM are used",
                    contents.msmEpochs(), contents.rawxEpochs()));
        } else if (Double.isNaN(contents.date()) && Double.isNaN(sink.roughTime())) {
            sink.warn("it states no week, so its times are shown in January 1980. A run dates it by the orbits");
        }
    }
}
