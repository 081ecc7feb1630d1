package org.plumbline.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.plumbline.estimation.internal.trajectory.Deskew;

/** Places each point by the pose of its own instant, the sampling of the trajectory included. */
public class Deskewing extends Kernel {
    @Benchmark
    public double[] place() {
        return Deskew.of(scan, trajectory, extrinsics).place(scan);
    }
}
