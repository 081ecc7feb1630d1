package org.plumbline.export.internal;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumOptions;
import org.plumbline.geodesy.internal.crs.DatumShift;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** The cloud's CRS, held to what ingest has done to heights, strips and control points. */
final class CloudCrs {
    private CloudCrs() {}

    /** The time is the survey's, in Unix seconds. */
    static Crs of(Store store, ExportSettings request, Geodetic site, double time) {
        Map<String, String> facts = store.survey().facts();
        if (request.geoid() != null && "sea level".equals(facts.get("heights"))) {
            throw new UsageException(
                    "--geoid: this survey was ingested without it, so its heights are above sea level already and would be converted twice. Give --geoid to 'plumbline run' or 'plumbline ingest'");
        }
        String ofStrips = facts.get("crs");
        String text = request.crs() != null ? request.crs() : ofStrips;
        boolean bound = text != null && DatumOptions.wasReadIn(facts, text);
        String ingested = store.settings(Stage.INGEST).get("grid") instanceof String stamp ? stamp : null;
        Path given = request.grid();
        Path grid = given == null && bound ? stamped(ingested) : given;
        Crs crs = Crs.forSite(
                request.crs(),
                ofStrips,
                request.geoid(),
                DatumOptions.after(facts, request.gnssCrs(), grid, time),
                site);
        DatumShift shift = crs.datumShift(site);
        if (given != null && bound && shift.usesGrid() && !Disk.stamp(given).equals(ingested)) {
            throw new UsageException(
                    "--grid " + given
                            + ": this survey's strips or control points were read on the same datum without it, so the cloud would move away from them. Give --grid to 'plumbline run' or 'plumbline ingest'");
        }
        // With strips, the grid may be for their datum.
        if (given != null && shift.account().wrongGrid() && ofStrips == null) {
            throw new InputException(
                    "--grid: " + shift.account().idleGrid() + ". Give the grid for " + crs.name() + ", or none");
        }
        return crs;
    }

    private static @Nullable Path stamped(@Nullable String stamp) {
        return stamp == null ? null : Disk.stamped(stamp);
    }
}
