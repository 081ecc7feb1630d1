package org.plumbline.export.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.export.internal.colour.Album;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.place.Georeferencer;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.DatumShift;

/** The cloud of a survey or a merge, before it is written: its CRS, its layout, and any scan's records. Safe for any thread. */
public final class GeoreferencedCloud implements AutoCloseable {
    private final ExportSettings request;
    private final boolean aboveSeaLevel;
    private final boolean inCrsOfStrips;
    private final @Nullable Site site;
    private final @Nullable Crs crs;
    private final List<CloudSource> sources;
    private final SourceScans scans;
    private final @Nullable Terrain terrain;

    /** With the newest rig in the workspace. With no album the cameras give no colour, and with no terrain no ground is classed. */
    public GeoreferencedCloud(
            Store store,
            Trajectory trajectory,
            ExportSettings request,
            @Nullable Album album,
            @Nullable Terrain terrain) {
        this(store, List.of(new CloudSource(store, trajectory, album, 0)), request, terrain);
    }

    /** Of surveys in one frame. The store is the one that the cloud is delivered from. */
    public GeoreferencedCloud(
            Store store, List<CloudSource> sources, ExportSettings request, @Nullable Terrain terrain) {
        this.request = request;
        this.sources = sources;
        Trajectory trajectory = sources.get(0).trajectory();
        this.terrain = terrain;
        Survey survey = store.survey();
        site = Site.of(trajectory);
        crs = site == null ? null : site.crs(store, request);
        if (site == null) {
            Preflight.checkUnplaced(request);
        }
        aboveSeaLevel = "sea level".equals(survey.facts().get("heights"));
        inCrsOfStrips = request.crs() == null && survey.facts().containsKey("crs");

        Vec3 middle = site == null || crs == null ? trajectory.position(0) : crs.fromGeodetic(site.middle());
        scans = new SourceScans(sources, crs, middle, request.selection(), terrain);
    }

    public ExportSettings request() {
        return request;
    }

    /** Of a survey by itself. */
    public @Nullable Album album() {
        return sources.size() == 1 ? sources.get(0).album() : null;
    }

    /** The key pictures of all surveys. */
    int pictures() {
        return sources.stream()
                .flatMap(source -> Stream.ofNullable(source.album()))
                .mapToInt(Album::size)
                .sum();
    }

    public @Nullable Terrain terrain() {
        return terrain;
    }

    ColourSample colourSample(Workers workers) {
        return scans.colourSample(workers);
    }

    public LasLayout layout() {
        return scans.layout;
    }

    /** In all scans, before any is left out. */
    public long pointCount() {
        return scans.points();
    }

    /** Of all scanners. They are numbered survey by survey, in time order. */
    public int scanCount() {
        return scans.size();
    }

    public int pointCount(int scan) {
        return scans.count(scan);
    }

    /** One scan's records, and what became of its points. */
    public Georeferencer.Placed place(int scan) {
        return scans.place(scan);
    }

    /** States the CRS, and whatever was assumed about it. */
    public void describe(StageOutput output) {
        output.figure("passes", scans.passes());
        if (scans.dropsExtraBytes()) {
            output.warn(
                    "The strips' extra bytes are left out of the cloud, because the surveys do not all have the same.");
        }
        if (sources.stream().anyMatch(source -> source.attributes().dropsWaveforms())) {
            output.warn(
                    "The strips' waveform pointers are left out of the cloud, because the waveforms themselves are not carried over.");
        }
        if (site == null || crs == null) {
            if (request.namesCoordinates()) {
                output.warn(
                        "The survey has no georeference, so --crs, --geoid, --gnss-crs and --grid do not apply: the cloud is in the frame of trajectory.tum.");
            }
            return;
        }
        DatumShift.Account account = crs.datumShift(site.middle()).account();
        String shift = account.description();
        String heights = (crs.orthometric()
                        ? "orthometric"
                        : aboveSeaLevel ? "above sea level, as the log gave them" : "ellipsoidal")
                + (crs.heightUnit() == 1 ? ", in metres" : Text.format(", in units of %.7f m", crs.heightUnit()));
        output.figure("crs", crs.name());
        output.figure("heights", heights);
        output.figure("datum_shift", shift);
        output.figure("wkt", crs.wkt());
        output.say("CRS: " + crs.name() + ". Heights are " + heights + ". Datum shift: " + shift + ".");
        // A cloud in its strips' own CRS goes back the way that they came, whatever the positions' datum.
        if (!inCrsOfStrips || crs.datumShift(site.middle()).moves()) {
            account.doubts().forEach(output::warn);
        }
        if (account.idleGrid() != null && request.grid() != null) {
            output.warn("The cloud's datum was reached without --grid. " + account.idleGrid() + ".");
        }
        if (crs.unit() != Math.abs(crs.heightUnit())) {
            output.warn("The cloud's heights (" + heights
                    + ") are not in the unit of its eastings and northings. Its WKT says so. "
                    + "For one unit, give --crs a vertical CRS in that unit, with --geoid.");
        }
    }

    @Override
    public void close() {
        scans.close();
    }
}
