package org.plumbline.estimation.internal.vision;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * A track's landmark, as a direction and an inverse range from where it was first seen, so that one at infinity is no special case.
 * It is triangulated afresh for each linearisation, and so is never an unknown of the solver.
 */
public final class Landmark {
    /** What is assumed of an inverse range that no parallax shows, per metre, and the pixels of noise that it is weighed against. */
    private static final double USUAL_INVERSE_RANGE = 0.1;

    private static final double INVERSE_RANGE_SIGMA = 2;
    private static final double USUAL_NOISE = 0.3;

    /** The share by which a {@link Surface} is let to be off while triangulating. It may be the wrong one. */
    private static final double SURFACE_DOUBT = 0.3;

    private static final int MOST_ITERATIONS = 6;

    public final FeatureTrack track;
    final Vec3 anchor;
    Vec3 direction;
    double inverseRange;

    /** The directions in which the first two unknowns turn it. */
    Vec3 right;

    Vec3 down;

    /** The prior's weight on the inverse range, in pixels squared. */
    double damping;

    /** Of the residuals, in pixels squared: their squares, and their products with those of the view before. */
    double squares;

    double lagProducts;

    /** The inverse range's variance for one pixel of noise. */
    double variance;

    /** The residual of the latest {@link #observe}, and its derivatives by the ray in the world's axes and by the landmark. */
    final double[] residual = new double[2];

    final double[] byRay = new double[6];
    final double[] byLandmark = new double[6];
    final double[] ray = new double[3];

    private Landmark(FeatureTrack track, Vec3 direction) {
        this.track = track;
        this.direction = direction;
        anchor = track.first().centre();
        right = direction.perpendicular();
        down = direction.cross(right);
    }

    /** By Gauss-Newton on the reprojection errors. Null when the rays cannot be of one point. */
    static @Nullable Landmark triangulate(FeatureTrack track, Lens lens, Nodes nodes) {
        Vec3 first = rayOf(track, 0, lens);
        Vec3 last = rayOf(track, track.size() - 1, lens);
        if (first == null || last == null) {
            return null;
        }
        Landmark landmark = new Landmark(track, first);
        double expected = track.surface == null ? 0 : landmark.onto(track.surface, nodes).inverseRange;
        landmark.damping = Math.pow(USUAL_NOISE / (expected > 0 ? SURFACE_DOUBT * expected : INVERSE_RANGE_SIGMA), 2);
        expected = expected > 0 ? expected : USUAL_INVERSE_RANGE;
        Vec3 parallax = last.cross(landmark.anchor.minus(track.last().centre()));
        double pull = 100 * landmark.damping / (lens.fx() * lens.fx());
        landmark.inverseRange =
                Math.max(0, (pull * expected - parallax.dot(last.cross(first))) / (pull + parallax.dot(parallax)));
        return landmark.refine(lens, expected) ? landmark : null;
    }

    private static @Nullable Vec3 rayOf(FeatureTrack track, int i, Lens lens) {
        Vec3 bearing = lens.bearing(track.pixels[2 * i], track.pixels[2 * i + 1]);
        return bearing == null ? null : track.views.get(i).cameraFromWorld().transposeTimes(bearing);
    }

    private boolean refine(Lens lens, double expected) {
        double[] h = new double[9];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (!sum(lens, h)) {
                return false;
            }
            Mat3 inverse = new Mat3(h[0], h[1], h[2], h[1], h[3], h[4], h[2], h[4], h[5] + damping).inverse();
            Vec3 gradient = new Vec3(h[6], h[7], h[8] + damping * (inverseRange - expected));
            Vec3 step = inverse.times(gradient);
            variance = inverse.zz();
            if (step.dot(gradient) < 1e-3 * squares + 1e-6) {
                // A point behind the camera fits no better than one at infinity would.
                squares += inverseRange < 0 ? inverseRange * inverseRange / variance : 0;
                return true;
            }
            direction = direction.plus(right, -step.x()).plus(down, -step.y()).unit();
            right = direction.perpendicular();
            down = direction.cross(right);
            inverseRange -= step.z();
        }
        return false;
    }

    /** The upper triangle of Jᵀ J, and then Jᵀ r. */
    private boolean sum(Lens lens, double[] h) {
        Arrays.fill(h, 0);
        squares = 0;
        lagProducts = 0;
        Arrays.fill(residual, 0);
        for (int i = 0; i < track.size(); i++) {
            double u = residual[0];
            double v = residual[1];
            if (!observe(i, lens, null)) {
                return false;
            }
            lagProducts += u * residual[0] + v * residual[1];
            for (int row = 0; row < 2; row++) {
                double a = byLandmark[3 * row];
                double b = byLandmark[3 * row + 1];
                double c = byLandmark[3 * row + 2];
                h[0] += a * a;
                h[1] += a * b;
                h[2] += a * c;
                h[3] += b * b;
                h[4] += b * c;
                h[5] += c * c;
                h[6] += a * residual[row];
                h[7] += b * residual[row];
                h[8] += c * residual[row];
                squares += residual[row] * residual[row];
            }
        }
        return true;
    }

    /** Projects it into one of its views. False if it cannot be seen from there. */
    boolean observe(int i, Lens lens, double @Nullable [] byLens) {
        View view = track.views.get(i);
        Vec3 baseline = anchor.minus(view.centre());
        Vec3 toPoint = direction.plus(baseline, inverseRange);
        Vec3 own = view.cameraFromWorld().times(toPoint);
        if (!lens.project(own.x(), own.y(), own.z(), residual, byRay, byLens)) {
            return false;
        }
        toPoint.into(ray, 0);
        for (int row = 0; row < 2; row++) {
            residual[row] -= track.pixels[2 * i + row];
            Vec3 slope = view.cameraFromWorld().transposeTimes(Vec3.at(byRay, 3 * row));
            slope.into(byRay, 3 * row);
            byLandmark[3 * row] = slope.dot(right);
            byLandmark[3 * row + 1] = slope.dot(down);
            byLandmark[3 * row + 2] = slope.dot(baseline);
        }
        return true;
    }

    /** A surface in the world's axes: its normal, its distance from the anchor, and the inverse range at which this ray meets it. */
    record Meeting(Vec3 normal, double distance, double inverseRange) {}

    Meeting onto(Surface surface, Nodes nodes) {
        Pose worldFromBody = nodes.path().at(surface.time());
        Vec3 normal = worldFromBody.rotation().times(surface.normal());
        double distance =
                surface.distance() + normal.dot(worldFromBody.position().minus(anchor));
        return new Meeting(normal, distance, normal.dot(direction) / distance);
    }

    int freedom() {
        return 2 * track.size() - 3;
    }

    /** Pixels squared, of one coordinate. */
    double meanSquare() {
        return squares / freedom();
    }

    /** The sigma of its range as a share of that, for so many pixels of noise. Infinite for a point at or beyond infinity. */
    public double rangeDoubt(double noise) {
        return inverseRange > 0 ? noise * Math.sqrt(variance) / inverseRange : Double.POSITIVE_INFINITY;
    }

    public Vec3 position() {
        return anchor.plus(direction, 1 / inverseRange);
    }
}
