package org.plumbline.export.internal.ground;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.export.internal.las.PointRecords;

/** Finds the lowest surface in each cell of a block: where the ground is, if it was seen there. */
final class Candidates {
    /** A candidate on the disk: its block's key, x and y within the block, z, and 1 if it is clear. */
    static final int RECORD = 21;

    private static final int SIDE = TerrainBlock.CELLS + 2 * Voxels.MARGIN;

    /** A voxel with so many times fewer points than another of its column holds only stray returns. */
    private static final int FAINT = 50;

    /** Other cells that must have points at about a candidate's height. */
    private static final int COMPANIONS = 3;

    /** Metres that a surface's points may differ in height, besides its slope. */
    private static final double ROUGH = 0.15;

    /** Metres. What is higher above a candidate than this is a crown or a ceiling, and does not stand on it. */
    private static final double HEADROOM = 1.5;

    /** Metres that a patch's candidates lie from their plane (RMS), how many it has, and the cosine of its slope. */
    private static final double SMOOTH = 0.06;

    private static final int LEAST_ON_PATCH = 6;
    private static final double STEEPEST = Math.cos(Math.toRadians(50));

    private final Voxels voxels;
    private final double[] near = new double[3 * (2 * Voxels.MARGIN + 1) * (2 * Voxels.MARGIN + 1)];
    private final double[] moments = new double[Moments.SIZE];
    private final PlaneFit plane = new PlaneFit();

    /** The voxels that are not faint, column by column from the bottom up, with their heights and where each column starts. */
    private final int[] order;

    private final double[] heights;
    private final int[] start = new int[SIDE * SIDE + 1];
    private final @Nullable Vec3[] lowest = new Vec3[SIDE * SIDE];

    private Candidates(Voxels voxels, int east, int north) {
        this.voxels = voxels;
        int[] column = new int[voxels.size()];
        float[] fullest = new float[SIDE * SIDE];
        for (int i = 0; i < column.length; i++) {
            column[i] = (voxels.cell(i, 1) - north * TerrainBlock.CELLS + Voxels.MARGIN) * SIDE
                    + voxels.cell(i, 0)
                    - east * TerrainBlock.CELLS
                    + Voxels.MARGIN;
            fullest[column[i]] = Math.max(fullest[column[i]], voxels.count(i));
        }
        order = IntStream.range(0, column.length)
                .filter(i -> FAINT * voxels.count(i) > fullest[column[i]])
                .mapToLong(i -> (long) column[i] << 48 | (voxels.cell(i, 2) + (1L << 20)) << 27 | i)
                .sorted()
                .mapToInt(packed -> (int) (packed & ((1 << 27) - 1)))
                .toArray();
        heights = Arrays.stream(order).mapToDouble(i -> voxels.centroid(i, 2)).toArray();
        Arrays.stream(order).forEach(i -> start[column[i] + 1]++);
        for (int c = 0; c < SIDE * SIDE; c++) {
            start[c + 1] += start[c];
        }
        Arrays.setAll(lowest, this::lowestSurface);
    }

    /** From the voxels of a block and its margin. A candidate is clear if it lies on a smooth patch, unlike the lowest row of a wall, or a room seen through a window. */
    static PointRecords in(Voxels voxels, int east, int north) {
        Candidates block = new Candidates(voxels, east, north);
        PointRecords records =
                new PointRecords(RECORD, Math.min(voxels.size(), TerrainBlock.CELLS * TerrainBlock.CELLS));
        for (int row = Voxels.MARGIN; row < SIDE - Voxels.MARGIN; row++) {
            for (int c = row * SIDE + Voxels.MARGIN; c < (row + 1) * SIDE - Voxels.MARGIN; c++) {
                Vec3 point = block.lowest[c];
                if (point != null) {
                    records.buffer()
                            .putLong(VoxelIndex.key(east, north, 0))
                            .putFloat((float) (point.x() - east * TerrainBlock.SIDE))
                            .putFloat((float) (point.y() - north * TerrainBlock.SIDE))
                            .putFloat((float) point.z())
                            .put((byte) (block.isClear(c, point) ? 1 : 0));
                    records.advance();
                }
            }
        }
        return records;
    }

