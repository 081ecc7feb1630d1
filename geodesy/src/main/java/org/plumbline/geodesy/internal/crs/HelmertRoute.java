package org.plumbline.geodesy.internal.crs;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/**
 * The Helmert transformations that lead from one datum to another. With none, coordinates are taken as they are.
 *
 * @param year the survey's, such as 2024.5, for those that change with time
 */
record HelmertRoute(Datum from, List<Helmert> steps, Datum to, double year) {
    /** Metres: how EPSG rates its shifts of zero to WGS 84 at best. */
    private static final double LOOSE = 1;

    static HelmertRoute none(Datum datum) {
        return new HelmertRoute(datum, List.of(), datum, Double.NaN);
    }

    /**
     * EPSG's best at a place: a direct one, else the most accurate by way of one other datum. Where that is no better than
     * WGS 84 is defined, an accurate one by way of two is preferred.
     */
    static Optional<HelmertRoute> best(Datum from, Datum to, Geodetic place, double year) {
        if (from.is(to)) {
            return Optional.of(none(to));
        }
        Optional<Helmert> direct = direct(from, to, place);
        if (direct.isPresent()) {
            return Optional.of(new HelmertRoute(from, List.of(direct.get()), to, year));
        }
        Optional<HelmertRoute> shorter = Stream.concat(byWgs84(from, to, place).stream(), chains(from, to, place, 2))
                .map(steps -> new HelmertRoute(from, steps, to, year))
                .min(Comparator.comparingDouble(HelmertRoute::accuracy));
        if (shorter.filter(route -> route.accuracy() < LOOSE).isPresent()) {
            return shorter;
        }
        return chains(from, to, place, 3)
                .map(steps -> new HelmertRoute(from, steps, to, year))
                .filter(route -> route.accuracy() < LOOSE / 2)
                .min(Comparator.comparingDouble(HelmertRoute::accuracy))
                .or(() -> shorter);
    }

    /** Of so many steps, by way of GNSS datums other than WGS 84. */
    private static Stream<List<Helmert>> chains(Datum from, Datum to, Geodetic place, int length) {
        Map<Datum, Helmert> next = new LinkedHashMap<>();
        DatumTable.linksFrom(from)
                .filter(link -> link.helmert().area().holds(place, 0))
                .forEach(link -> next.putIfAbsent(link.to(), link.helmert()));
        return next.entrySet().stream().flatMap(link -> {
            Datum reached = link.getKey();
            if (length == 1) {
                return reached.is(to) ? Stream.of(List.of(link.getValue())) : Stream.empty();
            }
            return reached.hasGnssEllipsoid() && !reached.is(Datum.WGS84) && !reached.is(to)
                    ? chains(reached, to, place, length - 1)
                            .map(rest -> Stream.concat(Stream.of(link.getValue()), rest.stream())
                                    .toList())
                    : Stream.empty();
        });
    }

    /**
     * Two modern datums of one place ride on one plate. If EPSG equates one with WGS 84 and gives the other its real shift,
     * chaining those would tear them a metre apart, so they are taken as equal.
     */
    private static Optional<List<Helmert>> byWgs84(Datum from, Datum to, Geodetic place) {
        return direct(from, Datum.WGS84, place)
                .flatMap(first -> direct(Datum.WGS84, to, place)
                        .map(second -> first.isZero() != second.isZero()
                                        && !from.isGlobal()
                                        && !to.isGlobal()
                                        && from.isModernAt(place)
                                        && to.isModernAt(place)
                                ? List.of(Helmert.equating(from, to, first.accuracy() + second.accuracy()))
                                : List.of(first, second)));
    }

    private static Optional<Helmert> direct(Datum from, Datum to, Geodetic place) {
        Optional<Helmert> withWgs84 = to.is(Datum.WGS84)
                ? from.toWgs84(place)
                : from.is(Datum.WGS84) ? to.toWgs84(place).map(Helmert::inverse) : Optional.empty();
        return withWgs84.or(() -> DatumTable.linksFrom(from)
                .filter(link -> link.to().is(to) && link.helmert().area().holds(place, 0))
                .map(DatumTable.Link::helmert)
                .findFirst());
    }

    /** Metres: the sum of its steps' ratings; NaN when one has none. */
    double accuracy() {
        return steps.stream().mapToDouble(Helmert::accuracy).sum();
    }

    boolean changesWithTime() {
        return steps.stream().anyMatch(Helmert::changesWithTime);
    }

    boolean isZero() {
        return steps.stream().allMatch(Helmert::isZero);
    }

    /** With the height above the last datum's ellipsoid. */
    Geodetic apply(Geodetic place) {
        if (isZero() && Math.abs(from.radius() - to.radius()) < 1e-3) {
            return place;
        }
        Vec3 p = from.ecef(place);
        for (Helmert step : steps) {
            p = step.in(year).apply(p);
        }
        return to.geodetic(p);
    }

    String describe() {
        return (isZero() ? "a shift of zero, " : "")
                + steps.stream().map(Helmert::name).collect(Collectors.joining(" and "))
                + (changesWithTime() ? Text.format(" at epoch %.2f", year) : "")
                + (accuracy() > 0 ? ", rated at " + Math.round(1000 * accuracy()) / 1000.0 + " m" : "");
    }
}
