package org.plumbline.ingest.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scan;

/**
 * Finds the lasers' cones in a sample of points: the strongest cell of a Hough transform over slope and height is refined
 * by least squares, its points are taken out, and so on.
 */
final class ConeSearch {
    private static final int FEWEST_POINTS = 8;
    private static final int REFINEMENTS = 4;
    private static final double HEIGHT_STEP = 0.005;

    /** Per metre: a laser whose points span less nearness than this does not show its height. */
    private static final double NARROW = 0.02;

    /** A cone's flanks reach so many tolerances from it. Points spread evenly put 60 in them for 100 on the cone. */
    private static final double FLANK = 1.6;

    private static final double MOST_IN_FLANKS = 0.15;
    private static final double LEAST_EXPLAINED = 0.97;

    /**
     * What a search allows.
     *
     * @param tolerance radians that a point may lie from its cone
     * @param lowest metres: the least height of a cone in the transform. Below the scanner, the floor would pass for one
     */
    record Model(double tolerance, double lowest, double highest) {
        /** The simplest first: one origin; lasers apart, as in an HDL-64E; one origin with noisy angles. */
        static final List<Model> ALL =
                List.of(new Model(0.001, 0, 0), new Model(0.001, -0.05, 0.25), new Model(0.003, 0, 0));
    }

    /** A cone with the count of its points, their median nearness, and whether they span little of it. */
    private record Found(Cone cone, int points, double nearness, boolean narrow) {}

    private final Elevations sample;
    private final Model model;
    private final double least;
    private final int[][] votes;
    private final int[] open;
    private int openCount;

    private ConeSearch(Elevations sample, Model model) {
        this.sample = sample;
        this.model = model;
        double low = 0;
        double high = 0;
        for (int i = 0; i < sample.size(); i++) {
            low = Math.min(low, sample.slope[i] - model.highest * sample.nearness[i]);
            high = Math.max(high, sample.slope[i] - model.lowest * sample.nearness[i]);
        }
        least = low - model.tolerance;
        int heights = 1 + (int) Math.round((model.highest - model.lowest) / HEIGHT_STEP);
        votes = new int[heights][3 + (int) ((high - least) / model.tolerance)];
        open = IntStream.range(0, sample.size()).toArray();
        openCount = open.length;
        for (int point : open) {
            vote(point, 1);
        }
    }

    /** From the lowest up; none unless they are sharp, lie apart, and explain nearly every point. */
    static List<Cone> find(Elevations sample, Model model) {
        return new ConeSearch(sample, model).find();
    }

    private List<Cone> find() {
        List<Found> found = new ArrayList<>();
        int spare = (int) ((1 - LEAST_EXPLAINED) * sample.size());
        while (openCount >= FEWEST_POINTS && spare >= 0 && found.size() < Scan.MOST_LINES) {
            Cone cone = strongest();
            for (int i = 0; i < REFINEMENTS; i++) {
                cone = refined(cone);
            }
            double[] nearness = nearnessOn(cone);
            int on = nearness.length;
            if (on < FEWEST_POINTS) {
                break;
            }
            int taken = takeOut(cone);
            if (taken - on <= MOST_IN_FLANKS * on) {
                Arrays.sort(nearness);
                found.add(new Found(cone, taken, nearness[on / 2], nearness[on * 9 / 10] - nearness[on / 10] < NARROW));
            } else {
                spare -= taken;
            }
        }
        List<Cone> cones = new ArrayList<>();
        for (Found each : found) {
            Cone cone = each.narrow ? atNeighboursHeight(each, found) : each.cone;
            if (liesApart(cone, cones, FLANK * model.tolerance)) {
                cones.add(cone);
            } else {
                spare -= each.points;
            }
        }
        cones.sort(Comparator.comparingDouble(Cone::slope));
        return openCount <= spare ? cones : List.of();
    }

    /** A laser that saw one range, as on level ground, takes the height of the nearest that saw more. */
    private static Cone atNeighboursHeight(Found narrow, List<Found> all) {
        double slope = narrow.cone.slopeAt(narrow.nearness);
        double height = all.stream()
                .filter(other -> !other.narrow)
                .map(Found::cone)
                .min(Comparator.comparingDouble(other -> Math.abs(other.slopeAt(narrow.nearness) - slope)))
                .map(Cone::height)
                .orElse(narrow.cone.height());
        return new Cone(slope - height * narrow.nearness, height);
    }

    /** Whether a cone keeps so many radians from every other, from far away to 4 m from the axis. */
    static boolean liesApart(Cone cone, List<Cone> others, double radians) {
        for (Cone other : others) {
            double far = other.residual(0, cone.slope());
            double near = other.residual(0.25, cone.slopeAt(0.25));
            if (far * near <= 0 || Math.min(Math.abs(far), Math.abs(near)) < radians) {
                return false;
            }
        }
        return true;
    }

    private void vote(int point, int weight) {
        double cell = (sample.slope[point] - model.lowest * sample.nearness[point] - least) / model.tolerance;
        double step = HEIGHT_STEP * sample.nearness[point] / model.tolerance;
        for (int row = 0; row < votes.length; row++) {
            votes[row][(int) (cell - row * step)] += weight;
        }
    }

    /** The two neighbouring cells with the most votes. */
    private Cone strongest() {
        int most = -1;
        int bestRow = 0;
        int bestCell = 0;
        for (int row = 0; row < votes.length; row++) {
            int[] cells = votes[row];
            for (int cell = 1; cell < cells.length; cell++) {
                if (cells[cell - 1] + cells[cell] > most) {
                    most = cells[cell - 1] + cells[cell];
                    bestRow = row;
                    bestCell = cell;
                }
            }
        }
        return new Cone(least + bestCell * model.tolerance, model.lowest + bestRow * HEIGHT_STEP);
    }

    private double distance(Cone cone, int point) {
        return Math.abs(cone.residual(sample.nearness[point], sample.slope[point]));
    }

    /** The straight line through the points near a cone, damped where they span little nearness. */
    private Cone refined(Cone cone) {
        double count = 0;
        double sumU = 0;
        double sumV = 0;
        double sumUU = 0;
        double sumUV = 0;
        for (int k = 0; k < openCount; k++) {
            if (distance(cone, open[k]) <= FLANK * model.tolerance) {
                double u = sample.nearness[open[k]];
                double v = sample.slope[open[k]];
                count++;
                sumU += u;
                sumV += v;
                sumUU += u * u;
                sumUV += u * v;
            }
        }
        if (count == 0) {
            return cone;
        }
        double damping = count * Math.pow(NARROW / 10, 2);
        double height =
                (sumUV - sumU * sumV / count + damping * cone.height()) / (sumUU - sumU * sumU / count + damping);
        return new Cone((sumV - height * sumU) / count, height);
    }

    private double[] nearnessOn(Cone cone) {
        double[] nearness = new double[openCount];
        int count = 0;
        for (int k = 0; k < openCount; k++) {
            if (distance(cone, open[k]) <= model.tolerance) {
                nearness[count++] = sample.nearness[open[k]];
            }
        }
        return Arrays.copyOf(nearness, count);
    }

    /** Takes out the points on a cone and in its flanks, and counts them. */
    private int takeOut(Cone cone) {
        int before = openCount;
        openCount = 0;
        for (int k = 0; k < before; k++) {
            if (distance(cone, open[k]) <= FLANK * model.tolerance) {
                vote(open[k], -1);
            } else {
                open[openCount++] = open[k];
            }
        }
        return before - openCount;
    }
}
