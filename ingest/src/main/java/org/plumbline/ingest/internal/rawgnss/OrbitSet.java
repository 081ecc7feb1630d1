package org.plumbline.ingest.internal.rawgnss;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.plumbline.core.internal.Quantile;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.GlonassEphemeris;

/** The distinct ephemerides of some files. A receiver logs each one many times. */
final class OrbitSet {
    static final int MOST = 200_000;

    private final Set<Ephemeris> all = new LinkedHashSet<>();
    private final Map<Satellite, Integer> channels = new HashMap<>();

    /** False once the limit is reached. */
    boolean add(Ephemeris ephemeris) {
        if (ephemeris instanceof GlonassEphemeris glonass) {
            channels.put(glonass.satellite(), glonass.channel());
        }
        if (all.size() < MOST) {
            all.add(ephemeris);
        }
        return all.size() < MOST;
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    Ephemerides ephemerides() {
        return new Ephemerides(all);
    }

    int channel(Satellite satellite) {
        return channels.getOrDefault(satellite, GnssSink.UNKNOWN_CHANNEL);
    }

    /** The toe that this share of the ephemerides precede; NaN if there are none. */
    double toe(double share) {
        return all.isEmpty()
                ? Double.NaN
                : Quantile.of(all.stream().mapToDouble(Ephemeris::toe).toArray(), share);
    }
}
