package org.plumbline.odometry.internal.frontend;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.planes.SurfaceNoise;

/**
 * The plane-thickness measurement of BA-LINS and MSC-LIO: same-plane points, placed by their keyframes' poses, should
 * make a thin plane. Thickness as one residual (BA-LINS eq. 9) has no gradient at its minimum, so each distance is a
 * residual here and the plane is eliminated. The minimum is the same, and the elimination is the MSCKF's projection onto
 * the null space of the plane's Jacobian.
 */
public final class ThicknessFactor {
    /** The usual thickness counts as so many returns beside a plane's own. */
    private static final double USUAL_WEIGHT = 4;

    private static final int FEWEST_RETURNS = 8;
    private static final int BATCH = 32;

    private final NoiseModel noiseModel;
    private final ScanEquations normals;
    private final int oldest;

    private final int firstCounted;
    private final PlaneSchur term;
    private final PlaneFit fit = new PlaneFit();
    private final int[] returns = new int[BATCH];
    private final double[] scatters;
    private final double[] centroids;
    private final double[] moments = new double[Moments.SIZE];
    private final double[] shifted = new double[Moments.SIZE];
    private final double[] plane = new double[PlaneSchur.PLANE];
    private final double[] cluster = new double[PlaneSchur.CLUSTER];

    private ThicknessFactor(List<Keyframe> window, int firstCounted, NoiseModel noiseModel, ScanEquations normals) {
        this.firstCounted = firstCounted;
        this.noiseModel = noiseModel;
        this.normals = normals;
        oldest = window.get(0).number;

        term = new PlaneSchur(6 * window.size());
        scatters = new double[Moments.SIZE * window.size()];
        centroids = new double[3 * window.size()];
    }

    /** The normal equations of many sets, at the keyframes' present poses. Points from a keyframe's number on count as new: they are tallied, and allowed the slack. */
    public static ScanEquations linearise(
            List<SamePlanePoints> sets,
            List<Keyframe> window,
            int firstCounted,
            NoiseModel noiseModel,
            Workers workers) {
        return ScanEquations.inPieces(window.size(), noiseModel.degeneracy(), workers, (normals, piece) -> {
            ThicknessFactor factor = new ThicknessFactor(window, firstCounted, noiseModel, normals);
            int end = sets.size() * (piece + 1) / ScanEquations.PIECES;
            for (int from = sets.size() * piece / ScanEquations.PIECES; from < end; from += BATCH) {
                factor.addAll(sets.subList(from, Math.min(end, from + BATCH)));
            }
        });
    }

    /** Counting a batch's returns first fetches its map points from memory all at once, instead of one by one. */
    private void addAll(List<SamePlanePoints> batch) {
        for (int i = 0; i < batch.size(); i++) {
            returns[i] = batch.get(i).size > 1 ? batch.get(i).returns() : 0;
        }
        for (int i = 0; i < batch.size(); i++) {
            if (returns[i] >= FEWEST_RETURNS) {
                add(batch.get(i));
            }
        }
    }

    private void add(SamePlanePoints set) {
        Vec3 origin = set.head();
        double count = place(set, origin);
        if (count < FEWEST_RETURNS || !fit.fit(moments, 0)) {
            return;
        }
        Keyframe middle = set.keyframes[set.size / 2];
        Vec3 centre = origin.plus(fit.centroid());
        Vec3 ray = centre.minus(middle.position());
        double range = ray.norm();
        double cosine = Math.abs(ray.dot(fit.normal())) / range;
        double usual = noiseModel.noise().expected(range, cosine);
        double thickness = adaptiveThickness(set, usual);
        if (!SurfaceNoise.isFlat(fit, middle.map.voxel(), cosine) || thickness > KeyframeMap.ROUGH * usual) {
            return;
        }
        double normalSigma = Degeneracy.normalSigma(thickness, fit.width, count);
        Vec3 normal = noiseModel.degeneracy().projected(fit.normal(), normalSigma);
        if (noiseModel.degeneracy().facesDegenerate(normal) && middle.map.isSliver(count / set.size, range)) {
            return;
        }
        double slack = noiseModel.allowance(normal, range, set.seconds(), set.newestNumber() >= firstCounted);
        if (fit.variance * count / (count - 3) > KeyframeMap.ROUGH * usual + slack * slack) {
            // Thin in each keyframe and thick in all is a disagreement; with few returns it may as well be leaves.
            if (set.newestNumber() >= firstCounted && count > 4 * set.size) {
                normals.countOutlier();
            }
            return;
        }
        PlaneSchur.describe(centre, normal, plane, 0);
        term.begin(plane, 0);
        for (int i = 0; i < set.size; i++) {
            addPoint(set, i, normalSigma, thickness, range, slack);
        }
        term.eliminate(normals.lower, normals.gradient);
    }

