package org.plumbline.ingest.internal.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.ingest.internal.rawgnss.GlonassFields;
import org.plumbline.ingest.internal.rawgnss.GnssSink;
import org.plumbline.ingest.internal.rawgnss.KeplerFields;

/** RTCM's multiple signal messages, MSM 4 to 7. An epoch is one or more of them for each system. */
final class Msm {
    private static final double LIGHT_MILLISECOND = Band.SPEED_OF_LIGHT / 1000;
    private static final int MOST_CELLS = 64;
    private static final int NO_RANGE = 255;

    /** No receiver has so many signals in an epoch. */
    private static final int MOST_SIGNALS = 2000;

    /** RINEX's codes by RTCM's signal id, from 1 to 32. */
    private static final Map<Constellation, String> SIGNALS = Map.of(
            Constellation.GPS,
                    "-- 1C 1P 1W -- -- -- 2C 2P 2W -- -- -- -- 2S 2L 2X -- -- -- -- 5I 5Q 5X -- -- -- -- -- 1S 1L 1X",
            Constellation.GLONASS,
                    "-- 1C 1P -- -- -- -- 2C 2P -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --",
            Constellation.GALILEO,
                    "-- 1C 1A 1B 1X 1Z -- 6C 6A 6B 6X 6Z -- 7I 7Q 7X -- 8I 8Q 8X -- 5I 5Q 5X -- -- -- -- -- -- -- --",
            Constellation.QZSS,
                    "-- 1C -- -- -- -- -- -- 6S 6L 6X -- -- -- 2S 2L 2X -- -- -- -- 5I 5Q 5X -- -- -- -- -- 1S 1L 1X",
            Constellation.BEIDOU,
                    "-- 2I 2Q 2X -- -- -- 6I 6Q 6X -- -- -- 7I 7Q 7X -- -- -- -- -- 5D 5P 5X 7D -- -- -- -- 1D 1P 1X");

    private final LogClock clock;
    private final Map<Satellite, Integer> channels;
    private final GnssSink sink;
    private final LockTimes locks = new LockTimes();
    private final List<Observation> pending = new ArrayList<>();
    private double pendingTime = Double.NaN;

    Msm(LogClock clock, Map<Satellite, Integer> channels, GnssSink sink) {
        this.clock = clock;
        this.channels = new HashMap<>(channels);
        this.sink = sink;
    }

    /** Null unless the message is MSM 4 to 7 of a system that is used. MSM 1 to 3 lack the whole milliseconds of the range. */
    static @Nullable Constellation systemOf(int type) {
        return type % 10 < 4 || type % 10 > 7
                ? null
                : switch (type / 10) {
                    case 107 -> Constellation.GPS;
                    case 108 -> Constellation.GLONASS;
                    case 109 -> Constellation.GALILEO;
                    case 111 -> Constellation.QZSS;
                    case 112 -> Constellation.BEIDOU;
                    default -> null;
                };
    }

    void take(Frames.Frame frame) {
        Constellation system = Objects.requireNonNull(systemOf(frame.type()));
        Bits b = frame.fields().skip(12);
        double time = system == Constellation.GLONASS
                ? GlonassFields.inDayNear(b.skip(3).whole(27) / 1000.0, clock.now())
                : KeplerFields.inWeekNear(system, b.whole(30) / 1000.0, clock.now());
        List<Observation> observations =
                observations(b.skip(19), system, frame.type() % 2 == 1, frame.type() % 10 >= 6, time);
        if (!(Math.abs(time - pendingTime) < 5e-4) || pending.size() > MOST_SIGNALS) {
            finish();
            pendingTime = time;
            clock.set(time);
        }
        pending.addAll(observations);
    }

    void finish() {
        if (!pending.isEmpty()) {
            sink.epoch(new Epoch(pendingTime, pending));
        }
        pending.clear();
    }

