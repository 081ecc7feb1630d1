package org.plumbline.geodesy.internal.crs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;

/**
 * What the user has said about the way from the GNSS positions' datum to a CRS's.
 *
 * @param time of the survey in Unix seconds, for datums that drift apart
 */
public record DatumOptions(@Nullable GnssCrs gnss, @Nullable Path grid, double time) {
    public static final DatumOptions NONE = new DatumOptions(null, null, Double.NaN);

    /** The survey's fact that holds the {@code --gnss-crs} of its ingest. */
    public static final String GNSS_CRS = "gnss_crs";

    /** The survey's fact that lists the datums in which ingest read strips or control points. */
    private static final String READ_IN = "read_in";

    private static final double YEAR = 365.2425 * 86400;

    public static DatumOptions of(@Nullable String gnssCrs, @Nullable Path grid, double time) {
        return new DatumOptions(gnssCrs == null ? null : GnssCrs.of(gnssCrs), grid, time);
    }

    /** For a stage after ingest, whose {@code --gnss-crs} holds unless another is given. */
    public static DatumOptions after(
            Map<String, String> facts, @Nullable String gnssCrs, @Nullable Path grid, double time) {
        DatumOptions ingested = of(facts.get(GNSS_CRS), grid, time);
        if (gnssCrs == null) {
            return ingested;
        }
        GnssCrs given = GnssCrs.of(gnssCrs);
        GnssCrs before = ingested.gnss;
        boolean sameHeights = before == null
                ? !given.orthometric()
                : given.verticalDatum().equals(before.verticalDatum()) && given.heightUnit() == before.heightUnit();
        if (!sameHeights || (facts.containsKey(READ_IN) && (before == null || !given.hasDatumOf(before)))) {
            throw new UsageException("--gnss-crs " + gnssCrs + ": this survey was ingested "
                    + (before == null ? "without one" : "with " + facts.get(GNSS_CRS)) + ", and its "
                    + (sameHeights ? "strips or control points" : "heights")
                    + " were read accordingly. Give --gnss-crs to 'plumbline run' or 'plumbline ingest'");
        }
        return new DatumOptions(given, grid, time);
    }

    /** Records among a survey's facts that ingest read strips or control points in a CRS. */
    public static void noteReadIn(Map<String, String> facts, Crs crs) {
        if (!readIn(facts).contains(crs.datumKey())) {
            facts.merge(READ_IN, crs.datumKey(), (others, key) -> others + ";" + key);
        }
    }

    /** Whether it did so on the datum of a CRS, given as {@link Crs#of} takes it. */
    public static boolean wasReadIn(Map<String, String> facts, String crs) {
        return facts.containsKey(READ_IN)
                && readIn(facts).contains(Definition.parse(crs).datum().key());
    }

    private static List<String> readIn(Map<String, String> facts) {
        return List.of(facts.getOrDefault(READ_IN, "").split(";", -1));
    }

    /** Such as 2024.5. */
    double year() {
        return 1970 + time / YEAR;
    }
}
