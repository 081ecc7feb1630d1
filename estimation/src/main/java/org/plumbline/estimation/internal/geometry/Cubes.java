package org.plumbline.estimation.internal.geometry;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.Mat3;

/** Points sorted into the cubes of a turned grid. Cubes are numbered as they are met, and each keeps its points' order. */
public final class Cubes {
    private final VoxelIndex index;
    /** Where each cube's points begin in the order, and where the last one's end. */
    private final int[] start;

    private final int[] order;

    /** Of the first points of an array, three coordinates each. A point that is NaN lies in no cube. */
    public Cubes(double[] xyz, int count, Mat3 gridFromWorld, double side) {
        index = new VoxelIndex(Math.min(count / 8, 1 << 16));
        int[] cubeOf = number(xyz, count, gridFromWorld, 1 / side);
        start = tally(cubeOf, index.size());
        for (int cube = 1; cube < start.length; cube++) {
            start[cube] += start[cube - 1];
        }
        order = sort(cubeOf, start);
    }

    private int[] number(double[] xyz, int count, Mat3 m, double perMetre) {
        int[] cubeOf = new int[count];
        for (int i = 0; i < count; i++) {
            double x = xyz[3 * i];
            double y = xyz[3 * i + 1];
            double z = xyz[3 * i + 2];
            cubeOf[i] = Double.isNaN(x)
                    ? -1
                    : index.add(VoxelIndex.key(
                            m.xx() * x + m.xy() * y + m.xz() * z,
                            m.yx() * x + m.yy() * y + m.yz() * z,
                            m.zx() * x + m.zy() * y + m.zz() * z,
                            perMetre));
        }
        return cubeOf;
    }

    private static int[] tally(int[] cubeOf, int cubes) {
        int[] counts = new int[cubes + 1];
        for (int cube : cubeOf) {
            if (cube >= 0) {
                counts[cube]++;
            }
        }
        return counts;
    }

    /** A counting sort, from the back, which moves each cube's end to its start. */
    private static int[] sort(int[] cubeOf, int[] ends) {
        int[] order = new int[ends[ends.length - 1]];
        for (int i = cubeOf.length - 1; i >= 0; i--) {
            if (cubeOf[i] >= 0) {
                order[--ends[cubeOf[i]]] = i;
            }
        }
        return order;
    }

    /** How many cubes hold a point. */
    public int size() {
        return index.size();
    }

    /** How many points lie in cubes. */
    public int points() {
        return order.length;
    }

    public long key(int cube) {
        return index.keyOf(cube);
    }

    public int count(int cube) {
        return start[cube + 1] - start[cube];
    }

    /** The numbers of a cube's points, rising. */
    public int[] members(int cube) {
        return Arrays.copyOfRange(order, start[cube], start[cube + 1]);
    }
}
