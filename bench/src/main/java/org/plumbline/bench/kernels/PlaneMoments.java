package org.plumbline.bench.kernels;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Sums points into the moments of their metre voxels, and fits planes to moments. */
public class PlaneMoments extends Kernel {
    private final VoxelIndex voxels = new VoxelIndex(POINTS);
    private final double[] moments = new double[Moments.SIZE * POINTS];
    private final PlaneFit plane = new PlaneFit();

    @Benchmark
    public int accumulate() {
        Arrays.fill(moments, 0, Moments.SIZE * voxels.size(), 0);
        voxels.clear();
        for (int at = 0; at < placed.length; at += 3) {
            int voxel = voxels.add(VoxelIndex.key(placed[at], placed[at + 1], placed[at + 2], 1.0));
            Moments.add(moments, Moments.SIZE * voxel, placed[at], placed[at + 1], placed[at + 2]);
        }
        return voxels.size();
    }

    /** Scored in fits, not points. */
    @Benchmark
    public double fit() {
        int count = voxels.size() > 0 ? voxels.size() : accumulate();
        double sum = 0;
        for (int i = 0; i < POINTS; i++) {
            sum += plane.fit(moments, Moments.SIZE * (i % count)) ? plane.variance : 0;
        }
        return sum;
    }
}
