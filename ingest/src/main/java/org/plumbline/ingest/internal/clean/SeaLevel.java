package org.plumbline.ingest.internal.clean;

import java.nio.file.Path;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumOptions;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Fixes whose altitudes are above sea level, where the workspace holds ellipsoidal heights. */
public final class SeaLevel {
    private SeaLevel() {}

    /** h = H + N, for rows of latitude, longitude and height. Export takes N off again. */
    public static void toEllipsoid(Series fixes, Path geoid) {
        toEllipsoid(fixes, 1, Crs.forSite(null, null, geoid, DatumOptions.NONE, onEllipsoid(fixes, fixes.size() / 2)));
    }

    /** For heights above a CRS's geoid, in a unit of so many metres. */
    public static void toEllipsoid(Series positions, double unit, Crs crs) {
        for (int row = 0; row < positions.size(); row++) {
            positions.setValue(row, 2, unit * positions.value(row, 2) + crs.heightOffset(onEllipsoid(positions, row)));
        }
    }

    private static Geodetic onEllipsoid(Series fixes, int row) {
        return new Geodetic(fixes.value(row, 0), fixes.value(row, 1), 0);
    }

    /** The warning for when there is no geoid to convert them with. */
    public static String kept(Series fixes) {
        return fixes.name()
                + ": its altitudes are above sea level. Without --geoid they are kept as they are, so the result's heights are above sea level too, although they are labelled ellipsoidal. Give --geoid to run or ingest to convert them";
    }
}