    /** Masks say which cells, each a satellite's signal, are there. Then each field comes for all satellites, or for all cells. */
    private List<Observation> observations(Bits b, Constellation system, boolean rates, boolean fine, double time) {
        int[] numbers = mask(b, 64);
        int[] ids = mask(b, 32);
        int[] cells = mask(b, Objects.checkIndex(numbers.length * ids.length, MOST_CELLS + 1));
        int[] wholeMilliseconds = field(b, numbers.length, 8);
        int[] extended = field(b, numbers.length, rates ? 4 : 0);
        int[] fractions = field(b, numbers.length, 10);
        double[] roughRates = signedField(b, numbers.length, rates ? 14 : 0, 1);
        double[] codes = signedField(b, cells.length, fine ? 20 : 15, fine ? 0x1p-29 : 0x1p-24);
        double[] phases = signedField(b, cells.length, fine ? 24 : 22, fine ? 0x1p-31 : 0x1p-29);
        int[] lockIndicators = field(b, cells.length, fine ? 10 : 4);
        int[] halfCycles = field(b, cells.length, 1);
        int[] strengths = field(b, cells.length, fine ? 10 : 6);
        double[] fineRates = signedField(b, cells.length, rates ? 15 : 0, 1e-4);

        List<Observation> observations = new ArrayList<>();
        for (int c = 0; c < cells.length; c++) {
            int s = cells[c] / ids.length;
            int id = ids[cells[c] % ids.length];
            Satellite satellite = Satellite.of(system, numbers[s] + 1);
            Signal signal = Signal.of(system, SIGNALS.getOrDefault(system, "").substring(3 * id, 3 * id + 2));
            if (satellite == null || signal == null || wholeMilliseconds[s] == NO_RANGE) {
                continue;
            }
            if (system == Constellation.GLONASS && rates && extended[s] <= 13) {
                channels.put(satellite, extended[s] - 7);
            }
            int channel =
                    system == Constellation.GLONASS ? channels.getOrDefault(satellite, sink.channel(satellite)) : 0;
            double wavelength = Band.SPEED_OF_LIGHT / signal.band().frequency(channel);
            double rough = wholeMilliseconds[s] + fractions[s] / 1024.0;
            boolean lost = locks.wasLost(
                    satellite,
                    signal,
                    time,
                    lockSeconds(lockIndicators[c], fine),
                    lockSeconds(lockIndicators[c] + 1, fine));
            observations.add(new Observation(
                    satellite,
                    signal,
                    channel,
                    (rough + codes[c]) * LIGHT_MILLISECOND,
                    (rough + phases[c]) * LIGHT_MILLISECOND / wavelength,
                    -(roughRates[s] + fineRates[c]) / wavelength,
                    strengths[c] == 0 ? Double.NaN : strengths[c] / (fine ? 16.0 : 1),
                    lost,
                    halfCycles[c] == 1));
        }
        return observations;
    }

    /** The least lock time of an indicator, DF402 or DF407. Beyond the last indicator there is no bound. */
    private static double lockSeconds(int indicator, boolean fine) {
        if (indicator > (fine ? 704 : 15)) {
            return Double.POSITIVE_INFINITY;
        }
        int doublings = Math.max(0, indicator / 32 - 1);
        return (fine ? (indicator - 32 * doublings) << doublings : indicator == 0 ? 0 : 16 << indicator) / 1000.0;
    }

    private static int[] mask(Bits b, int count) {
        int[] bits = field(b, count, 1);
        return IntStream.range(0, count).filter(i -> bits[i] == 1).toArray();
    }

    private static int[] field(Bits b, int count, int width) {
        int[] values = new int[count];
        Arrays.setAll(values, i -> b.whole(width));
        return values;
    }

    /** NaN where the field is absent, or has its least value, which means "not valid". */
    private static double[] signedField(Bits b, int count, int width, double unit) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            long value = b.signed(width);
            values[i] = width == 0 || value == -(1L << (width - 1)) ? Double.NaN : value * unit;
        }
        return values;
    }
}
