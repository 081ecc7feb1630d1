package org.plumbline.export.internal.ground;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.export.internal.las.PointRecords;

/** The count and centroid of the points in each voxel, which is a terrain cell wide and half as high. */
final class Voxels {
    static final double HEIGHT = TerrainBlock.CELL / 2;

    /** Cells around a block whose voxels are sorted with it too. */
    static final int MARGIN = 4;

    /** A voxel on the disk: its block's key, its own, the count, and three sums. */
    static final int RECORD = 32;

    private final VoxelIndex index = new VoxelIndex(1 << 12);

    /** Voxel by voxel: the count, and the sums of the points' places within the voxel, as shares of its edges. */
    private float[] sums = new float[4 << 12];

    int size() {
        return index.size();
    }

    /** In metres. */
    void addPoint(double x, double y, double z) {
        double u = x / TerrainBlock.CELL;
        double v = y / TerrainBlock.CELL;
        double w = z / HEIGHT;
        int east = VoxelIndex.floor(u);
        int north = VoxelIndex.floor(v);
        int up = VoxelIndex.floor(w);
        add(VoxelIndex.key(east, north, up), 1, (float) (u - east), (float) (v - north), (float) (w - up));
    }

    void addAll(Voxels other) {
        for (int i = 0; i < other.size(); i++) {
            add(
                    other.index.keyOf(i),
                    other.sums[4 * i],
                    other.sums[4 * i + 1],
                    other.sums[4 * i + 2],
                    other.sums[4 * i + 3]);
        }
    }

    /** Takes in what {@link #drain} gave. */
    void addRecords(PointRecords records) {
        ByteBuffer in = records.buffer();
        for (int at = 0; at < records.size(); at += RECORD) {
            add(
                    in.getLong(at + 8),
                    in.getFloat(at + 16),
                    in.getFloat(at + 20),
                    in.getFloat(at + 24),
                    in.getFloat(at + 28));
        }
    }

    private void add(long key, float count, float u, float v, float w) {
        int at = 4 * index.add(key);
        if (at == sums.length) {
            sums = Arrays.copyOf(sums, 2 * at);
        }
        sums[at] += count;
        sums[at + 1] += u;
        sums[at + 2] += v;
        sums[at + 3] += w;
    }

    /** Removes every voxel, and gives a record of it for each block that it lies in or near. */
    PointRecords drain() {
        PointRecords records = new PointRecords(RECORD, size() + size() / 4);
        PointRecords one = new PointRecords(RECORD, 1);
        for (int i = 0; i < size(); i++) {
            one.buffer().putLong(8, index.keyOf(i));
            for (int k = 0; k < 4; k++) {
                one.buffer().putFloat(16 + 4 * k, sums[4 * i + k]);
            }
            for (int east = block(i, 0, -MARGIN); east <= block(i, 0, MARGIN); east++) {
                for (int north = block(i, 1, -MARGIN); north <= block(i, 1, MARGIN); north++) {
                    one.buffer().putLong(0, VoxelIndex.key(east, north, 0));
                    records.add(one, 0, RECORD);
                }
            }
        }
        index.clear();
        Arrays.fill(sums, 0);
        return records;
    }

    private int block(int voxel, int axis, int cells) {
        return Math.floorDiv(cell(voxel, axis) + cells, TerrainBlock.CELLS);
    }

    /** A voxel's whole coordinate. */
    int cell(int voxel, int axis) {
        return VoxelIndex.coordinate(index.keyOf(voxel), axis);
    }

    float count(int voxel) {
        return sums[4 * voxel];
    }

    /** In metres. */
    double centroid(int voxel, int axis) {
        return (cell(voxel, axis) + (double) sums[4 * voxel + 1 + axis] / count(voxel))
                * (axis == 2 ? HEIGHT : TerrainBlock.CELL);
    }
}
