package org.plumbline.globalba.internal.targets;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.SingularSystemException;

/**
 * Fits a disc by its rim. The centroid of the bright returns leans to where the scanner laid more of them. But whether a
 * return is bright depends on its place alone, so the circle that best parts bright from dark has no such bias. The chance of
 * being bright is logistic in the distance from the rim, and its likelihood is maximised by Fisher's scoring.
 */
final class DiscFit {
    /** How many times brighter than its surroundings a disc is, at least. */
    static final double CONTRAST = 1.3;

    /** The share of the returns that may be of the wrong kind anywhere: dirt, glints and stray returns. */
    private static final double STRAY = 0.01;

    /** The share that may be of the wrong kind and clear of the rim, before it is no disc. */
    private static final double MOST_WRONG = 0.04;

    /** The rim's blur is at least so many metres, and at most this share of the radius. */
    private static final double SHARPEST = 0.003;

    private static final double MOST_BLUR = 0.2;

    /** Metres to which the centre must be known. */
    private static final double WIDEST_SIGMA = 0.025;

    private static final int FEWEST = 12;
    private static final int SECTORS = 8;
    private static final int MOST_ITERATIONS = 40;

    record Return(Vec3 place, int intensity, double time) {}

    /** A return in the disc's plane. */
    private record Mark(double x, double y, boolean bright) {}

    private final List<Mark> marks;
    private double x;
    private double y;
    private double radius;
    private double blur;

    private DiscFit(List<Mark> marks, double radius) {
        this.marks = marks;
        this.radius = radius;
        blur = 0.1 * radius;
    }

    /** From a rough centre and radius. Empty if the returns show no flat, round, bright patch with a darker surface around it. */
    static Optional<Disc> of(List<Return> returns, Vec3 near, double radius) {
        double inside = medianIntensity(returns, each -> each.place.distance(near) < 0.7 * radius);
        double outside = medianIntensity(returns, each -> each.place.distance(near) > 1.2 * radius);
        if (!(inside > CONTRAST * outside)) {
            return Optional.empty();
        }
        Predicate<Return> isBright = each -> each.intensity > (inside + outside) / 2;
        List<Return> face = returns.stream()
                .filter(each -> isBright.test(each) && each.place.distance(near) < 1.2 * radius)
                .toList();
        PlaneFit plane = new PlaneFit();
        if (!fitPlane(face, near, plane) || plane.variance > 0.4 * plane.width) {
            return Optional.empty();
        }
        Vec3 origin = near.plus(plane.centroid());
        Vec3 normal = plane.normal();
        Vec3 u = normal.perpendicular();
        Vec3 v = normal.cross(u);
        // A plate may stand a little proud of the surface around it.
        double depth = 4 * Math.sqrt(plane.variance) + 0.03;
        DiscFit fit = new DiscFit(
                returns.stream()
                        .filter(each -> Math.abs(each.place.minus(origin).dot(normal)) < depth)
                        .map(each -> new Mark(
                                each.place.minus(origin).dot(u),
                                each.place.minus(origin).dot(v),
                                isBright.test(each)))
                        .toList(),
                radius);
        double sigma = Math.max(fit.maximise(), Math.sqrt(plane.variance / face.size()));
        double[] times = face.stream().mapToDouble(Return::time).sorted().toArray();
        return sigma < WIDEST_SIGMA && fit.isDisc()
                ? Optional.of(
                        new Disc(origin.plus(u, fit.x).plus(v, fit.y), fit.radius, sigma, times[times.length / 2]))
                : Optional.empty();
    }

    private static double medianIntensity(List<Return> returns, Predicate<Return> which) {
        double[] values =
                returns.stream().filter(which).mapToDouble(Return::intensity).toArray();
        return values.length < FEWEST / 2 ? Double.NaN : Quantile.median(values);
    }

