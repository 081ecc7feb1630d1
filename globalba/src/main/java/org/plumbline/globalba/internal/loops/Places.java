package org.plumbline.globalba.internal.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.registration.Patches;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** One survey's places, described so that {@link PlaceRecognition} can find them again. Only key points are kept. */
public final class Places {
    /** Every so many places one is described, from the stretches of route up to so many places from it. */
    private static final int EVERY = 2;

    private static final int AROUND = 3;

    /** The scans that are read from one place to the next: so many at most, and at most so many a second. */
    private static final int SCANS = 6;

    private static final double SCANS_A_SECOND = 2;
    private static final int POINTS_A_SCAN = 12_000;

    final Route route;
    final Submaps submaps;
    final boolean gravityAligned;
    final List<TriangleIndex.Description> descriptions = new ArrayList<>();

    /** Into the frame of the descriptions, whose z axis is up. */
    final Pose levelFromWorld;

    /** With {@code gravityAligned}, the trajectory's z axis is up. Otherwise the way that most surfaces face is. */
    public static Places of(
            Scans scans, Trajectory path, Extrinsics extrinsics, boolean gravityAligned, Workers workers) {
        Route route = new Route(path);
        return new Places(route, new Submaps(scans, route, extrinsics), gravityAligned, workers);
    }

    Places(Route route, Submaps submaps, boolean gravityAligned, Workers workers) {
        this.route = route;
        this.submaps = submaps;
        this.gravityAligned = gravityAligned;
        levelFromWorld =
                gravityAligned ? Pose.IDENTITY : new Pose(So3.aligning(commonestFacing(workers), Vec3.UP), Vec3.ZERO);
        Deque<long[]> window = new ArrayDeque<>();
        int[] place = {-AROUND};
        workers.stream(route.size() + AROUND - 1, this::voxels, voxels -> {
            window.add(voxels);
            if (window.size() > 2 * AROUND) window.remove();
            if (++place[0] >= 0 && place[0] % EVERY == 0) {
                Vec3 centre = levelFromWorld.times(route.place(place[0]).pose().position());
                descriptions.add(new TriangleIndex.Description(
                        place[0], centre, new DensityImage(List.copyOf(window), centre).keyPoints()));
            }
        });
    }

    /** The occupied voxels that were seen between a place and the next. */
    private long[] voxels(int place) {
        if (place + 1 >= route.size()) return new long[0];
        double seconds = route.place(place + 1).time() - route.place(place).time();
        int scans = (int) Math.min(SCANS, Math.ceil(SCANS_A_SECOND * seconds));
        VoxelIndex voxels = new VoxelIndex(1 << 14);
        double[] point = new double[3];
        for (Scan scan : submaps.scansAt(route.timesBetween(place, place + 1, scans))) {
            Deskew sweep = submaps.deskew(scan, levelFromWorld);
            for (int i = 0; i < Math.min(scan.count(), POINTS_A_SCAN); i++) {
                int index = scan.shuffled(i);
                if (scan.isScenery(index, DensityImage.RADIUS * DensityImage.CELL)) {
                    sweep.place(scan, index, point, 0);
                    voxels.add(VoxelIndex.key(point[0], point[1], point[2], 1 / DensityImage.CELL));
                }
            }
        }
        return IntStream.range(0, voxels.size()).mapToLong(voxels::keyOf).toArray();
    }

    /** The mode of the normals at a few places: the ground's, unless the route runs straight along one wall. */
    private Vec3 commonestFacing(Workers workers) {
        int count = Math.min(4, route.size());
        List<Vec3> normals = workers.map(count, i -> submaps.around((2 * i + 1) * route.size() / (2 * count))).stream()
                .flatMap(patches -> patches.balanced(Integer.MAX_VALUE).stream())
                .map(Patches.Patch::normal)
                .toList();
        return IntStream.range(0, normals.size())
                .filter(i -> i % (1 + normals.size() / 100) == 0)
                .mapToObj(i -> normals.stream()
                        .filter(n -> n.dot(normals.get(i)) > 0.98)
                        .reduce(Vec3.ZERO, Vec3::plus))
                .max(Comparator.comparingDouble(Vec3::norm))
                .orElse(Vec3.UP);
    }
}
