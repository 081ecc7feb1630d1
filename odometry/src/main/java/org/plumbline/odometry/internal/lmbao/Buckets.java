package org.plumbline.odometry.internal.lmbao;

import java.util.Arrays;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Numbered items filed by voxel, as linked lists in primitive arrays. */
final class Buckets {
    private final VoxelIndex voxels = new VoxelIndex(4096);
    private int[] heads = new int[4096];
    /** Two numbers an entry: its item, and the next entry of its voxel. */
    private int[] entries = new int[8192];

    private int size;

    void clear() {
        voxels.clear();
        size = 0;
    }

    void add(long key, int item) {
        int known = voxels.size();
        int voxel = voxels.add(key);
        if (voxel == heads.length) heads = Arrays.copyOf(heads, 2 * voxel);
        if (size == entries.length) entries = Arrays.copyOf(entries, 2 * size);
        entries[size] = item;
        entries[size + 1] = voxel == known ? -1 : heads[voxel];
        heads[voxel] = size;
        size += 2;
    }

    /** Files an item in every voxel that a cube around a point touches. */
    void addAround(double x, double y, double z, double reach, double perMetre, int item) {
        for (int i = VoxelIndex.floor((x - reach) * perMetre); i <= VoxelIndex.floor((x + reach) * perMetre); i++)
            for (int j = VoxelIndex.floor((y - reach) * perMetre); j <= VoxelIndex.floor((y + reach) * perMetre); j++)
                for (int k = VoxelIndex.floor((z - reach) * perMetre);
                        k <= VoxelIndex.floor((z + reach) * perMetre);
                        k++) add(VoxelIndex.key(i, j, k), item);
    }

    /** A voxel's first entry, or -1. */
    int first(long key) {
        int voxel = voxels.find(key);
        return voxel < 0 ? -1 : heads[voxel];
    }

    /** The entry after one, or -1. */
    int next(int entry) {
        return entries[entry + 1];
    }

    int item(int entry) {
        return entries[entry];
    }
}
