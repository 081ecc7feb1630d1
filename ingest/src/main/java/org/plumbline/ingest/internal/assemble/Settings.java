package org.plumbline.ingest.internal.assemble;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.geodesy.internal.points.GroundPointFile;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.kitti.KittiDriveFormat;
import org.plumbline.ingest.internal.las.LasFormat;

/** All that decides what an ingest gives, so that an unchanged one is not done again. */
public final class Settings {
    /** The options whose files may be of any format, and so have companions. */
    private static final Set<String> READ_AS_INPUTS = Set.of("imu", "gnss", "trajectory");

    private Settings() {}

    /** The request without a CRS, a geoid or a grid that nothing is read in: those are for the export alone. */
    public static Request inForce(Request given) {
        Path control = given.file("control");
        GroundPointFile.Needs needs = control == null ? GroundPointFile.Needs.NOTHING : GroundPointFile.needs(control);
        // Which datum a geoid's heights are measured from depends on the CRS, once the positions have their own.
        if (Datums.aboveGeoid(given)
                || given.file("targets") != null
                || needs == GroundPointFile.Needs.CRS
                || (needs == GroundPointFile.Needs.GEOID
                        && given.file("geoid") != null
                        && given.text("gnss-crs") != null)
                || (given.text("crs") == null && given.file("geoid") == null && given.file("grid") == null)) {
            return given;
        }
        List<Optional<String>> stated = given.inputs().stream()
                .flatMap(input -> Formats.parts(input).stream())
                .filter(part -> Formats.of(part) instanceof LasFormat)
                .map(LasFormat::crsOf)
                .toList();
        if (stated.stream().anyMatch(Optional::isEmpty)) {
            return given;
        }
        boolean aboveGeoid = needs == GroundPointFile.Needs.GEOID
                || hasFixesAboveSeaLevel(given)
                || stated.stream().flatMap(Optional::stream).anyMatch(Strips::hasVertical);
        Request rest = (stated.isEmpty() ? given.without("grid") : given).without("crs");
        return aboveGeoid ? rest : rest.without("geoid");
    }

    private static boolean hasFixesAboveSeaLevel(Request request) {
        Path gnss = request.file("gnss");
        return (gnss == null ? request.inputs() : List.of(gnss))
                .stream().anyMatch(input -> Formats.of(input) instanceof KittiDriveFormat);
    }

    /** Also refuses a missing, empty or foreign input, before anything is written. */
    public static Map<String, String> of(Request request) {
        if (request.inputs().isEmpty()
                && request.file("imu") == null
                && request.file("trajectory") == null
                && request.gnss().isEmpty()) {
            throw new UsageException(
                    "there is nothing to ingest. Give a log, a folder of scans, LAS strips with --trajectory, --imu with --gnss, or --rover with --base");
        }
        if (request.file("gnss") != null && !request.gnss().isEmpty()) {
            throw new UsageException(
                    "--gnss gives finished positions, and --rover with --base would compute them. Give one or the other");
        }
        Map<String, String> settings = new TreeMap<>(request.texts());
        settings.putAll(ofInputs(request.inputs()));
        settings.putAll(request.gnss().settings());
        request.files()
                .forEach((option, file) ->
                        settings.put(option, READ_AS_INPUTS.contains(option) ? stamp(file) : Disk.stamp(file)));
        return settings;
    }

    /** The part of the settings that stands for the logs, strips and folders. */
    public static Map<String, String> ofInputs(List<Path> inputs) {
        Map<String, String> settings = new TreeMap<>();
        Set<Path> seen = new HashSet<>();
        for (Path input : inputs) {
            if (!seen.add(input.toAbsolutePath().normalize())) {
                throw new UsageException(input + " is given twice. Name each input once");
            }
            settings.put("input " + seen.size(), stamp(input));
        }
        return settings;
    }

    /** A folder may have a file for each scan, so their stamps are digested. */
    private static String stamp(Path input) {
        List<Path> files = Formats.files(input);
        String stamps = files.stream().map(Disk::stamp).collect(Collectors.joining("; "));
        return Files.isDirectory(input)
                ? input.toAbsolutePath().normalize() + " " + files.size() + " files "
                        + UUID.nameUUIDFromBytes(stamps.getBytes(StandardCharsets.UTF_8))
                : stamps;
    }
}
