package org.plumbline.estimation.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The flat voxels of one scan, against which other scans are measured. */
public final class ScanPlanes {
    private static final int MOST_POINTS = 25_000;
    private static final int FEWEST_POINTS = 8;
    private static final int FEWEST_PLANES = 8;

    /** Of the planes that face one way, the share that a scan just afterwards must meet at all. */
    private static final double LEAST_MET = 0.15;

    private record Plane(int voxel, Vec3 centre, Vec3 normal, double thickness, int facing) {}

    private final Trajectory path;
    private final Extrinsics extrinsics;
    private final Pose gridFromWorld;
    private final double side;
    private final VoxelIndex voxels = new VoxelIndex(4096);
    private final List<Plane> planes = new ArrayList<>();

    public ScanPlanes(Scan scan, Trajectory path, Extrinsics extrinsics) {
        this.path = path;
        this.extrinsics = extrinsics;
        Vec3 scanner = path.at(scan.time() + extrinsics.timeOffset())
                .times(extrinsics.bodyFromSensor().position());
        gridFromWorld = new Pose(SurfaceNoise.GRID_FROM_WORLD, SurfaceNoise.GRID_FROM_WORLD.times(scanner.times(-1)));
        side = 1.5 * SurfaceNoise.voxelFor(scan.medianRange());
        double[] moments = new double[Moments.SIZE * Math.min(scan.count(), MOST_POINTS)];
        place(scan, p -> Moments.add(moments, Moments.SIZE * voxels.add(key(p)), p.x(), p.y(), p.z()));
        PlaneFit fit = new PlaneFit();
        for (int voxel = 0; voxel < voxels.size(); voxel++) {
            double count = moments[Moments.SIZE * voxel];
            if (count >= FEWEST_POINTS
                    && fit.fit(moments, Moments.SIZE * voxel)
                    && SurfaceNoise.isFlat(
                            fit, side, Math.abs(fit.centroid().unit().dot(fit.normal())))) {
                planes.add(new Plane(
                        voxel, fit.centroid(), fit.normal(), fit.variance * count / (count - 3), facing(fit.normal())));
            }
        }
    }

    /** The world's axis that a normal is nearest to. */
    private static int facing(Vec3 normal) {
        Vec3 world = SurfaceNoise.GRID_FROM_WORLD.transposeTimes(normal);
        Vec3 squares = world.times(world);
        return squares.z() > 0.5 ? 2 : squares.x() > squares.y() ? 0 : 1;
    }

    private long key(Vec3 point) {
        return VoxelIndex.key(point.x(), point.y(), point.z(), 1 / side);
    }

    private void place(Scan scan, Consumer<Vec3> consumer) {
        Deskew sweep = Deskew.of(scan, path, extrinsics, gridFromWorld);
        double[] point = new double[3];
        for (int rank = 0; rank < Math.min(scan.count(), MOST_POINTS); rank++) {
            int i = scan.shuffled(rank);
            if (scan.isScenery(i, 1000)) {
                sweep.place(scan, i, point, 0);
                consumer.accept(Vec3.at(point, 0));
            }
        }
    }

    /** The median sigma of the planes, metres. */
    double thickness() {
        return Math.sqrt(Math.max(
                0, Quantile.median(planes.stream().mapToDouble(Plane::thickness).toArray())));
    }

    /**
     * The median distance of another scan from the planes, for the facing where it is largest: a wrong pose usually still
     * fits the ground. NaN when they share too few planes, and infinite if a scan that {@code mustOverlap} misses them.
     */
    public double gapTo(Scan other, boolean mustOverlap) {
        double[] sums = new double[4 * voxels.size()];
        place(other, p -> {
            int at = 4 * voxels.find(key(p));
            if (at >= 0) {
                Vec3.at(sums, at).plus(p).into(sums, at);
                sums[at + 3]++;
            }
        });
        return IntStream.range(0, 3)
                .mapToDouble(facing -> {
                    List<Plane> all = planes.stream()
                            .filter(plane -> plane.facing == facing)
                            .toList();
                    double[] gaps = all.stream()
                            .filter(plane -> sums[4 * plane.voxel + 3] >= 2)
                            .mapToDouble(plane -> Math.abs(Vec3.at(sums, 4 * plane.voxel)
                                    .times(1 / sums[4 * plane.voxel + 3])
                                    .minus(plane.centre)
                                    .dot(plane.normal)))
                            .toArray();
                    if (mustOverlap && all.size() >= 2 * FEWEST_PLANES && gaps.length < LEAST_MET * all.size()) {
                        return Double.POSITIVE_INFINITY;
                    }
                    return gaps.length < FEWEST_PLANES ? Double.NaN : Quantile.median(gaps);
                })
                .filter(gap -> !Double.isNaN(gap))
                .max()
                .orElse(Double.NaN);
    }
}
