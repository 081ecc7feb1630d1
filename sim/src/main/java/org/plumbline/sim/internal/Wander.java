package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.geometry.Vec3;

/** A smooth random error of unit variance on three axes: a sum of slow waves, correlated as exp(-t² / 2τ²). */
final class Wander {
    private static final int WAVES = 24;
    private final int waves;
    private final double[] frequency;
    private final double[] phase;

    Wander(double correlationSeconds, SplittableRandom random) {
        this(WAVES, () -> random.nextGaussian() / correlationSeconds, random);
    }

    private Wander(int waves, DoubleSupplier radiansPerSecond, SplittableRandom random) {
        this.waves = waves;
        frequency = DoubleStream.generate(radiansPerSecond).limit(3L * waves).toArray();
        phase = random.doubles(3L * waves, 0, 2 * Math.PI).toArray();
    }

    /** So many tones an axis within a band, in place of the slow waves. */
    static Wander tones(int count, double lowHertz, double highHertz, SplittableRandom random) {
        return new Wander(count, () -> 2 * Math.PI * random.nextDouble(lowHertz, highHertz), random);
    }

    /** Three independent unit errors. */
    static Vec3 white(SplittableRandom random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    Vec3 at(double seconds) {
        double[] sum = new double[3];
        for (int i = 0; i < phase.length; i++) {
            sum[i % 3] += Math.sin(frequency[i] * seconds + phase[i]);
        }
        return Vec3.at(sum, 0).times(Math.sqrt(2.0 / waves));
    }
}
