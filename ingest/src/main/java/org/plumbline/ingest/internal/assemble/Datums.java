package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumOptions;
import org.plumbline.geodesy.internal.crs.DatumShift;
import org.plumbline.geodesy.internal.crs.GnssCrs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.ingest.internal.clean.SeaLevel;
import org.plumbline.ingest.internal.clean.Series;

/** What {@code --gnss-crs} and {@code --grid} mean for an ingest. The workspace stays on the positions' datum, with ellipsoidal heights. */
final class Datums {
    private Datums() {}

    static @Nullable GnssCrs ofPositions(Request request) {
        String text = request.text("gnss-crs");
        return text == null ? null : GnssCrs.of(text);
    }

    /** Whether the positions' heights are said to be above a geoid. Refuses that without its grid. */
    static boolean aboveGeoid(Request request) {
        GnssCrs stated = ofPositions(request);
        if (stated != null && stated.orthometric() && request.file("geoid") == null) {
            throw new UsageException("--gnss-crs " + request.text("gnss-crs") + ": heights in " + stated.name()
                    + " are above a geoid. Give its grid with --geoid FILE");
        }
        return stated != null && stated.orthometric();
    }

    /** The time is the survey's, in Unix seconds. */
    static DatumOptions options(Request request, double time) {
        return new DatumOptions(ofPositions(request), request.file("grid"), time);
    }

    /** Makes the heights of fixes or INS poses ellipsoidal, if they are not, so that an export with the same options gives them back. */
    static void convertHeights(Request request, Series positions, double time) {
        GnssCrs stated = ofPositions(request);
        Path geoid = request.file("geoid");
        if (stated == null || !stated.orthometric()) {
            return;
        }
        Crs crs = Crs.forSite(
                request.text("crs"), null, geoid, options(request, time), Poses.place(positions, positions.size() / 2));
        if (!crs.verticalDatum().isEmpty() && !crs.verticalDatum().equals(stated.verticalDatum())) {
            throw new UsageException(
                    "--gnss-crs counts heights from " + stated.verticalDatum() + " and --crs from "
                            + crs.verticalDatum()
                            + ", and one --geoid cannot serve both. Run with the first one's geoid and no vertical --crs, then give 'plumbline export' the second and its geoid");
        }
        SeaLevel.toEllipsoid(positions, stated.heightUnit(), crs);
    }

    /** Records what later stages must know, once the streams are on one clock. Strips have had their poses converted. */
    static void finish(
            Request request,
            Streams streams,
            boolean ins,
            Map<String, String> facts,
            Consumer<String> say,
            Consumer<String> warn) {
        GnssCrs stated = ofPositions(request);
        if (stated == null) {
            return;
        }
        Series fixes = streams.fixes();
        Series poses = ins ? streams.poses() : null;
        if (fixes == null && poses == null && request.gnss().isEmpty()) {
            warn.accept("--gnss-crs does not apply: the inputs hold no GNSS positions and no INS trajectory");
            return;
        }
        if (fixes != null) {
            convertHeights(request, fixes, fixes.middle());
        }
        if (poses != null && !facts.containsKey("las_point_format")) {
            convertHeights(request, poses, poses.middle());
        }
        facts.put(DatumOptions.GNSS_CRS, String.valueOf(request.text("gnss-crs")));
        say.accept("Positions are in " + stated.name()
                + (stated.orthometric() ? ". Their heights were made ellipsoidal with the geoid." : "."));
    }

    /** Notes that coordinates were read in a CRS, which binds the export to the same shift, and warns of a doubtful one. */
    static void readIn(Crs crs, Geodetic site, Map<String, String> facts, Consumer<String> warn) {
        DatumShift shift = crs.datumShift(site);
        DatumOptions.noteReadIn(facts, crs);
        // Export says that positions were taken to be on the CRS's datum, and what became of the grid.
        if (shift.moves()) {
            shift.account().doubts().forEach(warn);
        }
    }
}
