package org.plumbline.odometry.internal.lmbao;

import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * The points of a scan that landmarks are made of: one a voxel, with the voxel sized to leave a few thousand. That
 * size is the scene's scale, from which the landmarks' radii follow.
 *
 * @param spacing the voxel's edge, metres
 */
record Features(Scan scan, double spacing) {
    private static final int WANTED = 4000;
    private static final int EXAMINED = 32_000;
    private static final double FARTHEST = 1000;
    private static final double FINEST = 0.08;

    static Features of(Scan scan) {
        float[] xyz = scan.xyz();
        int[] points = new int[Math.min(scan.count(), EXAMINED)];
        int count = 0;
        for (int i = 0; i < points.length; i++) {
            int p = scan.shuffled(i);
            if (scan.isScenery(p, FARTHEST)) points[count++] = p;
        }
        double spacing = FINEST;
        count = downsample(xyz, points, count, spacing);
        while (count > 1.15 * WANTED) {
            spacing *= Math.max(1.2, Math.sqrt((double) count / WANTED));
            count = downsample(xyz, points, count, spacing);
        }
        float[] kept = new float[3 * count];
        float[] offset = new float[count];
        for (int i = 0; i < count; i++) {
            System.arraycopy(xyz, 3 * points[i], kept, 3 * i, 3);
            offset[i] = scan.offset()[points[i]];
        }
        return new Features(Scan.of(scan.time(), kept, offset, new short[count]), spacing);
    }

    /** The same points with time running backwards. */
    Features reversed() {
        double duration = scan.duration();
        float[] offset = new float[scan.count()];
        for (int i = 0; i < offset.length; i++) offset[i] = (float) (duration - scan.offset()[i]);
        return new Features(Scan.of(-scan.time() - duration, scan.xyz(), offset, scan.intensity()), spacing);
    }

    /** Moves the first point of each voxel to the front, and counts them. */
    private static int downsample(float[] xyz, int[] points, int count, double spacing) {
        VoxelIndex voxels = new VoxelIndex(count);
        for (int i = 0; i < count; i++) {
            int p = points[i];
            int known = voxels.size();
            if (voxels.add(VoxelIndex.key(xyz[3 * p], xyz[3 * p + 1], xyz[3 * p + 2], 1 / spacing)) == known)
                points[known] = p;
        }
        return voxels.size();
    }
}
