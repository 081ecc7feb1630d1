package org.plumbline.sim.internal;

/** A causal second-order Butterworth low-pass filter, by the bilinear transform with the cut-off prewarped. */
final class LowPass {
    private static final double ROOT_TWO = Math.sqrt(2);
    private final double rate;
    private final double warped;

    LowPass(double cutOffHertz, double rate) {
        this.rate = rate;
        warped = Math.tan(Math.PI * cutOffHertz / rate);
    }

    /** The group delay at low frequencies, seconds. */
    double delay() {
        return 1 / (ROOT_TWO * warped * rate);
    }

    /** Filters samples of three axes in place, as if the first had held for ever. */
    void apply(double[] samples) {
        double square = warped * warped;
        double a0 = 1 + ROOT_TWO * warped + square;
        double a1 = 2 * (square - 1);
        double a2 = 1 - ROOT_TWO * warped + square;
        for (int axis = 0; axis < 3; axis++) {
            double x1 = samples[axis];
            double x2 = x1;
            double y1 = x1;
            double y2 = x1;
            for (int i = axis; i < samples.length; i += 3) {
                double x = samples[i];
                samples[i] = (square * (x + 2 * x1 + x2) - a1 * y1 - a2 * y2) / a0;
                x2 = x1;
                x1 = x;
                y2 = y1;
                y1 = samples[i];
            }
        }
    }
}
