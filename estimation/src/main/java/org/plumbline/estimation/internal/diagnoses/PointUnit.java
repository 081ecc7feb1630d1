package org.plumbline.estimation.internal.diagnoses;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * The unit of a scanner's coordinates. Millimetres and centimetres show in the size of the scene and in the noise of the
 * ranges, which is a centimetre or two in any scanner. Feet do not: scenes and scanners differ by more than that factor.
 */
public enum PointUnit {
    METRES("m", "metres", 1),
    CENTIMETRES("cm", "centimetres", 0.01),
    MILLIMETRES("mm", "millimetres", 0.001),
    FEET("ft", "feet", 0.3048);

    /** The option that states it. */
    public static final String OPTION = "point-unit";

    /** Metres: what the upper quartile of the ranges, and their noise, usually are within a factor of about three. */
    private static final double USUAL_RANGE = 10;

    private static final double USUAL_NOISE = 0.015;
    /** Metres: no surface is rougher, and only from the air is most of a scene farther. */
    private static final double ROUGHEST = 0.3;

    private static final double FARTHEST = 300;
    private static final int PICKS = 400;

    public final String symbol;
    public final String words;
    public final double metres;

    PointUnit(String symbol, String words, double metres) {
        this.symbol = symbol;
        this.words = words;
        this.metres = metres;
    }

    /** The unit that the user states. */
    public static PointUnit of(String symbol) {
        return Arrays.stream(values())
                .filter(unit -> unit.symbol.equals(symbol))
                .findFirst()
                .orElseThrow(() -> new UsageException("--" + OPTION + " " + symbol + ": the unit is one of "
                        + Arrays.stream(values()).map(unit -> unit.symbol).collect(Collectors.joining(", "))));
    }

    /** From a stream's first clouds: three coordinates a point as stored, missed shots too. */
    public static PointUnit find(String stream, List<float[]> clouds, Consumer<String> warn) {
        float[] xyz = new float[0];
        for (float[] cloud : clouds) {
            xyz = cloud.length >= xyz.length ? cloud : xyz;
        }
        double[] picked = new double[PICKS];
        Vec3 sum = Vec3.ZERO;
        int count = 0;
        for (int k = 0; k < PICKS && xyz.length > 0; k++) {
            // By the golden ratio, so that no firing order favours a line.
            int i = (int) (k * 0.6180339887 % 1 * xyz.length) / 3;
            Vec3 point = new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
            double range = point.norm();
            if (range > 0 && range < Double.POSITIVE_INFINITY) {
                picked[count++] = range;
                sum = sum.plus(point.times(1 / range));
            }
        }
        double[] ranges = Arrays.copyOf(picked, count);
        double range = Quantile.of(ranges, 0.75);
        // In a smaller unit, the one would be a scene within arm's reach, and the other still no scanner's view.
        if (!(range > 80 && range * MILLIMETRES.metres < FARTHEST)) {
            return METRES;
        }
        double noise = RangeNoise.of(xyz);
        boolean likeAirborne =
                sum.norm() > 0.6 * count && Quantile.of(ranges, 0.98) < 4 * Quantile.of(ranges, 0.02) && range < 6000;
        if (!(noise > ROUGHEST) && (likeAirborne || range < FARTHEST)) {
            return METRES;
        }
        PointUnit unit =
                MILLIMETRES.misfit(range, noise) < CENTIMETRES.misfit(range, noise) ? MILLIMETRES : CENTIMETRES;
        if (likeAirborne && noise < 10 * ROUGHEST) {
            warn.accept(Text.format(
                    "%s: its ranges are about %.0f, which is either rough ground from the air in metres, or a near wall in %s. They are taken as metres. State the unit with --%s",
                    stream, range, unit.words, OPTION));
            return METRES;
        }
        warn.accept(Text.format(
                "%s: its ranges are about %.0f, with a noise of %.1f, so its points are in %s. They are converted to metres. If that is wrong, state the unit with --%s",
                stream, range, noise, unit.words, OPTION));
        return unit;
    }

    /** How unusual a scene and a scanner would be in this unit. Ranges with no noise have been smoothed, and say nothing. */
    private double misfit(double range, double noise) {
        double ofScene = Math.log(range * metres / USUAL_RANGE) / Math.log(3);
        // A sparse cloud's shape passes for noise, so more than usual is less telling than less.
        double ratio = noise > ROUGHEST ? noise * metres / USUAL_NOISE : 1;
        double ofScanner = Math.log(ratio) / Math.log(ratio > 1 ? 3 : 2);
        return ofScene * ofScene + ofScanner * ofScanner;
    }

    /** Makes coordinates metres, in place. */
    public void convert(float[] xyz) {
        for (int i = 0; this != METRES && i < xyz.length; i++) {
            xyz[i] = (float) (xyz[i] * metres);
        }
    }
}
