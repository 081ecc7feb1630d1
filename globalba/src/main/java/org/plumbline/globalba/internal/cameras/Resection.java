package org.plumbline.globalba.internal.cameras;

import java.util.List;
import java.util.Random;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.Marginals;

/**
 * A camera's pose from known points and their pixels, many of which may be wrong (perspective-n-point). Its attitude is nearly
 * known, so RANSAC needs only two points for a position.
 *
 * @param inliers how many points it puts within {@link #FITS} of their pixels
 */
record Resection(Pose worldFromCamera, int inliers, Vec3 attitudeSigma, Vec3 positionSigma) {
    /** Radians. */
    private static final double FITS = 0.003;

    private static final double ROUGHLY = 0.03;

    private static final int DRAWS = 300;
    private static final int ITERATIONS = 10;

    /** A point, and the direction in which the camera sees it. */
    record Sighting(Vec3 point, Vec3 bearing) {
        /** The unit vector towards it from a pose, less the one along which it is seen. */
        Vec3 miss(Pose worldFromCamera) {
            Vec3 towards = point.minus(worldFromCamera.position()).unit();
            Vec3 seen = worldFromCamera.rotation().times(bearing);
            return towards.minus(seen);
        }
    }

    /** The position that most sightings roughly agree with. */
    static Pose search(List<Sighting> sightings, Pose guess) {
        Random random = new Random(1);
        Pose best = guess;
        for (int draw = 0; draw < DRAWS && sightings.size() > 1; draw++) {
            Mat3 sum = Mat3.IDENTITY.times(1e-6);
            Vec3 right = guess.position().times(1e-6);
            for (int i = 0; i < 2; i++) {
                Sighting each = sightings.get(random.nextInt(sightings.size()));
                Mat3 across = across(guess.rotation().times(each.bearing));
                sum = sum.plus(across);
                right = right.plus(across.times(each.point));
            }
            Pose trial = new Pose(guess.rotation(), sum.inverse().times(right));
            best = within(ROUGHLY, sightings, trial) > within(ROUGHLY, sightings, best) ? trial : best;
        }
        return best;
    }

    /** By Gauss-Newton under Cauchy's loss, whose width shrinks from rough to fitting. */
    static Resection refine(List<Sighting> sightings, Pose start) {
        Key<Pose> key = Keys.pose(0);
        Pose pose = start;
        for (int iteration = 0; ; iteration++) {
            double width = Math.max(FITS / 2, ROUGHLY / (1 << iteration));
            DenseEquations equations = new DenseEquations(new Ordering().add(key));
            equations.add(Factor.prior(key, new double[6], i -> i < 3 ? 0.1 : 10));
            for (Sighting each : sightings) {
                Vec3 ray = each.point.minus(pose.position());
                Factor factor = new Factor(3, key);
                each.miss(pose).into(factor.residual(), 0);
                factor.set(0, 0, Mat3.skew(pose.rotation().times(each.bearing)));
                factor.set(0, 3, across(ray.unit()).times(-1 / ray.norm()));
                factor.whiten(0, Vec3.all(Math.sqrt(width * width + factor.square())));
                equations.add(factor);
            }
            double[] step = equations.solve();
            pose = pose.moved(Vec3.at(step, 0), Vec3.at(step, 3));
            if (iteration == ITERATIONS) {
                Marginals marginals = new Marginals(equations.ordering(), equations.covariance(key)::get);
                return new Resection(
                        pose, within(FITS, sightings, pose), marginals.sigmas(key, 0), marginals.sigmas(key, 3));
            }
        }
    }

    private static Mat3 across(Vec3 direction) {
        return Mat3.IDENTITY.plus(Mat3.outer(direction, direction), -1);
    }

    private static int within(double radians, List<Sighting> sightings, Pose pose) {
        return (int) sightings.stream()
                .filter(each -> each.miss(pose).norm() < radians)
                .count();
    }
}
