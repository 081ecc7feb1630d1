package org.plumbline.ingest.internal.rinex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.ingest.internal.rawgnss.Baselines;
import org.plumbline.ingest.internal.rawgnss.GlonassFields;
import org.plumbline.ingest.internal.rawgnss.GnssSink;

/** What a header says. Only the version and the observation types must be there. An event record may change it later. */
final class RinexHeader {
    static final String VERSION = "RINEX VERSION / TYPE";
    static final int MOST_TYPES = 200;

    private static final int MOST_LINES = 10_000;
    private static final Pattern EPOCH =
            Pattern.compile("(> ?\\d{4}|[ &][ \\d]\\d)( [ \\d]\\d){4} [ \\d]\\d\\.\\d{7}  \\d.*");

    /** RINEX 2 has one list of types for all systems, kept under this letter. */
    private static final char ANY = ' ';

    private final Map<Character, List<String>> types = new HashMap<>();
    private final Map<String, Integer> scales = new HashMap<>();
    private final Map<Satellite, Integer> channels = new HashMap<>();
    private final boolean[] halfWavelength = new boolean[2];
    private double version;
    private char kind;
    private char system;
    private boolean compact;
    private Constellation timeSystem = Constellation.GPS;
    private Station station = Station.UNKNOWN;
    private String receiver = "";
    private char continued = ANY;
    private int continuedScale = 1;

    static boolean has(String line, String label) {
        return line.indexOf(label, 50) >= 0;
    }

    static RinexHeader read(Lines lines) {
        RinexHeader header = new RinexHeader();
        for (String line = lines.next(); line != null && lines.number() <= MOST_LINES; line = lines.next()) {
            boolean data = EPOCH.matcher(line).matches() && !has(line, "COMMENT");
            if (data) {
                lines.putBack(line);
            }
            if (data || line.contains("END OF HEADER")) {
                header.check(lines);
                return header;
            }
            header.take(line, lines);
        }
        throw lines.refusal(
                "the header has no END OF HEADER, and no epoch follows it. The file is cut off or damaged: copy it again");
    }

    private void check(Lines lines) {
        if (version < 2 || version >= 5) {
            throw lines.refusal(
                    "the header gives RINEX version " + version + ", and 2 to 4 are read. Convert the file");
        }
        if ("ONGHEJL".indexOf(kind) < 0) {
            throw lines.refusal("the header gives the file's type as '" + kind
                    + "', which is neither observations nor broadcast orbits. Give one of those");
        }
        if (holdsObservations() && types.isEmpty()) {
            throw lines.refusal(
                    "the header lists no observation types, so the columns have no meaning. Export the file again");
        }
    }

    /** Takes one line of the header or of an event record. Lines that do not bear on the observations are passed over. */
    void take(String line, Lines lines) {
        try {
            if (has(line, VERSION)) {
                takeVersion(line);
            } else if (has(line, "CRINEX VERS")) {
                compact = true;
            } else if (has(line, "/ OBS TYPES") || has(line, "TYPES OF OBSERV")) {
                takeTypes(line, lines);
            } else if (has(line, "SYS / SCALE FACTOR")) {
                takeScale(line);
            } else if (has(line, "GLONASS SLOT")) {
                takeChannels(line);
            } else if (has(line, "WAVELENGTH FACT") && Columns.whole(line, 12, 6) == 0) {
                halfWavelength[0] = Columns.whole(line, 0, 6) == 2;
                halfWavelength[1] = Columns.whole(line, 6, 6) == 2;
            } else if (has(line, "TIME OF FIRST OBS")) {
                timeSystem = line.contains("GLO") || line.contains("UTC")
                        ? Constellation.GLONASS
                        : line.contains("BDT")
                                ? Constellation.BEIDOU
                                : line.contains("GPS") ? Constellation.GPS : timeSystem;
            } else if (has(line, "REC # / TYPE")) {
                receiver = Columns.text(line, 20, 20);
            } else {
                takeStation(line, lines);
            }
        } catch (NumberFormatException e) {
            throw lines.refusal("'" + Columns.text(line, 60, 20)
                    + "' has a value that is no number. Mend the line, or export the file again");
        }
    }

    private void takeVersion(String line) {
        // An editor may have trimmed the file's first blanks.
        String[] parts = line.strip().split(" +", 2);
        version = Columns.real(parts[0], 0, 9);
        kind = Character.toUpperCase(parts[1].charAt(0));
        system = Character.toUpperCase(Columns.at(parts[1], 20));
        timeSystem = system == 'R' ? Constellation.GLONASS : system == 'C' ? Constellation.BEIDOU : Constellation.GPS;
    }

