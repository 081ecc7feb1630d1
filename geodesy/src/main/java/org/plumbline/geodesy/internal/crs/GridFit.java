package org.plumbline.geodesy.internal.crs;

import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a shift grid reaches a CRS's datum.
 *
 * @param forward whether the datum is the one that the grid leads to
 * @param start the grid's other end, where the way to the datum starts
 */
record GridFit(ShiftGrid grid, boolean forward, ShiftGrid.End start) {
    /** What speaks for a grid's end being a datum, the weakest first. */
    private enum Evidence {
        AGAINST,
        NONE,
        ELLIPSOID,
        LIKE_NAME,
        CERTAIN
    }

    /** By what EPSG says of a file of that name, else by what the file says. Empty when neither end is the datum. */
    static Optional<GridFit> of(ShiftGrid grid, Datum datum, @Nullable Datum gnss) {
        return listed(grid, datum, gnss == null ? Datum.WGS84 : gnss).or(() -> stated(grid, datum, gnss));
    }

    /** EPSG lists many grids twice: with their own far end, and with WGS 84 in its place. */
    private static Optional<GridFit> listed(ShiftGrid grid, Datum datum, Datum gnss) {
        return DatumTable.endsOfGrid(grid.name())
                .filter(ends -> ends.from().is(datum) || (ends.to().is(datum) && !datum.is(Datum.WGS84)))
                .map(ends -> ends.to().is(datum)
                        ? new GridFit(grid, true, ShiftGrid.End.of(ends.from()))
                        : new GridFit(grid, false, ShiftGrid.End.of(ends.to())))
                .min(Comparator.comparing((GridFit fit) -> evidence(fit.start, Datum.WGS84) == Evidence.CERTAIN)
                        .thenComparing(fit -> evidence(fit.start, gnss) != Evidence.CERTAIN));
    }

    private static Optional<GridFit> stated(ShiftGrid grid, Datum datum, @Nullable Datum gnss) {
        Evidence from = evidence(grid.from, datum);
        Evidence to = evidence(grid.to, datum);
        int order = to.compareTo(from);
        if (order == 0 && gnss != null) {
            order = evidence(grid.from, gnss).compareTo(evidence(grid.to, gnss));
        }
        // A grid that does not say leads from the old datum to the new, as the published ones do.
        if ((order > 0 ? to : from) == Evidence.AGAINST || (order == 0 && datum.hasGnssEllipsoid())) {
            return Optional.empty();
        }
        return Optional.of(new GridFit(grid, order > 0, order > 0 ? grid.from : grid.to));
    }

    private static Evidence evidence(ShiftGrid.End end, Datum datum) {
        Datum known = end.datum();
        if (known != null) {
            return known.is(datum) ? Evidence.CERTAIN : Evidence.AGAINST;
        }
        if (Math.abs(end.radius() - datum.radius()) > 1) {
            return Evidence.AGAINST;
        }
        String own = Wkt.plain(end.name());
        String other = Wkt.plain(datum.name());
        if (own.length() > 2 && (own.startsWith(other) || other.startsWith(own))) {
            return Evidence.LIKE_NAME;
        }
        return Double.isNaN(end.radius()) ? Evidence.NONE : Evidence.ELLIPSOID;
    }

    /** Why a grid does not fit. */
    static String misfit(ShiftGrid grid, Datum datum) {
        return grid.name() + " shifts from " + name(grid.from) + " to " + name(grid.to)
                + ", and nothing in it shows that either is " + datum.name();
    }

    static String name(ShiftGrid.End end) {
        return end.name().isEmpty() ? "a datum that it does not name" : end.name();
    }
}
