package org.plumbline.ingest.internal.rinex;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.ingest.internal.rawgnss.GnssSink;

/** Reads the epochs of a file of observations. After a line that is damaged it goes on with the next that it can place. */
final class ObservationReader {
    private static final int POWER_FAILURE = 1;
    private static final int REPAIRED_SLIPS = 6;
    private static final int SATELLITES_A_LINE = 12;
    private static final int TYPES_A_LINE = 5;

    private final RinexHeader header;
    private final Lines lines;
    private final GnssSink sink;
    private final Hatanaka hatanaka;
    private final Map<Constellation, RecordLayout> layouts = new EnumMap<>(Constellation.class);
    private final List<Observation> observations = new ArrayList<>();
    private final Set<String> otherSystems = new TreeSet<>();

    ObservationReader(RinexHeader header, Lines lines, GnssSink sink) {
        this.header = header;
        this.lines = lines;
        this.sink = sink;
        hatanaka = new Hatanaka(header, lines);
    }

    void read() {
        if (!header.receiver().isEmpty()) {
            sink.detail("receiver", header.receiver());
        }
        sink.station(header.station());
        for (String line = lines.next(); line != null; line = lines.next()) {
            String text = header.isCompact() ? hatanaka.epochLine(line) : line;
            EpochLine epoch = EpochLine.of(text, header.version());
            if (epoch == null) {
                hatanaka.forget();
                if (RinexHeader.has(line, RinexHeader.VERSION) && !header.isCompact()) {
                    readJoinedHeader(line);
                } else if (!line.isBlank()) {
                    lines.damaged();
                }
            } else if (epoch.isEvent()) {
                readEvent(epoch.count());
            } else {
                readEpoch(epoch, text);
            }
        }
        if (!otherSystems.isEmpty()) {
            sink.detail("left out", String.join(", ", otherSystems));
        }
    }

    private void readEvent(int count) {
        for (int i = 0; i < count; i++) {
            String line = lines.next();
            if (line == null) {
                lines.cut();
                break;
            }
            if (EpochLine.of(line, header.version()) != null) {
                lines.putBack(line);
                break;
            }
            header.take(line, lines);
        }
        layouts.clear();
        sink.station(header.station());
    }

    /** Hourly files that were joined end to end keep their headers. */
    private void readJoinedHeader(String first) {
        lines.putBack(first);
        readEvent(Integer.MAX_VALUE);
    }

    private void readEpoch(EpochLine epoch, String text) {
        observations.clear();
        if (header.isCompact()) {
            hatanaka.records(text, epoch.count(), (name, record) -> add(name, record, 0));
        } else if (header.version() < 3) {
            readVersion2(text, epoch.count());
        } else {
            readVersion3(epoch.count());
        }
        if (epoch.flag() == POWER_FAILURE) {
            observations.replaceAll(Observation::withLossOfLock);
        }
        if (epoch.flag() != REPAIRED_SLIPS) {
            sink.epoch(new Epoch(Columns.gpsTime(epoch.date(), header.timeSystem()), observations));
        }
    }

    private void readVersion3(int count) {
        int read = 0;
        while (read < count) {
            String line = nextInEpoch();
            if (line == null) {
                return;
            }
            if (!line.isBlank()) {
                add(line, line, 3);
                read++;
            }
        }
    }

    /** Records have no names here, so those of an epoch that has lost a line cannot be told apart. */
    private void readVersion2(String first, int count) {
        StringBuilder names = new StringBuilder(padded(first, EpochLine.SATELLITES, 3 * SATELLITES_A_LINE));
        for (int listed = SATELLITES_A_LINE; listed < count; listed += SATELLITES_A_LINE) {
            names.append(
                    padded(Objects.requireNonNullElse(nextInEpoch(), ""), EpochLine.SATELLITES, 3 * SATELLITES_A_LINE));
        }
        for (int i = 0; i < count; i++) {
            StringBuilder record = new StringBuilder();
            for (int type = 0; type < header.types(' ').size(); type += TYPES_A_LINE) {
                String line = nextInEpoch();
                if (line == null) {
                    observations.removeIf(each -> !lines.isCut());
                    return;
                }
                record.append(" ".repeat(Math.max(0, type * RecordLayout.WIDTH - record.length())))
                        .append(line, 0, Math.min(line.length(), TYPES_A_LINE * RecordLayout.WIDTH));
            }
            add(names.substring(3 * i, 3 * i + 3), record.toString(), 0);
        }
    }

    private static String padded(String line, int from, int width) {
        return (line + " ".repeat(from + width)).substring(from, from + width);
    }

    /** Null at the end of the file, or where the next epoch starts too soon. */
    private @Nullable String nextInEpoch() {
        String line = lines.next();
        if (line == null) {
            lines.cut();
        } else if (header.version() < 3 ? EpochLine.of(line, 2) != null : line.startsWith(">")) {
            lines.damaged(lines.number() - 1);
            lines.putBack(line);
            return null;
        }
        return line;
    }

    private void add(String name, String record, int from) {
        char letter = Columns.at(name, 0) == ' ' ? 'G' : name.charAt(0);
        try {
            Satellite satellite = Satellite.of(Constellation.of(letter), Columns.whole(name, 1, 2));
            if (letter == 'S' || letter == 'I') {
                otherSystems.add(letter == 'S' ? "SBAS" : "NavIC");
            } else if (satellite == null || header.types(letter).isEmpty()) {
                lines.damaged();
            } else {
                layouts.computeIfAbsent(satellite.system(), this::layOut)
                        .read(
                                satellite,
                                letter == 'R' ? header.channel(satellite, sink) : 0,
                                record,
                                from,
                                observations);
            }
        } catch (NumberFormatException e) {
            lines.damaged();
        }
    }

    private RecordLayout layOut(Constellation system) {
        RecordLayout layout = new RecordLayout(header, system);
        if (!layout.unknown().isEmpty()) {
            sink.warn(
                    "the observation types " + String.join(", ", layout.unknown()) + " are unknown, and are left out");
        }
        return layout;
    }
}