    /** About an origin: on all returns, and then twice without those that lie three sigmas off. */
    private static boolean fitPlane(List<Return> face, Vec3 origin, PlaneFit plane) {
        for (int round = 0; round < 3; round++) {
            double[] moments = new double[Moments.SIZE];
            for (Return each : face) {
                Vec3 p = each.place.minus(origin);
                if (round == 0
                        || Math.abs(plane.distance(p.x(), p.y(), p.z())) <= 3 * Math.sqrt(plane.variance) + 1e-4) {
                    Moments.add(moments, 0, p.x(), p.y(), p.z());
                }
            }
            if (moments[0] < FEWEST || !plane.fit(moments, 0)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the sigma of the centre; NaN if the returns do not determine it. */
    private double maximise() {
        double sigma = Double.NaN;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            DMatrixRMaj information = new DMatrixRMaj(4, 4);
            double[] score = new double[4];
            marks.forEach(mark -> add(mark, information, score));
            // Returns that a circle parts cleanly would sharpen the rim for ever.
            information.add(3, 3, 1);
            DMatrixRMaj covariance;
            try {
                covariance = Dense.inverse(information);
            } catch (SingularSystemException e) {
                return Double.NaN;
            }
            double[] step = Dense.times(covariance, Dense.column(score)).data;
            double length = Math.hypot(Math.hypot(step[0], step[1]), step[2]);
            double share = Math.min(1, 2 * blur / length);
            x += share * step[0];
            y += share * step[1];
            radius += share * step[2];
            blur = Math.max(sharpest(), blur * Math.exp(Math.max(-0.3, Math.min(0.3, step[3]))));
            sigma = Math.sqrt(Math.max(covariance.get(0, 0), covariance.get(1, 1)));
            if (length < 0.01 * sigma && iteration > 8) {
                break;
            }
        }
        return sigma;
    }

    /** A rim cannot be known more sharply than the returns are spaced along it. */
    private double sharpest() {
        return Math.max(SHARPEST, 3 * radius / marks.size());
    }

    /** The unknowns are the centre, the radius, and the logarithm of the blur. */
    private void add(Mark mark, DMatrixRMaj information, double[] score) {
        double distance = distance(mark) + 1e-9;
        double depth = (radius - distance) / blur;
        double within = 1 / (1 + Math.exp(-depth));
        double chance = STRAY + (1 - 2 * STRAY) * within;
        double slope = (1 - 2 * STRAY) * within * (1 - within);
        double[] gradient = {(mark.x - x) / (distance * blur), (mark.y - y) / (distance * blur), 1 / blur, -depth};
        double weight = slope / (chance * (1 - chance));
        for (int i = 0; i < 4; i++) {
            score[i] += weight * ((mark.bright ? 1 : 0) - chance) * gradient[i];
            for (int k = 0; k < 4; k++) {
                information.add(i, k, weight * slope * gradient[i] * gradient[k]);
            }
        }
    }

    private double distance(Mark mark) {
        return Math.sqrt((mark.x - x) * (mark.x - x) + (mark.y - y) * (mark.y - y));
    }

    /** Bright within and dark without, with the rim seen nearly all round. */
    private boolean isDisc() {
        BitSet[] seen = {new BitSet(), new BitSet()};
        int wrong = 0;
        for (Mark mark : marks) {
            double depth = radius - distance(mark);
            if (mark.bright == (depth > 0)) {
                seen[mark.bright ? 1 : 0].set(Math.floorMod(
                        (int) Math.floor(Math.atan2(mark.y - y, mark.x - x) * SECTORS / (2 * Math.PI)), SECTORS));
            } else if (Math.abs(depth) > Math.min(3 * blur, 0.3 * radius)) {
                wrong++;
            }
        }
        seen[0].and(seen[1]);
        return seen[0].cardinality() >= SECTORS - 2
                && wrong <= MOST_WRONG * marks.size()
                && blur < MOST_BLUR * radius
                && radius > BrightSpots.SMALLEST
                && radius < BrightSpots.LARGEST;
    }
}
