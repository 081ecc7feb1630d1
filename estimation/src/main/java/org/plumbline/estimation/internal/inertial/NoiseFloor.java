package org.plumbline.estimation.internal.inertial;

import java.util.Arrays;
import org.plumbline.core.internal.Quantile;

/**
 * A sensor's white noise, read from its own samples as the median of their power spectrum (Welch's method). The motion lies
 * in the lowest bins and vibration in a few others; both integrate to no error, and the median passes them over.
 */
final class NoiseFloor {
    private static final int SEGMENT = 128;
    private static final int SHORTEST = 16;
    private static final int MOST_SEGMENTS = 60;

    /** Bins that the mean and the slowest motion leak into. */
    private static final int FIRST_BIN = 4;

    private NoiseFloor() {}

    /** The density, for three axes a sample and samples so many seconds apart; zero if there are too few. */
    static double of(double[] samples, double step) {
        int count = samples.length / 3;
        int length = Math.min(SEGMENT, count / 2);
        if (length < SHORTEST) {
            return 0;
        }
        int segments = Math.min(MOST_SEGMENTS, 2 * count / length - 1);
        double[] cos = new double[length];
        double[] sin = new double[length];
        Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / length));
        Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * i / length));
        double variance = 0;
        for (int axis = 0; axis < 3; axis++) {
            double[] powers = new double[segments * (length / 2 - FIRST_BIN)];
            for (int segment = 0, at = 0; segment < segments; segment++) {
                int first = 3 * (int) ((long) (count - length) * segment / (segments - 1)) + axis;
                for (int bin = FIRST_BIN; bin < length / 2; bin++) {
                    powers[at++] = power(samples, first, bin, cos, sin);
                }
            }
            // The power in a bin is exponentially distributed, with a median of ln 2 times its mean.
            variance += Quantile.median(powers) / Math.log(2) / 3;
        }
        return Math.sqrt(variance * step);
    }

    /** In one bin of a Hann-windowed segment, scaled so that white noise gives its variance. */
    private static double power(double[] samples, int first, int bin, double[] cos, double[] sin) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0, phase = 0; i < cos.length; i++, phase = (phase + bin) % cos.length) {
            double value = (1 - cos[i]) * samples[first + 3 * i];
            real += value * cos[phase];
            imaginary += value * sin[phase];
        }
        return (real * real + imaginary * imaginary) / (1.5 * cos.length);
    }
}
