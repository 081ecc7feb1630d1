package org.plumbline.report.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.geodesy.internal.points.GroundPointFile;

/** Reads the checkpoints in the CRS that was asked for, else in that of the cloud. */
public final class CheckpointInput {
    private CheckpointInput() {}

    /** The points, and the name of the CRS that they were read in. */
    public record Points(List<GroundPoint> points, String crs) {}

    /** The site is any place in the survey. */
    public static Points read(Path file, Store store, ReportSettings request, Geodetic site, Consumer<String> warn) {
        Map<String, Object> cloud =
                store.settings(store.summary(Stage.EXPORT).isPresent() ? Stage.EXPORT : Stage.INGEST);
        String code = request.crs();
        Path geoid = request.geoid();
        if (code == null) {
            code = cloud.get("crs") instanceof String chosen ? chosen : null;
            if (geoid == null && cloud.get("geoid") instanceof String stamp) {
                geoid = Disk.stamped(stamp);
            }
        }
        Crs crs = Crs.forSite(code, store.survey().facts().getOrDefault("crs", zone(store, site)), geoid, site);
        return new Points(GroundPointFile.read(file, crs, site, warn), crs.name());
    }

    /** The UTM zone that export chose, which for a survey on a zone's edge need not be this site's. */
    private static String zone(Store store, Geodetic site) {
        Matcher zone = Pattern.compile("EPSG:32[67]\\d\\d")
                .matcher(store.summary(Stage.EXPORT)
                        .map(export -> String.valueOf(export.figures().get("crs")))
                        .orElse(""));
        return zone.find() ? zone.group() : Crs.utmCode(site);
    }

    /** Where the ingested survey lies; empty when nothing georeferences it. */
    public static Optional<Geodetic> site(Store store) {
        if (store.has(Stage.INGEST, Trajectory.FILE)) {
            LocalFrame frame =
                    Trajectory.read(store.file(Stage.INGEST, Trajectory.FILE)).frame();
            if (frame != null) {
                return Optional.of(frame.origin());
            }
        }
        return store.has(Stage.INGEST, Fix.FILE)
                ? Fix.read(store.file(Stage.INGEST, Fix.FILE)).stream()
                        .findFirst()
                        .map(Fix::place)
                : Optional.empty();
    }
}
