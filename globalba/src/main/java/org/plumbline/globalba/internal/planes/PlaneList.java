package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.util.Arrays;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.planes.SurfaceNoise;

/**
 * Landmarks, packed as the bits of floats. Each is its count of clusters, its {@link PlaneSchur#PLANE} numbers in the world,
 * and then for each cluster, in time order, its slice, its {@link PlaneSchur#CLUSTER} numbers, and the metres that
 * it rises off the plane for each radian of the scanner's elevation offset.
 */
final class PlaneList implements Serializable {
    private static final long serialVersionUID = 1;
    static final int HEAD = 1 + PlaneSchur.PLANE;
    static final int BY_ELEVATION = 1 + PlaneSchur.CLUSTER;
    static final int ENTRY = BY_ELEVATION + 1;
    int[] data = new int[1 << 12];
    int size;
    int planes;
    private int head;

    /** Starts a landmark, from its centre and axes on the grid. */
    void begin(Vec3 centre, double[] plane) {
        head = size;
        reserve(HEAD);
        data[size++] = 0;
        for (int at = 0; at < PlaneSchur.PLANE; at += 3) {
            Vec3 world = SurfaceNoise.GRID_FROM_WORLD.transposeTimes(at == 0 ? centre : Vec3.at(plane, at));
            for (int axis = 0; axis < 3; axis++) {
                data[size++] = Float.floatToRawIntBits((float) world.get(axis));
            }
        }
    }

    void add(int slice, double[] cluster, double weight, double byElevation) {
        reserve(ENTRY);
        data[head]++;
        data[size++] = slice;
        for (int k = 0; k < PlaneSchur.CLUSTER; k++) {
            // Rounding to floats must not leave a cluster of one or two points with a negative spread.
            double padded = k == 3 || k == 5 ? cluster[k] * (1 + 1e-5) + 1e-9 * cluster[0] : cluster[k];
            data[size++] = Float.floatToRawIntBits((float) (weight * padded));
        }
        data[size++] = Float.floatToRawIntBits((float) byElevation);
    }

    /** A plane that one slice alone has seen says nothing, and is dropped. */
    void end() {
        if (data[head] < 2) {
            size = head;
        } else {
            planes++;
        }
    }

    private void reserve(int count) {
        if (size + count > data.length) {
            data = Arrays.copyOf(data, 2 * data.length);
        }
    }

    static void unpack(int[] data, int at, double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = Float.intBitsToFloat(data[at + k]);
        }
    }

    /** Where the landmark after the one at a place starts. */
    static int next(int[] data, int head) {
        return head + HEAD + ENTRY * data[head];
    }
}
