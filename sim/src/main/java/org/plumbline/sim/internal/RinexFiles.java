package org.plumbline.sim.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;

/** Writes a simulated sky as RINEX 3, for GPS and Galileo. */
public final class RinexFiles {
    public static final LocalDateTime GPS_EPOCH = LocalDateTime.of(1980, 1, 6, 0, 0);

    private RinexFiles() {}

    /** Every satellite of a system has the same signals. */
    public static void observations(Path file, Vec3 ecef, Stream<Epoch> epochs) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            Iterator<Epoch> all = epochs.iterator();
            Epoch first = all.next();
            out.write(header("     3.04           OBSERVATION DATA    M", "RINEX VERSION / TYPE"));
            out.write(header(Text.format("%14.4f%14.4f%14.4f", ecef.x(), ecef.y(), ecef.z()), "APPROX POSITION XYZ"));
            Map<Constellation, Set<Signal>> signals = new TreeMap<>();
            first.observations()
                    .forEach(each -> signals.computeIfAbsent(each.satellite().system(), system -> new TreeSet<>())
                            .add(each.signal()));
            for (Map.Entry<Constellation, Set<Signal>> system : signals.entrySet()) {
                String types = system.getValue().stream()
                        .map(signal -> Text.format(" C%1$s L%1$s D%1$s S%1$s", signal))
                        .collect(Collectors.joining());
                out.write(header(
                        Text.format(
                                "%c  %3d%s",
                                system.getKey().letter(), 4 * system.getValue().size(), types),
                        "SYS / # / OBS TYPES"));
            }
            out.write(header("", "END OF HEADER"));
            out.write(epoch(first));
            while (all.hasNext()) {
                out.write(epoch(all.next()));
            }
        }
    }

    private static String epoch(Epoch epoch) {
        Map<Satellite, String> rows = new TreeMap<>();
        epoch.observations()
                .forEach(each -> rows.merge(
                        each.satellite(),
                        Text.format(
                                "%14.3f  %14.3f  %14.3f  %14.3f  ",
                                each.code(), each.phase(), each.doppler(), each.cn0()),
                        String::concat));
        StringBuilder text = new StringBuilder(Text.format(
                "> %1$tY %1$tm %1$td %1$tH %1$tM %1$tS.%1$tL0000  0%2$3d\n", date(epoch.time()), rows.size()));
        rows.forEach((satellite, row) -> text.append(satellite).append(row).append('\n'));
        return text.toString();
    }

    public static void orbits(Path file, List<Ephemeris> orbits) throws IOException {
        StringBuilder text =
                new StringBuilder(header("     3.04           N: GNSS NAV DATA    M", "RINEX VERSION / TYPE")
                        + header("", "END OF HEADER"));
        for (Ephemeris orbit : orbits) {
            KeplerEphemeris kepler = (KeplerEphemeris) orbit;
            KeplerEphemeris.Elements e = kepler.elements();
            double toe = kepler.toe() % GpsTime.WEEK;
            double sources = orbit.satellite().system() == Constellation.GALILEO ? 517 : 1;
            double[] values = {
                kepler.clock().af0(),
                0,
                0,
                1,
                0,
                0,
                e.m0(),
                0,
                e.eccentricity(),
                0,
                e.sqrtA(),
                toe,
                0,
                e.omega0(),
                0,
                e.i0(),
                0,
                e.perigee(),
                0,
                0,
                sources,
                Math.floor(kepler.toe() / GpsTime.WEEK),
                0,
                2,
                0,
                0,
                0,
                toe - 3600,
                4
            };
            text.append(Text.format("%s %2$tY %2$tm %2$td %2$tH %2$tM %2$tS", orbit.satellite(), date(kepler.toe())));
            for (int i = 0; i < values.length; i++) {
                text.append(i % 4 == 3 ? "\n    " : "").append(Text.format("%19.12E", values[i]));
            }
            text.append('\n');
        }
        Files.writeString(file, text);
    }

    private static String header(String text, String label) {
        return Text.format("%-60s%s\n", text, label);
    }

    private static LocalDateTime date(double gpsTime) {
        return GPS_EPOCH.plus(Duration.ofMillis(Math.round(1000 * gpsTime)));
    }
}
