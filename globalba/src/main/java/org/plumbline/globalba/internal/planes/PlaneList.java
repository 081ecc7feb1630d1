package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.util.Arrays;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.solver.Vectors;

/**
 * Plane landmarks, packed as whole numbers and the bits of floats. Each has
 *
 * <ul>
 *   <li>a head: its count of clusters, the length of its tail, and its {@link PlaneSchur#PLANE} numbers in the world;
 *   <li>for each cluster: its slice, its {@link PlaneSchur#CLUSTER} numbers, and the metres that it rises off the plane
 *       for each radian of elevation;
 *   <li>where lines are calibrated, a tail. For each cluster that has its count of lines and its rise for each radian of
 *       azimuth and each metre of range; then for each line its number among all scanners' lines, and its points' Σw, Σw a,
 *       Σw b and Σw r.
 * </ul>
 */
final class PlaneList implements Serializable {
    private static final long serialVersionUID = 1;

    static final int PLANE = 2;
    static final int HEAD = PLANE + PlaneSchur.PLANE;
    static final int BY_ELEVATION = 1 + PlaneSchur.CLUSTER;
    static final int ENTRY = BY_ELEVATION + 1;
    static final int LINES_HEAD = 3;
    static final int LINE = 5;

    int[] data = new int[1 << 12];
    int size;
    int planes;

    /** Σw r² of each scanner's points. */
    final double[] chiSquare = new double[Rig.MOST_SCANNERS];

    private final double[] ownChiSquare = new double[Rig.MOST_SCANNERS];
    private int head;
    private int[] tail = new int[1 << 8];
    private int tailSize;

    /** Starts a landmark, from its centre and axes on the grid. */
    void begin(Vec3 centre, double[] plane) {
        head = size;
        tailSize = 0;
        Arrays.fill(ownChiSquare, 0);
        data = withRoom(data, size + HEAD);
        data[size] = 0;
        size += PLANE;
        for (int at = 0; at < PlaneSchur.PLANE; at += 3) {
            Vec3 world = SurfaceNoise.GRID_FROM_WORLD.transposeTimes(at == 0 ? centre : Vec3.at(plane, at));
            for (int axis = 0; axis < 3; axis++) {
                data[size++] = bits(world.get(axis));
            }
        }
    }

    void add(int slice, double[] cluster, double weight, double byElevation) {
        data = withRoom(data, size + ENTRY);
        data[head]++;
        data[size++] = slice;
        for (int k = 0; k < PlaneSchur.CLUSTER; k++) {
            // Rounding to floats must not leave a cluster of one or two points with a negative spread.
            double padded = k == 3 || k == 5 ? cluster[k] * (1 + 1e-5) + 1e-9 * cluster[0] : cluster[k];
            data[size++] = bits(weight * padded);
        }
        data[size++] = bits(byElevation);
    }

    /** Starts the lines of the cluster that was added last, and counts its χ². */
    void beginLines(int count, Vec3 byBeam, int scanner, double clusterChiSquare) {
        tail = withRoom(tail, tailSize + LINES_HEAD + LINE * count);
        tail[tailSize++] = count;
        tail[tailSize++] = bits(byBeam.y());
        tail[tailSize++] = bits(byBeam.z());
        ownChiSquare[scanner] += clusterChiSquare;
    }

    /** Adds a line from its four sums. */
    void addLine(int line, double[] sums, int at, double weight) {
        tail[tailSize++] = line;
        for (int k = 0; k < LINE - 1; k++) {
            tail[tailSize++] = bits(weight * sums[at + k]);
        }
    }

    /** A plane that one slice alone has seen says nothing, and is dropped. */
    void end() {
        if (data[head] < 2) {
            size = head;
            return;
        }
        planes++;
        Vectors.addTo(chiSquare, ownChiSquare, 1);
        data = withRoom(data, size + tailSize);
        data[head + 1] = tailSize;
        System.arraycopy(tail, 0, data, size, tailSize);
        size += tailSize;
    }

    /** Adds a landmark with another's plane and a run of its clusters, without their lines. */
    void copy(int[] other, int otherHead, int from, int to) {
        if (to - from < 2 * ENTRY) {
            return;
        }
        data = withRoom(data, size + HEAD + to - from);
        data[size] = (to - from) / ENTRY;
        data[size + 1] = 0;
        System.arraycopy(other, otherHead + PLANE, data, size + PLANE, HEAD - PLANE);
        System.arraycopy(other, from, data, size + HEAD, to - from);
        size += HEAD + to - from;
        planes++;
    }

    private static int[] withRoom(int[] array, int length) {
        return length > array.length ? Arrays.copyOf(array, 2 * length) : array;
    }

    private static int bits(double value) {
        return Float.floatToRawIntBits((float) value);
    }

    static double value(int[] data, int at) {
        return Float.intBitsToFloat(data[at]);
    }

    static void unpack(int[] data, int at, double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = Float.intBitsToFloat(data[at + k]);
        }
    }

    /** Where the clusters of the landmark at a place end, and its tail starts. */
    static int tail(int[] data, int head) {
        return head + HEAD + ENTRY * data[head];
    }

    /** Where the next landmark starts. */
    static int next(int[] data, int head) {
        return tail(data, head) + data[head + 1];
    }
}
