package org.plumbline.odometry.internal.frontend;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.planes.ExtrinsicsJacobian;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Turns runs of scans into keyframes, reading ahead on the other threads. */
public final class KeyframeBuilder {
    /** Points a second; beyond it a denser scanner adds time and no accuracy. */
    private static final double DENSEST = 400_000;

    private static final int READ_AHEAD = 12;
    private final Scans scans;
    private final Workers workers;

    private final Map<Integer, Workers.Job<Scan>> reading = new HashMap<>();
    private int requested;
    private int number;
    private int lastSize;
    private double wantedVoxel;
    private double voxel;

    public KeyframeBuilder(Scans scans, Workers workers) {
        this.scans = scans;

        this.workers = workers;
    }

    /** A keyframe with no map, to carry the first state. */
    public Keyframe empty(NavState state, Extrinsics extrinsics) {
        return new Keyframe(number++, state, new KeyframeMap(1, 0), extrinsics, new double[6 * Extrinsics.SIZE]);
    }

    /** The keyframe of the scans from {@code first} up to {@code end}, placed by the INS's path through them. Its map is not yet finished. */
    public Keyframe build(int first, int end, NavState state, Trajectory path, Extrinsics extrinsics) {
        for (requested = Math.max(requested, first);
                requested < Math.min(scans.size(), end + READ_AHEAD);
                requested++) {
            int scan = requested;
            reading.put(scan, workers.start(() -> scans.read(scan)));
        }
        List<Workers.Job<Scan>> run = IntStream.range(first, end)
                .mapToObj(i -> Objects.requireNonNull(reading.remove(i)))
                .toList();
        adaptVoxel(run.get(0).result());
        Pose grid = new Pose(SurfaceNoise.GRID_FROM_WORLD, Vec3.ZERO);
        KeyframeMap map = new KeyframeMap(voxel, lastSize + lastSize / 4);
        workers.stream(
                run.size(),
                i -> deskew(run.get(i).result(), grid, path, extrinsics),
                placed -> map.add(placed.xyz, placed.count));

        lastSize = map.size();
        double from = scans.time(first) + extrinsics.timeOffset();
        double to = scans.time(end - 1) + scans.duration(end - 1) + extrinsics.timeOffset();
        return new Keyframe(
                number++,
                state,
                map,
                extrinsics,
                ExtrinsicsJacobian.over(path, extrinsics, from, to, state.pose().position()));
    }

    /** The voxel follows the scene, but in rare steps: keyframes on one grid share their voxels best. */
    private void adaptVoxel(Scan scan) {
        double wanted = SurfaceNoise.voxelFor(scan.medianRange());
        wantedVoxel = voxel == 0 ? wanted : 0.85 * wantedVoxel + 0.15 * wanted;
        if (wantedVoxel > 1.35 * voxel || wantedVoxel < voxel / 1.35) {
            voxel = wantedVoxel;
        }
    }

    private record Placed(double[] xyz, int count) {}

    private static Placed deskew(Scan scan, Pose grid, Trajectory path, Extrinsics extrinsics) {
        double duration = scan.duration();
        Deskew sweep = Deskew.of(scan, path, extrinsics, grid);
        double stride = Math.max(1, scan.count() / (DENSEST * Math.max(0.1, duration)));
        double[] xyz = new double[3 * (int) (scan.count() / stride + 2)];
        int count = 0;
        for (double at = 0; at < scan.count(); at += stride) {
            if (scan.isScenery((int) at, Double.POSITIVE_INFINITY)) {
                sweep.place(scan, (int) at, xyz, 3 * count++);
            }
        }
        return new Placed(xyz, count);
    }
}
