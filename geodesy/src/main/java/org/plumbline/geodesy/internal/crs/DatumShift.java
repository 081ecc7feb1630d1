package org.plumbline.geodesy.internal.crs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** The way from the GNSS positions' datum to a CRS's at one site, and what a user must know of it. {@link ShiftChoice} finds it. */
public final class DatumShift {
    private final HelmertRoute route;
    private final @Nullable GridFit grid;
    private final boolean movesHeights;
    private final boolean startsGlobal;
    private final boolean endsGlobal;
    private final Account account;

    /**
     * A shift in words.
     *
     * @param doubts why coordinates may be off by more than a few centimetres, and what to do
     * @param idleGrid why the grid that was given is not used
     * @param wrongGrid whether a grid is wanted here, and that one does not fit
     */
    public record Account(
            String description,
            List<String> doubts,
            @Nullable String idleGrid,
            boolean wrongGrid) {}

    DatumShift(HelmertRoute route, @Nullable GridFit grid, boolean movesHeights, Account account) {
        this.route = route;
        this.grid = grid;
        this.movesHeights = movesHeights;
        startsGlobal = route.from().isGlobal();
        endsGlobal = route.to().isGlobal();
        this.account = account;
    }

    public Account account() {
        return account;
    }

    public boolean usesGrid() {
        return grid != null;
    }

    /** Whether it moves any coordinate. */
    public boolean moves() {
        return grid != null || !route.isZero();
    }

    /** Whether it leads from a global frame to a national datum, or else from a national datum to a global frame. */
    boolean onlyStartsOn(boolean global) {
        return startsGlobal == global && endsGlobal != global;
    }

    /** On the CRS's datum. An old datum has no heights of its own, so there they stay those of the last modern one. */
    Geodetic apply(Geodetic place) {
        Geodetic moved = route.apply(place);
        if (!movesHeights) {
            moved = new Geodetic(moved.latitude(), moved.longitude(), place.height());
        }
        if (grid == null) {
            return moved;
        }
        return grid.forward() ? grid.grid().forward(moved) : grid.grid().inverse(moved);
    }
}
