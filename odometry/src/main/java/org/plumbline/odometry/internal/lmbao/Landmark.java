package org.plumbline.odometry.internal.lmbao;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;

/** A sphere of the world that holds one plane or one edge (section III-B), and the moments of the points it tracked. */
final class Landmark {
    /** The RMS width of a tree's trunk, metres. A landmark that grows thicker was never one. */
    static final double THICKEST = 0.14;

    /** The paper's first observation count. */
    private static final int FIRST_COUNT = 4;
    /** The paper has no ceiling; without one, minutes of standing still would keep a landmark for as many minutes. */
    private static final int HIGHEST_COUNT = 200;
    /** A plane that has so few points after so many scans is small, and likely to be something that moves. */
    private static final int FEWEST_POINTS = 86;

    private static final int PROBATION = 30;
    /** The scatter, in m², that is assumed until a landmark's own points tell, and how many points that is worth. */
    private static final double USUAL_VARIANCE = 0.03 * 0.03;

    private static final double USUAL_WEIGHT = 8;
    private static final double LEAST_VARIANCE = 0.01 * 0.01;

    /** The share of the variance that is common to one scan's points. */
    private static final double PLANE_SHARED = 0.02;

    private static final double EDGE_SHARED = 0.3;

    final boolean edge;
    final double radius;
    /** Where the centre was at first, and the origin of the moments. */
    final Vec3 origin;

    final Vec3 viewpoint;

    /** The centroid, then the principal axes from the thinnest to the longest. */
    final double[] frame = new double[12];
    /** The variances along those axes: the eigenvalues of equation 6. */
    final double[] spread = new double[3];
    /** The variance of one point's distance. */
    double variance = USUAL_VARIANCE;
    /** Of the newest scan's points in the sphere: those tracked, and those too far from the surface. */
    int hits;

    int misses;
    boolean deleted;
    /** Its place in the running adjustment, or -1. */
    int slot = -1;

    /** O_marg and S_marg of equation 14. */
    private final double[] marginal = new double[Moments.SIZE];

    private final double[] total = new double[Moments.SIZE];
    private int observations = FIRST_COUNT;
    private int age;
    /** The points that it takes from one scan. */
    private double crowd;

    Landmark(boolean edge, double radius, Vec3 origin, Vec3 viewpoint) {
        this.edge = edge;
        this.radius = radius;
        this.origin = origin;
        this.viewpoint = viewpoint;
    }

    /** The count of axes across the landmark, along which distance is measured. */
    int across() {
        return edge ? 2 : 1;
    }

    Vec3 centre() {
        return Vec3.at(frame, 0);
    }

    Vec3 axis(int axis) {
        return Vec3.at(frame, 3 + 3 * axis);
    }

    /** A point's coordinate along a principal axis, from the centroid. */
    double along(int axis, double[] points, int at) {
        int k = 3 + 3 * axis;
        return frame[k] * (points[at] - frame[0])
                + frame[k + 1] * (points[at + 1] - frame[1])
                + frame[k + 2] * (points[at + 2] - frame[2]);
    }

    /** The term of one point in equation 7 or 9. */
    double squaredDistance(double[] points, int at) {
        double first = along(0, points, at);
        double second = edge ? along(1, points, at) : 0;
        return first * first + second * second;
    }

    /**
     * The weight of one point's squared distance. The points that a landmark takes from one scan share part of their
     * error, so that, as in the paper, a landmark with many does not outvote several with few.
     */
    double weight(double slack) {
        return 1 / ((variance + slack * slack / 16) * (1 + crowd * (edge ? EDGE_SHARED : PLANE_SHARED)));
    }

    double points() {
        return total[0];
    }

    /** The share of its points that are in the window, and so can still move. */
    double windowShare() {
        return 1 - marginal[0] / total[0];
    }

    /** Equation 15 starts from the marginal part; {@link #add} adds the window's. */
    void restart() {
        System.arraycopy(marginal, 0, total, 0, Moments.SIZE);
    }

    void add(double[] points, int at, double weight) {
        add(total, points, at, weight);
    }

    /** Equation 16: a point's scan has left the window. */
    void marginalise(double[] points, int at, double weight) {
        add(marginal, points, at, weight);
    }

    private void add(double[] moments, double[] points, int at, double weight) {
        Moments.addWeighted(
                moments, 0, points[at] - origin.x(), points[at + 1] - origin.y(), points[at + 2] - origin.z(), weight);
    }

    /** Finds the best plane or line of all its points. One whose points no longer span it is deleted. */
    void refit(PlaneFit fit) {
        if (total[0] < 3 || !fit.fit(total, 0)) {
            deleted = true;
            return;
        }
        if (crowd == 0) crowd = total[0];
        Vec3 longest = longestAxis(total, fit);
        fit.centroid().plus(origin).into(frame, 0);
        fit.normal().into(frame, 3);
        longest.cross(fit.normal()).into(frame, 6);
        longest.into(frame, 9);
        spread[0] = fit.variance;
        spread[1] = fit.width;
        spread[2] = fit.length;
        // The squares of equations 8 and 10. Each side of a pole is seen as a line of its own, so an edge is trusted
        // less.
        double cost = edge ? 2 * (fit.variance + fit.width) : fit.variance;
        variance = LEAST_VARIANCE + (total[0] * cost + USUAL_WEIGHT * USUAL_VARIANCE) / (total[0] + USUAL_WEIGHT);
    }

    /** The direction in the fitted plane along which the points spread most. */
    static Vec3 longestAxis(double[] m, PlaneFit fit) {
        Mat3 covariance = new Mat3(m[4], m[5], m[6], m[5], m[7], m[8], m[6], m[8], m[9])
                .times(1 / m[0])
                .plus(Mat3.outer(fit.centroid(), fit.centroid()), -1);
        Vec3 u = fit.normal().perpendicular();
        Vec3 v = fit.normal().cross(u);
        Vec3 mapped = covariance.times(u);
        double half = (u.dot(mapped) - v.dot(covariance.times(v))) / 2;
        double cross = v.dot(mapped);
        double root = Math.sqrt(half * half + cross * cross) + 1e-30;
        return (half > 0
                        ? u.times(half + root).plus(v, cross)
                        : v.times(root - half).plus(u, cross))
                .unit();
    }

    /** Section III-C, once a scan: counts the observation, and deletes the landmark if it is no longer active. */
    void review() {
        observations = Math.min(HIGHEST_COUNT, observations + (hits > misses ? 1 : -1));
        if (hits > 0) crowd = hits;
        boolean drifted = centre().distance(origin) > 3 * radius;
        boolean small = !edge && ++age == PROBATION && total[0] < FEWEST_POINTS;
        boolean thick = spread[across() - 1] > THICKEST * THICKEST;
        deleted |= observations <= 0 || drifted || small || thick;
    }
}
