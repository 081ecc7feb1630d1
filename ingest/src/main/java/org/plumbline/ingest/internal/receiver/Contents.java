package org.plumbline.ingest.internal.receiver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Quantile;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.GlonassEphemeris;

/** A first look through a log: which observations it has most of, and when it was recorded. */
final class Contents {
    /** RAWX is the receiver's own record, so MSM takes its place only with this many times the epochs. */
    private static final double MSM_MARGIN = 1.25;

    private static final int MOST_DATES = 10_000;

    private final Map<Integer, Integer> msmCounts = new HashMap<>();
    private final Set<Integer> rtcmTypes = new TreeSet<>();
    private final List<Double> dates = new ArrayList<>();
    private final Map<Satellite, Integer> channels = new HashMap<>();
    private int rawx;
    private boolean hasUbx;
    private double firstRawx = Double.NaN;

    Contents(Frames frames, double roughTime) throws IOException {
        for (Frames.Frame frame = frames.next(); frame != null; frame = frames.next()) {
            try {
                take(frame, roughTime);
            } catch (IndexOutOfBoundsException e) {
                frames.malformed(frame);
            }
        }
    }

    private void take(Frames.Frame frame, double roughTime) {
        if (frame.ubx()) {
            hasUbx = true;
            double time = frame.type() == UbxMessages.RAWX ? UbxMessages.time(frame.littleEndian()) : Double.NaN;
            rawx += Double.isNaN(time) ? 0 : 1;
            firstRawx = Double.isNaN(firstRawx) ? time : firstRawx;
        } else if (frame.payload().length >= 2) {
            rtcmTypes.add(frame.type());
            if (Msm.systemOf(frame.type()) != null) {
                msmCounts.merge(frame.type(), 1, Integer::sum);
            }
            Ephemeris ephemeris = RtcmOrbits.decode(frame, roughTime);
            if (ephemeris instanceof GlonassEphemeris glonass) {
                channels.put(glonass.satellite(), glonass.channel());
            } else if (ephemeris != null && dates.size() < MOST_DATES) {
                dates.add(ephemeris.toe());
            }
        }
    }

    /** A GPS time near the log's start, by its own messages; NaN if they give no week. */
    double date() {
        return !Double.isNaN(firstRawx) || dates.isEmpty()
                ? firstRawx
                : Quantile.of(dates.stream().mapToDouble(Double::doubleValue).toArray(), 0.5);
    }

    int rawxEpochs() {
        return rawx;
    }

    int msmEpochs() {
        return msmCounts.values().stream().mapToInt(Integer::intValue).max().orElse(0);
    }

    boolean prefersMsm() {
        return msmEpochs() > MSM_MARGIN * rawx;
    }

    /** The GLONASS channels of its RTCM orbits, which may come long after the first epoch. */
    Map<Satellite, Integer> channels() {
        return channels;
    }

    String messages() {
        String rtcm = rtcmTypes.stream().map(String::valueOf).collect(Collectors.joining(" ", "RTCM ", ""));
        return rtcmTypes.isEmpty() ? "UBX" : hasUbx ? "UBX, " + rtcm : rtcm;
    }
}
