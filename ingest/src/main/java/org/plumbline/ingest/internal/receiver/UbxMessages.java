package org.plumbline.ingest.internal.receiver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.ingest.internal.rawgnss.Baselines;
import org.plumbline.ingest.internal.rawgnss.GlonassFields;
import org.plumbline.ingest.internal.rawgnss.GnssSink;

/** u-blox's raw measurements (RXM-RAWX), navigation words (RXM-SFRBX) and own positions, from the M8 on. */
final class UbxMessages {
    static final int RAWX = 0x0215;

    private static final int SFRBX = 0x0213;
    private static final int NAV_SOL = 0x0106;
    private static final int NAV_PVT = 0x0107;

    private static final int CODE_VALID = 1;
    private static final int PHASE_VALID = 2;
    private static final int HALF_CYCLE_RESOLVED = 4;
    private static final int HALF_CYCLE_SUBTRACTED = 8;
    private static final int PHASE_SIGMA_INVALID = 15;
    private static final double LONGEST_LOCK = 64.5;

    /** RINEX's codes by u-blox's signal id. */
    private static final Map<Constellation, List<String>> SIGNALS = Map.of(
            Constellation.GPS, List.of("1C", "", "", "2L", "2S", "", "5I", "5Q"),
            Constellation.GALILEO, List.of("1C", "1B", "", "5I", "5Q", "7I", "7Q", "", "6B", "6C", "6A"),
            Constellation.BEIDOU, List.of("2I", "2I", "7I", "7I", "6I", "1P", "1D", "5P", "5D", "", "6I"),
            Constellation.QZSS, List.of("1C", "1Z", "", "", "2S", "2L", "", "", "5I", "5Q", "", "", "1E"),
            Constellation.GLONASS, List.of("1C", "", "2C"));

    private final LogClock clock;
    private final GnssSink sink;
    private final boolean givesEpochs;
    private final LockTimes locks = new LockTimes();
    private final Subframes subframes = new Subframes();
    private final Map<List<Object>, Boolean> halfSubtracted = new HashMap<>();
    private Vec3 positionSum = Vec3.ZERO;
    private int positions;

    UbxMessages(LogClock clock, GnssSink sink, boolean givesEpochs) {
        this.clock = clock;
        this.sink = sink;
        this.givesEpochs = givesEpochs;
    }

    /** The GPS time of an RXM-RAWX message; NaN while the receiver has yet to find the week. */
    static double time(ByteBuffer rawx) {
        double seconds = rawx.getDouble(0);
        int week = rawx.getShort(8);
        return week > 0 && week < 10_000 && seconds >= 0 && seconds <= GpsTime.WEEK
                ? week * GpsTime.WEEK + seconds
                : Double.NaN;
    }

    void take(Frames.Frame frame) {
        ByteBuffer m = frame.littleEndian();
        switch (frame.type()) {
            case RAWX -> takeMeasurements(m);
            case SFRBX -> takeWords(m);
            case NAV_SOL -> takePosition(m.get(10), new Vec3(m.getInt(12), m.getInt(16), m.getInt(20)).times(0.01));
            case NAV_PVT ->
                takePosition(
                        m.get(20), new Geodetic(m.getInt(28) * 1e-7, m.getInt(24) * 1e-7, m.getInt(32) * 1e-3).ecef());
            default -> {}
        }
    }

    private void takeMeasurements(ByteBuffer m) {
        double time = time(m);
        if (Double.isNaN(time)) {
            return;
        }
        clock.set(time);
        List<Observation> observations = new ArrayList<>();
        for (int i = 0; givesEpochs && i < (m.get(11) & 0xff); i++) {
            Optional.ofNullable(observation(m.slice(16 + 32 * i, 32).order(ByteOrder.LITTLE_ENDIAN), time))
                    .ifPresent(observations::add);
        }
        sink.epoch(new Epoch(time, observations));
    }

    private @Nullable Observation observation(ByteBuffer m, double time) {
        Satellite satellite = satellite(m.get(20), m.get(21));
        List<String> codes = satellite == null ? List.of() : SIGNALS.getOrDefault(satellite.system(), List.of());
        int id = m.get(22) & 0xff;
        Signal signal = satellite == null || id >= codes.size() ? null : Signal.of(satellite.system(), codes.get(id));
        int channel = signal != null && signal.band().hasChannels() ? m.get(23) - 7 : 0;
        if (satellite == null || signal == null || !GlonassFields.isChannel(channel)) {
            return null;
        }
        int status = m.get(30);
        boolean hasPhase =
                (status & PHASE_VALID) != 0 && (m.get(28) & 0xf) != PHASE_SIGMA_INVALID && m.getDouble(8) != -0.5;
        double lock = (m.getShort(24) & 0xffff) / 1000.0;
        boolean lost =
                locks.wasLost(satellite, signal, time, lock, lock < LONGEST_LOCK ? lock : Double.POSITIVE_INFINITY);
        boolean subtracted = (status & HALF_CYCLE_SUBTRACTED) != 0;
        lost |= Objects.equals(halfSubtracted.put(List.of(satellite, signal), subtracted), !subtracted);
        // u-blox's phase of BeiDou's geostationary satellites is half a cycle from that of the others.
        double phase = hasPhase ? measured(m.getDouble(8)) + (satellite.isBeidouGeostationary() ? 0.5 : 0) : Double.NaN;
        return new Observation(
                satellite,
                signal,
                channel,
                (status & CODE_VALID) != 0 ? measured(m.getDouble(0)) : Double.NaN,
                phase,
                measured(m.getFloat(16)),
                m.get(26) & 0xff,
                lost,
                hasPhase && (status & HALF_CYCLE_RESOLVED) == 0);
    }

    private static double measured(double value) {
        return value != 0 && Math.abs(value) < 1e11 ? value : Double.NaN;
    }

    private static @Nullable Satellite satellite(int gnssId, int number) {
        return Satellite.of(
                switch (gnssId) {
                    case 0 -> Constellation.GPS;
                    case 2 -> Constellation.GALILEO;
                    case 3 -> Constellation.BEIDOU;
                    case 5 -> Constellation.QZSS;
                    case 6 -> Constellation.GLONASS;
                    default -> null;
                },
                number);
    }

    private void takeWords(ByteBuffer m) {
        Satellite satellite = satellite(m.get(0), m.get(1));
        if (satellite != null && clock.isDated()) {
            int[] words = IntStream.range(0, m.get(4) & 0xff)
                    .map(i -> m.getInt(8 + 4 * i))
                    .toArray();
            Optional.ofNullable(subframes.add(satellite, m.get(3) - 7, words, clock.now()))
                    .ifPresent(sink::ephemeris);
        }
    }

    /** The kinds 3 and 4 are solutions in three dimensions, and 5 is a base at a fixed position. */
    private void takePosition(int kind, Vec3 ecef) {
        if (kind >= 3 && kind <= 5 && Baselines.isOnEarth(ecef)) {
            positionSum = positionSum.plus(ecef);
            positions++;
        }
    }

    /** The mean of the receiver's own solutions, or null. */
    @Nullable
    Vec3 meanPosition() {
        return positions == 0 ? null : positionSum.times(1.0 / positions);
    }
}
