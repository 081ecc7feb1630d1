package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * The Schur complement as it would be if every plane were a new one in each window of nodes. That is a band, so it can be
 * factored, and it lacks only the ties between distant times: a good preconditioner, and never surer than the whole. Each
 * piece of the planes has its windows start elsewhere, so that no seam is left.
 */
final class BandPreconditioner {
    static final int NODES = 20;
    /** A window's columns: six for each of its nodes and the next, then each scanner's constants. */
    private static final int POSES = 6 * (NODES + 1);

    /** The extrinsics, the clock's drift and the elevation offset. */
    private static final int CONSTANTS = Extrinsics.SIZE + 2;

    private final List<Slice> slices;
    private final int phase;
    private final double[][][] windows;
    private final double[][][] own;

    /** A slice's columns in its window, by its scanner and its node's place there. */
    private final int[][][] columns;

    private final PlaneSchur term;
    private final double[] plane = new double[PlaneSchur.PLANE];
    private final double[] cluster = new double[PlaneSchur.CLUSTER];
    private final double[] unusedGradient;

    BandPreconditioner(List<Slice> slices, int scanners, int phase) {
        int size = POSES + CONSTANTS * scanners;

        term = new PlaneSchur(size);
        unusedGradient = new double[size];
        this.slices = slices;
        this.phase = phase;
        windows = Stream.generate(() -> triangle(size))
                .limit(windowOf(slices.size() - 1) + 1L)
                .toArray(double[][][]::new);
        own = Stream.generate(() -> triangle(Slice.MOTION)).limit(slices.size()).toArray(double[][][]::new);
        columns = new int[scanners][NODES][];
        for (int s = 0; s < scanners; s++) {
            int first = POSES + CONSTANTS * s;
            Arrays.setAll(
                    columns[s],
                    node -> IntStream.concat(
                                    IntStream.range(6 * node, 6 * node + 12),
                                    IntStream.range(first, first + CONSTANTS - 1))
                            .toArray());
        }
    }

    private static double[][] triangle(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(double[]::new).toArray(double[][]::new);
    }

    private int windowOf(int slice) {
        return (slices.get(slice).node() + phase) / NODES;
    }

    void add(int[] data) {
        for (int head = 0; head < data.length; head = PlaneList.next(data, head)) {
            PlaneList.unpack(data, head + PlaneList.PLANE, plane);
            term.begin(plane, 0);
            int end = PlaneList.tail(data, head);
            for (int at = head + PlaneList.HEAD; at < end; ) {
                at = addWindow(data, at, end);
            }
        }
    }

    /** Eliminates the plane from the run of clusters that lie in one window, and returns where the run ends. */
    private int addWindow(int[] data, int first, int last) {
        int window = windowOf(data[first]);
        int end = first;
        while (end < last && windowOf(data[end]) == window) {
            end += PlaneList.ENTRY;
        }
        if (end == first + PlaneList.ENTRY) {
            return end;
        }
        for (int at = first; at < end; at += PlaneList.ENTRY) {
            Slice slice = slices.get(data[at]);
            PlaneList.unpack(data, at + 1, cluster);
            term.add(cluster, slice.origin());
            term.addOwn(own[data[at]], 0);
            term.couple(slice.jacobian(), columns[slice.scanner()][(slice.node() + phase) % NODES]);
            term.coupleLift(
                    cluster,
                    PlaneList.value(data, at + PlaneList.BY_ELEVATION),
                    POSES + CONSTANTS * (slice.scanner() + 1) - 1,
                    own[data[at]][6]);
        }
        term.eliminate(windows[window], unusedGradient);
        return end;
    }

    /** Given each slice's columns in the matrix. */
    void addTo(SchurTerm.Entries matrix, List<int[]> sliceColumns) {
        int[][] global = new int[windows.length][unusedGradient.length];
        for (int s = 0; s < own.length; s++) {
            Slice slice = slices.get(s);
            slice.addHessian(own[s], sliceColumns.get(s), matrix);
            System.arraycopy(sliceColumns.get(s), 0, global[windowOf(s)], 6 * ((slice.node() + phase) % NODES), 12);
            System.arraycopy(
                    sliceColumns.get(s), 12, global[windowOf(s)], POSES + CONSTANTS * slice.scanner(), CONSTANTS);
        }
        for (int window = 0; window < windows.length; window++) {
            for (int i = 0; i < unusedGradient.length; i++) {
                for (int j = 0; j <= i; j++) {
                    if (windows[window][i][j] != 0) {
                        matrix.add(global[window][i], global[window][j], windows[window][i][j]);
                    }
                }
            }
        }
    }
}
