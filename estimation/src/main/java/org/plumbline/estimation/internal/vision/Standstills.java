package org.plumbline.estimation.internal.vision;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.Camera;

/** When the pictures stood still. With no parallax, tracks alone could not tell rest from motion before a scene at infinity. */
public final class Standstills {
    /** Radians by which the median feature may move, and the seconds for which it must not. */
    private static final double STILL = 0.002;

    private static final double SHORTEST = 1.2;

    /** Seconds at each end in which a slow start or stop may hide. */
    private static final double MARGIN = 0.6;

    private static final int FEWEST_FEATURES = 20;

    /** The sigma of the velocity in a short standstill, and in the longest. */
    private static final double SIGMA = 0.003;

    private static final double LEAST_SIGMA = 3e-4;

    /** The m/s from which a body is known to move although its pictures do not. */
    public static final double MOVING = 0.06;

    /** From the start of each to its end, on the IMU's clock. */
    private final NavigableMap<Double, Double> spans = new TreeMap<>();

    public Standstills(Iterable<Features> features, Camera camera) {
        double offset = camera.extrinsics().timeOffset();
        Features first = null;
        boolean opensLog = true;
        for (Features picture : features) {
            if (first == null
                    || !(displacement(first, picture) < STILL * camera.lens().fx())) {
                opensLog = first == null;
                first = picture;
            } else if (picture.time() - first.time() >= SHORTEST) {
                spans.put(first.time() + offset + (opensLog ? -MARGIN : MARGIN), picture.time() + offset - MARGIN);
            }
        }
    }

    private static double displacement(Features from, Features to) {
        double[] moves = IntStream.range(0, to.size())
                .filter(i -> from.indexOf(to.ids()[i]) >= 0)
                .mapToDouble(i -> {
                    int at = 2 * from.indexOf(to.ids()[i]);
                    return Math.hypot(
                            to.pixels()[2 * i] - from.pixels()[at], to.pixels()[2 * i + 1] - from.pixels()[at + 1]);
                })
                .toArray();
        return moves.length < FEWEST_FEATURES ? Double.NaN : Quantile.median(moves);
    }

    public boolean include(double time) {
        Map.Entry<Double, Double> span = spans.floorEntry(time);
        return span != null && time <= span.getValue();
    }

    /**
     * The zero-velocity update (ZUPT) of a node at a time that they {@link #include}, and its tie to the next, if that stands too. The
     * longer a standstill, the slower any creep in it.
     */
    public void linearise(int node, double time, OptionalDouble next, Values values, Consumer<Factor> factors) {
        Map.Entry<Double, Double> span = Objects.requireNonNull(spans.floorEntry(time));
        double sigma = Math.max(LEAST_SIGMA, SIGMA * Math.min(1, SHORTEST / (span.getValue() - span.getKey())));
        factors.accept(Factor.prior(Keys.velocity(node), values.get(Keys.velocity(node)), Vec3.all(sigma)));
        next.ifPresent(then -> {
            Factor still = new Factor(3, Keys.pose(node), Keys.pose(node + 1));
            values.get(Keys.pose(node + 1))
                    .position()
                    .minus(values.get(Keys.pose(node)).position())
                    .into(still.residual(), 0);
            still.set(0, 3, Mat3.IDENTITY.times(-1));
            still.set(0, 9, Mat3.IDENTITY);
            still.whiten(0, Vec3.all(sigma * (then - time)));
            factors.accept(still);
        });
    }
}
