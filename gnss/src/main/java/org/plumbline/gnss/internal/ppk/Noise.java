package org.plumbline.gnss.internal.ppk;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.plumbline.core.internal.Quantile;

/**
 * The noise of the single differences. Multipath lasts, so the epochs within its memory share one epoch's weight.
 *
 * @param code that of a clear signal from the zenith
 */
record Noise(Level code, Level phase) {
    /** A survey receiver in the open. The residuals can only show it to be worse. */
    static final Noise LEAST = new Noise(new Level(0.25, 8), new Level(0.0025, 6));
    /** Before any residual is seen. */
    static final Noise FIRST = new Noise(new Level(1, 8), new Level(0.005, 6));
    /** Metres a second in a clear signal's Doppler. */
    static final double RATE = 0.05;

    /** Sigmas at which a measurement has a quarter of its weight. */
    private static final double OUTLIER = 3;
    /** How many times worse a code is when the receiver cannot hold its phase: it is often a reflection. */
    private static final double UNLOCKED = 4;
    /** The same for GLONASS, whose codes have a bias on each frequency. */
    private static final double CHANNELS = 2;
    /** Seconds: the longest memory that residuals are searched for. */
    private static final double LONGEST_MEMORY = 120;
    /** The sigmas within which nine in ten Gaussian errors lie. Real tails are heavy, and the median would miss them. */
    private static final double NINE_IN_TEN = 1.645;

    /**
     * A coloured noise.
     *
     * @param memory the seconds that count as one measurement: the integral of its autocorrelation
     */
    record Level(double sigma, double memory) {}

    /** The same noise, but for phase errors that last so many times as long. */
    Noise lasting(double times) {
        return new Noise(code, new Level(phase.sigma, times * phase.memory));
    }

    double codeVariance(Measurement each) {
        return Math.pow(code.sigma * codeSpread(each), 2);
    }

    private static double codeSpread(Measurement each) {
        return each.spread
                * (each.arc == null ? UNLOCKED : 1)
                * (each.difference.group().rover().band().hasChannels() ? CHANNELS : 1);
    }

    double phaseVariance(Measurement each) {
        return Math.pow(phase.sigma * each.spread, 2) + each.difference.variance();
    }

    static double rateVariance(Measurement each) {
        return Math.pow(RATE * codeSpread(each), 2);
    }

    /** One over the variance, less for an outlier: Geman and McClure's loss. */
    static double weight(double residual, double variance) {
        double loss = 1 + residual * residual / (OUTLIER * OUTLIER * variance);
        return 1 / (variance * loss * loss);
    }

    /** As the residuals along some arcs show it. */
    static Noise of(List<Arc> arcs, double interval) {
        return arcs.isEmpty()
                ? FIRST
                : new Noise(
                        level(arcs, each -> each.codeResidual / codeSpread(each), interval, LEAST.code),
                        level(arcs, each -> each.phaseResidual / each.spread, interval, LEAST.phase));
    }

    /** The square of a sum of residuals exceeds the sum of their squares by as many epochs as share an error. */
    private static Level level(List<Arc> arcs, ToDoubleFunction<Measurement> residual, double interval, Level least) {
        double sigma = Quantile.of(
                        arcs.stream()
                                .flatMap(arc -> arc.measurements.stream())
                                .mapToDouble(residual)
                                .map(Math::abs)
                                .toArray(),
                        0.9)
                / NINE_IN_TEN;
        int block = (int) Math.ceil(LONGEST_MEMORY / interval);
        double squaredSums = 0;
        double squares = Double.MIN_NORMAL;
        for (Arc arc : arcs) {
            for (int from = 0; from < arc.measurements.size(); from += block) {
                double sum = 0;
                for (Measurement each :
                        arc.measurements.subList(from, Math.min(from + block, arc.measurements.size()))) {
                    double clipped =
                            Math.max(-OUTLIER * sigma, Math.min(OUTLIER * sigma, residual.applyAsDouble(each)));
                    sum += clipped;
                    squares += clipped * clipped;
                }
                squaredSums += sum * sum;
            }
        }
        double floored = Math.max(least.sigma, sigma);
        return new Level(
                floored, Math.max(least.memory, interval * squaredSums / squares * Math.pow(sigma / floored, 2)));
    }
}
