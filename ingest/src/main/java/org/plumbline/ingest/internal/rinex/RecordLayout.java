package org.plumbline.ingest.internal.rinex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;

/** Which of one system's columns make which signal. Phase shifts need no work: a header only reports those already applied. */
final class RecordLayout {
    static final int WIDTH = 16;

    private static final String KINDS = "CLDS";
    private static final int CODE = 0;
    private static final int PHASE = 1;

    private final RinexHeader header;
    private final double[] scales;

    /** For each signal the columns of its code, phase, Doppler and strength, or -1. */
    private final Map<Signal, int[]> columns = new LinkedHashMap<>();

    private final Set<String> unknown = new TreeSet<>();

    RecordLayout(RinexHeader header, Constellation system) {
        this.header = header;
        List<String> types = header.types(system.letter());
        scales = types.stream()
                .mapToDouble(type -> header.scale(system.letter(), type))
                .toArray();
        if (header.version() < 3) {
            layOutVersion2(system, types);
            return;
        }
        for (int column = 0; column < types.size(); column++) {
            String type = types.get(column);
            Signal signal = Signal.of(system, current(system, type.substring(1)));
            int kind = KINDS.indexOf(type.charAt(0));
            if (signal != null && kind >= 0) {
                place(signal, kind, column);
            } else if (type.charAt(0) != 'X' && type.charAt(0) != 'I') {
                unknown.add(system.letter() + " " + type);
            }
        }
    }

    /** Up to RINEX 3.02, BeiDou's B1I could be band 1, which is now B1C. */
    private String current(Constellation system, String code) {
        boolean old = code.equals("1I") || code.equals("1Q") || (code.equals("1X") && header.version() < 3.025);
        return system == Constellation.BEIDOU && old ? "2" + code.charAt(1) : code;
    }

    /** RINEX 2 names a band's civil code C and its precise code P, and does not say which of the two its phase is from. */
    private void layOutVersion2(Constellation system, List<String> types) {
        for (char digit : "125678".toCharArray()) {
            Band band = Band.of(system, system == Constellation.BEIDOU && digit == '1' ? '2' : digit);
            if (band == null) {
                continue;
            }
            char civil = system == Constellation.BEIDOU
                    ? 'I'
                    : system == Constellation.GLONASS || (digit == '1' && system != Constellation.GALILEO) ? 'C' : 'X';
            char precise = system == Constellation.GLONASS ? 'P' : system == Constellation.GPS ? 'W' : civil;
            // The first signal whose code is there takes the phase: C on band 1, and P on band 2.
            for (char code : (digit == '1' ? "CP" : "PC").toCharArray()) {
                if (types.contains("" + code + digit)) {
                    for (int kind = 0; kind < KINDS.length(); kind++) {
                        place(
                                new Signal(band, code == 'C' ? civil : precise),
                                kind,
                                types.indexOf("" + (kind == CODE ? code : KINDS.charAt(kind)) + digit));
                    }
                }
            }
        }
    }

    private void place(Signal signal, int kind, int column) {
        columns.computeIfAbsent(signal, absent -> new int[] {-1, -1, -1, -1})[kind] = column;
    }

    /** The types that name no known signal. */
    Set<String> unknown() {
        return unknown;
    }

    /** Adds the signals of one satellite's record, which starts at a column of the text; or throws, and adds none. */
    void read(Satellite satellite, int channel, String text, int from, List<Observation> into) {
        double[] values = new double[scales.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Columns.observation(text, from + WIDTH * i) / scales[i];
        }
        boolean version2 = header.version() < 3;
        columns.forEach((signal, at) -> {
            double code = value(values, at[CODE]);
            double phase = value(values, at[PHASE]);
            int indicator = at[PHASE] < 0
                    ? 0
                    : Math.max(0, Character.digit(Columns.at(text, from + WIDTH * at[PHASE] + 14), 10));
            boolean lost = (indicator & 1) != 0;
            if (Double.isNaN(code)
                    && (version2 ? !isFirstWithoutCodes(signal, values) : Double.isNaN(phase) && !lost)) {
                return;
            }
            into.add(new Observation(
                    satellite,
                    signal,
                    channel,
                    code,
                    phase,
                    value(values, at[2]),
                    value(values, at[3]),
                    lost,
                    ((indicator & 2) != 0) != header.hasHalfWavelength(signal.band())));
            for (int kind = PHASE; kind < at.length && version2; kind++) {
                if (at[kind] >= 0) {
                    values[at[kind]] = Double.NaN;
                }
            }
        });
    }

    /** Whether a RINEX 2 phase that has no code at all falls to this signal. */
    private boolean isFirstWithoutCodes(Signal signal, double[] values) {
        return columns.entrySet().stream()
                .filter(other -> other.getKey().band() == signal.band())
                .allMatch(other -> Double.isNaN(value(values, other.getValue()[CODE]))
                        && !Double.isNaN(value(values, other.getValue()[PHASE])));
    }

    private static double value(double[] values, int column) {
        return column < 0 ? Double.NaN : values[column];
    }
}