    private @Nullable Vec3 lowestSurface(int column) {
        for (int at = start[column]; at < start[column + 1]; at++) {
            if (hasCompany(column, heights[at])) {
                Vec3 point = centroid(order[at]);
                if (at + 1 == start[column + 1] || heights[at + 1] - heights[at] > ROUGH) {
                    return point;
                }
                // The surface runs along the face between two voxels, and each has a part of its points.
                double share = voxels.count(order[at + 1]) / (voxels.count(order[at]) + voxels.count(order[at + 1]));
                return point.plus(centroid(order[at + 1]).minus(point).times(share));
            }
        }
        return null;
    }

    private Vec3 centroid(int voxel) {
        return new Vec3(voxels.centroid(voxel, 0), voxels.centroid(voxel, 1), voxels.centroid(voxel, 2));
    }

    /** Looks in ever wider rings of cells. A return from under the ground has no company. */
    private boolean hasCompany(int column, double height) {
        int found = 0;
        for (int ring = 1; ring <= Voxels.MARGIN; ring++) {
            double within = ROUGH + 0.1 * ring;
            for (int north = -ring; north <= ring; north++) {
                for (int east = -ring; east <= ring; east += Math.abs(north) == ring ? 1 : 2 * ring) {
                    int x = column % SIDE + east;
                    int y = column / SIDE + north;
                    if (x >= 0
                            && x < SIDE
                            && y >= 0
                            && y < SIDE
                            && holds(y * SIDE + x, height - within, height + within)
                            && ++found == COMPANIONS) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether something rises from it or beside it, more steeply than ground does. */
    private boolean isCovered(int column, double height) {
        for (int k = 0; k < 9; k++) {
            if (holds(column + (k / 3 - 1) * SIDE + k % 3 - 1, height + (k == 4 ? 0.6 : 1), height + HEADROOM)) {
                return true;
            }
        }
        return false;
    }

    /** Close neighbours settle it, even under a bush. Where returns are sparse, those further off do, if nothing stands on it. */
    private boolean isClear(int column, Vec3 point) {
        return liesOnAPatch(column, point, 1)
                || (!isCovered(column, point.z())
                        && (liesOnAPatch(column, point, 2) || liesOnAPatch(column, point, Voxels.MARGIN)));
    }

    /** Fits a plane to the candidates within so many cells, and again without those above it, while most are left. */
    private boolean liesOnAPatch(int column, Vec3 point, int reach) {
        int count = 0;
        for (int north = -reach; north <= reach; north++) {
            for (int east = -reach; east <= reach; east++) {
                Vec3 other = lowest[column + north * SIDE + east];
                if (other != null && other.z() - point.z() < HEADROOM) {
                    near[count++] = other.x() - point.x();
                    near[count++] = other.y() - point.y();
                    near[count++] = other.z() - point.z();
                }
            }
        }
        int least = Math.max(LEAST_ON_PATCH, count / 3 / 2);
        for (int round = 0; round < 5; round++) {
            Arrays.fill(moments, 0);
            for (int at = 0; at < count; at += 3) {
                if (round == 0
                        || plane.distance(near[at], near[at + 1], near[at + 2]) * Math.signum(plane.nz) < SMOOTH) {
                    Moments.add(moments, 0, near[at], near[at + 1], near[at + 2]);
                }
            }
            if (moments[0] < least || !plane.fit(moments, 0)) {
                return false;
            }
            if (plane.variance < SMOOTH * SMOOTH) {
                double width = TerrainBlock.CELL * reach / 3;
                return Math.abs(plane.nz) > STEEPEST
                        && plane.width > width * width
                        && Math.abs(plane.distance(0, 0, 0)) < ROUGH;
            }
        }
        return false;
    }

    private boolean holds(int column, double from, double to) {
        for (int at = start[column]; at < start[column + 1] && heights[at] <= to; at++) {
            if (heights[at] >= from) {
                return true;
            }
        }
        return false;
    }
}
