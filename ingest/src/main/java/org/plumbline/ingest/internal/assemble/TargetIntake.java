package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.geodesy.internal.points.TargetFile;
import org.plumbline.geodesy.internal.points.TargetList;

/**
 * Reads {@code --targets}: in the CRS that is given, else in the one that the survey's own positions bear out, else as a local site grid.
 *
 * @param site null when neither GNSS nor an INS says where the survey lies
 * @param time the survey's, in Unix seconds
 */
record TargetIntake(
        Request request,
        Map<String, String> facts,
        @Nullable Geodetic site,
        double time,
        Consumer<String> warn) {
    /** Metres: grid coordinates beyond this are more likely those of a map projection. */
    private static final double PROJECTED = 1e6;

    void write(Path file, boolean scans, boolean ins, StageOutput out) {
        if (!scans) {
            throw new InputException(
                    file, "targets are found in the cloud, and this survey has no scans. Leave out --targets");
        }
        TargetList list = read(file);
        if (list.frame() == null && ins) {
            throw new InputException(
                    file,
                    "its targets are not near the INS trajectory, and an INS cannot be moved to a local site grid. Give their CRS with --crs");
        }
        if (site == null || list.frame() == null) {
            TargetList.weakness(list.targets()).ifPresent(reason -> {
                throw new InputException(
                        file,
                        "of its targets, " + reason
                                + ". Without GNSS in their CRS, it takes three that form a wide triangle");
            });
        }
        list.write(out.file(TargetList.FILE));
        long checks = list.targets().stream().filter(Target::check).count();
        out.figure("targets", list.targets().size());
        out.say("Targets: " + list.targets().size() + " listed" + (list.frame() == null ? " in a local site grid" : "")
                + (checks > 0 ? ", " + checks + " of them as checks only." : "."));
    }

    private TargetList read(Path file) {
        TargetFile targets = TargetFile.read(file, warn);
        if (targets.isGeographic()) {
            Geodetic place = site != null ? site : targets.site();
            return targets.in(crsAt(place), place, warn);
        }
        String named = request.text("crs") != null ? request.text("crs") : facts.get("crs");
        Geodetic place = named == null
                ? (site != null && targets.liesNear(crsAt(site), site) ? site : null)
                : site != null ? site : siteOf(targets, named, file);
        if (place == null) {
            return inSiteGrid(targets, file);
        }
        Crs crs = crsAt(place);
        Datums.readIn(crs, place, facts, warn);
        return targets.in(crs, place, warn);
    }

    private TargetList inSiteGrid(TargetFile targets, Path file) {
        TargetList list = targets.inSiteGrid(warn);
        if (site != null) {
            warn.accept(
                    file.getFileName()
                            + ": its targets are not near the GNSS positions in their UTM zone, so they are taken as a local site grid, and the positions do not place the survey. If they have a CRS, give --crs");
        } else if (list.targets().get(0).place().norm() > PROJECTED) {
            warn.accept(
                    file.getFileName()
                            + ": its coordinates look like a map projection's, but are taken as a local site grid in true metres. Give --crs, or the projection's scale will bend the survey");
        }
        return list;
    }

    /** With no positions, the site is where the list lies within its CRS's area. */
    private Geodetic siteOf(TargetFile targets, String named, Path file) {
        for (Geodetic place : targets.sitesIn(Crs.of(named, request.file("geoid"), Datums.options(request, time)))) {
            if (Crs.holds(named, place)) {
                return place;
            }
        }
        throw new InputException(
                file,
                "its targets lie outside the area of --crs " + named
                        + ". Give their own CRS, or none for a local site grid");
    }

    private Crs crsAt(Geodetic place) {
        return Crs.forSite(
                request.text("crs"), facts.get("crs"), request.file("geoid"), Datums.options(request, time), place);
    }
}
