package org.plumbline.calib.internal.cloud;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The INS's slowly varying error: a turn and a shift along the world's axes at each knot, and straight between them.
 *
 * @param knots Unix seconds on the scanner's clock, rising
 * @param values six a knot: radians, then metres
 */
public record Drift(double[] knots, double[] values) {
    public static final int SIZE = 6;
    public static final Drift NONE = new Drift(new double[0], new double[0]);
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

    public Drift moved(double[] step, int at) {
        return new Drift(
                knots,
                IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] + step[at + i])
                        .toArray());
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