    private void takeTypes(String line, Lines lines) {
        if (!Columns.text(line, 0, 6).isEmpty()) {
            continued = version < 3 ? ANY : line.charAt(0);
            types.remove(continued);
        }
        List<String> list = types.computeIfAbsent(continued, letter -> new ArrayList<>());
        list.addAll(words(line, 6));
        if (list.size() > MOST_TYPES) {
            throw lines.refusal("there are more observation types than the limit of " + MOST_TYPES
                    + ". The file is probably damaged: copy it again");
        }
    }

    private void takeScale(String line) {
        if (line.charAt(0) != ' ') {
            continued = line.charAt(0);
            continuedScale = Math.max(1, Columns.whole(line, 1, 5));
        }
        List<String> named = words(line, 10);
        (named.isEmpty() ? List.of("") : named).forEach(type -> scales.put(continued + type, continuedScale));
    }

    private void takeChannels(String line) {
        Matcher slot = Pattern.compile("R([ \\d]\\d) +(-?\\d\\d?)").matcher(Columns.text(line, 0, 60));
        while (slot.find()) {
            Satellite satellite = Satellite.of(
                    Constellation.GLONASS, Integer.parseInt(slot.group(1).strip()));
            int channel = Integer.parseInt(slot.group(2));
            if (satellite != null && GlonassFields.isChannel(channel)) {
                channels.put(satellite, channel);
            }
        }
    }

    private void takeStation(String line, Lines lines) {
        if (has(line, "APPROX POSITION")) {
            try {
                Vec3 marker = vector(line);
                station = new Station(
                        Baselines.isOnEarth(marker) ? marker : null, station.antennaOffset(), station.antenna(), false);
            } catch (NumberFormatException e) {
                lines.damaged();
            }
        } else if (has(line, "ANTENNA: DELTA H/E/N")) {
            Vec3 upEastNorth = vector(line);
            station = new Station(
                    station.marker(),
                    new Vec3(upEastNorth.y(), upEastNorth.z(), upEastNorth.x()),
                    station.antenna(),
                    false);
        } else if (has(line, "ANT # / TYPE")) {
            station = new Station(
                    station.marker(),
                    station.antennaOffset(),
                    Columns.text(line, 20, 20).replaceAll(" +", " "),
                    false);
        }
    }

    /** People edit these lines by hand, so three numbers count wherever they stand. */
    private static Vec3 vector(String line) {
        List<String> words = Arrays.stream(
                        line.split("\\s*(APPROX|ANTENNA)", -1)[0].strip().split("\\s+", -1))
                .toList();
        IntToDoubleFunction value =
                words.size() == 3 ? i -> Columns.real(words.get(i), 0, 60) : i -> Columns.real(line, 14 * i, 14);
        return new Vec3(value.applyAsDouble(0), value.applyAsDouble(1), value.applyAsDouble(2));
    }

    private static List<String> words(String line, int from) {
        return Arrays.stream(Columns.text(line, from, 60 - from).split(" +", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    double version() {
        return version;
    }

    boolean isCompact() {
        return compact;
    }

    boolean holdsObservations() {
        return kind == 'O';
    }

    /** The system of a RINEX 2 file of orbits, as a letter. */
    char orbitSystem() {
        return switch (kind) {
            case 'G' -> 'R';
            case 'H' -> 'S';
            case 'E', 'L' -> 'E';
            case 'J' -> 'J';
            default -> "EJC".indexOf(system) >= 0 ? system : 'G';
        };
    }

    List<String> types(char letter) {
        return types.getOrDefault(version < 3 ? ANY : letter, List.of());
    }

    /** What the values of a type were multiplied by. */
    int scale(char letter, String type) {
        return scales.getOrDefault(letter + type, scales.getOrDefault(String.valueOf(letter), 1));
    }

    int channel(Satellite satellite, GnssSink sink) {
        return channels.getOrDefault(satellite, sink.channel(satellite));
    }

    /** Whether a squaring receiver measured the band, which RINEX 2 calls a wavelength factor of 2. */
    boolean hasHalfWavelength(Band band) {
        return (band == Band.GPS_L1 && halfWavelength[0]) || (band == Band.GPS_L2 && halfWavelength[1]);
    }

    Constellation timeSystem() {
        return timeSystem;
    }

    Station station() {
        return station;
    }

    String receiver() {
        return receiver;
    }
}
