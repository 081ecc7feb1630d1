package org.plumbline.gnss.internal.differences;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
 * The base's measurements less its known ranges and its clock, at the rover's times. Those corrections change slowly, so
 * each is interpolated between its own samples: a slow base serves, and so does a log that has lost some of its messages.
 */
final class BaseCorrections {
    /** Seconds: epochs this close are simultaneous. */
    private static final double SIMULTANEOUS = 0.025;
    /** Seconds: the longest gap that is interpolated, and the greatest age at which a sample serves alone. */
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
    private final Map<Carrier, Track> tracks = new HashMap<>();
    private double read = Double.NEGATIVE_INFINITY;

    private record Carrier(Satellite satellite, Band band) {
        Carrier(Observation observation) {
            this(observation.satellite(), observation.signal().band());
        }
    }

    /**
     * What to take from the rover's code and phase, in metres.
     *
     * @param phase NaN if there is none
     * @param variance that the interpolation adds
     */
    record Correction(Observation observation, double code, double phase, double variance, boolean slipped) {}

    /** A satellite's range at one epoch. The rover may ask for it by another ephemeris than the base first chose. */
    private final class Range {
        final double time;
        final double code;
        Ephemeris orbit;
        double metres = Double.NaN;

        Range(double time, double code, Ephemeris orbit) {
            this.time = time;
            this.code = code;
            this.orbit = orbit;
        }

        double by(Ephemeris wanted) {
            if (Double.isNaN(metres) || wanted.toe() != orbit.toe()) {
                orbit = wanted;
                metres = antenna.sight(orbit.atTransmission(time, code)).range();
            }
            return metres;
        }
    }

    /** An observation, and the clock in its code and in its phase. */
    private record Sample(Observation observation, Range range, double codeClock, double phaseClock, boolean slipped) {
        double code(Ephemeris orbit) {
            return observation.code() - range.by(orbit) - codeClock;
        }

        double phase(Ephemeris orbit) {
            return observation.phase() * observation.wavelength() - range.by(orbit) - phaseClock;
        }
    }

    /** A carrier's samples, from the last one before the rover's time on. */
    private static final class Track {
        final List<Sample> samples = new ArrayList<>();
        /** Whether the phase has slipped since the rover last asked. */
        boolean slipped;

        void advanceTo(double time) {
            while (samples.size() > 1 && samples.get(1).range.time < time + SIMULTANEOUS) {
                samples.remove(0);
                slipped |= samples.get(0).slipped;
            }
        }
    }

    BaseCorrections(ObservationLog base, Ephemerides ephemerides, Antenna antenna) {
        epochs = base.forwards().iterator();
        this.ephemerides = ephemerides;
        this.antenna = antenna;
    }

    /** Reads as far ahead of a time as it can need. */
    void advanceTo(double time) {
        while (read < time + LONGEST_GAP && epochs.hasNext()) {
            Epoch epoch = epochs.next();
            read = epoch.time();
            if (read > time - LONGEST_GAP) {
                add(signals.choose(epoch));
            }
        }
        tracks.values().forEach(track -> track.advanceTo(time));
    }

    /** The base stands still. So its clock is the change that all phases share, and one that changes otherwise has slipped. */
    private void add(Epoch epoch) {
        List<Change> changes = new ArrayList<>();
        Map<Satellite, Range> ranges = new HashMap<>();
        for (Observation each : epoch.observations()) {
            Ephemeris orbit = ephemerides.select(each.satellite(), epoch.time());
            if (orbit != null) {
                Range range = ranges.computeIfAbsent(
                        each.satellite(), satellite -> new Range(epoch.time(), each.code(), orbit));
                changes.add(change(new Sample(each, range, 0, 0, false), orbit));
            }
        }
        double byCodes = median(changes, Change::code);
        double byPhases = median(changes, Change::phase);
        double phaseClock = Double.isNaN(byPhases) ? byCodes : byPhases;
        double codeClock = Math.abs(byCodes - phaseClock) > Differencer.CLOCK_STEP ? byCodes : phaseClock;
        for (Change each : changes) {
            boolean slipped =
                    !(Math.abs(each.phase - phaseClock) < SLIP + 2 * WANDER * Math.min(LONGEST_GAP / 2, each.seconds));
            each.track.samples.add(new Sample(each.now.observation, each.now.range, codeClock, phaseClock, slipped));
        }
    }

    /** How a carrier's code and phase have changed since its last sample. The phase is NaN unless it claims to be unbroken. */
    private record Change(Track track, Sample now, double seconds, double code, double phase) {}

    private Change change(Sample now, Ephemeris orbit) {
        Track track = tracks.computeIfAbsent(new Carrier(now.observation), carrier -> new Track());
        if (track.samples.isEmpty()) {
            return new Change(track, now, 0, now.code(orbit), Double.NaN);
        }
        Sample last = track.samples.get(track.samples.size() - 1);
        boolean unbroken = !now.observation.lossOfLock()
                && now.range.time - last.range.time <= LONGEST_GAP
                && now.observation.halfCycle() == last.observation.halfCycle()
                && now.observation.signal().equals(last.observation.signal());
        return new Change(
                track,
                now,
                now.range.time - last.range.time,
                now.code(orbit) - last.code(orbit),
                unbroken ? now.phase(orbit) - last.phase(orbit) : Double.NaN);
    }

    private static double median(List<Change> changes, ToDoubleFunction<Change> value) {
        return Quantile.median(
                changes.stream().mapToDouble(value).filter(Double::isFinite).toArray());
    }

    /** The correction for a signal of the rover and its ephemeris, at the time last advanced to; or null. */
    @Nullable
    Correction of(Observation rover, Ephemeris orbit, double time) {
        Track track = tracks.get(new Carrier(rover));
        if (track == null) {
            return null;
        }
        Sample first = track.samples.get(0);
        Sample second = track.samples.get(Math.min(1, track.samples.size() - 1));
        double age = time - first.range.time;
        double gap = second.range.time - first.range.time;
        boolean alone = age < SIMULTANEOUS || gap == 0 || gap > LONGEST_GAP;
        if (age < -SIMULTANEOUS || (alone && age > OLDEST)) {
            return null;
        }
        boolean slipped = track.slipped;
        track.slipped = false;
        if (alone) {
            return new Correction(
                    first.observation, first.code(orbit), first.phase(orbit), Math.pow(2 * WANDER * age, 2), slipped);
        }
        double share = age / gap;
        return new Correction(
                first.observation,
                first.code(orbit) + share * (second.code(orbit) - first.code(orbit)),
                second.slipped ? Double.NaN : first.phase(orbit) + share * (second.phase(orbit) - first.phase(orbit)),
                WANDER * WANDER * age * (1 - share),
                slipped);
    }
}
