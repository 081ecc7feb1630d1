package org.plumbline.export.internal.ground;

import java.util.stream.IntStream;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Finds returns that lie alone in a place that was well scanned. Where returns are sparse anyway, none is stray. */
final class Strays {
    /** The most returns in a stray's metre cube and the 26 around it. */
    private static final int FEW = 4;

    /** The fullest cubes of the nine columns around it must together hold so many times more. */
    private static final int CONTRAST = 60;

    private final VoxelIndex cubes;
    private final float[] counts;
    private final VoxelIndex columns = new VoxelIndex(1 << 12);
    private final float[] fullest;

    private Strays(Voxels voxels) {
        cubes = new VoxelIndex(voxels.size() / 4);
        counts = new float[voxels.size()];
        fullest = new float[voxels.size()];
        for (int i = 0; i < voxels.size(); i++) {
            int x = voxels.cell(i, 0) >> 1;
            int y = voxels.cell(i, 1) >> 1;
            int cube = cubes.add(VoxelIndex.key(x, y, voxels.cell(i, 2) >> 2));
            counts[cube] += voxels.count(i);
            int column = columns.add(VoxelIndex.key(x, y, 0));
            fullest[column] = Math.max(fullest[column], counts[cube]);
        }
    }

    /** The lowest corners of the cubes that hold them, from the voxels of a block and its margin. */
    static double[] in(Voxels voxels) {
        Strays strays = new Strays(voxels);
        return IntStream.range(0, strays.cubes.size())
                .filter(cube -> strays.counts[cube] <= FEW)
                .mapToLong(strays.cubes::keyOf)
                .filter(strays::isAlone)
                .boxed()
                .flatMapToDouble(key -> IntStream.range(0, 3).mapToDouble(axis -> VoxelIndex.coordinate(key, axis)))
                .toArray();
    }

    private boolean isAlone(long key) {
        int x = VoxelIndex.coordinate(key, 0);
        int y = VoxelIndex.coordinate(key, 1);
        int z = VoxelIndex.coordinate(key, 2);
        float dense = 0;
        for (int k = 0; k < 9; k++) {
            int column = columns.find(VoxelIndex.key(x + k % 3 - 1, y + k / 3 - 1, 0));
            dense += column < 0 ? 0 : fullest[column];
        }
        float most = Math.min(FEW, dense / CONTRAST);
        float around = 0;
        for (int k = 0; k < 27 && around <= most; k++) {
            int cube = cubes.find(VoxelIndex.key(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1));
            around += cube < 0 ? 0 : counts[cube];
        }
        return around <= most;
    }
}
