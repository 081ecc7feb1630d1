package org.plumbline.estimation.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Kind;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.InsErrorModel;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A trajectory's slowly varying error: a turn and a shift along the world's axes at each knot, and straight between them.
 *
 * @param knots Unix seconds on the scanner's clock, rising
 * @param values six a knot: radians, then metres
 */
public record Drift(double[] knots, double[] values) {
    public static final int SIZE = 6;
    public static final Drift NONE = new Drift(new double[0], new double[0]);
    private static final Kind<double[]> KNOT = new Kind<>("trajectory error", SIZE, Kind.Ties.ALL, Drift::plus);
    private static final int MOST_KNOTS = 80;
    private static final double CLOSEST_KNOTS = 1;

    /** No error yet, with evenly spaced knots wherever there are returns. */
    public static Drift over(Returns returns) {
        double[] time = returns.time();
        for (double spacing = CLOSEST_KNOTS; ; spacing *= 1.25) {
            BitSet used = new BitSet();
            for (int i = 0; i < time.length; i += 16) {
                int before = (int) Math.max(0, (time[i] - time[0]) / spacing);
                used.set(before, before + 2);
            }
            if (used.cardinality() <= MOST_KNOTS) {
                double step = spacing;
                return new Drift(
                        used.stream().mapToDouble(k -> time[0] + k * step).toArray(),
                        new double[SIZE * used.cardinality()]);
            }
        }
    }

    public static Key<double[]> key(int knot) {
        return new Key<>(KNOT, 0, knot);
    }

    public List<Key<double[]>> keys() {
        return IntStream.range(0, knots.length).mapToObj(Drift::key).toList();
    }

    /** The prior that an error model gives, for a scanner with a time offset. */
    public FactorSource prior(InsErrorModel model, double timeOffset) {
        return model.over(Arrays.stream(knots).map(knot -> knot + timeOffset).toArray(), Drift::key, this::atKnot);
    }

    private double[] atKnot(int knot) {
        return Arrays.copyOfRange(values, SIZE * knot, SIZE * (knot + 1));
    }

    public void putInto(Values estimate) {
        keys().forEach(key -> estimate.put(key, atKnot(key.index())));
    }

    /** With the same knots, as now estimated. */
    public Drift in(Values estimate) {
        return new Drift(
                knots,
                keys().stream()
                        .flatMapToDouble(key -> Arrays.stream(estimate.get(key)))
                        .toArray());
    }

    private static double[] plus(double[] values, double[] step, int at) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + step[at + i])
                .toArray();
    }

    /** The knot before a time, plus the share of the way to the next. */
    double locate(double time) {
        int knot = Trajectory.intervalOf(knots, time);
        return knot + Math.max(0, Math.min(0.9999, (time - knots[knot]) / (knots[knot + 1] - knots[knot])));
    }

    /** The turn (part 0) or the shift (part 3) at a located time. */
    Vec3 at(double located, int part) {
        int knot = (int) located;
        return Vec3.at(values, SIZE * knot + part).towards(Vec3.at(values, SIZE * (knot + 1) + part), located - knot);
    }
}
