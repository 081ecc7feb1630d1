package org.plumbline.globalba.internal;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.globalba.internal.absolute.GnssFixes;
import org.plumbline.globalba.internal.absolute.GnssNoise;
import org.plumbline.globalba.internal.state.InertialMotion;

/**
 * Finds the IMU's noise when no scans help: the four densities under which the samples and
 * the fixes are most likely, with all states integrated out. It is what tuning a smoother by hand aims at.
 */
final class NoiseSearch {
    private static final double[] FACTORS = {3, 3, 1.7, 1.3};

    private NoiseSearch() {}

    /** A noise that the rig states is a floor. */
    static void run(
            SurveyGraph graph,
            GaussNewton.Problem<BandSystem> smoothing,
            @Nullable ImuNoise stated,
            StageOutput output) {
        InertialMotion motion = (InertialMotion) graph.motion;
        ImuNoise first = motion.imu().noise();
        double[] best = {first.gyro(), first.accel(), first.gyroBiasWalk(), first.accelBiasWalk()};
        double[] floor = stated == null
                ? new double[best.length]
                : new double[] {stated.gyro(), stated.accel(), stated.gyroBiasWalk(), stated.accelBiasWalk()};
        double least = negativeLogLikelihood(graph, motion, best);
        for (double factor : FACTORS) {
            for (int i = 0; i < 2 * best.length; i++) {
                for (int tries = 0; tries < 3; tries++) {
                    double[] trial = best.clone();
                    trial[i / 2] *= i % 2 == 0 ? factor : 1 / factor;
                    double negativeLogLikelihood =
                            trial[i / 2] < floor[i / 2] ? least : negativeLogLikelihood(graph, motion, trial);
                    if (!(negativeLogLikelihood < least - 1)) {
                        break;
                    }
                    least = negativeLogLikelihood;
                    best = trial;
                }
            }
            graph.motion = with(motion, best);
            GaussNewton.step(smoothing, graph.linearise(null, true));
            least = negativeLogLikelihood(graph, motion, best);
        }

        if (stated == null) {
            output.warn(Text.format(
                    "The rig gives no IMU noise, so it was estimated: gyro_noise %.1e, accel_noise %.1e, gyro_bias_walk %.1e, accel_bias_walk %.1e.",
                    best[0], best[1], best[2], best[3]));
        }
    }

    /** Chooses the correlation time of the fixes' errors likewise. */
    static void gnssMemory(SurveyGraph graph, GnssFixes gnss) {
        GnssNoise first = gnss.noise;
        double least = Double.POSITIVE_INFINITY;
        GnssNoise best = first;
        for (double memory : GnssNoise.MEMORIES) {
            gnss.noise = first.withMemory(memory);
            double negativeLogLikelihood = negativeLogLikelihood(graph);
            if (negativeLogLikelihood < least) {
                least = negativeLogLikelihood;
                best = gnss.noise;
            }
        }
        gnss.noise = best;
    }

    private static InertialMotion with(InertialMotion motion, double[] noise) {
        return motion.withNoise(new ImuNoise(noise[0], noise[1], noise[2], noise[3]));
    }

    private static double negativeLogLikelihood(SurveyGraph graph, InertialMotion motion, double[] noise) {
        graph.motion = with(motion, noise);
        return negativeLogLikelihood(graph);
    }

    private static double negativeLogLikelihood(SurveyGraph graph) {
        return graph.linearise(null, true).negativeLogEvidence();
    }
}
