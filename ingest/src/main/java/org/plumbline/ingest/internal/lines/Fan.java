package org.plumbline.ingest.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;

/**
 * A spinning scanner's lasers as its points' elevations show them, numbered from the lowest. One that saw only sky at
 * first gets the next free number when its points appear, so that no number ever changes.
 */
final class Fan {
    /** A point so many tolerances from every cone may be of a laser that is not known yet. */
    private static final double STRAY = 3;

    private static final double MOST_ASTRAY = 0.2;
    private static final int FEWEST_STRAYS = 30;
    private static final int HINTS = 4096;

    private final ConeSearch.Model model;
    private final List<Cone> byLine;
    private final Elevations strays = new Elevations();
    private int straysWanted = FEWEST_STRAYS;

    /** The place last found for each small span of slopes, from which the next search is a step at most. */
    private final int[] hints = new int[HINTS];

    // By place from the lowest cone.
    private int[] lines = new int[0];
    private double[] slopes = new double[0];
    private double[] heights = new double[0];

    private Fan(ConeSearch.Model model, List<Cone> cones) {
        this.model = model;
        byLine = new ArrayList<>(cones);
        arrange();
    }

    /** Null when the sample shows no clear lines. */
    static @Nullable Fan of(Elevations sample) {
        for (ConeSearch.Model model : ConeSearch.Model.ALL) {
            List<Cone> cones = ConeSearch.find(sample, model);
            if (!cones.isEmpty()) {
                return cones.size() > 1 ? new Fan(model, cones) : null;
            }
        }
        return null;
    }

    private void arrange() {
        lines = IntStream.range(0, byLine.size())
                .boxed()
                .sorted(Comparator.comparingDouble(line -> byLine.get(line).slope()))
                .mapToInt(Integer::intValue)
                .toArray();
        slopes = IntStream.of(lines)
                .mapToDouble(line -> byLine.get(line).slope())
                .toArray();
        heights = IntStream.of(lines)
                .mapToDouble(line -> byLine.get(line).height())
                .toArray();
    }

    /** The line whose cone is nearest to a point. */
    int lineOf(double nearness, double slope) {
        return lines[place(nearness, slope)];
    }

    /** The line of each point of a scan; none when many lie between the cones, as in a scan that was deskewed. */
    byte[] linesOf(float[] xyz) {
        byte[] found = new byte[xyz.length / 3];
        int astray = label(xyz, found);
        if (strays.size() >= straysWanted && learnFromStrays()) {
            astray = label(xyz, found);
        }
        return astray > MOST_ASTRAY * found.length ? new byte[0] : found;
    }

    /** Returns the count of strays. */
    private int label(float[] xyz, byte[] found) {
        int astray = 0;
        for (int i = 0; i < found.length; i++) {
            double nearness = Elevations.nearness(xyz, i);
            double slope = xyz[3 * i + 2] * nearness;
            int place = place(nearness, slope);
            found[i] = (byte) lines[place];
            if (gap(place, nearness, slope) > STRAY * model.tolerance() * (1 + slope * slope)) {
                astray += nearness < Elevations.NEAREST ? 1 : 0;
                strays.add(nearness, slope);
            }
        }
        return astray;
    }

    private boolean learnFromStrays() {
        int known = byLine.size();
        for (Cone cone : ConeSearch.find(strays, model)) {
            if (byLine.size() < Scan.MOST_LINES && ConeSearch.liesApart(cone, byLine, room(cone))) {
                byLine.add(cone);
            }
        }
        if (byLine.size() == known) {
            // Noise must not cost a search in every scan: once the sample is full, there is no further one.
            straysWanted = 2 * strays.size();
            return false;
        }
        strays.clear();
        straysWanted = FEWEST_STRAYS;
        arrange();
        return true;
    }

    /** Radians. Nearer to a known laser than lasers are to each other, strays are that laser's own. */
    private double room(Cone cone) {
        double[] steps = IntStream.range(1, slopes.length)
                .mapToDouble(place -> slopes[place] - slopes[place - 1])
                .toArray();
        int place = place(0, cone.slope());
        double local = Math.min(steps[Math.max(0, place - 1)], steps[Math.min(place, steps.length - 1)]);
        Arrays.sort(steps);
        return 0.7 * Math.max(local, steps[(steps.length - 1) / 2]) / (1 + cone.slope() * cone.slope());
    }

    private int place(double nearness, double slope) {
        int hint = (int) (slope * (HINTS / 2)) & (HINTS - 1);
        int place = hints[hint];
        if (gap(place, nearness, slope) < model.tolerance() / 2) {
            return place;
        }
        while (place + 1 < lines.length && gap(place + 1, nearness, slope) < gap(place, nearness, slope)) {
            place++;
        }
        while (place > 0 && gap(place - 1, nearness, slope) < gap(place, nearness, slope)) {
            place--;
        }
        hints[hint] = place;
        return place;
    }

    private double gap(int place, double nearness, double slope) {
        return Math.abs(slope - slopes[place] - heights[place] * nearness);
    }
}
