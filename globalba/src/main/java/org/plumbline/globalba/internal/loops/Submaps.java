package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.registration.Patches;
import org.plumbline.estimation.internal.registration.Patches.Patch;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Builds what a place saw as flat patches, from a sample of its scans. Nothing is kept, so memory stays flat. */
final class Submaps {
    private static final int SCANS = 20;
    private static final int POINTS_A_SCAN = 3000;

    private static final double FARTHEST = 80;
    private static final int SIZES = 3;
    private static final int FEWEST = 8;

    private final Scans scans;
    private final Route route;
    private final Extrinsics extrinsics;
    private final double[] scanTimes;

    Submaps(Scans scans, Route route, Extrinsics extrinsics) {
        this.scans = scans;
        this.route = route;
        this.extrinsics = extrinsics;
        scanTimes = IntStream.range(0, scans.size())
                .mapToDouble(i -> scans.time(i) + extrinsics.timeOffset())
                .toArray();
    }

    /** Along the world's axes, from the place's position. */
    Patches around(int place) {

        Vec3 origin = route.place(place).pose().position();
        // Six numbers a point: where it is, and where it was seen from.
        double[] points = new double[6 * SCANS * POINTS_A_SCAN];
        int count = 0;

        for (Scan scan : scansAt(route.timesAround(place, SCANS))) count = add(scan, origin, points, count);
        List<Patch> patches = new ArrayList<>();
        double size = Math.max(0.25, Math.min(1, usualRange(points, count) / 10));
        for (int level = 0; level < SIZES; level++, size *= 2) count = extract(points, count, size, patches);
        return new Patches(patches);
    }

    /** The scans at some times, each once, read as they are reached. */
    Iterable<Scan> scansAt(double[] times) {
        Trajectory odometry = route.odometry();
        return () -> Arrays.stream(times)
                .mapToInt(time -> Trajectory.intervalOf(scanTimes, time))
                .distinct()
                .filter(index -> index < scanTimes.length
                        && scanTimes[index] >= odometry.start() - 0.1
                        && scanTimes[index] <= odometry.end())
                .mapToObj(scans::read)
                .iterator();
    }

    Deskew deskew(Scan scan, Pose targetFromWorld) {
        return Deskew.of(scan, route.odometry(), extrinsics, targetFromWorld);
    }

    /** Appends some of a scan's points to so many, and returns the new count. */
    private int add(Scan scan, Vec3 origin, double[] points, int before) {
        Deskew sweep = deskew(scan, new Pose(Mat3.IDENTITY, origin.times(-1)));
        Vec3 scanner = route.odometry()
                .at(scan.time() + extrinsics.timeOffset())
                .times(extrinsics.bodyFromSensor().position())
                .minus(origin);
        int count = before;
        for (int i = 0; i < Math.min(scan.count(), POINTS_A_SCAN); i++) {
            int point = scan.shuffled(i);
            if (scan.isScenery(point, FARTHEST)) {
                sweep.place(scan, point, points, 6 * count);
                scanner.into(points, 6 * count++ + 3);
            }
        }
        return count;
    }

    /** The geometric mean. */
    private static double usualRange(double[] points, int count) {
        double sum = 0;
        for (int at = 0; at < 6 * count; at += 6)
            sum += Math.log(Vec3.at(points, at).distance(Vec3.at(points, at + 3)));
        return Math.exp(sum / Math.max(1, count));
    }

    /** Makes a patch of each flat voxel. Moves the other voxels' points to the front, and counts them. */
    private static int extract(double[] points, int count, double size, List<Patch> patches) {
        VoxelIndex voxels = new VoxelIndex(count / 4);
        int[] voxelOf = new int[count];
        for (int i = 0; i < count; i++)
            voxelOf[i] = voxels.add(VoxelIndex.key(points[6 * i], points[6 * i + 1], points[6 * i + 2], 1 / size));
        double[] moments = new double[Moments.SIZE * voxels.size()];
        int[] witness = new int[voxels.size()];
        for (int i = 0; i < count; i++) {
            Moments.add(moments, Moments.SIZE * voxelOf[i], points[6 * i], points[6 * i + 1], points[6 * i + 2]);
            witness[voxelOf[i]] = i;
        }
        PlaneFit fit = new PlaneFit();
        boolean[] flat = new boolean[voxels.size()];
        for (int v = 0; v < flat.length; v++) {
            flat[v] = moments[Moments.SIZE * v] >= FEWEST
                    && fit.fit(moments, Moments.SIZE * v)
                    && Math.sqrt(fit.variance) < 0.03 + 0.01 * size
                    && fit.width > Math.max(9 * fit.variance, 0.02 * size * size);
            if (flat[v]) patches.add(Patch.seenFrom(Vec3.at(points, 6 * witness[v] + 3), fit.centroid(), fit.normal()));
        }
        int left = 0;
        for (int i = 0; i < count; i++) if (!flat[voxelOf[i]]) System.arraycopy(points, 6 * i, points, 6 * left++, 6);
        return left;
    }
}
