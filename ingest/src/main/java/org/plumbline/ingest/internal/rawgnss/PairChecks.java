package org.plumbline.ingest.internal.rawgnss;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.ObservationLog;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.ingest.internal.clean.RecordClock;

/** Checks that a rover, a base and the orbits belong together, as far as that shows without solving a position. */
final class PairChecks {
    /** Seconds by which the base may start late or end early without a word. */
    private static final double SLACK = 30;

    /** A position takes this many satellites. */
    private static final int FEWEST = 4;

    private PairChecks() {}

    static void times(Receiver rover, Receiver base, Consumer<String> warn) {
        EpochSequence r = rover.epochs();
        EpochSequence b = base.epochs();
        String spans = rover.files().names() + ": the rover runs " + span(r.start(), r.end()) + ", and the base, "
                + base.files().names() + ", " + span(b.start(), b.end());
        double apart = Math.max(r.start() - b.end(), b.start() - r.end());
        if (apart > 0) {
            throw new InputException(spans + ". They do not overlap in time: they are " + duration(apart)
                    + " apart. Give the base's log of the same hours");
        }
        double uncovered = Math.max(0, b.start() - r.start()) + Math.max(0, r.end() - b.end());
        if (uncovered > SLACK) {
            warn.accept(spans + ". The base misses " + duration(uncovered) + " of the rover's time");
        }
    }

    static void bands(Receiver rover, Receiver base) {
        Set<Band> ofBase = base.epochs().signals().stream().map(Signal::band).collect(Collectors.toSet());
        if (rover.epochs().signals().stream().noneMatch(signal -> ofBase.contains(signal.band()))) {
            throw new InputException(rover.files().names() + ": the rover has "
                    + rover.epochs().bands() + ", and the base " + base.epochs().bands()
                    + ". They share no band. Give a base that tracks the rover's signals");
        }
    }

    /** Two receivers never measure the same pseudoranges, even on one antenna. One log in two formats does, within a centimetre. */
    static void distinct(ObservationLog rover, ObservationLog base) {
        Iterator<Epoch> others = base.forwards().iterator();
        Epoch other = others.next();
        for (Epoch epoch : rover.forwards()) {
            while (other.time() < epoch.time() - 1e-3 && others.hasNext()) {
                other = others.next();
            }
            if (Math.abs(other.time() - epoch.time()) <= 1e-3) {
                if (sameCodes(epoch, other)) {
                    throw new InputException(rover.name() + " and " + base.name()
                            + ": the rover and the base are the same receiver's log: their pseudoranges at "
                            + date(epoch.time()) + " are equal. Give the reference station's log as --base");
                }
                return;
            }
        }
    }

    private static boolean sameCodes(Epoch one, Epoch other) {
        double[] differences = one.observations().stream()
                .filter(Observation::hasCode)
                .flatMapToDouble(a -> other.observations().stream()
                        .filter(b -> b.hasCode()
                                && a.satellite().equals(b.satellite())
                                && a.signal().equals(b.signal()))
                        .mapToDouble(b -> Math.abs(a.code() - b.code())))
                .toArray();
        return differences.length >= FEWEST && Arrays.stream(differences).allMatch(difference -> difference < 0.01);
    }

    /** Looks at the satellites that both receivers saw, once a minute of the time that they share. */
    static void orbits(Receiver rover, Receiver base, OrbitSet orbits, String sources, Consumer<String> warn) {
        Ephemerides all = orbits.ephemerides();
        List<Satellite> seen = rover.epochs().satellites().stream()
                .filter(base.epochs().satellites()::contains)
                .toList();
        if (seen.size() < FEWEST) {
            throw new InputException(rover.files().names() + ": the rover and the base share " + seen.size()
                    + " satellites, and a position takes " + FEWEST
                    + ". Give a base nearby that tracks the rover's systems");
        }
        double start = Math.max(rover.epochs().start(), base.epochs().start());
        double end = Math.min(rover.epochs().end(), base.epochs().end());
        int steps = 1 + (int) Math.min(10_000, (end - start) / 60);
        Set<Satellite> served = new TreeSet<>();
        int starved = 0;
        for (int i = 0; i < steps; i++) {
            double time = start + (i + 0.5) * (end - start) / steps;
            List<Satellite> usable =
                    seen.stream().filter(each -> all.select(each, time) != null).toList();
            served.addAll(usable);
            starved += usable.size() < FEWEST ? 1 : 0;
        }
        String words = sources + ": the orbits are " + span(orbits.toe(0), orbits.toe(1)) + ", and the observations "
                + span(start, end);
        if (starved == steps) {
            double age = all.all().stream()
                    .mapToDouble(each -> Math.max(start - each.toe(), each.toe() - end))
                    .min()
                    .orElse(0);
            throw new InputException(words
                    + (age > Ephemerides.validity(Constellation.GLONASS)
                            ? ". The orbits are stale: the nearest is " + duration(age) + " away"
                            : ". Orbits are missing: " + served.size() + " of the " + seen.size()
                                    + " satellites have a fresh, healthy one")
                    + ". Give that day's broadcast ephemerides with --nav");
        }
        if (starved > 0) {
            warn.accept(words + ". For " + duration((end - start) * starved / steps) + " fewer than " + FEWEST
                    + " satellites have a fresh orbit. Add that time's broadcast ephemerides with --nav");
        }
        tellUnserved(seen, served, warn);
    }

    /** A satellite or two without an orbit is usual, as when it rose in the last minute. */
    private static void tellUnserved(List<Satellite> seen, Set<Satellite> served, Consumer<String> warn) {
        for (Constellation system : Constellation.values()) {
            List<Satellite> own =
                    seen.stream().filter(each -> each.system() == system).toList();
            List<String> unserved = own.stream()
                    .filter(each -> !served.contains(each))
                    .map(Satellite::toString)
                    .toList();
            if (2 * unserved.size() > own.size()) {
                warn.accept("There is no fresh, healthy orbit for " + unserved.size() + " of the " + own.size() + " "
                        + system.label() + " satellites (" + String.join(" ", unserved)
                        + "), so they are not used. Give their ephemerides with --nav");
            }
        }
    }

    private static String span(double start, double end) {
        return "from " + date(start) + " to " + date(end);
    }

    private static String date(double gps) {
        return RecordClock.text(GpsTime.toUnix(gps));
    }

    private static String duration(double seconds) {
        return seconds < 600
                ? Text.format("%.0f s", seconds)
                : seconds < 7200
                        ? Text.format("%.0f min", seconds / 60)
                        : seconds < 172800
                                ? Text.format("%.1f h", seconds / 3600)
                                : Text.format("%.1f days", seconds / 86400);
    }
}
