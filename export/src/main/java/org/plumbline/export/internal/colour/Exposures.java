package org.plumbline.export.internal.colour;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.plumbline.core.internal.Quantile;

/**
 * Levels the pictures' brightness. A point's log brightness in a picture is its own, plus the picture's exposure, plus the
 * camera's vignetting times {@link Sensor#offCentre}. Points that two pictures share give both by least squares.
 */
final class Exposures {
    /** A picture is compared with so many before it, of any camera. */
    private static final int COMPARED = 6;

    private static final int FEWEST_POINTS = 20;

    /**
     * The pull of each exposure towards none, against 1 for a comparison. Glare and gloss make things look steadily darker or
     * brighter as they come near, which would add up along the track; this lets it fade within a dozen pictures.
     */
    private static final double PULL = 0.5;

    /** Of Gauss-Seidel's method. */
    private static final int SWEEPS = 150;

    private static final double WIDEST = Math.log(4);

    private final Deque<KeyPicture> recent = new ArrayDeque<>();
    private final List<List<Comparison>> comparisons = new ArrayList<>();
    private final List<Integer> cameraOf = new ArrayList<>();

    /** By camera: the sums of the regression that gives its vignetting. */
    private final double[] squares;

    private final double[] products;

    /** Means over the shared points: the log of the brightness here over that in the other picture, and how far off centre each is. */
    private record Comparison(int other, double ratio, double here, double there) {}

    Exposures(int cameras) {
        squares = new double[cameras];
        products = new double[cameras];
        // A camera that hardly moves shows no vignetting, and is given none.
        Arrays.fill(squares, 1);
    }

    /** Takes the pictures in time order. */
    void add(KeyPicture picture) {
        int number = comparisons.size();
        comparisons.add(new ArrayList<>());
        cameraOf.add(picture.view().sensor().index());
        int other = number - recent.size();
        for (KeyPicture earlier : recent) {
            compare(picture, number, earlier, other++);
        }
        recent.addLast(picture);
        if (recent.size() > COMPARED * squares.length) {
            recent.removeFirst();
        }
    }

    private void compare(KeyPicture picture, int number, KeyPicture earlier, int other) {
        List<Comparison> points = new ArrayList<>();
        Sight here = new Sight();
        Sight there = new Sight();
        double[] ties = picture.ties();
        for (int at = 0; at < ties.length; at += 3) {
            double ratio = picture.brightnessOf(ties, at, here) / earlier.brightnessOf(ties, at, there);
            if (ratio > 0) {
                points.add(new Comparison(
                        other,
                        StrictMath.log(ratio),
                        picture.view().sensor().offCentre(here.pixel[0], here.pixel[1]),
                        earlier.view().sensor().offCentre(there.pixel[0], there.pixel[1])));
            }
        }
        if (points.size() < FEWEST_POINTS) {
            return;
        }
        List<Comparison> kept = withoutOutliers(points);
        Comparison mean = new Comparison(
                other, mean(kept, Comparison::ratio), mean(kept, Comparison::here), mean(kept, Comparison::there));
        comparisons.get(number).add(mean);
        comparisons.get(other).add(new Comparison(number, -mean.ratio, mean.there, mean.here));
        int camera = cameraOf.get(number);
        if (camera == cameraOf.get(other)) {
            for (Comparison point : kept) {
                double outwards = point.here - point.there - (mean.here - mean.there);
                squares[camera] += outwards * outwards;
                products[camera] += outwards * (point.ratio - mean.ratio);
            }
        }
    }

    /** Edges, reflections and things that moved. */
    private static List<Comparison> withoutOutliers(List<Comparison> points) {
        double[] ratios = points.stream().mapToDouble(Comparison::ratio).toArray();
        double median = Quantile.median(ratios);
        double sigma = Quantile.MAD_TO_SIGMA
                * Quantile.median(Arrays.stream(ratios)
                        .map(ratio -> Math.abs(ratio - median))
                        .toArray());
        return points.stream()
                .filter(point -> Math.abs(point.ratio - median) <= 3 * sigma)
                .toList();
    }

    private static double mean(List<Comparison> points, ToDoubleFunction<Comparison> value) {
        return points.stream().mapToDouble(value).sum() / points.size();
    }

    /** The log of a corner's brightness over the middle's. A lens only darkens its corners. */
    double vignetting(int camera) {
        return Math.max(-WIDEST, Math.min(0, products[camera] / squares[camera]));
    }

    /** The factor that levels each picture. */
    double[] gains() {
        double[] exposures = new double[comparisons.size()];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < exposures.length; i++) {
                double sum = 0;
                for (Comparison each : comparisons.get(i)) {
                    sum += exposures[each.other]
                            + each.ratio
                            - vignetting(cameraOf.get(i)) * each.here
                            + vignetting(cameraOf.get(each.other)) * each.there;
                }
                exposures[i] = sum / (comparisons.get(i).size() + PULL);
            }
        }
        return Arrays.stream(exposures)
                .map(exposure -> StrictMath.exp(Math.max(-WIDEST, Math.min(WIDEST, -exposure))))
                .toArray();
    }
}
