package org.plumbline.ingest.internal.rawgnss;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.ObservationTable;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.EphemerisTable;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.rinex.RinexFormat;

/**
 * The raw GNSS of a survey, once it is checked and in the workspace.
 *
 * @param name the rover's files, for messages
 * @param start the rover's first epoch, in Unix seconds
 * @param site where the base is
 */
public record GnssIntake(String name, double start, double end, Geodetic site) {
    /** Writes the tables of rover, base and orbits. Null if the request has no raw GNSS. */
    public static @Nullable GnssIntake read(GnssRequest request, StageOutput out, Consumer<String> warn) {
        if (request.isEmpty()) {
            return null;
        }
        GnssFiles roverFiles = new GnssFiles("rover", request.rover(), GnssIntake::formatOf);
        GnssFiles baseFiles = new GnssFiles("base", request.base(), GnssIntake::formatOf);
        GnssFiles navFiles = new GnssFiles("nav", request.nav(), GnssIntake::formatOf);

        // The orbits come first: they date an RTCM log, and give GLONASS's channels.
        OrbitSet orbits = new OrbitSet();
        navFiles.paths().forEach(file -> readNav(navFiles, file, orbits, warn));
        for (GnssFiles files : List.of(roverFiles, baseFiles)) {
            files.paths().stream()
                    .filter(file -> !(formatOf(file) instanceof RinexFormat))
                    .forEach(file -> readOrbits(files, file, orbits, warning -> {}));
        }
        double roughTime = orbits.toe(0.5);
        Receiver rover = new Receiver(roverFiles, orbits, roughTime, out.file(RawGnss.ROVER_FILE), warn);
        rover.read(null);
        Receiver base = new Receiver(baseFiles, orbits, roughTime, out.file(RawGnss.BASE_FILE), warn);
        base.read(request.baseMarker());

        PairChecks.distinct(
                ObservationTable.open(out.file(RawGnss.ROVER_FILE)),
                ObservationTable.open(out.file(RawGnss.BASE_FILE)));
        if (orbits.isEmpty()) {
            throw new InputException(
                    roverFiles.names() + ", " + baseFiles.names()
                            + ": there are no orbits in the rover's and the base's files. Give that day's broadcast ephemerides with --nav");
        }
        PairChecks.times(rover, base, warn);
        PairChecks.bands(rover, base);
        PairChecks.orbits(rover, base, orbits, request.nav().isEmpty() ? roverFiles.names() : navFiles.names(), warn);
        Vec3 marker = baseMarker(base, request.baseMarker(), warn);
        EphemerisTable.write(out.file(EphemerisTable.FILE), orbits.ephemerides());

        for (Receiver each : List.of(rover, base)) {
            out.figure(each.files().option() + "_epochs", each.epochs().count());
            out.say("GNSS " + each.files().option() + ": " + each.epochs().timing() + "; "
                    + each.epochs().bands() + ".");
        }
        if (base.stated().antennaOffset().norm() > 0) {
            out.say(Text.format(
                    "The base's antenna is %.3f m above its marker, as its file states.",
                    base.stated().antennaOffset().z()));
        }
        return new GnssIntake(
                roverFiles.names(),
                GpsTime.toUnix(rover.epochs().start()),
                GpsTime.toUnix(rover.epochs().end()),
                Geodetic.ofEcef(marker));
    }

    private static GnssFormat formatOf(Path file) {
        Format format = Formats.of(file);
        if (format instanceof GnssFormat gnss) {
            return gnss;
        }
        throw new InputException(
                file,
                "is read as " + format.name()
                        + ", and holds no raw GNSS. Give RINEX, u-blox UBX with RXM-RAWX, or RTCM 3 with MSM; finished positions go to --gnss");
    }

    private static void readNav(GnssFiles files, Path file, OrbitSet orbits, Consumer<String> warn) {
        if (readOrbits(files, file, orbits, warn) == 0) {
            throw new InputException(
                    file,
                    "holds no orbits of GPS, GLONASS, Galileo, BeiDou or QZSS. Give broadcast ephemerides as --nav, and observations as --rover or --base");
        }
    }

    /** Returns how many the file has. */
    private static int readOrbits(GnssFiles files, Path file, OrbitSet orbits, Consumer<String> warn) {
        int[] count = new int[1];
        files.read(file, new GnssSink() {
            @Override
            public void ephemeris(Ephemeris ephemeris) {
                count[0]++;
                if (!orbits.add(ephemeris)) {
                    throw new InputException(
                            file,
                            "with it the ephemerides reach the limit of " + OrbitSet.MOST
                                    + ". Give only the survey's days");
                }
            }

            @Override
            public void warn(String warning) {
                warn.accept(file.getFileName() + ": " + warning);
            }
        });
        return count[0];
    }

    private static Vec3 baseMarker(Receiver base, @Nullable Vec3 given, Consumer<String> warn) {
        if (base.stationChange() != null) {
            throw new InputException(
                    base.stationChange() + ". A base must stand still: give the log of one setup as --base");
        }
        if (given != null) {
            return given;
        }
        Vec3 stated = base.stated().marker();
        if (stated == null) {
            throw new InputException(
                    base.files().names() + ": it does not state where the base is. Give --base-position");
        }
        warn.accept(base.files().paths().get(0).getFileName()
                + ": there is no --base-position, so the base is taken to be where its file states, at "
                + Baselines.text(stated) + ". That is often metres off, and the whole result shifts with it");
        return stated;
    }
}
