package org.plumbline.sim.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * How surfaces look. Each solid has one colour. Its brightness is a sum of chequers of random greys at four scales, whose corners
 * can be tracked from near and far.
 */
final class Paint {
    static final Vec3 SKY = new Vec3(0.62, 0.78, 0.95);

    private static final Vec3 GROUND = new Vec3(0.8, 0.8, 0.8);
    private static final List<Vec3> COLOURS = List.of(
            new Vec3(1, 0.5, 0.4),
            new Vec3(0.45, 0.9, 0.45),
            new Vec3(0.45, 0.6, 1),
            new Vec3(0.95, 0.9, 0.35),
            new Vec3(0.9, 0.5, 0.95),
            new Vec3(0.35, 0.9, 0.9));

    /** Metres. No side divides another, so the chequers' edges do not coincide. */
    private static final double[] SIDES = {1.9, 0.71, 0.27, 0.1};

    private static final double MEAN = 0.58;
    private static final double CONTRAST = 0.085;

    private Paint() {}

    /** Red, green and blue at full brightness, from 0 to 1. The ground is no solid. */
    static Vec3 colour(@Nullable Solid solid) {
        return solid == null ? GROUND : COLOURS.get(Math.floorMod(seed(solid), COLOURS.size()));
    }

    private static long seed(@Nullable Solid solid) {
        return solid == null
                ? 0
                : ValueNoise.mix(Double.doubleToLongBits(solid.foot().dot(new Vec3(1, Math.PI, Math.E))));
    }

    /** The mean brightness over a ray of some width in radians, from 0 to 1. */
    static double brightness(Hit hit, double width) {
        Vec3 normal = hit.normal();
        Vec3 across = Math.abs(normal.z()) > 0.99 ? new Vec3(1, 0, 0) : new Vec3(-normal.y(), normal.x(), 0).unit();
        Vec3 up = normal.cross(across);
        double facing = Math.max(1e-3, Math.abs(normal.dot(hit.along())));
        double spread = width * hit.range() / facing;
        double slantU = across.dot(hit.along());
        double slantV = up.dot(hit.along());
        double blurU = spread * Math.sqrt(facing * facing + slantU * slantU);
        double blurV = spread * Math.sqrt(facing * facing + slantV * slantV);
        Vec3 point = hit.point();
        long seed = seed(hit.solid());
        double sum = 0;
        for (int scale = 0; scale < SIDES.length; scale++) {
            double perMetre = 1 / SIDES[scale];
            // Squares that are no wider than the ray would flicker, and fade out.
            double visible = Math.min(1, 2 - 2 * Math.max(blurU, blurV) * perMetre);
            if (visible <= 0) {
                break;
            }
            sum += visible
                    * chequer(
                            seed + scale,
                            point.dot(across) * perMetre + 0.37 * scale,
                            point.dot(up) * perMetre + 0.61 * scale,
                            blurU * perMetre,
                            blurV * perMetre);
        }
        return Math.max(0.05, Math.min(1, MEAN + CONTRAST * sum));
    }

    /** The mean over a rectangle that is smaller than the unit squares, and so meets four at most. */
    private static double chequer(long seed, double u, double v, double width, double height) {
        long column = Math.round(u);
        long row = Math.round(v);
        double right = Math.max(0, Math.min(1, 0.5 + (u - (double) column) / width));
        double top = Math.max(0, Math.min(1, 0.5 + (v - (double) row) / height));
        return (1 - top)
                        * ((1 - right) * ValueNoise.node(seed, column - 1, row - 1, 0)
                                + right * ValueNoise.node(seed, column, row - 1, 0))
                + top
                        * ((1 - right) * ValueNoise.node(seed, column - 1, row, 0)
                                + right * ValueNoise.node(seed, column, row, 0));
    }
}
