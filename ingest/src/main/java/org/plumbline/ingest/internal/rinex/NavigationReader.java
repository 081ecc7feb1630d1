package org.plumbline.ingest.internal.rinex;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;
import org.plumbline.ingest.internal.rawgnss.GlonassFields;
import org.plumbline.ingest.internal.rawgnss.GnssSink;
import org.plumbline.ingest.internal.rawgnss.KeplerFields;

/** Reads broadcast orbits. A record is a line with the satellite, the clock's time and three numbers, then lines of four. */
final class NavigationReader {
    private static final int WIDTH = 19;
    private static final int MOST_LINES = 12;
    private static final int MOST_DEFERRED = 200_000;
    private static final int GALILEO_FNAV = 0b10;
    private static final int CNAV_L1_HEALTH = 0b100;
    private static final Set<String> LEGACY = Set.of("LNAV", "INAV", "FNAV", "D1", "D2", "FDMA");
    private static final Set<String> MODERN = Set.of("CNAV", "CNV1", "CNV2", "CNV3");

    private final RinexHeader header;
    private final Lines lines;
    private final GnssSink sink;
    private final int indent;

    /** Messages whose clock is not for the first band go last, where they only stand in for the others. */
    private final List<Ephemeris> deferred = new ArrayList<>();

    NavigationReader(RinexHeader header, Lines lines, GnssSink sink) {
        this.header = header;
        this.lines = lines;
        this.sink = sink;
        indent = header.version() < 3 ? 3 : 4;
    }

    void read() {
        String message = "LNAV";
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (line.startsWith(">")) {
                message = line.startsWith("> EPH") ? Columns.text(line, 10, 4) : "";
            } else if (RinexHeader.has(line, RinexHeader.VERSION)) {
                skipJoinedHeader();
            } else if (!line.isBlank() && (LEGACY.contains(message) || MODERN.contains(message))) {
                readRecord(line, message);
            }
        }
        deferred.forEach(sink::ephemeris);
    }

    private void skipJoinedHeader() {
        String line = lines.next();
        while (line != null && !line.contains("END OF HEADER")) {
            line = lines.next();
        }
    }

    private void readRecord(String first, String message) {
        int start = lines.number();
        List<String> record = new ArrayList<>(List.of(first));
        String line = lines.next();
        for (;
                line != null
                        && Columns.text(line, 0, 3).isEmpty()
                        && !RinexHeader.has(line, RinexHeader.VERSION)
                        && record.size() < MOST_LINES;
                line = lines.next()) {
            if (!line.isBlank()) {
                record.add(line);
            }
        }
        if (line != null) {
            lines.putBack(line);
        } else if (!lines.terminated()
                && record.size() > 1
                && record.get(record.size() - 1).length() < indent + 4 * WIDTH) {
            // Blanks count as zeros, so a last line that may have been cut between two numbers cannot be used.
            record.remove(record.size() - 1);
        }
        char letter = header.version() < 3 ? header.orbitSystem() : first.charAt(0);
        if (letter == 'S' || letter == 'I') {
            return;
        }
        try {
            Satellite satellite = Satellite.of(Constellation.of(letter), Columns.whole(first, indent - 3, 2));
            Ephemeris ephemeris = satellite == null ? null : decode(satellite, record, message);
            if (ephemeris == null) {
                lines.damaged(start);
            } else if (!MODERN.contains(message) && !isGalileoFnav(satellite, record)) {
                sink.ephemeris(ephemeris);
            } else if (deferred.size() < MOST_DEFERRED) {
                deferred.add(ephemeris);
            }
        } catch (NumberFormatException e) {
            if (line == null) {
                lines.cut();
            } else {
                lines.damaged(start);
            }
        }
    }

    private @Nullable Ephemeris decode(Satellite satellite, List<String> record, String message) {
        double time =
                Columns.gpsTime(Columns.date(Columns.text(record.get(0), indent - 1, WIDTH + 1)), satellite.system());
        return satellite.system() == Constellation.GLONASS
                ? glonass(record).at(satellite, time)
                : kepler(satellite, record, message, time).near(satellite, time);
    }

    private boolean isGalileoFnav(@Nullable Satellite satellite, List<String> record) {
        return satellite != null
                && satellite.system() == Constellation.GALILEO
                && ((int) row(record, 5)[1] & GALILEO_FNAV) != 0;
    }

    private GlonassFields glonass(List<String> record) {
        GlonassFields g = new GlonassFields();
        g.clockBias = row(record, 0)[1];
        g.clockDrift = row(record, 0)[2];
        for (int axis = 0; axis < 3; axis++) {
            double[] row = row(record, 1 + axis);
            g.position[axis] = row[0];
            g.velocity[axis] = row[1];
            g.acceleration[axis] = row[2];
        }
        g.health = (int) row(record, 1)[3];
        // Some writers store a negative channel as an unsigned byte.
        g.channel = (byte) (int) row(record, 2)[3];
        return g;
    }

    private KeplerFields kepler(Satellite satellite, List<String> record, String message, double time) {
        boolean beidou = satellite.system() == Constellation.BEIDOU;
        double[][] v = IntStream.range(0, 7).mapToObj(i -> row(record, i)).toArray(double[][]::new);
        KeplerFields k = new KeplerFields();
        k.toc = (time - (beidou ? KeplerEphemeris.BEIDOU_LAG : 0)) % GpsTime.WEEK;
        k.af0 = v[0][1];
        k.af1 = v[0][2];
        k.af2 = v[0][3];
        k.crs = v[1][1];
        k.deltaN = v[1][2];
        k.m0 = v[1][3];
        k.cuc = v[2][0];
        k.eccentricity = v[2][1];
        k.cus = v[2][2];
        k.sqrtA = v[2][3];
        k.toe = v[3][0];
        k.cic = v[3][1];
        k.omega0 = v[3][2];
        k.cis = v[3][3];
        k.i0 = v[4][0];
        k.crc = v[4][1];
        k.perigee = v[4][2];
        k.omegaDot = v[4][3];
        k.iDot = v[5][0];
        k.health = (int) v[6][1];
        k.tgd = v[6][satellite.system() == Constellation.GALILEO && !isGalileoFnav(satellite, record) ? 3 : 2];
        if (MODERN.contains(message)) {
            k.aDot = v[1][0];
            k.deltaNDot = v[5][1];
            k.toe = k.toc;
            if (beidou) {
                k.health = (int) row(record, message.equals("CNV3") ? 7 : 8)[1];
                k.tgd = message.equals("CNV3") ? 0 : row(record, 7)[2];
            } else if (message.equals("CNAV")) {
                k.health &= CNAV_L1_HEALTH;
            }
        }
        return k;
    }

    /** A line's four numbers. The first line has the time in place of its first. */
    private double[] row(List<String> record, int index) {
        if (index >= record.size()) {
            throw new NumberFormatException("the record is short");
        }
        String line = record.get(index).stripTrailing();
        if (line.length() < indent + 4 * WIDTH && (line.length() - indent) % WIDTH != 0) {
            throw new NumberFormatException("the line ends within a number");
        }
        return IntStream.range(0, 4)
                .mapToDouble(i -> index + i == 0 ? 0 : Columns.real(line, indent + WIDTH * i, WIDTH))
                .toArray();
    }
}
