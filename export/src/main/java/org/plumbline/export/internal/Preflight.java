package org.plumbline.export.internal;

import java.util.List;
import java.util.Objects;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.place.Attributes;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumOptions;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;

/** What can be refused from the ingested survey alone. */
public final class Preflight {
    /** Less than LAZ leaves of a scanned cloud's plain file, so that nothing that would fit is refused. */
    private static final double COMPRESSED_SHARE = 0.1;

    /** E57 has fewer fields than LAS. */
    private static final double E57_SHARE = 0.7;

    private Preflight() {}

    public static void checkCrs(Store store, ExportSettings request) {
        Site site = store.has(Stage.INGEST, Trajectory.FILE)
                ? Site.of(Trajectory.read(store.file(Stage.INGEST, Trajectory.FILE)))
                : null;
        if (site == null && store.has(Stage.INGEST, Fix.FILE)) {
            List<Fix> fixes = Fix.read(store.file(Stage.INGEST, Fix.FILE));
            site = fixes.isEmpty()
                    ? null
                    : Site.sample(
                            fixes.size(),
                            i -> fixes.get(i).place(),
                            fixes.get(0).time());
        }
        if (site != null) {
            site.crs(store, request);
        } else {
            checkUnplaced(request);
        }
    }

    /** With no site, the CRSs and the grids must still make sense. */
    static void checkUnplaced(ExportSettings request) {
        if (request.namesCoordinates()) {
            Crs.of(
                    Objects.requireNonNullElse(request.crs(), Crs.utmCode(new Geodetic(0, 0, 0))),
                    request.geoid(),
                    DatumOptions.of(request.gnssCrs(), request.grid(), Double.NaN));
        }
    }

    /** Refuses a cloud that cannot fit. What limits of range and time leave is not known beforehand, so they pass. */
    public static void checkRoom(Store store, ExportSettings request, long points, boolean coloured) {
        if (request.selection().limitsRange() || request.selection().limitsTime()) {
            return;
        }
        double copies = request.spacing() > 0
                ? 1
                : (request.tileSize() > 0 ? 1 : 0)
                        + switch (request.format()) {
                            case LAS, PLY, PCD -> 1;
                            case E57 -> E57_SHARE;
                            case LAZ -> COMPRESSED_SHARE;
                            case COPC -> request.tileSize() > 0 ? COMPRESSED_SHARE : 2;
                        };

        Disk.requireRoom(
                store.file(Stage.EXPORT, ""),
                (long) (copies
                        * points
                        * Attributes.of(store.survey(), coloured).recordLength()),
                request.format() == CloudFormat.LAZ ? "the cloud" : "the cloud (--format laz is the smallest)");
    }
}
