package org.plumbline.geodesy.internal.crs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.Geodetic;

/**
 * Chooses the shift to a CRS's datum. Positions of no stated datum are taken to be on the CRS's if it is modern. They
 * cannot be on an old one, so for that they are taken as WGS 84, or as on the modern end of the grid.
 */
final class ShiftChoice {
    /** Metres: a shift that EPSG rates worse gets a warning. */
    private static final double GOOD = 0.1;

    /** Metres by which a grid may differ from a Helmert shift, beyond five times that one's rating. */
    private static final double GRID_AGREES = 5;

    /** GPS time begins in it. */
    private static final double FIRST_YEAR = 1980;

    private final Datum datum;
    private final @Nullable Datum gnss;
    private final @Nullable ShiftGrid grid;
    private final double year;

    ShiftChoice(Datum datum, DatumOptions options) {
        GnssCrs stated = options.gnss();
        Path file = options.grid();
        this.datum = datum;
        gnss = stated == null ? null : stated.datum;
        grid = file == null ? null : ShiftGrid.read(file);
        year = options.year();
    }

    /** Throws UsageException when the positions' datum is stated, and nothing ties it to the CRS's. */
    DatumShift at(Geodetic site) {
        if (grid == null) {
            return withoutGrid(site, null, false);
        }
        if (gnss == null ? datum.isModernAt(site) : gnss.is(datum)) {
            return withoutGrid(
                    site,
                    grid.name() + " is not needed: "
                            + (gnss == null
                                    ? "no --gnss-crs puts the positions on another datum than "
                                    : "the positions are on the CRS's own datum, ")
                            + datum.name(),
                    false);
        }
        return GridFit.of(grid, datum, gnss)
                .map(fit -> withGrid(fit, site))
                .orElseGet(() -> withoutGrid(site, GridFit.misfit(grid, datum), true));
    }

    private DatumShift withoutGrid(Geodetic site, @Nullable String idleGrid, boolean wrongGrid) {
        List<String> doubts = new ArrayList<>();
        HelmertRoute route = routeTo(datum, site, doubts);
        String description = !route.steps().isEmpty()
                ? route.describe()
                : gnss != null
                        ? "none: the positions are on " + datum.name()
                        : datum.is(Datum.WGS84)
                                ? "none: the CRS is on WGS 84"
                                : "none: the positions were taken to be on " + datum.name();
        return new DatumShift(
                route,
                null,
                movesHeights(route, site),
                new DatumShift.Account(description, doubts, idleGrid, wrongGrid));
    }

    private DatumShift withGrid(GridFit fit, Geodetic site) {
        List<String> doubts = new ArrayList<>();
        Datum start = fit.start().datum();
        if (start == null && Math.abs(fit.start().radius() - Datum.WGS84.radius()) > 1) {
            return withoutGrid(
                    site,
                    fit.grid().name() + " ties " + datum.name() + " to " + GridFit.name(fit.start())
                            + ", which is no datum of GNSS positions",
                    true);
        }
        HelmertRoute route =
                start == null ? HelmertRoute.none(gnss == null ? Datum.WGS84 : gnss) : routeTo(start, site, doubts);
        if (start == null && gnss == null) {
            doubts.add(assumed(
                    fit.start().name().isEmpty()
                            ? "the far end of " + fit.grid().name()
                            : fit.start().name()));
        }
        String description = (route.steps().isEmpty() ? "" : route.describe() + ", then ") + "the grid "
                + fit.grid().name() + ", from " + (start == null ? GridFit.name(fit.start()) : start.name()) + " to "
                + datum.name() + ", which leaves heights as they are";
        DatumShift shift = new DatumShift(
                route, fit, movesHeights(route, site), new DatumShift.Account(description, doubts, null, false));
        disagreement(shift.apply(site), fit.grid(), site).ifPresent(doubts::add);
        return shift;
    }

    /** A grid that was applied the wrong way round, or is of another datum, lies far from EPSG's Helmert shift. */
    private Optional<String> disagreement(Geodetic byGrid, ShiftGrid used, Geodetic site) {
        return HelmertRoute.best(gnss == null ? Datum.WGS84 : gnss, datum, site, year)
                .flatMap(rough -> {
                    Geodetic moved = rough.apply(site);
                    double apart = new Geodetic(moved.latitude(), moved.longitude(), byGrid.height())
                            .ecef()
                            .distance(byGrid.ecef());
                    return apart > GRID_AGREES + 5 * rough.accuracy()
                            ? Optional.of(Text.format(
                                    "%s puts the site %.1f m from where a Helmert shift does (%s). Check that it is the grid for %s.",
                                    used.name(), apart, rough.describe(), datum.name()))
                            : Optional.empty();
                });
    }

    private HelmertRoute routeTo(Datum end, Geodetic site, List<String> doubts) {
        if (gnss == null && end.isModernAt(site)) {
            if (!end.isGlobal()) {
                doubts.add(assumed(end.name()));
            }
            return HelmertRoute.none(end);
        }
        Optional<HelmertRoute> best = HelmertRoute.best(gnss == null ? Datum.WGS84 : gnss, end, site, year);
        if (best.isEmpty() && gnss != null) {
            throw new UsageException(Text.format(
                    "--gnss-crs: EPSG lists no Helmert shift from %s to %s at latitude %.4f, longitude %.4f. Check both codes, give the grid between the two with --grid, or choose a --crs on %s",
                    gnss.name(), end.name(), site.latitude(), site.longitude(), gnss.name()));
        }
        if (best.isEmpty()) {
            doubts.add(
                    "No shift to " + end.name()
                            + " is known here, so latitude and longitude were taken as they are. That can be hundreds of metres off. Give the datum's grid with --grid.");
            return HelmertRoute.none(end);
        }
        HelmertRoute route = best.get();
        if (route.changesWithTime() && !(year > FIRST_YEAR)) {
            throw new UsageException("--gnss-crs: " + route.from().name() + " and " + end.name()
                    + " drift apart, and the survey's times give no date. Give positions with their dates");
        }
        if (gnss == null) {
            doubts.add(
                    end.name()
                            + " is no datum of GNSS positions, so they were taken as WGS 84 and shifted by "
                            + route.describe()
                            + ". Coordinates can be metres off. For centimetres, give the datum's grid with --grid and the positions' datum with --gnss-crs.");
        } else if (!(route.accuracy() <= GOOD + 1e-9)) {
            doubts.add("The shift from " + gnss.name() + " to " + end.name() + " is " + route.describe()
                    + ". Coordinates can be that far off. " + remedy(route, site));
        }
        return route;
    }

    private static String remedy(HelmertRoute route, Geodetic site) {
        if (route.from().is(Datum.WGS84)) {
            return "WGS 84 names no one frame: give --gnss-crs the base's own datum, or the ITRF of a global service.";
        }
        return route.to().isModernAt(site)
                ? "For centimetres, choose a --crs on " + route.from().name() + ", or give a --grid."
                : "For centimetres, give the datum's grid with --grid.";
    }

    private static String assumed(String name) {
        return "The GNSS positions were taken to be on " + name
                + ", as those from a base on it are. Those of a global service (PPP, SBAS) or of a base on another datum lie up to 2 m off. State their datum with --gnss-crs.";
    }

    private static boolean movesHeights(HelmertRoute route, Geodetic site) {
        return !route.isZero() && route.from().isModernAt(site) && route.to().isModernAt(site);
    }
}
