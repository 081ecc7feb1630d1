package org.plumbline.estimation.internal.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Patches.Patch;

/**
 * Where point-to-plane registration of one set of patches on another ended, and the evidence for it. Evidence is kept
 * by direction, as sums of n nᵀ over normals: a wrong pose usually still fits the ground, and fails along one direction.
 *
 * @param agreeing the sum over the patches that lie on a patch of the target
 * @param facing the sum over those that have a patch of the target near, whether they lie on it or not
 */
public record Match(Pose targetFromSource, Mat3 agreeing, Mat3 facing) {
    private static final double SHRINK = 0.6;
    /** Metres between centres beyond which two patches are not pieces of one surface. */
    private static final double NEAR = 2;

    /**
     * Registers from a guess, with a robust loss that narrows from {@code reach}, the error in metres that the guess
     * may have, to {@code tolerance}, within which two surfaces are one.
     */
    public static Match refine(Patches target, List<Patch> source, Pose guess, double reach, double tolerance) {
        Pose pose = guess;
        for (double scale = reach; scale > tolerance * SHRINK * SHRINK; scale *= SHRINK) {
            pose = step(target, source, pose, Math.max(scale, tolerance));
        }
        Mat3 agreeing = Mat3.ZERO;
        Mat3 facing = Mat3.ZERO;
        for (Patch patch : source) {
            Vec3 point = pose.times(patch.centre());
            Vec3 normal = pose.rotation().times(patch.normal());
            Patch partner = target.nearest(point, normal, NEAR);
            if (partner != null) {
                // Two normals with independent errors: their product has no false evidence along the surface.
                Mat3 product = Mat3.outer(normal, partner.normal());
                Mat3 evidence = product.plus(product.transpose()).times(0.5);
                facing = facing.plus(evidence);
                if (Math.abs(gap(point, normal, partner)) < tolerance) agreeing = agreeing.plus(evidence);
            }
        }
        return new Match(pose, agreeing, facing);
    }

    /** A guess, then others strewn around it within a distance and within angles about its own axes; always the same. */
    public static List<Pose> around(Pose guess, double metres, Vec3 radians, int count) {
        Random random = new Random(1);
        List<Pose> guesses = new ArrayList<>(List.of(guess));
        while (guesses.size() < count) {
            guesses.add(guess.moved(
                    guess.rotation().times(inBall(random).times(radians)),
                    inBall(random).times(metres)));
        }
        return guesses;
    }

    private static Vec3 inBall(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .unit()
                .times(Math.sqrt(random.nextDouble()));
    }

    /** The distance along the mean of both normals, which is zero for two patches of one curved surface. */
    private static double gap(Vec3 point, Vec3 normal, Patch partner) {
        return point.minus(partner.centre()).dot(normal.plus(partner.normal())) / 2;
    }

    private static Pose step(Patches target, List<Patch> source, Pose pose, double scale) {
        DMatrixRMaj hessian = new DMatrixRMaj(6, 6);
        DMatrixRMaj step = new DMatrixRMaj(6, 1);
        double[] row = new double[6];
        for (Patch patch : source) {
            Vec3 point = pose.times(patch.centre());
            Vec3 normal = pose.rotation().times(patch.normal());
            Patch partner = target.nearest(point, normal, NEAR + 1.5 * scale);
            if (partner == null) continue;
            double gap = gap(point, normal, partner);
            double root = 1 / (1 + gap * gap / (scale * scale));
            point.minus(pose.position()).cross(partner.normal()).into(row, 0);
            partner.normal().into(row, 3);
            for (int i = 0; i < 6; i++) {
                step.data[i] -= root * root * row[i] * gap;
                for (int j = 0; j < 6; j++) hessian.data[6 * i + j] += root * root * row[i] * row[j];
            }
        }
        // Damping worth a fraction of one patch leaves a direction that nothing constrains where it was.
        for (int i = 0; i < 6; i++) hessian.add(i, i, i < 3 ? 10 : 0.3);
        return CommonOps_DDRM.solveSPD(hessian, step.copy(), step)
                ? pose.moved(Vec3.at(step.data, 0), Vec3.at(step.data, 3))
                : pose;
    }

    /** The count of agreeing patches, as the geometric mean over three directions: for ranking matches. */
    public double score() {
        return Math.cbrt(agreeing.plus(Mat3.IDENTITY).determinant());
    }

    /** The count of agreeing patches that face the least supported direction. */
    public double support() {
        return Spectrum.of(agreeing).values()[0];
    }

    /** The share of patches that agree, among those with a partner near, in the direction where it is least. */
    public double agreement() {
        // One agreeing patch is assumed in each direction, so that a direction without any does not count against.
        Spectrum all = Spectrum.of(facing.plus(Mat3.IDENTITY));
        Mat3 whiten = Mat3.ZERO;
        for (int i = 0; i < 3; i++) {
            whiten = whiten.plus(
                    Mat3.outer(all.axis(i, 0), all.axis(i, 0)), 1 / Math.sqrt(Math.max(1, all.values()[i])));
        }
        return Spectrum.of(whiten.times(agreeing.plus(Mat3.IDENTITY)).times(whiten))
                .values()[0];
    }
}
