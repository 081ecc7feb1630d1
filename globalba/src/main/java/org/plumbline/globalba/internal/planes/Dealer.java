package org.plumbline.globalba.internal.planes;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.BeamModel;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Deskews and places the sample of each scan, and deals its points into bins by their largest voxels. */
record Dealer(PointSample sample, VoxelGrid grid, Scanner scanner, Trajectory path, Workers workers) {
    private static final int CHUNK = 1 << 13;

    /** A scan's points by bin, with the end of each bin's run; and in the scan's order for an onlooker. */
    private record Hand(int[] points, int[] ends, double[] world) {}

    /** Each bin receives its points in the scans' order. The onlooker is that of {@link Association#find}. */
    void deal(int[] scans, Spill spill, @Nullable Consumer<double[]> onlooker) {
        IntBuffer[] chunks = Stream.generate(() -> IntBuffer.allocate(CHUNK))
                .limit(spill.bins())
                .toArray(IntBuffer[]::new);
        workers.stream(scans.length, i -> hand(sample.scans.read(scans[i]), spill.bins(), onlooker != null), hand -> {
            for (int bin = 0, at = 0; bin < chunks.length; bin++) {
                while (at < hand.ends[bin]) {
                    int count = Math.min(chunks[bin].remaining(), hand.ends[bin] - at);
                    if (!chunks[bin].put(hand.points, at, count).hasRemaining()) {
                        spill.append(bin, chunks[bin].clear().array(), CHUNK);
                    }
                    at += count;
                }
            }
            if (onlooker != null) {
                onlooker.accept(hand.world);
            }
        });
        for (int bin = 0; bin < chunks.length; bin++) {
            spill.append(bin, chunks[bin].array(), chunks[bin].position());
        }
    }

    private Hand hand(Scan scan, int bins, boolean inWorldToo) {
        int[] chosen = sample.of(scan);
        int[] points = onGrid(new BeamModel(scanner.intrinsics()).correct(scan), chosen);
        int[] binOf = new int[chosen.length];
        Arrays.setAll(binOf, i ->
                (int) ((((grid.rootKey(points, VoxelGrid.POINT * i) * 0xD6E8FEB86659FD93L) >>> 32) * bins) >>> 32));
        int[] sorted = new int[points.length];
        int[] ends = VoxelGrid.sort(points, binOf, bins, sorted);
        return new Hand(sorted, ends, inWorldToo ? inWorld(scan, chosen, points) : new double[0]);
    }

    private int[] onGrid(Scan scan, int[] chosen) {
        Pose unitsFromWorld = new Pose(SurfaceNoise.GRID_FROM_WORLD.times(1 / grid.unit()), Vec3.ZERO);
        Deskew sweep = Deskew.of(scan, path, scanner.extrinsics(), unitsFromWorld);
        int node = Trajectory.intervalOf(sample.schedule.bounds(), scan.time());
        int[] points = new int[VoxelGrid.POINT * chosen.length];
        double[] xyz = new double[3];
        for (int i = 0, at = 0; i < chosen.length; i++, at += VoxelGrid.POINT) {
            sweep.place(scan, chosen[i], xyz, 0);
            points[at] = (int) Math.rint(xyz[0]);
            points[at + 1] = (int) Math.rint(xyz[1]);
            points[at + 2] = (int) Math.rint(xyz[2]);
            points[at + 3] = sample.schedule.sliceAt(scan.time() + scan.offset()[chosen[i]], node);
        }
        return points;
    }

    private double[] inWorld(Scan scan, int[] chosen, int[] points) {
        double[] world = new double[points.length];
        for (int i = 0, at = 0; i < chosen.length; i++, at += VoxelGrid.POINT) {
            SurfaceNoise.GRID_FROM_WORLD
                    .transposeTimes(new Vec3(points[at], points[at + 1], points[at + 2]))
                    .times(grid.unit())
                    .into(world, at);
            world[at + 3] = scan.time()
                    + scan.offset()[chosen[i]]
                    + scanner.extrinsics().timeOffset();
        }
        return world;
    }
}
