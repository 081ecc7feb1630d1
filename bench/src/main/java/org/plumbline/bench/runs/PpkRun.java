package org.plumbline.bench.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.sim.internal.RinexFiles;
import org.plumbline.sim.internal.Sky;
import org.plumbline.sim.internal.Truth;

/** PPK beside RTKLIB's {@code rnx2rtkp}, which must be on the path: a drive in circles at 5 Hz, on two systems and two bands. */
record PpkRun(Launcher launcher, Path survey, Path result) {
    private static final LocalFrame SITE = new LocalFrame(new Geodetic(47, 8, 500));
    private static final double START = GpsTime.fromUnix(Truth.START);
    private static final Vec3 BASE = new Vec3(3000, 0, 10);
    private static final String RTKLIB = """
            pos1-posmode=kinematic
            pos1-frequency=l1+l2
            pos1-navsys=9
            pos1-elmask=10
            pos1-ionoopt=brdc
            pos1-tropopt=saas
            pos2-armode=fix-and-hold
            ant2-postype=rinexhead
            out-timeform=hms
            """;

    /** A row of figures for each program. */
    List<String> compare(double minutes) throws IOException {
        Disk.delete(result);
        Files.createDirectories(survey);
        Path rover = survey.resolve("rover.obs");
        Path base = survey.resolve("base.obs");
        Path orbits = survey.resolve("orbits.nav");
        Sky sky = new Sky(
                SITE,
                16 * Math.rint((START + 30 * minutes) / 16),
                List.of(Band.GPS_L1, Band.GPS_L2, Band.GALILEO_E1, Band.GALILEO_E5B));
        RinexFiles.orbits(orbits, sky.orbits());
        RinexFiles.observations(
                rover,
                SITE.origin().ecef(),
                sky.observe(new Sky.Receiver(PpkRun::antenna, 0.2, 0, 0, 1), START, 60 * minutes));
        RinexFiles.observations(
                base,
                SITE.geodetic(BASE).ecef(),
                sky.observe(new Sky.Receiver(time -> BASE, 1, 0, 0, 2), START, 60 * minutes));

        Launcher.Cost ours = launcher.run(
                "run", "--rover", rover, "--base", base, "--nav", orbits, "--until", "globalba", "--out", result);
        List<String> rows = new ArrayList<>(List.of(row("plumbline", ours, result.resolve("gnss.pos"))));
        Path theirs = survey.resolve("rtklib.pos");
        for (String direction : List.of("forward", "combined")) {
            Path settings =
                    Files.writeString(survey.resolve("rtklib.conf"), RTKLIB + "pos1-soltype=" + direction + "\n");
            Launcher.Cost cost = new Launcher(Path.of("rnx2rtkp"), launcher.log())
                    .run("-k", settings, "-o", theirs, rover, base, orbits);
            rows.add(row("rnx2rtkp, " + direction, cost, theirs));
        }
        return rows;
    }

    private static Vec3 antenna(double time) {
        double angle = (time - START) / 30;
        return new Vec3(300 * Math.cos(angle), 300 * Math.sin(angle), 5 * Math.sin(2 * angle));
    }

    private static String row(String program, Launcher.Cost cost, Path positions) throws IOException {
        double[] errors = Files.readAllLines(positions).stream()
                .filter(row -> !row.startsWith("%"))
                .map(row -> row.split(" +", -1))
                .filter(cells -> cells[5].equals("1"))
                .mapToDouble(PpkRun::error)
                .toArray();
        return Text.format(
                "%s | %.1f | %.1f | %.0f | %d | %.1f",
                program,
                cost.seconds(),
                cost.processorSeconds(),
                cost.peakMb(),
                errors.length,
                1000 * Quantile.median(errors));
    }

    private static double error(String[] cells) {
        double time =
                Duration.between(RinexFiles.GPS_EPOCH, LocalDateTime.parse(cells[0].replace('/', '-') + "T" + cells[1]))
                                .toMillis()
                        / 1000.0;
        return SITE.local(new Geodetic(
                        Double.parseDouble(cells[2]), Double.parseDouble(cells[3]), Double.parseDouble(cells[4])))
                .distance(antenna(time));
    }
}
