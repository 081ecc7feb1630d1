package org.plumbline.globalba.internal.absolute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * The errors of precise fixes, in units of their stated sigmas: white noise, and a first-order Gauss-Markov process.
 *
 * @param memory the process's correlation time, seconds
 */
public record GnssNoise(double white, double slow, double memory) {
    /** Until the residuals say more: the stated variance, most of it slow. */
    static final GnssNoise FIRST = new GnssNoise(0.6, 0.8, 30);

    /** Seconds: fixes closer than this come from one filter, and share their white noise too. */
    static final double SHORTEST = 0.19;

    /** The values that are weighed against each other. */
    public static final List<Double> MEMORIES = List.of(3.0, 6.0, 12.0, 25.0, 50.0, 100.0, 200.0, 400.0);

    private static final double[] WHITES = {0.3, 0.42, 0.55, 0.7, 0.9, 1.2, 1.6, 2.2};
    private static final double[] SLOWS = {0.55, 0.7, 0.9, 1.15, 1.45, 1.8, 2.3, 3};

    /** The sigma of the logarithm of the true error over the stated one, before any residual is seen. */
    private static final double DOUBT = 0.4;

    /** The χ² at which an innovation stops counting: real noise has heavy tails. */
    private static final double CLIP = 12;

    private static final int MOST_FIXES = 1500;

    /** A fix less the trajectory, in its sigmas. */
    record Residual(double time, Vec3 error) {}

    public GnssNoise withMemory(double seconds) {
        return new GnssNoise(white, slow, seconds);
    }

    /**
     * The posterior mean, given residuals against a trajectory that is stiffer than the fixes. That has absorbed their
     * mean, which is what a surveyor most wants to know: it can only be inferred from how the rest wanders. The stated
     * variance is a floor.
     *
     * @param inflation by which the residuals' sigmas already exceed the stated ones
     */
    static GnssNoise fit(List<Residual> all, double inflation) {
        double unit = 1 / Math.min(inflation, 2);
        List<Residual> used = new ArrayList<>();
        double apart = Math.max(SHORTEST, (all.get(all.size() - 1).time - all.get(0).time) / MOST_FIXES);
        for (Residual each : all) {
            if (used.isEmpty() || each.time >= used.get(used.size() - 1).time + apart) {
                used.add(each);
            }
        }
        List<GnssNoise> models = new ArrayList<>();
        for (double memory : MEMORIES) {
            for (double white : WHITES) {
                for (double slow : SLOWS) {
                    if (Math.hypot(white, slow) > 0.95) {
                        models.add(new GnssNoise(unit * white, unit * slow, memory));
                    }
                }
            }
        }
        double[] costs = models.stream()
                .mapToDouble(model -> model.negativeLogLikelihood(used)
                        + Math.pow(Math.log(Math.hypot(model.white, model.slow) / unit) / DOUBT, 2) / 2)
                .toArray();
        double least = Arrays.stream(costs).min().orElseThrow();
        double[] sums = new double[4];
        for (int i = 0; i < costs.length; i++) {
            GnssNoise model = models.get(i);
            double weight = Math.exp(least - costs[i]);
            sums[0] += weight;
            sums[1] += weight * model.white * model.white;
            sums[2] += weight * model.slow * model.slow;
            sums[3] += weight * model.slow * model.slow / model.memory;
        }
        return new GnssNoise(Math.sqrt(sums[1] / sums[0]), Math.sqrt(sums[2] / sums[0]), sums[2] / sums[3]);
    }

    /** By a Kalman filter on each axis, with an unknown constant integrated out (restricted maximum likelihood). */
    private double negativeLogLikelihood(List<Residual> residuals) {
        Vec3 state = Vec3.ZERO;
        double constant = 0;
        double variance = slow * slow;
        double time = residuals.get(0).time;
        double sum = 0;
        double information = 0;
        Vec3 projection = Vec3.ZERO;
        for (Residual each : residuals) {
            double kept = Math.exp((time - each.time) / memory);
            time = each.time;
            variance = kept * kept * variance + (1 - kept * kept) * slow * slow;
            double total = variance + white * white;
            Vec3 innovation = each.error.plus(state, -kept);
            double ofConstant = 1 - kept * constant;
            sum += 3 * Math.log(total) + Math.min(3 * CLIP, innovation.dot(innovation) / total);
            information += ofConstant * ofConstant / total;
            projection = projection.plus(innovation, ofConstant / total);
            state = state.times(kept).plus(innovation, variance / total);
            constant = kept * constant + ofConstant * variance / total;
            variance *= white * white / total;
        }
        return (sum + 3 * Math.log(information) - projection.dot(projection) / information) / 2;
    }
}
