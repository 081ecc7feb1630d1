package org.plumbline.ingest.internal.nmea;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Sink;

/** Joins positions (GGA, else GNS) with their sigmas (GST) and dates (RMC, ZDA), which may come before or after them. */
final class NmeaEpochs {
    private static final double DAY = 86400;
    /** Metres, for a position that the receiver reckoned, was told or simulated. */
    private static final double UNMEASURED_SIGMA = 100;

    private final List<Fix> fromGga = new ArrayList<>();
    private final List<Fix> fromGns = new ArrayList<>();
    private final Map<Long, Vec3> sigmas = new HashMap<>();
    /** The Unix time of the log's first midnight, from each time on. */
    private final TreeMap<Double, Double> origins = new TreeMap<>();
    /** Seconds since the log's first midnight. */
    private double now = Double.NaN;

    private boolean separationMissing;

    void add(Sentence sentence) {
        double timeOfDay = sentence.timeOfDay();
        if (Double.isNaN(timeOfDay) || !sentence.type().matches("GGA|GNS|GST|RMC|ZDA")) {
            return;
        }
        now = Double.isNaN(now) ? timeOfDay : timeOfDay + DAY * Math.rint((now - timeOfDay) / DAY);
        switch (sentence.type()) {
            case "GGA" -> {
                int flag = (int) sentence.number(6);
                if (flag > 0) {
                    position(fromGga, sentence, 11, flag == 4, flag == 5, flag >= 6 && flag <= 8);
                }
            }
            case "GNS" -> {
                String modes = sentence.text(6);
                if (modes.matches(".*[ADPRF].*")) {
                    position(fromGns, sentence, 10, modes.contains("R"), modes.contains("F"), false);
                }
            }
            case "GST" ->
                sigmas.put(
                        Math.round(now * 1000), new Vec3(sentence.number(7), sentence.number(6), sentence.number(8)));
            case "RMC" -> {
                int packed = (int) sentence.number(9);
                // Before its first fix a receiver's date is its firmware's default.
                if (sentence.text(2).equals("A")) {
                    date(1980 + (packed % 100 + 20) % 100, packed / 100 % 100, packed / 10000, timeOfDay);
                }
            }
            default -> date((int) sentence.number(4), (int) sentence.number(3), (int) sentence.number(2), timeOfDay);
        }
    }

    private void position(
            List<Fix> fixes,
            Sentence sentence,
            int separationField,
            boolean fixed,
            boolean floating,
            boolean unmeasured) {
        double separation = sentence.number(separationField);
        Geodetic place = new Geodetic(
                sentence.degrees(2),
                sentence.degrees(4),
                sentence.number(9) + (Double.isNaN(separation) ? 0 : separation));
        if (Math.abs(place.latitude()) <= 90 && Math.abs(place.longitude()) <= 180 && Math.abs(place.height()) <= 1e5) {
            separationMissing |= Double.isNaN(separation);
            fixes.add(new Fix(
                    now,
                    place,
                    Vec3.all(unmeasured ? UNMEASURED_SIGMA : Double.NaN),
                    fixed ? Fix.Quality.FIXED : floating ? Fix.Quality.FLOAT : Fix.Quality.CODE));
        }
    }

    private void date(int year, int month, int day, double timeOfDay) {
        try {
            if (year > 1980) {
                origins.put(now, LocalDate.of(year, month, day).toEpochDay() * DAY - Math.rint(now - timeOfDay));
            }
        } catch (DateTimeException noDate) {
            // Receivers write zeros until they know the date.
        }
    }

    void push(Sink sink) {
        List<Fix> fixes = fromGga.isEmpty() ? fromGns : fromGga;
        if (fixes.isEmpty()) {
            sink.warn("it has no GGA or GNS sentence with a position and a height");
        }
        if (separationMissing) {
            sink.warn("some fixes state no geoid separation, so their heights were taken as ellipsoidal");
        }
        sink.clock("", origins.isEmpty() ? Clock.UTC_DAY : Clock.UNIX);
        for (Fix fix : fixes) {
            // A date that follows within the second is the fix's own.
            Map.Entry<Double, Double> dated = origins.floorEntry(fix.time() + 0.5);
            double origin = origins.isEmpty() ? 0 : (dated != null ? dated : origins.firstEntry()).getValue();
            Vec3 sigma = Double.isNaN(fix.sigma().x())
                    ? sigmas.getOrDefault(Math.round(fix.time() * 1000), fix.sigma())
                    : fix.sigma();
            sink.fix("", new Fix(origin + fix.time(), fix.place(), sigma, fix.quality()));
        }
    }
}
