package org.plumbline.odometry.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the clock offset by sliding the scanner's rates along the whole IMU log. */
final class ClockSearch {
    /** Seconds between the offsets tried on the rates' magnitudes, which no boresight changes. */
    private static final double STEP = 0.025;

    private static final int CANDIDATES = 24;
    private static final double LEAST_OVERLAP = 0.5;
    private static final int FEWEST_SAMPLES = 25;
    /** Two sensors saw one motion when no more than this share of its power is left unexplained. */
    private static final double SAME_MOTION = 0.1;
    /** An offset is beaten when it leaves so many times more than the best. */
    private static final double BEATEN = 2;
    /** Offsets further apart than this, in seconds, are different answers. */
    private static final double DISTINCT = 0.3;

    private final ImuMeans imu;
    /** The gyro's magnitude a step apart; NaN in a gap. */
    private final double[] magnitudes;

    ClockSearch(ImuMeans imu) {
        this.imu = imu;
        magnitudes = IntStream.range(0, (int) Math.min(1 << 22, (imu.end() - imu.start()) / STEP))
                .mapToDouble(i -> imu.start() + i * STEP)
                .map(time -> imu.covers(time) ? imu.rate(time).norm() : Double.NaN)
                .toArray();
    }

    /** The fit at the offset that the motion singles out, else at the stated one if nothing beats it, else nothing. */
    Optional<RateFit> find(List<Sample> samples, double stated) {
        int needed = (int) Math.max(FEWEST_SAMPLES, LEAST_OVERLAP * samples.size());
        if (samples.size() < needed) return Optional.empty();
        List<RateFit> fits = candidates(samples, needed).stream()
                .map(offset -> refine(offset, samples))
                .filter(fit -> fit.count() >= needed)
                .sorted(Comparator.comparingDouble(RateFit::unexplained))
                .toList();
        if (fits.isEmpty() || fits.get(0).unexplained() > SAME_MOTION) return Optional.empty();
        RateFit best = fits.get(0);
        Predicate<RateFit> unbeaten = fit -> fit.count() >= needed && fit.unexplained() < BEATEN * best.unexplained();
        RateFit asStated = RateFit.at(stated, samples, imu);
        if (unbeaten.test(asStated)) return Optional.of(asStated);
        List<RateFit> others = new ArrayList<>(fits);
        for (double side : new double[] {-1.01, 1.01})
            others.add(RateFit.at(best.offset() + side * DISTINCT, samples, imu));
        return others.stream().anyMatch(fit -> Math.abs(fit.offset() - best.offset()) > DISTINCT && unbeaten.test(fit))
                ? Optional.empty()
                : Optional.of(best);
    }

    /** The offsets at the highest peaks of the magnitudes' correlation. */
    private List<Double> candidates(List<Sample> samples, int needed) {
        double first = samples.stream().mapToDouble(Sample::time).min().orElseThrow();
        int[] steps = samples.stream()
                .mapToInt(sample -> (int) Math.round((sample.time() - first) / STEP))
                .toArray();
        double[] own =
                samples.stream().mapToDouble(sample -> sample.rate().norm()).toArray();
        int lead = Arrays.stream(steps).max().orElseThrow();
        double[] mismatch = new double[lead + magnitudes.length];
        for (int shift = 0; shift < mismatch.length; shift++) {
            int count = 0;
            double differences = 0;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < own.length; i++) {
                int k = steps[i] + shift - lead;
                if (k >= 0 && k < magnitudes.length && !Double.isNaN(magnitudes[k])) {
                    differences += (own[i] - magnitudes[k]) * (own[i] - magnitudes[k]);
                    sum += own[i];
                    squares += own[i] * own[i];
                    count++;
                }
            }
            mismatch[shift] =
                    count < needed ? Double.POSITIVE_INFINITY : differences / (squares - sum * sum / count + 1e-12);
        }
        return IntStream.range(1, mismatch.length - 1)
                .filter(i -> mismatch[i] < mismatch[i - 1] && mismatch[i] <= mismatch[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> mismatch[i]))
                .limit(CANDIDATES)
                .map(i -> imu.start() + (i - lead) * STEP - first)
                .toList();
    }

    /** The best fit within reach of an offset, if the two sensors saw one motion there. */
    Optional<RateFit> near(double offset, List<Sample> samples) {
        return Optional.of(refine(offset, samples))
                .filter(fit -> fit.count() >= FEWEST_SAMPLES && fit.unexplained() < SAME_MOTION);
    }

    /** Walks downhill on the rates as vectors, with a step that halves to under a millisecond. */
    private RateFit refine(double offset, List<Sample> samples) {
        RateFit best = RateFit.at(offset, samples, imu);
        for (double step = 2 * STEP; step > 3e-4; step /= 2) {
            double centre = best.offset();
            for (int side = -1; side <= 1; side += 2) {
                RateFit fit = RateFit.at(centre + side * step, samples, imu);
                if (fit.unexplained() < best.unexplained()) best = fit;
            }
        }
        return best;
    }
}
