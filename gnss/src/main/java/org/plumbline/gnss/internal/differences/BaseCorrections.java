package org.plumbline.gnss.internal.differences;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Quantile;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.ObservationLog;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.gnss.internal.orbits.Ephemeris;

/**
 * The base's measurements less its known ranges, at the rover's times. Those corrections change slowly but for the base's
 * clock, which is the same in all of them, so a slow base is interpolated.
 */
final class BaseCorrections {
    /** Seconds: epochs this close are simultaneous. */
    private static final double SIMULTANEOUS = 0.025;
    /** Seconds: the longest gap that is interpolated, and the greatest age at which an epoch serves alone. */
    private static final double LONGEST_GAP = 61;

    private static final double OLDEST = 5;
    /** Metres a root second by which the satellites' clocks and the atmosphere wander. */
    private static final double WANDER = 0.0015;
    /** Metres by which a phase may change beyond the others and its wander without having slipped. */
    private static final double SLIP = 0.05;

    private final Iterator<Epoch> epochs;
    private final Ephemerides ephemerides;
    private final Antenna antenna;
    private final SignalChoice signals = new SignalChoice();
    private Sample before = Sample.none(Double.NEGATIVE_INFINITY);
    private Sample after = before;
    /** Carriers whose phase broke between the two samples, and before them but since the rover last asked. */
    private Set<Carrier> breaking = Set.of();

    private final Set<Carrier> broken = new HashSet<>();
    private final Map<Satellite, Ephemeris> orbits = new HashMap<>();

    private record Carrier(Satellite satellite, Band band) {}

    /**
     * What to take from the rover's code and phase, in metres.
     *
     * @param phase NaN if there is none
     * @param variance that the interpolation adds
     */
    record Correction(Observation observation, double code, double phase, double variance, boolean slipped) {}

    private record Sample(Epoch epoch, Map<Satellite, Ephemeris> orbits, Map<Carrier, Correction> corrections) {
        static Sample none(double time) {
            return new Sample(new Epoch(time, List.of()), Map.of(), Map.of());
        }
    }

    BaseCorrections(ObservationLog base, Ephemerides ephemerides, Antenna antenna) {
        epochs = base.forwards().iterator();
        this.ephemerides = ephemerides;
        this.antenna = antenna;
    }

    /** Moves on to the two epochs around a time. */
    void advanceTo(double time) {
        while (after.epoch.time() < time + SIMULTANEOUS) {
            broken.addAll(breaking);
            before = after;
            after = epochs.hasNext() ? next() : Sample.none(Double.POSITIVE_INFINITY);
            breaking = slips();
        }
    }

    private Sample next() {
        Epoch epoch = signals.choose(epochs.next());
        for (Observation each : epoch.observations()) {
            orbits.compute(each.satellite(), (satellite, old) -> ephemerides.select(satellite, epoch.time()));
        }
        Sample sample = sample(epoch);
        if (before.orbits.entrySet().stream().anyMatch(old -> !old.getValue().equals(orbits.get(old.getKey())))) {
            before = sample(before.epoch);
        }
        return sample;
    }

    private Sample sample(Epoch epoch) {
        Map<Satellite, Double> ranges = new HashMap<>();
        CodeSolution.rangings(epoch, orbits::get)
                .forEach(each ->
                        ranges.put(each.satellite(), antenna.sight(each.state()).range()));
        Map<Carrier, Correction> corrections = new HashMap<>();
        for (Observation each : epoch.observations()) {
            Double range = ranges.get(each.satellite());
            if (range != null) {
                corrections.put(
                        carrier(each),
                        new Correction(each, each.code() - range, each.phase() * each.wavelength() - range, 0, false));
            }
        }
        return new Sample(epoch, new HashMap<>(orbits), corrections);
    }

    private static Carrier carrier(Observation observation) {
        return new Carrier(observation.satellite(), observation.signal().band());
    }

    /** The base stands still, so an unflagged slip shows as a change unlike that of the other phases. */
    private Set<Carrier> slips() {
        Map<Carrier, Double> changes = new HashMap<>();
        after.corrections.forEach((carrier, now) -> {
            Correction then = before.corrections.get(carrier);
            if (then != null
                    && !Double.isNaN(now.phase - then.phase)
                    && !now.observation.lossOfLock()
                    && now.observation.halfCycle() == then.observation.halfCycle()
                    && now.observation.signal().equals(then.observation.signal())) {
                changes.put(carrier, now.phase - then.phase);
            }
        });
        double clock = Quantile.median(
                changes.values().stream().mapToDouble(change -> change).toArray());
        double limit = SLIP + 2 * WANDER * Math.min(LONGEST_GAP / 2, after.epoch.time() - before.epoch.time());
        changes.values().removeIf(change -> Math.abs(change - clock) > limit);
        Set<Carrier> slips = new HashSet<>(after.corrections.keySet());
        slips.removeAll(changes.keySet());
        return slips;
    }

    /** The ephemeris that the corrections were made with, which the rover must use too. */
    @Nullable
    Ephemeris orbit(Satellite satellite) {
        return orbits.get(satellite);
    }

    /** The correction for a signal of the rover, at the time last advanced to; or null. */
    @Nullable
    Correction of(Observation rover, double time) {
        Carrier carrier = carrier(rover);
        Correction first = before.corrections.get(carrier);
        double age = time - before.epoch.time();
        double gap = after.epoch.time() - before.epoch.time();
        if (first == null) {
            return null;
        } else if (age < SIMULTANEOUS || gap > LONGEST_GAP) {
            return age > OLDEST
                    ? null
                    : new Correction(
                            first.observation,
                            first.code,
                            first.phase,
                            WANDER * WANDER * Math.abs(age),
                            broken.remove(carrier));
        }
        Correction second = after.corrections.get(carrier);
        double share = age / gap;
        return second == null
                ? null
                : new Correction(
                        first.observation,
                        first.code + share * (second.code - first.code),
                        breaking.contains(carrier) ? Double.NaN : first.phase + share * (second.phase - first.phase),
                        WANDER * WANDER * age * (1 - share),
                        broken.remove(carrier));
    }
}
