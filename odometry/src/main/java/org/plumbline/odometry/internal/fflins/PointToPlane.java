package org.plumbline.odometry.internal.fflins;

import java.util.Objects;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.odometry.internal.frontend.Degeneracy;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.NoiseModel;
import org.plumbline.odometry.internal.frontend.ScanEquations;
import org.plumbline.odometry.internal.window.Window;

/** The distances of one keyframe's points from an older keyframe's local planes: a constraint on their relative pose. */
final class PointToPlane {
    private final LocalPlanes planes;
    private final Keyframe newer;
    private final int[] found;
    private final int[] points;
    /** In how many pairs each point of the newer keyframe stands; they share its weight. */
    private final int[] uses;

    PointToPlane(LocalPlanes planes, Keyframe newer, int[] found, int[] uses) {
        this.planes = planes;
        this.newer = newer;
        this.found = found;
        this.uses = uses;
        points = IntStream.range(0, found.length)
                .filter(point -> planes.at(found[point]) != null)
                .toArray();
        for (int point : points) {
            uses[point]++;
        }
    }

    boolean measuresAgainst(LocalPlanes other) {
        return planes.keyframe.number == other.keyframe.number;
    }

    void addTo(ScanEquations normals, Window window) {
        Keyframe older = planes.keyframe;
        boolean newest = newer.number == window.newest().number;
        NoiseModel noiseModel = window.noiseModel();
        Pose olderFromNewer = older.mapFromWorld().times(newer.worldFromMap());
        double[] jacobian = new double[12];
        double[] sums = new double[12 * 13];
        for (int point : points) {
            LocalPlanes.Plane plane = Objects.requireNonNull(planes.at(found[point]));
            Vec3 apart = olderFromNewer.times(newer.map.position(point)).minus(plane.centre());
            Vec3 world = newer.worldFromMap().times(newer.map.position(point));
            Vec3 normal = older.worldFromMap().rotation().times(plane.normal());
            Vec3 projected = noiseModel.degeneracy().projected(normal, plane.normalSigma());
            double distance = apart.dot(plane.normal());
            double range = world.distance(newer.position());
            if (noiseModel.degeneracy().facesDegenerate(projected)
                    && older.map.isSliver(plane.count(), world.distance(older.position()))) {
                continue;
            }
            double variance = NoiseModel.centroidVariance(plane.thickness(), newer.map.count(point), range)
                    + NoiseModel.centroidVariance(plane.thickness(), plane.count(), range)
                    + Degeneracy.lost(normal, projected)
                    + plane.tilt() * plane.tilt() * (apart.dot(apart) - distance * distance);
            double slack = noiseModel.allowance(
                    projected, range, newer.state().time() - older.state().time(), newest);
            double chiSquare = distance * distance / (variance + slack * slack);
            double weight =
                    NoiseModel.robustWeight(chiSquare) / (NoiseModel.OPTIMISM * variance * (uses[point] + 1) / 2);
            if (newest && chiSquare < NoiseModel.OUTLIER) {
                normals.countLink();
            }
            if (newest) {
                normals.countResidual(
                        normal, plane.normalSigma(), variance, chiSquare, older.number == newer.number - 1);
            }
            projected.cross(world.minus(older.position())).into(jacobian, 0);
            projected.times(-1).into(jacobian, 3);
            world.minus(newer.position()).cross(projected).into(jacobian, 6);
            projected.into(jacobian, 9);
            accumulate(jacobian, distance, weight, sums);
        }
        int first = window.oldest().number;
        int[] columns = IntStream.range(0, 12)
                .map(i -> 6 * ((i < 6 ? older : newer).number - first) + i % 6)
                .toArray();
        for (int i = 0; i < 12; i++) {
            normals.gradient[columns[i]] += sums[13 * i + 12];
            for (int j = 0; j <= i; j++) {
                normals.lower[columns[i]][columns[j]] += sums[13 * i + j];
            }
        }
    }

    private static void accumulate(double[] jacobian, double distance, double weight, double[] sums) {
        for (int i = 0; i < 12; i++) {
            double weighted = weight * jacobian[i];
            for (int j = 0; j <= i; j++) {
                sums[13 * i + j] += weighted * jacobian[j];
            }
            sums[13 * i + 12] += weighted * distance;
        }
    }
}
