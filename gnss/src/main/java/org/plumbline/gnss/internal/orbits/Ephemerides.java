package org.plumbline.gnss.internal.orbits;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;

/** A survey's ephemerides, and the choice among them. */
public final class Ephemerides {
    /** Galileo's and BeiDou's orbits are fitted to the hours after toe, and are 10 to 30 m off three hours before it. */
    private static final double LONGEST_LEAD = 7260;

    private final Map<Satellite, NavigableMap<Double, Ephemeris>> bySatellite = new TreeMap<>();

    /** Of two with the same satellite and toe the first is kept, unless only the second is unhealthy. */
    public Ephemerides(Collection<? extends Ephemeris> all) {
        for (Ephemeris each : all) {
            bySatellite
                    .computeIfAbsent(each.satellite(), satellite -> new TreeMap<>())
                    .merge(
                            each.toe(),
                            each,
                            (first, second) -> first.isHealthy() && !second.isHealthy() ? second : first);
        }
    }

    /** How far from its toe an ephemeris is used, in seconds. */
    public static double validity(Constellation system) {
        return switch (system) {
            case GLONASS -> 1800;
            case GPS, QZSS -> 7260;
            case GALILEO, BEIDOU -> 10800;
        };
    }

    /**
     * The ephemeris to use at a GPS time, or null if the nearest is stale or says that the satellite is unhealthy. Use
     * the same one for the rover and the base, or its error does not cancel.
     */
    public @Nullable Ephemeris select(Satellite satellite, double time) {
        Ephemeris nearest = nearest(satellite, time);
        return nearest != null
                        && nearest.isHealthy()
                        && nearest.toe() - time <= LONGEST_LEAD
                        && Math.abs(time - nearest.toe()) <= validity(satellite.system())
                ? nearest
                : null;
    }

    /** The ephemeris whose toe is nearest, however far or unhealthy; null if the satellite has none. */
    public @Nullable Ephemeris nearest(Satellite satellite, double time) {
        NavigableMap<Double, Ephemeris> byToe = bySatellite.get(satellite);
        if (byToe == null) {
            return null;
        }
        Double before = byToe.floorKey(time);
        Double after = byToe.ceilingKey(time);
        return byToe.get(before == null || (after != null && after - time <= time - before) ? after : before);
    }

    /** By satellite, then by toe. */
    public List<Ephemeris> all() {
        return bySatellite.values().stream()
                .flatMap(byToe -> byToe.values().stream())
                .toList();
    }
}
