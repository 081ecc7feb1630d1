package org.plumbline.report.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumOptions;
import org.plumbline.geodesy.internal.crs.DatumShift;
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
        Optional<Summary> export = store.summary(Stage.EXPORT);
        Map<String, Object> cloud = store.settings(export.isPresent() ? Stage.EXPORT : Stage.INGEST);
        String code = request.crs();
        Path geoid = request.geoid();
        if (code == null) {
            code = cloud.get("crs") instanceof String chosen ? chosen : null;
            if (geoid == null && cloud.get("geoid") instanceof String stamp) {
                geoid = Disk.stamped(stamp);
            }
        }
        Map<String, String> facts = store.survey().facts();
        String gnssCrs =
                request.gnssCrs() == null && cloud.get("gnss-crs") instanceof String stated && export.isPresent()
                        ? stated
                        : request.gnssCrs();
        Path grid = request.grid() != null ? request.grid() : gridOf(store);
        Crs crs = Crs.forSite(
                code,
                facts.getOrDefault("crs", zone(store, site)),
                geoid,
                DatumOptions.after(facts, gnssCrs, grid, start(store)),
                site);
        // Of the cloud's own shift, export has warned.
        DatumShift.Account shift = crs.datumShift(site).account();
        if (export.isEmpty()
                || !shift.description().equals(export.get().figures().get("datum_shift"))) {
            shift.doubts().forEach(doubt -> warn.accept(file.getFileName() + ": " + doubt));
        }
        return new Points(GroundPointFile.read(file, crs, site, warn), crs.name());
    }

    /** The export's shift grid, else ingest's. It is used only if it fits the checkpoints' datum. */
    private static @Nullable Path gridOf(Store store) {
        Object stamp = store.settings(Stage.EXPORT).get("grid");
        return (stamp != null ? stamp : store.settings(Stage.INGEST).get("grid")) instanceof String text
                ? Disk.stamped(text)
                : null;
    }

    /** In Unix seconds. */
    private static double start(Store store) {
        return store.summary(Stage.INGEST)
                                .map(ingest -> ingest.figures().get("start"))
                                .orElse(null)
                        instanceof Number time
                ? time.doubleValue()
                : Double.NaN;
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
        if (Members.isMerge(store)) {
            return Members.of(store).stream()
                    .flatMap(member -> site(member.store()).stream())
                    .findFirst();
        }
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
