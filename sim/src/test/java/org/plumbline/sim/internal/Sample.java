package org.plumbline.sim.internal;

import java.util.stream.DoubleStream;
import org.plumbline.core.internal.geometry.Vec3;

/** Gathers numbers for their moments. */
final class Sample {
    private int count;
    private double sum;
    private double squares;
    private double fourths;

    void add(double value) {
        count++;
        sum += value;
        squares += value * value;
        fourths += value * value * value * value;
    }

    void add(Vec3 values) {
        DoubleStream.of(values.x(), values.y(), values.z()).forEach(this::add);
    }

    int count() {
        return count;
    }

    double mean() {
        return sum / count;
    }

    double rms() {
        return Math.sqrt(squares / count);
    }

    double sigma() {
        return Math.sqrt(squares / count - mean() * mean());
    }

    /** About zero; 3 for a Gaussian. */
    double kurtosis() {
        return fourths * count / (squares * squares);
    }
}
