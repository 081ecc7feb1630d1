package org.plumbline.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.odometry.internal.frontend.KeyframeMap;

/** Builds a keyframe's voxel map, and finds the map point at each return, as frame-to-frame association does. */
public class NeighbourSearch extends Kernel {
    private static final double VOXEL = 0.8;
    private final KeyframeMap map = build();

    @Benchmark
    public final KeyframeMap build() {
        KeyframeMap fresh = new KeyframeMap(VOXEL, POINTS / 8);
        fresh.add(placed, POINTS);
        fresh.finish(trajectory.at(scan.time()).position(), new SurfaceNoise());
        return fresh;
    }

    @Benchmark
    public int search() {
        int found = 0;
        for (int at = 0; at < placed.length; at += 3) {
            found += map.near(Vec3.at(placed, at)) >= 0 ? 1 : 0;
        }
        return found;
    }
}
