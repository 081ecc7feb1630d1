package org.plumbline.export;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.export.internal.ExportSettings;
import org.plumbline.export.internal.place.Selection;

/** What the cloud holds and how it is stored. The trajectory files are the same whatever these say. */
public final class ExportOptions {
    private @Nullable String crs;
    private @Nullable Path geoid;
    private @Nullable String gnssCrs;
    private @Nullable Path grid;
    private CloudFormat format = CloudFormat.LAS;
    private Selection selection = Selection.ALL;
    private double spacing;
    private int tileSize;
    private boolean colour = true;
    private boolean classify;

    private ExportOptions() {}

    /** Every return in one LAS file, in the input's CRS or else the site's UTM zone. */
    public static ExportOptions defaults() {
        return new ExportOptions();
    }

    /** A copy with a projected CRS: {@code EPSG:n}, or {@code EPSG:n+m} with a vertical one, which needs a geoid. */
    public ExportOptions withCrs(String code) {
        return with(copy -> copy.crs = code);
    }

    /** A copy whose heights are above the geoid of a GTX or GeoTIFF grid. */
    public ExportOptions withGeoid(Path file) {
        return with(copy -> copy.geoid = file);
    }

    /** A copy with the datum of the GNSS and INS positions, as {@code EPSG:n}. The default is what ingest was given. */
    public ExportOptions withGnssCrs(String code) {
        return with(copy -> copy.gnssCrs = code);
    }

    /** A copy that reaches the CRS's datum through an NTv2 or GeoTIFF shift grid. */
    public ExportOptions withGrid(Path file) {
        return with(copy -> copy.grid = file);
    }

    /** A copy that writes another format. */
    public ExportOptions withFormat(CloudFormat other) {
        return with(copy -> copy.format = other);
    }

    /** A copy that keeps one point in each cube with sides of so many metres. */
    public ExportOptions withSpacing(double metres) {
        require(metres >= 0.002 && metres <= 1000, "--spacing " + metres + ": must be from 0.002 to 1000 metres");
        return with(copy -> copy.spacing = metres);
    }

    /** A copy that keeps the returns between two distances from the scanner, in metres. The second may be infinite. */
    public ExportOptions withRange(double nearest, double farthest) {
        require(
                nearest >= 0 && nearest < farthest,
                "--range " + nearest + ":" + farthest + ": must rise from 0 metres or more");
        return with(copy -> copy.selection =
                new Selection(nearest, farthest, selection.from(), selection.to(), selection.markMoved()));
    }

    /** A copy that keeps the returns between two times, in seconds after the first pose. The second may be infinite. */
    public ExportOptions withTime(double from, double to) {
        require(from >= 0 && from < to, "--time " + from + ":" + to + ": must rise from 0 seconds or more");
        return with(copy -> copy.selection =
                new Selection(selection.nearest(), selection.farthest(), from, to, selection.markMoved()));
    }

    /** A copy that cuts the cloud into square tiles, with sides of so many of the CRS's units. */
    public ExportOptions withTileSize(int side) {
        require(side >= 1, "--tile " + side + ": must be 1 or more");
        return with(copy -> copy.tileSize = side);
    }

    /** A copy that does, or does not, give the points of things that moved the class of high noise, 18. */
    public ExportOptions withMovedAsNoise(boolean mark) {
        return with(copy -> copy.selection =
                new Selection(selection.nearest(), selection.farthest(), selection.from(), selection.to(), mark));
    }

    /** A copy that does, as by default, or does not colour the cloud from the pictures of the rig's cameras. */
    public ExportOptions withColour(boolean wanted) {
        return with(copy -> copy.colour = wanted);
    }

    /** A copy that does, or does not, class the ground as 2 and stray returns as noise, and write {@code terrain.tif}. */
    public ExportOptions withClassification(boolean wanted) {
        return with(copy -> copy.classify = wanted);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new UsageException(message);
        }
    }

    private ExportOptions with(Consumer<ExportOptions> change) {
        ExportOptions copy = new ExportOptions();
        copy.crs = crs;
        copy.geoid = geoid;
        copy.gnssCrs = gnssCrs;
        copy.grid = grid;
        copy.format = format;
        copy.selection = selection;
        copy.spacing = spacing;
        copy.tileSize = tileSize;
        copy.colour = colour;
        copy.classify = classify;
        change.accept(copy);
        return copy;
    }

    ExportSettings request() {
        return new ExportSettings(crs, geoid, gnssCrs, grid, format, selection, spacing, tileSize, colour, classify);
    }
}
