package org.plumbline.globalba.internal.planes;

import java.util.List;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.planes.SurfaceNoise;

/** Halves each voxel of one bin until its points make a plane as thin as the scanner's noise allows, or are too few. */
final class AdaptiveVoxels {
    private static final int LEVELS = 4;
    private static final int FEWEST = 10;

    /** When planes are held out, it is those of one root voxel in so many. */
    private static final int ONE_IN = 8;
    /** How many times the usual variance a plane may have. */
    private static final double ROUGH = 1.8;
    /** Sigmas beyond which a point is a stray, and the share of strays that a voxel may have before it is split. */
    private static final double STRAY = 4;

    private static final double STRAYS = 0.01;
    private final VoxelGrid grid;
    private final List<SurfaceNoise> noises;
    private final boolean holdOut;
    private final double slack;
    private final VoxelPlane patch;
    private final PlaneList fitted = new PlaneList();
    private final PlaneList heldOut = new PlaneList();
    private PlaneList planes = fitted;
    private int searched;
    private int[] points = new int[0];
    private int[] spare = new int[0];

    /** The scanner's position, in metres, and its z axis are given for each slice, on the grid. The slices take the noises in turn. */
    AdaptiveVoxels(VoxelGrid grid, double[] scanners, List<SurfaceNoise> noises, PlaneSearch.Options options) {
        this.grid = grid;
        this.noises = noises;
        slack = options.slack();
        holdOut = options.holdOut();
        patch = new VoxelPlane(grid, scanners, noises, options);
    }

    private interface Visitor {
        void visit(int from, int to);
    }

    /** Learns the noise from the points' distances to the flat voxels of the second level. */
    void learnNoise(int[] bin) {
        forEachRoot(
                bin,
                (from, to) -> split(from, to, 0, (start, end) -> {
                    if (end - start >= 2 * FEWEST * VoxelGrid.POINT
                            && patch.fit(points, start, end, Double.POSITIVE_INFINITY)
                            && patch.isFlat(grid.root() / 2)) {
                        patch.teach();
                    }
                }));
        noises.stream().distinct().forEach(noise -> noise.update(0));
    }

    /** The planes to fit, and then those that are held out. */
    PlaneList[] planesIn(int[] bin) {
        forEachRoot(bin, (from, to) -> {
            planes = holdOut && ++searched % ONE_IN == 0 ? heldOut : fitted;
            search(from, to, 0);
        });
        return new PlaneList[] {fitted, heldOut};
    }

    private void search(int from, int to, int level) {
        int count = (to - from) / VoxelGrid.POINT;
        if (count < FEWEST) {
            return;
        }
        if (patch.fit(points, from, to, Double.POSITIVE_INFINITY) && patch.isFlat(grid.root() / (1 << level))) {
            double allowed = ROUGH * patch.usual() + slack * slack;
            double strays = level == LEVELS - 1 ? 0.1 : STRAYS;
            if (patch.thickness() < 10 * allowed
                    && patch.fit(points, from, to, STRAY * Math.sqrt(patch.usual()) + 2 * slack)
                    && patch.count() >= (1 - strays) * count
                    && patch.thickness() < allowed) {
                patch.addTo(planes);
                return;
            }
        }
        if (level < LEVELS - 1) {
            split(from, to, level, (start, end) -> search(start, end, level + 1));
        }
    }

    /** Sorts the bin by root voxel. Like every split it is stable, so each voxel's points stay in time order. */
    private void forEachRoot(int[] bin, Visitor visitor) {
        VoxelIndex roots = new VoxelIndex(1024);
        int[] rootOf = new int[bin.length / VoxelGrid.POINT];
        for (int i = 0; i < rootOf.length; i++) {
            rootOf[i] = roots.add(grid.rootKey(bin, VoxelGrid.POINT * i));
        }
        points = new int[bin.length];
        int from = 0;
        for (int to : VoxelGrid.sort(bin, rootOf, roots.size(), points)) {
            if (spare.length < to - from) {
                spare = new int[to - from];
            }
            visitor.visit(from, to);
            from = to;
        }
    }

    private void split(int from, int to, int level, Visitor visitor) {
        int bit = grid.bits() - 1 - level;
        int[] next = new int[9];
        System.arraycopy(points, from, spare, 0, to - from);
        for (int at = 0; at < to - from; at += VoxelGrid.POINT) {
            next[octant(at, bit) + 1] += VoxelGrid.POINT;
        }
        next[0] = from;
        for (int child = 0; child < 8; child++) {
            next[child + 1] += next[child];
        }
        for (int at = 0; at < to - from; at += VoxelGrid.POINT) {
            int child = octant(at, bit);
            next[child] = VoxelGrid.copy(spare, at, points, next[child]);
        }
        for (int child = 0; child < 8; child++) {
            visitor.visit(child == 0 ? from : next[child - 1], next[child]);
        }
    }

    private int octant(int at, int bit) {
        return ((spare[at] >> bit) & 1) + 2 * ((spare[at + 1] >> bit) & 1) + 4 * ((spare[at + 2] >> bit) & 1);
    }
}
