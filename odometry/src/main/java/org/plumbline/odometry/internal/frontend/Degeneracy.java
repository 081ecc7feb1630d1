package org.plumbline.odometry.internal.frontend;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.PlaneFit;

/**
 * Degeneracy: the directions that hardly any plane faces: along a corridor, across a field. Noise and slivers of the next wall tilt
 * normals into them, and thousands of such tilts would pass for a measurement. Where the bulk of the planes shows no real
 * slope along a weak direction, it is degenerate: only planes that face it squarely keep their part in it, and the IMU carries
 * the rest. Rolling ground does show slopes, and is left alone.
 */
public final class Degeneracy {
    static final Degeneracy NONE = new Degeneracy(List.of(), List.of());
    /** A direction is weak when it has less than this share of the information on position. */
    private static final double SHARE = 0.02;
    /** A weak direction is degenerate when less than this share of the planes slope along it. */
    private static final double SLOPING = 0.2;

    static final double SQUARELY = 0.7;
    /** Metres by which the keyframes of a window may be off along a degenerate direction. */
    private static final double ADRIFT = 0.05;

    final List<Vec3> weak;
    final List<Vec3> degenerate;

    private Degeneracy(List<Vec3> weak, List<Vec3> degenerate) {
        this.weak = weak;
        this.degenerate = degenerate;
    }

    /** The directions for the next linearisation, given the share of planes that sloped along each of these. */
    Degeneracy next(double[] facing, IntToDoubleFunction sloping) {
        List<Vec3> found = weakIn(facing);
        return new Degeneracy(
                found,
                found.stream()
                        .filter(direction -> IntStream.range(0, weak.size())
                                .anyMatch(i -> Math.abs(weak.get(i).dot(direction)) > 0.6
                                        && sloping.applyAsDouble(i) < SLOPING))
                        .toList());
    }

    /** From Σ w n nᵀ, as {@link Moments} whose count is Σ w and whose sums are zero. */
    private static List<Vec3> weakIn(double[] facing) {
        PlaneFit axes = new PlaneFit();
        if (!(facing[0] > 0) || !axes.fit(facing, 0) || axes.variance > SHARE) {
            return List.of();
        }
        if (axes.width > SHARE) {
            return List.of(axes.normal());
        }
        Mat3 sum = new Mat3(
                facing[4], facing[5], facing[6], facing[5], facing[7], facing[8], facing[6], facing[8], facing[9]);
        Vec3 across = axes.normal().perpendicular();
        Vec3 one = sum.times(across);
        Vec3 other = sum.times(across.cross(axes.normal()));
        Vec3 strong =
                sum.times(sum.times(one.norm() > other.norm() ? one : other)).unit();
        return List.of(axes.normal(), strong.cross(axes.normal()).unit());
    }

    /**
     * How far a plane's normal may be off, in radians. Besides the random part there is one that no count of points
     * lessens: range noise along slanting rays tilts a patch by about its thickness over its width, both as variances.
     */
    public static double normalSigma(double thickness, double width, double count) {
        return 0.003 + 2 * thickness / width + 3 * Math.sqrt(thickness / (width * count));
    }

    /** A normal without its parts in degenerate directions, unless it faces them beyond doubt. */
    public Vec3 projected(Vec3 normal, double normalSigma) {
        Vec3 part = degeneratePart(normal);
        return part.norm() < Math.min(SQUARELY, 0.15 + 8 * normalSigma)
                ? normal.minus(part).unit()
                : normal;
    }

    /** Whether a {@link #projected} normal still measures a degenerate direction. */
    public boolean facesDegenerate(Vec3 projected) {
        return degeneratePart(projected).norm() > 0.1;
    }

    Vec3 degeneratePart(Vec3 normal) {
        Vec3 part = Vec3.ZERO;
        for (Vec3 direction : degenerate) {
            part = part.plus(direction, normal.dot(direction));
        }
        return part;
    }

    /** The variance that a distance gains by the cleaning of its normal, as the part that was dropped may have been real. */
    public static double lost(Vec3 normal, Vec3 projected) {
        return Math.pow(ADRIFT * normal.distance(projected), 2);
    }
}
