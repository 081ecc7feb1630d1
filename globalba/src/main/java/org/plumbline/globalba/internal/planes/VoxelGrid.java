package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.util.Arrays;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.planes.SurfaceNoise;

/**
 * Points as whole numbers on a turned grid, so that a voxel at any level is a prefix of their bits.
 *
 * @param root the side of the largest voxel, metres
 * @param bits how many times a root is halved down to the unit
 */
record VoxelGrid(double root, int bits) implements Serializable {
    /** A point takes four numbers: its coordinates, and its slice with its line in the low bits. */
    static final int POINT = 4;

    static final int LINE_BITS = 8;

    /** A grid for a scene, whose coordinates reach so many metres. */
    static VoxelGrid suiting(double medianRange, double reach) {
        double root = 2 * SurfaceNoise.voxelFor(medianRange);
        return new VoxelGrid(root, Math.min(14, Math.getExponent(Integer.MAX_VALUE * root / reach)));
    }

    /** Sorts points by their groups' numbers, keeping the order within each, and returns where each group ends. */
    static int[] sort(int[] points, int[] groupOf, int groups, int[] sorted) {
        int[] next = new int[groups + 1];
        for (int group : groupOf) {
            next[group + 1] += POINT;
        }
        for (int group = 0; group < groups; group++) {
            next[group + 1] += next[group];
        }
        for (int i = 0; i < groupOf.length; i++) {
            next[groupOf[i]] = copy(points, POINT * i, sorted, next[groupOf[i]]);
        }
        return Arrays.copyOf(next, groups);
    }

    /** Copies a point, and returns the place after the copy. */
    static int copy(int[] source, int from, int[] target, int to) {
        target[to] = source[from];
        target[to + 1] = source[from + 1];
        target[to + 2] = source[from + 2];
        target[to + 3] = source[from + 3];
        return to + POINT;
    }

    double unit() {
        return root / (1 << bits);
    }

    long rootKey(int[] points, int at) {
        return VoxelIndex.key(points[at] >> bits, points[at + 1] >> bits, points[at + 2] >> bits);
    }
}