    /** Places the points by their keyframes' poses and sums their moments about an origin; returns their returns' count. */
    private double place(SamePlanePoints set, Vec3 origin) {
        Arrays.fill(moments, 0);
        double count = 0;
        for (int i = 0; i < set.size; i++) {
            Keyframe keyframe = set.keyframes[i];
            keyframe.worldFromMap()
                    .times(keyframe.map.position(set.points[i]))
                    .minus(origin)
                    .into(centroids, 3 * i);
            keyframe.map.scatter(set.points[i], keyframe.worldFromMap().rotation(), scatters, Moments.SIZE * i);
            Arrays.fill(shifted, 0);
            Moments.addShifted(
                    shifted,
                    0,
                    scatters,
                    Moments.SIZE * i,
                    centroids[3 * i],
                    centroids[3 * i + 1],
                    centroids[3 * i + 2]);
            Moments.add(moments, 0, shifted, 0, set.robustWeight[i]);
            count += set.robustWeight[i] * shifted[0];
        }
        return count;
    }

    /** BA-LINS eq. 14: the noise is the thickness that the plane has within each keyframe, where no pose error adds to it. */
    private double adaptiveThickness(SamePlanePoints set, double usual) {
        double sum = USUAL_WEIGHT * usual;
        double freedom = USUAL_WEIGHT;
        for (int i = 0; i < set.size; i++) {
            sum += set.robustWeight[i] * Moments.squareAlong(scatters, Moments.SIZE * i, fit.nx, fit.ny, fit.nz);
            freedom += set.robustWeight[i] * (scatters[Moments.SIZE * i] - 1);
        }
        return sum / freedom;
    }

    private void addPoint(
            SamePlanePoints set, int i, double normalSigma, double thickness, double range, double slack) {
        Keyframe keyframe = set.keyframes[i];
        double count = scatters[Moments.SIZE * i];
        double variance =
                NoiseModel.centroidVariance(thickness, count, range) + Degeneracy.lost(fit.normal(), Vec3.at(plane, 3));
        double distance = fit.distance(centroids[3 * i], centroids[3 * i + 1], centroids[3 * i + 2]);
        double chiSquare = distance * distance / (variance + slack * slack);
        double robustWeight = NoiseModel.robustWeight(chiSquare);
        set.robustWeight[i] = (float) robustWeight;
        if (keyframe.number == oldest + normals.gradient.length / 6 - 1 && chiSquare < NoiseModel.OUTLIER) {
            normals.countLink();
        }
        if (keyframe.number >= firstCounted) {
            normals.countResidual(fit.normal(), normalSigma, variance, chiSquare, i == set.size - 1);
        }
        Arrays.fill(shifted, 0);
        Moments.addShifted(
                shifted,
                0,
                scatters,
                Moments.SIZE * i,
                centroids[3 * i] - fit.x,
                centroids[3 * i + 1] - fit.y,
                centroids[3 * i + 2] - fit.z);
        PlaneSchur.cluster(plane, shifted, 0, robustWeight / (NoiseModel.OPTIMISM * variance * count), cluster);
        int column = 6 * (keyframe.number - oldest);
        term.add(cluster, keyframe.position());
        term.addOwn(normals.lower, column);
        term.addGradient(cluster, normals.gradient, column);
        term.couple(column);
    }
}
